"""One place and one person are one value each, and namesakes stay apart."""

import pytest
from lxml import html

from aggregator.search.query import SearchQuery
from aggregator.web.app import create_app
from tests.support.publishing import publish, withdraw
from transforms.profile.model import Agent, Place, Record

ONE, TWO = "https://people.example/1", "https://people.example/2"


def search(home, **params):
    home.index.catch_up()
    return home.index.search(SearchQuery.from_params(params))


def found(home, **params):
    return sorted(record.identifier for record in search(home, **params).records)


def facet(home, name):
    """Each value must find as many as it says."""
    values = search(home).facets[name]
    assert [search(home, **{name: each.value}).total for each in values] == [
        each.count for each in values
    ]
    return sorted((each.label, each.count) for each in values)


def at(*names):
    return [Record(identifier=name, places=(Place(name),)) for name in names]


def by(identifier, name, role="photographer", work_type=None, **more):
    agent = Agent(name, role, key=" ".join(name.lower().split(", ")[::-1]), **more)
    return Record(identifier=identifier, agents=(agent,), work_type=work_type)


def test_a_place_is_one_value_whatever_its_accents_or_qualifier(home):
    publish(home, "m", at("Mérida (Mexico)", "Merida, Mexiko", "Prövé, Mexico", "Pröve (Mexico)"))
    assert facet(home, "place") == [("Mexico", 4), ("Mérida", 2), ("Prövé", 2)]
    assert found(home, place="Merida, Mexiko") == ["Merida, Mexiko", "Mérida (Mexico)"]


def test_a_sources_other_records_settle_a_namesake_for_as_long_as_they_are_there(home):
    publish(home, "maine", at("Portland"))
    publish(home, "other", [Record(identifier="other", places=(Place("Portland"),))])
    assert found(home, bbox="-180,-90,180,90") == []
    ids = publish(home, "maine", at("Bangor (Me.)", "Augusta, Maine", "Lewiston, Maine"))
    assert "Portland" in found(home, place="Maine", bbox="-71,43,-70,44")
    assert found(home, place="Portland") == ["Portland", "other"]
    home.index.rebuild()
    assert len(found(home, place="Maine")) == 4
    withdraw(home, "maine", ids)
    assert found(home, place="Maine") == []


def test_coordinates_give_their_areas_unless_they_are_far_from_the_named_place(home):
    places = {
        "unnamed": Place(latitude=51.34, longitude=12.37),
        "street": Place("Prøvestraße 1", latitude=51.33, longitude=12.38),
        "swapped": Place("Leipzig", latitude=12.37, longitude=51.34),
        "farm": Place("Paris", latitude=60.39, longitude=5.32),
    }
    records = [
        Record(identifier=key, places=(each,), language="no") for key, each in places.items()
    ]
    publish(home, "m", records)
    assert found(home, place="Leipzig") == ["street", "swapped", "unnamed"]
    assert found(home, bbox="-180,-90,180,90") == ["farm", "street", "unnamed"]
    assert (found(home, place="Vestland"), found(home, place="France")) == (["farm"], [])


def test_a_group_on_the_map_is_named_by_where_its_records_are(home):
    palermo = [Record(identifier=f"p{n}", places=(Place("Palermo, Italy"),)) for n in range(2)]
    publish(home, "m", [*palermo, *at("Catania", "Sydney", "Los Angeles")])
    home.index.catch_up()
    page = html.fromstring(create_app(home).test_client().get("/map").text)
    assert page.xpath("//a[@class='found']/text()")[0] == "Palermo and elsewhere: 3 records"


@pytest.fixture
def people(home):
    records = [
        by("full", "Prøvesen, Anna Berta", uri=ONE, born="1850"),
        by("short", "A. B. Prøvesen", uri=f"{ONE}/".replace("https", "http")),
        by("bare", "Anna Berta Prøvesen"),
        by("one lund", "Lund, Kari", uri="https://people.example/3"),
        by("other lund", "Lund, Kari", uri=TWO),
        by("creator", "Mønster, Ola", "creator", "photograph"),
        by("painter", "Maler, Per", "creator", "painting"),
        by("old master", "Mester, Jon", "creator", "photograph", died="1669"),
    ]
    publish(home, "m", records)
    home.index.catch_up()
    return home


def test_a_uri_is_one_person_and_a_photographs_creator_is_its_photographer(people):
    assert facet(people, "photographer") == [
        ("Lund, Kari", 1),
        ("Lund, Kari", 1),
        ("Mønster, Ola", 1),
        ("Prøvesen, Anna Berta", 3),
    ]
    assert found(people, photographer="A. B. Prøvesen") == ["bare", "full", "short"]
    assert found(people, photographer="Kari Lund") == ["one lund", "other lund"]
    assert [each.count for each in people.index.photographers("prøv")] == [3]


def test_every_address_of_a_name_leads_to_its_person_or_lets_the_visitor_choose(people):
    client = create_app(people).test_client()
    for address in ("a-b-provesen", "anna-berta-provesen?life=1850-", f"x?uri={ONE}"):
        page = html.fromstring(client.get(f"/photographers/{address}").text)
        assert "3 records" in page.text_content(), address
        assert (
            len(page.xpath("//dl//a[contains(@href, '//people.example/1')][@rel='noreferrer']"))
            == 1
        )
    choice = html.fromstring(client.get("/photographers/kari-lund").text)
    pages = [client.get(each).text for each in choice.xpath("//ul[@class='namesakes']//a/@href")]
    assert sorted("other lund" in page for page in pages) == [False, True]
    assert client.get("/photographers/x?uri=https://people.example/9").status_code == 404
