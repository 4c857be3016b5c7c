import pytest

from aggregator.search.query import QueryError
from tests.support.catalogue import picture, years
from transforms.profile.model import Agent, Copy, Image, Place, Subject, Title


def test_words_phrases_exclusion_prefixes_and_alternatives(catalogue):
    catalogue.put(
        {
            "a": picture("Old harbour in winter"),
            "b": picture("Harbour, old town"),
            "c": picture("Winter market"),
        }
    )
    assert catalogue.found("harbour old") == {"a", "b"}
    assert catalogue.found("harbour AND winter") == {"a"}
    assert catalogue.found('"old harbour"') == catalogue.found("«old harbour»") == {"a"}
    assert catalogue.found('"old harbour') == {"a"}
    assert catalogue.found("harbour -winter") == catalogue.found("harbour NOT winter") == {"b"}
    assert catalogue.found('-"old town"') == {"a", "c"}
    assert catalogue.found("harb*") == catalogue.found("-mark*") == {"a", "b"}
    assert catalogue.found('"old harb*"') == {"a"}
    assert catalogue.found("town OR market") == {"b", "c"}
    assert catalogue.found("winter - market") == {"c"}
    assert catalogue.found("") == catalogue.found("*") == {"a", "b", "c"}
    assert catalogue.found("?!") == set()


def test_a_phrase_does_not_run_from_one_value_into_the_next(catalogue):
    catalogue.put(
        {"a": picture(subjects=(Subject("red"), Subject("house")), notes=("old", "mill"))}
    )
    assert catalogue.found("red house old mill") == {"a"}
    assert catalogue.found('"red house"') == catalogue.found('"old mill"') == set()


@pytest.mark.parametrize("typed", ["bridge", "bridges", "brid*", '"iron bridge"'])
def test_a_title_outranks_a_note_even_when_the_word_is_common_in_titles(catalogue, typed):
    titled = {f"t{n}": picture(f"The iron bridge number {n}") for n in range(30)}
    noted = picture("View", notes=("Iron bridge",), images=(Image("https://x.invalid/1", "full"),))
    catalogue.put({"note": noted, **titled})
    assert catalogue.ranked(typed, size=100).index("note") == 30


@pytest.mark.parametrize(
    ("language", "written", "typed"),
    [
        ("no", "Båtene ved kaia", "båt"),
        ("nb-NO", "Båt", "bater"),
        ("nob", "Kirken", "kirker"),
        ("sv", "Flickorna", "flicka"),
        ("it", "Le chiese", "chiesa"),
        ("de", "Häuser", "Haus"),
        ("fi", "Talossa", "talo"),
        ("en", "Cities", "city"),
        (None, "Bridges", "bridge"),
    ],
)
def test_inflections_meet(catalogue, language, written, typed):
    catalogue.put(
        {
            "t": picture(written, language=language),
            "n": picture(notes=(written,), language=language),
        }
    )
    assert catalogue.ranked(typed) == ["t", "n"]


def test_stemming_follows_the_language_of_the_record_or_of_the_value(catalogue):
    catalogue.put(
        {
            "child": picture("Barn", language="no"),
            "shed": picture("Barn", language="en"),
            "title": picture(language="en"),
            "subject": picture(subjects=(Subject("Barn", language="no"),), language="en"),
        }
    )
    titled = catalogue.record("title")
    titled.titles = (Title("Barn", language="no"),)
    catalogue.put({"title": titled})
    assert catalogue.found("barnet") == {"child", "title", "subject"}


def test_the_form_typed_comes_first_and_quotes_ask_for_it_alone(catalogue):
    catalogue.put({"one": picture("Boat"), "many": picture("Boats")})
    assert catalogue.ranked("boats") == ["many", "one"]
    assert catalogue.ranked('"boats"') == ["many"]


def test_names_are_not_stemmed(catalogue):
    catalogue.put({"a": picture(agents=(Agent("Berg, Hans", "photographer"),), language="no")})
    assert catalogue.found("Bergen") == catalogue.found("Hansen") == set()


@pytest.mark.parametrize(
    "spellings",
    [
        ("Tromsø", "Tromsö", "tromso", "TROMSØ", "Tromso\u0308"),
        ("Ålesund", "Aalesund"),
        ("Tromsø", "Tromsoe"),
        ("Bærum", "Baerum", "Bärum"),
        ("Straße", "strasse"),
        ("Kárášjohka", "karasjohka"),
        ("Łódź", "lodz"),
        ("foto\u00adgraf", "fotograf"),
        ("Москва", "МОСКВА"),
    ],
)
def test_spellings_meet(catalogue, spellings):
    records = {str(n): picture(places=(Place(each),)) for n, each in enumerate(spellings)}
    catalogue.put(records)
    for typed in spellings:
        assert catalogue.found(typed) == set(records), typed


def test_a_word_is_found_inside_text_written_without_spaces(catalogue):
    catalogue.put({"a": picture("東京の写真"), "b": picture("京都の東")})
    assert catalogue.found("東京") == {"a"}


def test_names_match_in_either_order(catalogue):
    catalogue.put(
        {
            "a": picture(agents=(Agent("Lund, Kari Marie", "photographer"),)),
            "b": picture(depicted=(Agent("Kari Marie Lund", "depicted"),)),
        }
    )
    for typed in ("Kari Lund", "Lund,Kari", '"Kari Marie Lund"', '"Lund, Kari Marie"'):
        assert catalogue.found(typed) == {"a", "b"}, typed


@pytest.mark.parametrize(
    "number", ["NF.W 01234-a", "NB:HOK:KK:F:001", "1997/12 -3", "A_b(2)", "Ø-17", "F OR 1", "12"]
)
def test_an_inventory_number_is_found_as_typed_and_comes_first(catalogue, number):
    catalogue.put(
        {
            "longer": picture(identifier=f"{number}.2"),
            "mention": picture(f"Copy of {number}"),
            "it": picture("A long title without it", identifier=number),
        }
    )
    assert catalogue.ranked(number)[0] == catalogue.ranked(number.lower())[0] == "it"


def test_a_number_is_not_found_by_its_parts_in_another_order(catalogue):
    catalogue.put({"a": picture(identifier="NF.12-7"), "b": picture(identifier="NF.7-12")})
    assert catalogue.found("NF.12-7") == catalogue.found("nf.1*") == {"a"}


def test_inherited_values_are_found_like_a_records_own(catalogue):
    catalogue.put({"a": picture(subjects=(Subject("Tog", inherited_from="x"),), language="no")})
    assert catalogue.found("toget") == catalogue.found(subject="tog") == {"a"}


def test_techniques_and_work_types_are_found_in_any_language(catalogue):
    catalogue.put(
        {
            "print": picture(copies=(Copy(technique="albumina", technique_concepts=("albumen",)),)),
            "poster": picture(work_type="poster"),
        }
    )
    for typed in ("albuminkopi", "albumen print", '"albumen print"', "albumink*", "albuminkopier"):
        assert catalogue.found(typed) == {"print"}, typed
    for typed in ("plakat", "affisch", "manifesto", "posters", "-albuminkopi"):
        assert catalogue.found(typed) == {"poster"}, typed


def test_only_the_whole_name_of_a_concept_finds_it(catalogue):
    (grey,) = catalogue.home.vocabulary.find("colour", "black and white")
    copy = Copy(colour_concepts=(grey,), technique_concepts=("lantern_slide",))
    catalogue.put({"a": picture("House", copies=(copy,), work_type="poster")})
    assert catalogue.found("black and white house") == catalogue.found("lysbilder") == {"a"}
    assert catalogue.found("white house") == catalogue.found("post") == set()


def test_a_typed_decade_finds_what_is_dated_within_it(catalogue):
    dates = {"in": years(1953), "after": years(1960), "wide": years(1900, 1999), "none": None}
    catalogue.put({key: picture("Street", motif_date=date) for key, date in dates.items()})
    for typed in ("street 1950s", "1950-tallet", "1950-årene", "1950-talet"):
        assert catalogue.found(typed) == {"in"}, typed


def test_a_picture_outranks_a_somewhat_better_match_without_one(catalogue):
    image = Image("https://x.invalid/1", "full")
    catalogue.put(
        {"a": picture("Old church"), "b": picture("The old stone church", images=(image,))}
    )
    assert catalogue.ranked("church") == ["b", "a"]


def test_a_spelling_is_suggested_only_if_it_finds_something(catalogue):
    catalogue.put({"a": picture("Domkirken i Tromsø", sector="museum"), "b": picture("Harbour")})
    assert catalogue.search("Trosmø domkirken").suggestion == "tromsø domkirken"
    assert catalogue.search("hrbur harbuor").suggestion is None
    assert catalogue.search("domkriken").suggestion == "domkirken"
    assert catalogue.search("harbuor", sector="museum").suggestion is None
    assert catalogue.search("harbour").suggestion is None


def test_an_endless_query_is_refused(catalogue):
    with pytest.raises(QueryError, match="at most 100 words"):
        catalogue.search("a " * 101)
