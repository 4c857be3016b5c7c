"""Headings and places, and what is written in their fields that is neither."""

import pytest

from tests.support.archives import component
from tests.support.drafts import drafted, dublin_core, element, warned
from tests.support.library import marc, mods, texts
from tests.support.lido import lido
from tests.support.museum import nest, one

URI = "http://x.example/heading"


@pytest.mark.parametrize("written", ["nets, sheds, drying racks", "Nets, Sheds, Oars, Ice, Cod"])
def test_a_comma_list_is_several_subjects(written):
    assert texts(dublin_core(subject=written).subjects) == written.split(", ")


@pytest.mark.parametrize(
    "heading",
    [
        "Lund, Ada",
        "Vardvik, Troms, Norge",
        "Lund, Ada, II, baroness, 1870-1950",
        "cooks, bakers, and waiters",
        "Vardvik, Battle of, Vardvik, Norway, 1808",
    ],
)
def test_a_heading_keeps_its_own_commas(heading):
    assert texts(dublin_core(subject=heading).subjects) == [heading]


def test_prose_is_a_description_and_a_number_a_class():
    prose = "The boats were drawn up on the shore every autumn before the first storms " * 3
    record = dublin_core(subject=[prose, "85.05", "1920-1929"])
    assert (record.description, texts(record.subjects)) == (prose.strip(), ["1920-1929"])
    assert record.classifications[0].code == "85.05"


def test_a_heading_that_is_cut_loses_its_address():
    parts = "<topic>Nets</topic><geographic>Norway</geographic><genre>Views</genre>"
    cut = (
        marc(f"650 #0 $aNets$zNorway$0{URI}").subjects[0],
        marc(f"650 #0 $aNets$vPhotographs$0{URI}").subjects[0],
        mods(f'<subject authority="lcsh" valueURI="{URI}">{parts}</subject>').subjects[0],
        component(
            body=nest("controlaccess", nest("geogname", "Norway--Nets", authfilenumber=URI))
        ).places[0],
    )
    assert [each.uri for each in cut] == [None] * 4
    assert marc(f"650 #0 $aNets$xRepair$0{URI}").subjects[0].uri == URI


def test_iconclass_gives_its_words_and_its_code():
    concept = nest("conceptID", "http://iconclass.org/46C24") + nest("term", "46 C 24")
    concept += nest("term", "Segelschiff", pref="alternative")
    record = one(lido(relations=nest("subjectWrap/subjectSet/subject/subjectConcept", concept)))
    assert (texts(record.subjects), record.classifications[0].code) == (["Segelschiff"], "46 C 24")


def test_the_parts_of_a_heading_keep_their_own_punctuation():
    def heading(tag, **parts):
        return nest(tag, "".join(nest("part", text, localtype=k) for k, text in parts.items()))

    maker = heading("persname", a="Lund, A. B.", q="(Ada Berg),", d="1870-1950.")
    access = heading("geogname", a="Norway", x="Harbors.") + heading("subject", a="Nets", b="--Use")
    did = nest("origination", maker) + nest("repository", heading("corpname", a="Vik.", b="Arkiv"))
    record = component("Quay,", did=did, body=nest("controlaccess", access))
    assert (record.title, record.institution) == ("Quay", "Vik. Arkiv")
    assert (record.agents[0].name, record.agents[0].born) == ("Lund, A. B. (Ada Berg)", "1870")
    assert texts(record.subjects) == ["Norway -- Harbors", "Nets -- Use"]
    assert record.places[0].name == "Norway"


@pytest.mark.parametrize(
    ("written", "names"),
    [
        ("Norway--Pictorial works", ["Norway"]),
        ("Norway--Bergen", ["Norway--Bergen"]),
        ("Ukjent, Vardvik", ["Vardvik"]),
        ("Kommune: Vardvik", ["Vardvik"]),
        ("Husnummer: 15", []),
    ],
)
def test_only_the_place_is_a_place(written, names):
    assert [place.name for place in dublin_core(coverage=written).places] == names


@pytest.mark.parametrize(
    "point",
    ["60.125/-5.375", "(60.125, -5.375)", "lat: 60.125 long: -5.375", "60.125 N, 5.375 W"],
)
def test_a_position_in_other_spellings(point):
    (place,) = drafted(element("place", point=point)).places
    assert (place.latitude, place.longitude) == (60.125, -5.375)


def test_a_position_that_cannot_be_read_is_reported():
    assert warned(drafted(element("place", point="NK 12 34"))) == [("unknown_term", "NK 12 34")]
