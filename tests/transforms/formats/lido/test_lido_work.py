"""LIDO's work, kept apart from its images, its copies and the thing that it shows."""

import pytest

from tests.support.lido import INVENTORIED, TERMS, TITLE, event, lido, resource
from tests.support.museum import nest, one, roles, years


def classified(xml, term, kind=""):
    wrap = nest(
        "classificationWrap", f'<classification type="{kind}">{nest("term", term)}</classification>'
    )
    return xml.replace("</objectWorkTypeWrap>", "</objectWorkTypeWrap>" + wrap)


def made_of(text):
    return nest("eventMaterialsTech/displayMaterialsTech", text)


def taken(date):
    return resource(nest("resourceDateTaken/displayDate", date))


ADDRESS = nest(
    "repositoryWrap/repositorySet/repositoryLocation/namePlaceSet/appellationValue", "Kirkegata 5"
)
BUILT = event("Production", "Dahl, Per", date="1850")


def test_a_building_has_a_public_address_and_its_own_date_is_not_a_copys():
    record = one(lido("Bauwerk", TITLE + ADDRESS, BUILT, admin=taken("2004")))
    assert [place.name for place in record.places] == ["Kirkegata 5"]
    assert years(record.motif_date) == ("2004", "2004")
    assert [(w.relation, w.date) for w in record.related_works] == [("depicts", "1850")]
    assert not any(copy.production_date for copy in record.copies)


def test_a_photograph_of_a_building_is_kept_in_a_store():
    record = one(classified(lido("Fotografie", TITLE + ADDRESS), "Architektur"))
    assert (record.places, record.copies[0].location) == ((), "Kirkegata 5")


@pytest.mark.parametrize(("date", "motif"), [("um 1930", "1930"), ("3. November 2017", "1850")])
def test_a_museums_recent_image_is_a_digitisation_also_without_an_inventory_number(date, motif):
    held = nest(
        "repositoryWrap/repositorySet/repositoryName/legalBodyName/appellationValue",
        "Sample Museum",
    )
    assert years(one(lido("Münze", held, BUILT, admin=taken(date))).motif_date) == (motif, motif)


def test_a_painting_that_was_photographed_is_still_a_painting():
    record = one(lido("Gemälde", INVENTORIED, BUILT + event("Aufnahme", "Berg, Ida", date="2015")))
    assert (record.work_type, years(record.motif_date)) == ("painting", ("1850", "1850"))
    assert roles(record.depicted) == [("Dahl, Per", "object_creator")]


@pytest.mark.parametrize(
    ("kind", "scheme", "role"),
    [
        ("Kamera", "Sachgruppe", "object_creator"),
        ("Brief", "Sammlung", "object_creator"),
        ("Bild", "Gattung", "photographer"),
    ],
)
def test_not_everything_classified_under_photography_is_a_photograph(kind, scheme, role):
    record = one(classified(lido(kind, events=BUILT), "Fotografie", scheme))
    assert roles(record.agents + record.depicted) == [("Dahl, Per", role)]


def test_a_vintage_print_is_a_photograph():
    record = one(lido("Vintage Print"))
    assert (record.work_type, record.work_type_term) == ("photograph", "Vintage Print")


def test_the_steel_of_the_thing_shown_is_not_the_photographs_material():
    events = event("valmistus", "Dahl, Per", more=made_of("steel")) + event("kuvaus", "Berg, Ida")
    events += event(TERMS + "lido00003", more=made_of("glass negative"))
    (copy,) = one(lido("Kuva", events=events)).copies
    assert (copy.support_concepts, copy.technical_note) == (("glass",), None)


def test_an_architect_named_on_a_photograph_made_what_it_shows():
    record = one(lido(events=event("Production", "Dahl, Per", "Architekt")))
    assert (record.agents, roles(record.depicted)) == ((), [("Dahl, Per", "object_creator")])


@pytest.mark.parametrize("role", ["", "Künstler", "Hersteller", "valmistaja", "creator", "Urheber"])
def test_a_photographs_maker_is_its_photographer_by_any_general_word(role):
    record = one(lido(events=event("Production", "Berg, Ida", role)))
    assert roles(record.agents) == [("Berg, Ida", "photographer")]


@pytest.mark.parametrize(
    "later",
    [
        event("Reproduktion", "Lie, Ola", date="1917"),
        event("Production", "Lie, Ola", "reprofotograf", "1917"),
    ],
)
def test_a_repro_has_its_own_photographer_and_date(later):
    record = one(lido(events=later + event("Production", "Berg, Ida", "fotograf", "1882")))
    assert roles(record.agents) == [
        ("Lie, Ola", "repro_photographer"),
        ("Berg, Ida", "photographer"),
    ]
    assert years(record.motif_date) == ("1882", "1882")
    assert years(record.copies[0].production_date) == ("1917", "1917")


def test_a_view_older_than_the_print_is_the_motif_date():
    record = one(lido(events=event("Production", date="1997"), admin=taken("1935")))
    assert years(record.motif_date) == ("1935", "1935")
    assert years(record.copies[0].production_date) == ("1997", "1997")


@pytest.mark.parametrize(("credited", "repro"), [("Ida Berg", []), ("Scan: Ola Lie", ["Ola Lie"])])
def test_the_photographer_does_not_become_her_own_repro_photographer(credited, repro):
    source = nest("resourceSource/legalBodyName/appellationValue", credited, type="creator")
    record = one(lido(events=event("Aufnahme", "Berg, Ida"), admin=resource(source)))
    assert [agent.name for agent in record.agents if agent.role == "repro_photographer"] == repro


@pytest.mark.parametrize(
    ("kind", "motif"), [("Eksponert", ("1910", "1910")), ("Utställning", None)]
)
def test_a_photographers_event_of_unknown_type_is_the_making(kind, motif):
    assert years(one(lido(events=event(kind, "Berg, Ida", "fotograf", "1910"))).motif_date) == motif


def test_a_picture_keeps_the_sources_word_for_its_type():
    record = one(lido("Glasplattennegativ"))
    assert (record.work_type, record.work_type_term) == ("photograph", "Glasplattennegativ")
