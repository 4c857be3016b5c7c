import logging

import msgspec
import pytest
from sqlalchemy import update

from aggregator.sources.model import SourceConfig
from aggregator.store import schema
from aggregator.web.app import create_app
from oai.provenance import Origin
from providers.secrets import keys_in_path
from tests.support.commands import lysbord
from tests.support.repository import Repository, instead
from tests.support.sources import add, harvest, live

KEY = "eyJzIjoic2FtcGxlIiwidCI6InNhbXBsZSJ9"
TOKEN = "sample-token-value"


@pytest.fixture
def repository():
    with Repository().fill(2) as served:
        yield served


def all_that_is_shown(home):
    commands = (["list"], ["list", "--json"], ["show", "museum"], ["export"])
    oai = create_app(home).test_client().get("/oai?verb=ListRecords&metadataPrefix=oai_dc").text
    return oai + "".join(lysbord(home, "source", *words).output for words in commands)


def test_a_header_and_a_key_in_the_path_are_sent_and_never_shown(home, repository, caplog):
    caplog.set_level(logging.DEBUG)
    headers = ("--header", f"Authorization: Bearer {TOKEN}", "--header", "X-Tenant:museet")
    lysbord(home, "source", "add", "museum", f"{repository.url}/{KEY}", *headers)
    harvest(home, "museum")
    repository.spoil(instead(f"No access for {TOKEN} at /oai/{KEY}".encode(), 401), None)
    assert "No access for *** at /oai/***" in harvest(home, "museum", status="failed").message
    shown = all_that_is_shown(home) + caplog.text
    assert f"<baseURL>{repository.url}</baseURL>" in shown
    assert KEY not in shown
    assert TOKEN not in shown
    sent = {
        (each.headers["Authorization"], each.headers["X-Tenant"]) for each in repository.requests
    }
    assert sent == {(f"Bearer {TOKEN}", "museet")}


def test_an_export_keeps_them_only_for_the_same_server(home, make_home, repository, tmp_path):
    stored = add(home, "museum", f"{repository.url}/{KEY}", headers={"X-Key": TOKEN}).config
    file = tmp_path / "sources.toml"
    file.write_text(lysbord(home, "source", "export").stdout)
    assert lysbord(home, "source", "apply", file).stdout == "museum: unchanged\n"
    assert home.store.sources.get("museum").config == stored
    assert "Put it back" in lysbord(make_home(), "source", "apply", file, status=1).stderr
    with Repository() as other:
        lysbord(home, "source", "edit", "museum", "--location", other.url)
    assert {each.headers["X-Key"] for each in other.requests} == {None}


def test_a_header_does_not_follow_a_redirect_to_another_server(home, repository):
    with Repository() as front:
        front.spoil(instead(status=302, Location=repository.url), None)
        add(home, "museum", front.url, headers={"X-Key": TOKEN})
        assert harvest(home, "museum").added == 2
    assert {each.headers["X-Key"] for each in front.requests} == {TOKEN}
    assert {each.headers["X-Key"] for each in repository.requests} == {None}


@pytest.mark.parametrize(
    "line", [TOKEN, f"Bearer {TOKEN}: x", f"A: {TOKEN}\nB: 1", f"Host: {TOKEN}"]
)
def test_a_faulty_header_is_refused_without_being_shown(home, repository, line):
    said = lysbord(home, "source", "add", "a", repository.url, "--header", line, status=1).stderr
    assert "header" in said
    assert TOKEN not in said


def test_a_key_that_an_earlier_release_stored_is_not_shown(home, repository):
    address = f"{repository.url}/{KEY}"
    add(home, "museum", address)
    run = harvest(home, "museum")
    run.message = f"{address}?verb=ListRecords: HTTP 500. It starts: bad key {KEY}"
    home.store.runs.save(run)
    earlier = Origin(address, "r0", "2024-03-01", "urn:sample", "2024-03-01")
    stored = msgspec.msgpack.encode(msgspec.structs.replace(earlier, earlier=earlier))
    with home.store.database.writing() as connection:
        connection.execute(update(schema.feed).values(provenance=stored))
    shown = all_that_is_shown(home)
    assert shown.count(f"<baseURL>{repository.url}</baseURL>") == 2 * len(live(home)) == 4
    assert "HTTP 500" in shown
    assert KEY not in shown


@pytest.mark.parametrize(
    ("path", "is_key"),
    [
        (f"oai/records/{KEY}%3D%3D", True),
        ("oai/Z3kq9XbT2m", True),
        ("api/apikey/hemmelig/oai", True),
        ("0f8fad5b-d9cb-469f-a165-70867728950e/oai", True),
        ("d/1BxiMVs0XRA5nFMdKvBdBZjgm/export", True),
        ("view/oai/47BIBSYS_NETWORK/request", False),
        ("oai/OAIHandler", False),
        ("oai/fotosamling1950", False),
        ("OaiPmhRepositoryService2/oai2d", False),
        ("oai-pmh-v2-0/com_10852_1234/oai2.php", False),
        ("eksport/FotoKatalog_2024-03-01T120000.csv", False),
    ],
)
def test_a_key_is_told_from_a_name(path, is_key):
    assert bool(keys_in_path(f"https://museum.example/{path}")) == is_key


def test_new_settings_do_not_change_what_a_stored_source_is_aimed_at():
    config = SourceConfig("a", "https://museum.example/oai", sets=("b", "a"), headers={"A": "b"})
    assert config.target() == b'["https://museum.example/oai",null,["a","b"]]'
