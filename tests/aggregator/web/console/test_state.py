"""What the console says of a source, and finding the records behind it."""

import pytest

from aggregator.inspection import finding
from aggregator.management.withholding import withhold
from aggregator.web.console import records
from tests.support.browser import PHONE, violations
from tests.support.console import PASSWORD, Visitor, add_account
from tests.support.pictures import Sheet, picture_host
from tests.support.sources import add, harvest

SHEET = """Nr;Tittel;Del av;Klausul;Intern merknad
a;Båter i havna;;;
b;Fiskere i havna;;Sperret;
b1;Garn;b;;
c;Torget;;Spør Kari først;
d;Kirken;;Kun i lesesal;"Gave fra ""Olsen"" i 1950"
e;;;;Uten tekst
f;Skolen;;;
"""


def harvested(home, name, text, **settings):
    path = home.path.with_name(f"{home.path.name}-{name}.csv")
    path.write_text(text, "utf-8")
    add(home, name, path, **settings)
    harvest(home, name)
    return path


@pytest.fixture
def sheet(home):
    harvested(home, "arkiv", "Nr;Tittel\n1;Brua\n", institution="Sample Archive")
    path = harvested(home, "laget", SHEET, wordings={"Kun i lesesal": "image"})
    withhold(home, "laget/f", "test", None)
    return path


def rows(visitor):
    """The cells of each source, by its name."""
    return {
        row.findtext("th/a"): [" ".join(cell.text_content().split()) for cell in row.findall("td")]
        for row in visitor.page.xpath("//*[@id='sources']//tbody/tr")
    }


def found(visitor, query=None):
    page = visitor.open(f"/admin/sources/laget/records?{query}").page if query else visitor.page
    return page.xpath("//tbody/tr/th/small/text()")


@pytest.mark.both_databases
def test_a_source_that_lacks_something_is_not_called_ok(home, app, sheet, operator):
    listed = rows(operator.open("/admin"))
    assert list(listed) == ["laget", "arkiv"]
    assert [listed["laget"][place] for place in (0, 3, 4, 5, 6)] == [
        *("Incomplete", "1", "57%", "–", "33%")
    ]
    assert listed["arkiv"][0] == "OK"
    assert "4 of 7 records are not public." in operator.text
    assert found(operator.follow("33%")) == ["e"]
    metrics = app.test_client().get("/metrics").text
    assert 'lysbord_source_state{source="laget",state="ok"} 1.0' in metrics
    assert 'lysbord_source_withheld{source="laget"} 4.0' in metrics

    withhold(home, "laget/e", "test", None)
    assert rows(operator.open("/admin"))["laget"][4:7] == ["71%", "–", "0%"]


def test_dead_links_count_once_they_have_been_tried(home, operator):
    with picture_host() as host:
        museum = Sheet(home).put("1", host.link("/borte.jpg", 404)).harvest()
        assert rows(operator.open("/admin"))["museum"][0] == "OK"
        museum.fetch()
    assert rows(operator.open("/admin?show=dead_links"))["museum"][::5] == ["Incomplete", "100%"]


def test_sources_are_filtered_and_sorted_among_ones_own(home, app, sheet, operator):
    for query, names in {
        "sort=name": ["arkiv", "laget"],
        "sort=records": ["laget", "arkiv"],
        "show=ok": ["arkiv"],
        "show=withheld": ["laget"],
        "q=sample+ARCHIVE": ["arkiv"],
        "show=dead_links": [],
    }.items():
        assert list(rows(operator.open(f"/admin?{query}"))) == names, query
    assert operator.open("/admin?sort=colour").reply.status_code == 400
    add_account(home, "bo", "arkiv")
    assert "laget" not in Visitor(app).sign_in("bo").open("/admin?show=attention").text


@pytest.mark.both_databases
def test_records_are_found_by_words_and_by_why_they_are_closed(home, sheet, operator):
    for query, ids in {
        "q=HAVN": ["a", "b"],
        "q=havna+BÅT": ["a"],
        'q="olsen"': ["d"],
        "q=f": ["f", "b", "c", "d"],
        "q=titles": [],
        "q=havna&show=closed": ["b"],
        "show=closed": ["b", "b1", "c", "f"],
        "show=public": ["a", "d", "e"],
        "show=restricted": ["b"],
        "show=image": ["d"],
        "show=whole": ["b1"],
        "show=unclear": ["c"],
        "show=withheld": ["f"],
    }.items():
        assert found(operator, query) == ids, query

    sheet.write_text(SHEET.replace("Sperret", ""), "utf-8")
    harvest(home, "laget", status="held")
    assert found(operator, "show=remembered") == ["b"]


def test_a_long_search_goes_on_where_it_stopped(sheet, operator, monkeypatch):
    monkeypatch.setattr(finding, "SECONDS", 0)
    monkeypatch.setattr(records, "PAGE_SIZE", 2)
    assert found(operator, "q=kirken") == []
    assert "No records here" not in operator.text
    assert found(operator.follow("Search on")) == ["d"]


def test_the_pages_are_accessible_on_a_phone(home, app, sheet, browse):
    add_account(home, "ada")
    add_account(home, "bo", "laget")
    page = browse(app, viewport=PHONE)
    page.goto("/admin")
    page.get_by_label("Name").fill("ada")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    for path in ("", "/sources/laget", "/sources/laget/records", "/accounts/edit?account=bo"):
        page.goto(f"/admin{path}")
        assert violations(page) == []
        assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]
