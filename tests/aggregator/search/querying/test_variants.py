"""Compounds, spellings and translations. One catalogue, of one record for each word, serves all."""

import pytest

from aggregator.home import Home
from aggregator.settings import Settings
from tests.support.catalogue import Catalogue, picture
from transforms.profile.model import Agent, Image, Place, Subject

# The record's language, what is typed, the titles that it finds, and those that it must not.
CASES = [
    (
        "no",
        "bru",
        "hengebrua bruene broen Tromsøbrua",
        "februar brudepar brusflaske broderi bruker",
    ),
    ("no", "sild", "sildefisket sursild", "sildre"),
    (
        "no",
        "stasjon",
        "jernbanestasjonen stasjonsbygning",
        "prestasjon besteprestasjon arrestasjon",
    ),
    ("no", "port", "fabrikkporten", "transport rapport"),
    ("no", "bil", "lastebilen bilverksted", "stabil bilde"),
    ("no", "ring", "gifteringen", "vandring registrering"),
    ("no", "lag", "idrettslaget ungdomslag", "utslag forslag"),
    ("no", "is", "isbre drivisen", "gratis praksis"),
    ("no", "tur", "fjelltur turveier", "kultur kulturarv"),
    ("no", "berg", "", "Tønsberg"),
    ("no", "kirke", "kyrkja stavkyrkje stavkirke stavkirkeportal", ""),
    ("no", "skole", "skulen folkeskule", "skulptur"),
    ("no", "veg", "veien riksvei", "vegg"),
    ("no", "seter", "sæter setra", ""),
    ("no", "sæter", "seter", ""),
    ("no", "jernbanebro", "jernbanebrua", "hengebrua"),
    ("no", "forretningsgaard", "forretningsgården", ""),
    ("no", "kjøpmann", "kjøpmand", ""),
    ("no", "båt", "motorbåter", "rabatt akrobat"),
    ("no", "fartoy", "krigsfartøyene", ""),
    ("sv", "kyrka", "kyrkogården domkyrkan", ""),
    ("da", "skib", "dampskibet skibsværft", ""),
    ("de", "Brücke", "Eisenbahnbrücke Brückenbau", ""),
    ("nl", "kerk", "kerktoren dorpskerk", "kerker"),
    ("fi", "silta", "riippusilta rautatiesiltoja", ""),
    (None, "fartyg", "ångfartyget", ""),
    ("en", "colour", "colors colored", "Colorado"),
    (None, "harbor", "harbour", ""),
    ("no", "church", "kyrkja stavkyrkje", ""),
    ("it", "churches", "chiesa chiese", "chiesto"),
    (None, "kirker", "Church", "Churchill"),
    ("fi", "Pferd", "hevonen", ""),
    ("no", "town halls", "rådhuset", ""),
    ("no", "nordnorge", "Nord-Norge", ""),
    ("en", "steam-boat", "steamboats", ""),
    ("en", "Hawaii", "Hawaiʻi Hawai'i Hawai‘i Hawai`i", ""),
    ("en", "Hawai’i", "Hawaii Hawaiʻi", ""),
    ("sms", "saamm", "Sääʹmm Sää´mm Sääʼmm", ""),
    ("sms", "Sääʹmm", "Säämm Sää′mm", ""),
    ("sms", "aigg", "äiǥǥ", ""),
]


@pytest.fixture(scope="module")
def words(tmp_path_factory):
    home = Home(tmp_path_factory.mktemp("words"), Settings())
    catalogue = Catalogue(home)
    catalogue.put(
        {
            str(number): picture(title, language=language)
            for number, (language, title) in enumerate(
                (case[0], title) for case in CASES for title in f"{case[2]} {case[3]}".split()
            )
        }
    )
    yield catalogue
    home.close()


@pytest.mark.parametrize(("language", "typed", "wanted", "unwanted"), CASES)
def test_a_word_finds_its_variants_and_not_what_only_looks_like_them(
    words, language, typed, wanted, unwanted
):
    records = words.search(typed, size=100).records
    found = {record.title for record in records if record.language == language}
    assert set(wanted.split()) - found == set()
    assert set(unwanted.split()) & found == set()


@pytest.mark.parametrize("typed", ["bru", "skole", "colour", "nordnorge", "town halls"])
def test_quotes_turn_variants_off(words, typed):
    assert words.search(typed).total > 0
    assert words.search(f'"{typed}"').total == 0


def test_the_word_as_typed_ranks_first_wherever_it_stands(catalogue):
    shown = {"images": (Image("https://x.invalid/1", "full"),), "language": "no"}
    catalogue.put(
        {
            "translation": picture("Bridge", **shown | {"language": "en"}),
            "compound": picture("Hengebrua", **shown),
            "spelling": picture("Bro", **shown),
            "typed": picture("Elva", notes=("lang tekst " * 200 + "bru",), language="no"),
        }
    )
    assert catalogue.ranked("bru") == ["typed", "spelling", "compound", "translation"]
    assert catalogue.search("bru").also == ["bro", "hengebrua", "bridge"]
    assert catalogue.found("-bru") == set()
    assert catalogue.found('bru -"bru"') == {"spelling", "compound", "translation"}


def test_a_translation_keeps_to_its_language_and_away_from_names(catalogue):
    catalogue.put(
        {
            "children": picture("Barn", language="no"),
            "evident": picture("Barn och vuxna"),
            "shed": picture("Barn", language="en"),
            "undeclared": picture("Red barn"),
            "surname": picture(
                agents=(Agent("Church, Frederic", "creator"), Agent("OBrien", "creator"))
            ),
            "irish": picture(agents=(Agent("O’Neill, Pat", "creator"),)),
            "building": picture(places=(Place("Borgund kyrkje, Lærdal"),)),
            "hall": picture(subjects=(Subject("City halls"),)),
        }
    )
    assert catalogue.found("child") == {"children", "evident"}
    assert catalogue.found("kirke") == {"building"}
    assert catalogue.found("rådhus") == {"hall"}
    assert catalogue.found("O'Brien") == {"surname"}
    assert catalogue.found("oneill") == {"irish"}


def test_nothing_is_told_of_a_withdrawn_or_reworded_record_while_the_index_lags(catalogue):
    def record(title, subject):
        return picture(title, subjects=(Subject(subject),), language="no")

    catalogue.put(
        {
            "a": record("Bru", "Elver"),
            "b": record("Hengebrua", "Hemmelig"),
            "c": record("Steinbrua", "Stein"),
        }
    )
    index = catalogue.home.index
    assert set(catalogue.search("bru").also) == {"hengebrua", "steinbrua"}
    assert [each.text for each in index.suggestions("he")] == ["Hemmelig", "hengebrua"]
    catalogue.put({"b": None, "c": record("Elva", "Elver")}, index=False)
    with index._keeper.folder.writing():
        results = catalogue.search("bru")
        assert (results.current, results.also) == (False, [])
        assert [each.label for each in results.facets["subject"]] == ["Elver"]
        assert index.suggestions("he") == index.suggestions("stein") == []
