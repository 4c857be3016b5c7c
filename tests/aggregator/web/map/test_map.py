"""Finding by area and by rectangle, and the map."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import html
from playwright.sync_api import expect

from aggregator.search.analysis.positions import box_of, cell_of, indexed, pattern_of
from aggregator.search.boxes import Box
from aggregator.web.app import create_app
from tests.support.browser import PHONE, violations
from tests.support.commands import json_lines, lysbord
from tests.support.publishing import publish
from transforms.profile.model import Place, Record, Subject, Title

RECORDS = {
    "tromsø": {"places": (Place("Tromsø"),)},
    "bridge": {"places": (Place("Tromsø, Troms", latitude=69.651, longitude=18.978),)},
    "old": {"places": (Place("Kristiania"),)},
    "titled": {"description": "Fra Kristiania i 1900"},
    "bergen": {"places": (Place("Bergen"),)},
    "jersey": {"places": (Place("Bergen (N.J.)"),)},
    "karnak": {"subjects": (Subject("Temples--Egypt--Karnak"),)},
    "printed": {"places": (Place("Tromsø", role="place of printing"),)},
    "fiji": {"places": (Place(latitude=-16.5, longitude=-179.9),)},
}


@pytest.fixture
def app(home):
    records = [Record(identifier=key, titles=(Title("Bilde"),), **RECORDS[key]) for key in RECORDS]
    publish(home, "m", records)
    home.index.catch_up()
    return create_app(home)


def found(app, query):
    reply = app.test_client().get(f"/api/search?{query}").json
    return {record["identifier"] for record in reply["records"]}


def test_an_area_finds_what_lies_in_it_under_any_of_its_names(app):
    norway = {"tromsø", "bridge", "old", "bergen"}
    assert (
        found(app, "place=Norge") == found(app, "place=norway") == found(app, "q=Norge") == norway
    )
    assert found(app, "place=Troms") == {"tromsø", "bridge"}
    assert found(app, "place=Oslo") == found(app, "place=Christiania") == {"old"}
    assert found(app, "q=Oslo") == {"old", "titled"}
    assert found(app, 'q="Oslo"') == set()
    assert found(app, "place=Egypten") == {"karnak"}
    assert found(app, "q=United States") == found(app, "place=Bergen (N.J.)") == {"jersey"}


def test_each_count_of_the_facet_is_what_its_value_finds(app):
    values = app.test_client().get("/api/search?lang=nb").json["facets"]["place"]
    assert (values[0]["label"], values[0]["count"]) == ("Norge", 4)
    for each in values:
        assert len(found(app, f"place={each['value']}")) == each["count"], each


def test_what_we_derive_is_marked_and_stays_out_of_the_record(app):
    client, id = app.test_client(), "oai:lysbord.example:m/old"
    assert client.get(f"/api/records/{id}").json["places"] == [{"name": "Kristiania"}]
    page = html.fromstring(client.get(f"/records/{id}").text)
    assert "Kristiania We place this in Oslo, Norway (GeoNames)" in " ".join(
        page.text_content().split()
    )
    assert not page.xpath("//a[contains(@href, 'mlat')]")


def test_a_rectangle_finds_coordinates_and_the_centres_of_towns(app, home):
    assert found(app, "bbox=18,69,20,70") == {"tromsø", "bridge"}
    assert found(app, "bbox=18.978,69.651,18.978,69.651") == {"bridge"}
    assert found(app, "bbox=170,-20,-170,0") == {"fiji"}
    assert json_lines(lysbord(home, "search", "--bbox", "-180,-20,0,0", "--json"))[0]["total"] == 1
    for wrong in ("1,2,3", "0,9,1,8", "nan,0,1,1", "0,0,181,1"):
        assert app.test_client().get(f"/api/search?bbox={wrong}").json["parameter"] == "bbox"


degrees = st.integers(-9_000_000, 9_000_000).map(lambda steps: steps / 100_000)


@given(
    st.lists(degrees, min_size=3, max_size=3),
    st.lists(degrees, min_size=3, max_size=3),
    st.integers(0, 21),
)
def test_a_points_term_and_cell_agree_with_its_coordinates(latitudes, longitudes, level):
    (north, *edges), (east, *sides) = latitudes, [2 * each for each in longitudes]
    box = Box(sides[0], min(edges), sides[1], max(edges))
    term, number = indexed((north, east), True)
    across = (
        box.west <= east <= box.east if box.west <= box.east else not box.east < east < box.west
    )
    assert bool(re.fullmatch(pattern_of(box), term)) == (across and box.south <= north <= box.north)
    assert re.fullmatch(pattern_of(box_of(cell_of(number)[0], level)), term)


def test_the_list_leads_closer_and_to_the_records_without_javascript(app):
    client = app.test_client()
    page = html.fromstring(client.get("/map?place=Norge").text)
    rows = [
        " ".join(each.text_content().split()) for each in page.xpath("//ol[@class='clusters']/li")
    ]
    assert rows == [
        "Around Tromsø: 2 records 1 placed by name Closer",
        "Around Bergen: 1 record 1 placed by name",
        "Around Oslo: 1 record 1 placed by name",
    ]
    assert "2 records" in client.get(page.xpath("//a[@class='found']/@href")[0]).text
    for _ in range(2):
        closer = page.xpath("//a[contains(@class, 'closer')]/@href")[0]
        page = html.fromstring(client.get(closer).text)
    assert {each.get("data-by-name") for each in page.xpath("//li[@data-point]")} == {None, ""}


def test_the_map_is_drawn_with_no_other_host_and_is_accessible(app, browse):
    blocked, complaints = [], []
    page = browse(app, viewport=PHONE, blocked=blocked)
    page.on("console", lambda message: complaints.append(message.text))
    for language in ("en", "nb"):
        with page.expect_response(re.compile("/map/outlines")) as outlines:
            page.goto(f"/map?place=Norge&lang={language}")
        assert outlines.value.json()["land"]
        expect(page.locator("#map .cluster.by-name")).to_have_count(3)
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") == PHONE["width"]
    page.locator("#map .cluster", has_text="2").click()
    expect(page.get_by_role("heading", level=1)).to_contain_text("2 poster")
    assert (blocked, complaints) == ([], [])
