from urllib.parse import quote

import pytest
from hypothesis import HealthCheck, given, settings
from jsonschema import Draft202012Validator
from openapi_spec_validator import validate

from aggregator.web.app import create_app
from tests.support.catalogue import Catalogue, id_of, picture, years
from tests.support.searches import PARAMS
from transforms.profile.model import Agent, Copy, Image, Place, Subject

ODD_KEYS = ["a/b:c", "a%20b", "a%2520b", "http://x.invalid//1/", "50%25", "a?b=c"]


@pytest.fixture
def client(home):
    record = picture(
        "Old harbour a b",
        identifier="NF.1-2",
        sector="museum",
        institution="Sample Museum",
        work_type="poster",
        parent=id_of("0"),
        motif_date=years(1900),
        agents=(Agent("Lund, Kari", "photographer"),),
        places=(Place("Bodø", latitude=67.3),),
        subjects=(Subject("Ships"),),
        copies=(Copy(technique_concepts=("albumen",)),),
        images=(Image("https://x.invalid/1", "full"),),
    )
    catalogue = Catalogue(home)
    catalogue.put(dict.fromkeys([*ODD_KEYS, *map(str, range(30)), "gone"], record))
    catalogue.put({"gone": None})
    return create_app(home).test_client()


def test_next_leads_through_every_record_and_keeps_the_search(client):
    url, ids = "/api/search?q=harbour&place=Bod%C3%B8&size=7&lang=nb&from=&to=", []
    while url:
        reply = client.get(url).json
        assert reply["total"] == 36
        assert reply["facets"]["work_type"][0]["label"].lower() == "plakat"
        ids += [record["id"] for record in reply["records"]]
        url = reply["next"]
    assert len(ids) == len(set(ids)) == 36


@pytest.mark.parametrize("key", ODD_KEYS)
def test_a_record_is_found_however_its_id_is_encoded(client, key):
    id = id_of(key)
    for path in (quote(id, safe=""), quote(id, safe=":/"), quote(id, safe=":/%")):
        reply = client.get(f"/api/records/{path}")
        assert reply.status_code == 200
        # With its percent signs unencoded, a%2520b is the proper URL of another record.
        assert reply.json["id"] == id or path == id_of("a%2520b")


@pytest.mark.parametrize(
    ("query", "parameter"),
    [
        ("from=abc", "from"),
        ("to=1e3", "to"),
        ("from=1950&to=1900", "from"),
        ("from=" + "9" * 5000, "from"),
        ("size=101", "size"),
        ("size=-1", "size"),
        ("sort=best", "sort"),
        ("sort=identifier", "sort"),
        ("sector=zoo", "sector"),
        ("has_image=maybe", "has_image"),
        ("cursor=nonsense", "cursor"),
        ("q=a&q=b", "q"),
        ("lang=xx", "lang"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_parameter_is_named(client, query, parameter):
    reply = client.get(f"/api/search?{query}")
    assert (reply.status_code, reply.json["parameter"]) == (400, parameter)
    assert reply.json["error"].startswith(parameter)


def test_any_site_may_read_replies_and_errors(client):
    asked = {"/api/search": 200, "/api/search?size=x": 400, "/api/records/x": 404, "/api/x": 404}
    for url, status in asked.items():
        reply = client.get(url)
        assert (reply.status_code, reply.mimetype) == (status, "application/json")
        assert reply.headers["Access-Control-Allow-Origin"] == "*"
    assert "GET" in client.options("/api/search").headers["Access-Control-Allow-Methods"]
    assert client.post("/api/search").status_code == 405


def test_an_unchanged_record_is_not_sent_again(client):
    url = f"/api/records/{id_of('1')}"
    assert (
        client.get(url, headers={"If-None-Match": client.get(url).headers["ETag"]}).status_code
        == 304
    )


def closed(schemas):
    return {name: schema | {"additionalProperties": False} for name, schema in schemas.items()}


@pytest.mark.parametrize(
    ("path", "url", "status"),
    [
        ("/api/search", "/api/search", 200),
        ("/api/search", "/api/search?q=harbor", 200),
        ("/api/search", "/api/search?size=x", 400),
        ("/api/records/{id}", f"/api/records/{id_of('1')}", 200),
        ("/api/records/{id}", f"/api/records/{id_of('gone')}", 410),
        ("/api/records/{id}", "/api/records/%00%ff", 404),
    ],
)
def test_replies_are_as_the_description_says(client, path, url, status):
    spec = client.get("/api/openapi.json").json
    reply = client.get(url)
    assert reply.status_code == status
    described = spec["paths"][path]["get"]["responses"][str(status)]["content"][reply.mimetype]
    components = {"schemas": closed(spec["components"]["schemas"])}
    Draft202012Validator(described["schema"] | {"components": components}).validate(reply.json)


def test_the_description_is_valid_and_every_parameter_in_it_is_read(client):
    spec = client.get("/api/openapi.json").json
    validate(spec)
    for parameter in spec["paths"]["/api/search"]["get"]["parameters"]:
        name, schema = parameter["name"], parameter["schema"]
        assert client.get("/api/search", query_string={name: "x" * 2001}).json["parameter"] == name
        for value in schema.get("items", schema).get("enum", ()):
            reply = client.get("/api/search", query_string={name: value, "parent": id_of("0")})
            assert reply.status_code == 200


@settings(max_examples=300, suppress_health_check=list(HealthCheck))
@given(params=PARAMS)
def test_no_query_gives_a_server_error(client, params):
    assert client.get("/api/search", query_string=params).status_code in (200, 400)
