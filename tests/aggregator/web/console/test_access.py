"""Every route under /admin is found from the application, so a new one is covered too."""

import re
from urllib.parse import urlsplit

import pytest
from sqlalchemy import select

from aggregator.store import schema
from tests.support.console import Visitor, add_account
from tests.support.repository import dc
from tests.support.sources import add, harvest

SIGN_IN = "/admin/sign-in"
OWN_ACCOUNT = {("GET", "/admin/account"), ("POST", "/admin/account"), ("POST", "/admin/sign-out")}
ASKING = {
    (method, f"/admin/{path}") for method in ("GET", "POST") for path in ("question", "questions")
}
ASKING |= {("GET", "/admin/questions/next")}
ARGUMENTS = {"name": "museum", "number": 1, "place": 1}


@pytest.fixture(autouse=True)
def _museum(home, repository):
    """With a rejected record and held deletions, so that every route has something to act on."""
    repository.fill(12).put("r0", dc("Hemmelig")).put("odd", "<unknown/>")
    add(home, "museum", repository.url)
    add(home, "arkiv", repository.url)
    harvest(home, "museum")
    for number in range(1, 12):
        repository.delete(f"r{number}")
    harvest(home, "museum", status="held")
    repository.requests.clear()


def routes(app):
    """(method, path), with every choice that a path offers."""
    found = set()
    for rule in app.url_map.iter_rules():
        if rule.rule.startswith("/admin"):
            filled = [{name: ARGUMENTS.get(name) for name in rule.arguments}]
            for name in rule.arguments - set(ARGUMENTS):
                choices = rule._converters[name].items
                filled = [each | {name: choice} for each in filled for choice in choices]
            methods = rule.methods - {"HEAD", "OPTIONS"}
            found |= {(method, rule.build(each)[1]) for method in methods for each in filled}
    assert len(found) > 25
    return sorted(found - {("GET", SIGN_IN), ("POST", SIGN_IN)})


@pytest.fixture
def walk(home, app, repository):
    """Sends sound requests, checks that they changed and fetched nothing, and gives the replies."""

    def stored():
        with home.store.database.reading() as connection:
            return [connection.execute(select(t)).all() for t in schema.metadata.sorted_tables]

    def ask(visitor, token, wanted):
        form = {"csrf_token": token, "id": "r0", "held": 11, "confirmation": "museum"}
        form |= {"location": repository.url, "name": "more", "step": "harvest"}
        before = stored()
        replies = {
            (method, path): visitor.client.open(
                path, method=method, query_string="id=r0", data=form, buffered=True
            )
            for method, path in routes(app)
            if wanted((method, path))
        }
        assert stored() == before
        assert not repository.requests
        assert {reply.headers["Cache-Control"] for reply in replies.values()} == {"no-store"}
        return replies

    return ask


def test_a_stranger_is_sent_from_every_route_to_sign_in(app, walk):
    stranger = Visitor(app).open(SIGN_IN)
    for route, reply in walk(stranger, stranger.token, lambda route: True).items():
        assert (reply.status_code, urlsplit(reply.location).path) == (303, SIGN_IN), route


def test_another_institutions_staff_are_refused_by_every_route(home, app, walk):
    add_account(home, "bo", "arkiv", uploads=True)
    staff = Visitor(app).sign_in("bo")
    replies = walk(staff, staff.token, lambda route: route not in OWN_ACCOUNT)
    assert "arkiv" in replies["GET", "/admin"].text
    for route in ASKING | {("GET", "/admin")}:  # These show what the account may see.
        assert "museum" not in replies.pop(route).text
    for route, reply in replies.items():
        assert reply.status_code == 403, route
        assert "Hemmelig" not in reply.text
    # Nor by way of their own source, nor do they learn which other sources exist.
    for path in ("runs/1", "runs/1/rejected/1", "record?id=r0", "record?id=museum/r0"):
        assert staff.open(f"/admin/sources/arkiv/{path}").reply.status_code == 404
    assert staff.open("/admin/sources/musem").reply.status_code == 403


def test_staff_read_their_own_source_and_can_only_withhold(home, app, walk):
    add_account(home, "bo", "museum")
    staff = Visitor(app).sign_in("bo")
    withholding = ("POST", "/admin/sources/museum/record/withhold")
    changing = {withholding, ("POST", "/admin/sources/museum/motifs/reject")}
    replies = walk(
        staff, staff.token, lambda route: route not in {*OWN_ACCOUNT, *ASKING, *changing}
    )
    allowed = {route: reply for route, reply in replies.items() if reply.status_code != 403}
    pages = (
        "/held /motifs /questions /record /records /report /report.html /report.json /runs /runs/1"
    )
    paths = ["", *pages.split(), "/runs/1/rejected/1"]
    own = [("GET", f"/admin/sources/museum{path}") for path in paths]
    assert list(allowed) == [("GET", "/admin"), *own]
    for route, reply in allowed.items():
        assert reply.status_code == 200, route
        targets = set(re.findall('method="post" action="([^"]*)"', reply.text))
        assert targets <= {"/admin/sign-out", withholding[1]}, route


def test_no_form_is_taken_without_the_sessions_own_token(app, operator, walk):
    for token in ("", Visitor(app).open(SIGN_IN).token):
        replies = walk(operator, token, lambda route: route[0] == "POST")
        assert {reply.status_code for reply in replies.values()} == {400}
    assert Visitor(app).client.post(SIGN_IN, data={"name": "ada"}).status_code == 400


def test_public_routes_need_no_token_and_know_nothing_of_sessions(operator):
    reply = operator.client.post("/oai", data={"verb": "Identify"})
    assert "<repositoryName>" in reply.text
    assert "Cookie" not in reply.vary
    assert "Cookie" not in reply.request.headers
    assert "Set-Cookie" not in reply.headers


@pytest.mark.both_databases
def test_odd_requests_get_a_page_that_says_what_is_wrong(operator):
    huge = "9" * 30
    expected = {
        "sources/nowhere": 404,
        "sources/%00": 404,
        f"sources/museum/runs/{huge}": 404,
        f"sources/museum/runs/1?skip={huge}": 400,
        "sources/museum/runs/1?skip=-1": 400,
        "sources/museum/runs/1/rejected/2": 404,
        "sources/museum/record": 404,
        "sources/museum/record?id=%00": 400,
        "sources/museum/records?show=some": 400,
        "sources/museum/records?q=%25%5C%27%ff&after=%ff": 200,
        f"log?before={huge}": 400,
        "log?before=x": 400,
        "": 200,
    }
    got = {path: operator.open(f"/admin/{path}").reply.status_code for path in expected}
    assert got == expected
    large = operator.open("/admin/add").press("Find formats", location="x" * 300_000)
    assert large.reply.status_code == 413
