import random
from collections import Counter

import pytest

from aggregator.search.query import SearchQuery
from tests.support.catalogue import id_of, keys, picture, years
from transforms.profile.model import (
    Agent,
    Copy,
    Date,
    Image,
    Place,
    RelatedWork,
    Rights,
    Subject,
)

LICENCES = (
    "http://creativecommons.org/publicdomain/zero/1.0/",
    "http://rightsstatements.org/vocab/InC/1.0/",
    None,
)


def varied(chance, shift):
    first = chance.randrange(1880, 1950)
    return picture(
        chance.choice(("Harbour", "Street")),
        institution=chance.choice(("Sample Museum", "Sample Archive")),
        sector=chance.choice(("museum", "archive")),
        level=chance.choice(("item", "series")),
        work_type=chance.choice(("photograph", "poster", None)),
        rights=Rights(uri=chance.choice(LICENCES)),
        images=chance.choice(((), (Image("https://x.invalid/1", "full"),))),
        agents=(Agent(f"Sample, {chance.choice('ABC')}", "photographer"),),
        places=(Place(f"Place {chance.randrange(5)}"),),
        subjects=tuple(Subject(f"s{(int(400 ** chance.random()) + shift) % 400}") for _ in "abcd"),
        copies=(Copy(technique_concepts=(chance.choice(("albumen", "cyanotype")),)),),
        motif_date=years(first, first + chance.randrange(25), chance.random() < 0.2),
    )


def test_every_count_is_what_choosing_that_value_finds(catalogue):
    chance, records = random.Random(1), {}
    for batch in range(5):  # Segments that differ in their commonest subjects.
        new = {f"{batch}-{n}": varied(chance, batch * 7) for n in range(300)}
        catalogue.put(new, f"source{batch % 2}")
        records |= new
    query = SearchQuery(q="harbour", size=0)
    search = catalogue.home.index.search
    results = search(query)

    subjects = Counter(
        s.text for each in records.values() if each.title == "Harbour" for s in set(each.subjects)
    )
    counted = results.facets["subject"]
    assert [value.count for value in counted] == sorted(subjects.values(), reverse=True)[:20]
    for facet, values in results.facets.items():
        assert len(values) > 1, facet
        for value in values:
            assert search(query.with_value(facet, value.value)).total == value.count, value
    assert len(results.decades) > 7
    for each in results.decades:
        chosen = query.changed(year_from=each.decade, year_to=each.decade + 9)
        assert search(chosen).total == each.count


def test_several_sectors_widen_and_several_subjects_narrow(catalogue):
    ship, ice = Subject("Ship"), Subject("Ice")
    catalogue.put(
        {
            "a": picture(sector="museum", subjects=(ship, ice)),
            "b": picture(sector="archive", subjects=(ship,)),
            "c": picture(sector="library"),
        }
    )
    assert catalogue.found(sector=["museum", "archive"]) == {"a", "b"}
    assert catalogue.found(subject=["ship", "ice"]) == {"a"}
    assert catalogue.found(source="nowhere") == set()


def test_wordings_of_one_value_share_a_facet_and_unknowns_have_none(catalogue):
    catalogue.put(
        {
            "a": picture(agents=(Agent("Lund, Kari", "photographer"),), places=(Place("Ås"),)),
            "b": picture(agents=(Agent("Kari Lund", "photographer"),), places=(Place("ÅS"),)),
            "c": picture(
                agents=(Agent("Ukjent", "photographer", unknown=True), Agent("Moe", "owner")),
                places=(Place("ukjent", unknown=True), Place("As")),
                subjects=(Subject("ukjent", unknown=True),),
            ),
        }
    )
    facets = catalogue.search().facets
    assert [(v.label, v.count) for v in facets["photographer"]] == [("Lund, Kari", 2)]
    assert [(v.label, v.count) for v in facets["place"]] == [("Ås", 2), ("As", 1)]
    assert facets["subject"] == []
    assert catalogue.found(photographer="Lund, Kari") == {"a", "b"}


def test_a_chosen_value_is_labelled_even_when_nothing_is_found(catalogue):
    catalogue.put({"a": picture(places=(Place("Bodø"),), work_type="poster")})
    query = SearchQuery(q="absent", place=("bodø",), work_type=("poster",))
    facets = catalogue.home.index.search(query, "nb").facets
    assert [(v.value, v.label, v.count) for v in facets["place"]] == [("bodø", "Bodø", 0)]
    assert facets["work_type"][0].label.lower() == "plakat"


def test_each_area_of_a_place_is_a_filter(catalogue):
    names = ["Tromsø", "Tromsø, Troms", "Norge - Troms - Harstad", "Torget (Tromsø, Troms)"]
    catalogue.put({str(n): picture(places=(Place(name),)) for n, name in enumerate(names)})
    tromsø = {"0", "1", "3"}
    assert [catalogue.found(place=name) for name in names] == [tromsø, tromsø, {"2"}, {"3"}]
    assert catalogue.found(place="troms") == {*tromsø, "2"}


def test_a_place_of_printing_is_found_by_word_but_is_no_filter(catalogue):
    catalogue.put({"poster": picture(places=(Place("Bodø"), Place("Malmö", role="printing")))})
    assert catalogue.found(q="malmö") == catalogue.found(place="bodø") == {"poster"}
    assert catalogue.found(place="malmö") == set()


def test_years_filter_by_overlap(catalogue):
    catalogue.put(
        {
            "span": picture(motif_date=years(1890, 1910)),
            "circa": picture(motif_date=years(1920, approximate=True)),
            "before": picture(motif_date=years(None, 1880)),
            "after": picture(motif_date=Date(earliest="1945-01-01")),
            "undated": picture(motif_date=Date(text="ukjent", unknown=True)),
        }
    )

    def between(first, last):
        return catalogue.found(**{"from": first, "to": last})

    assert between(1900, 1900) == {"span"}
    assert between(1910, 1915) == {"span", "circa"}
    assert between(1911, 1914) == between(1926, 1944) == set()
    assert between(None, 1700) == {"before"}
    assert between(1925, None) == {"circa", "after"}
    assert between(-9999, 9999) == {"span", "circa", "before", "after"}
    decades = {each.decade: each.count for each in catalogue.search().decades}
    assert decades == {1880: 1, 1890: 1, 1900: 1, 1910: 2, 1920: 1, 1940: 1}


@pytest.mark.parametrize("few", [1, 2000])
def test_within_reaches_any_depth_and_follows_a_series_that_moves(catalogue, monkeypatch, few):
    monkeypatch.setattr("aggregator.search.querying.filters._FEW_PARTS", few)
    catalogue.put(
        {
            "one": picture(level="collection"),
            "two": picture(level="collection"),
            "series": picture(level="series", parent=id_of("one")),
            "album": picture(level="item", parent=id_of("series")),
            "page": picture(level="item", parent=id_of("album")),
            "loose": picture(level="item"),
        }
    )
    assert catalogue.found(within=id_of("one")) == {"series", "album", "page"}
    assert catalogue.found(parent=id_of("one")) == {"series"}
    assert keys(catalogue.home.index.collections().records) == ["one", "two"]

    catalogue.put({"series": picture(level="series", parent=id_of("two"))})
    assert catalogue.found(within=id_of("one")) == set()
    assert catalogue.found(within=id_of("two")) == {"series", "album", "page"}


def test_a_record_is_looked_up_by_its_number_within_its_source(catalogue):
    catalogue.put(
        {
            "a": picture(identifier="NB:HOK:1"),
            "b": picture(identifier="HOK:2", other_identifiers=("old 7",)),
            "c": picture(identifier="twice"),
            "d": picture(identifier="twice"),
        }
    )
    catalogue.put({"x": picture(identifier="HOK:1")}, "other")
    wanted = {"nb:hok:1": "a", "HOK:1": "a", "NB:HOK:2": "b", "old 7": "b"}
    look_up = catalogue.home.index.by_identifier
    assert keys(look_up("sample", number) for number in wanted) == list(wanted.values())
    assert [look_up("sample", number) for number in ("twice", "HOK", "", "?")] == [None] * 4


def test_reproductions_and_pictures_of_one_work_find_each_other(catalogue):
    def church(scheme):
        return (RelatedWork("Church", "depicts", uri=f"{scheme}://works.invalid/1"),)

    catalogue.put(
        {
            "original": picture(identifier="NF.A1", related_works=church("http")),
            "repro": picture(copies=(Copy(copy_of="NF.A1"),)),
            "print": picture(related_works=(RelatedWork(relation="reproduces", identifier="A1"),)),
        }
    )
    elsewhere = picture(related_works=church("https"), copies=(Copy(copy_of="NF.A1"),))
    catalogue.put({"elsewhere": elsewhere}, "other")
    index, original = catalogue.home.index, catalogue.record("original")
    assert keys(index.reproductions(original)) == ["repro", "print"]
    assert keys(index.same_work(original)) == ["elsewhere"]


def test_institutions_are_listed_with_their_counts(catalogue):
    image = (Image("https://x.invalid/1", "full"),)
    catalogue.put(
        {
            "a": picture(institution="B", sector="museum", images=image),
            "b": picture(institution="B", sector="museum"),
            "c": picture(institution="A", sector="archive"),
        }
    )
    listed = [(i.name, i.sectors, i.count, i.pictures) for i in catalogue.home.index.institutions()]
    assert listed == [("A", ("archive",), 1, 0), ("B", ("museum",), 2, 1)]
