"""The operator's commands, and what they say to mistakes."""

import csv
import io
import json
import socket

import pytest
from lxml import etree

from tests.support.commands import json_lines, lysbord, process
from tests.support.files import dc, save, wrapped
from tests.support.repository import Repository, instead
from tests.support.sources import changes, live


@pytest.fixture
def export(tmp_path):
    dated = dc(1).replace("</dc:title>", "</dc:title><dc:date>05/11/1932</dc:date>")
    return save(tmp_path, wrapped(dated, dc(2, "=SUM(A1)")), "export.xml")


@pytest.fixture
def harvested(home, export):
    lysbord(home, "source", "add", "museum", export, "--sector", "museum")
    lysbord(home, "harvest")
    return home


def refusal(home, *arguments, status=1, **variables):
    result = lysbord(home, *arguments, status=status, **variables)
    assert result.stdout == ""
    return result.stderr


def test_harvest_prints_a_line_for_each_source_and_one_failure_stops_no_other(home, export):
    with Repository().fill(3) as repository:
        lysbord(home, "source", "add", "remote", repository.url)
        lysbord(home, "source", "add", "file", export)
        repository.spoil(instead(b"<html>Down for repairs</html>"), verb=None)
        lines = {
            each["source"]: each
            for each in json_lines(lysbord(home, "harvest", "--json", status=1))
        }
    counts = dict.fromkeys(("changed", "unchanged", "deleted", "rejected", "repaired"), 0)
    assert (
        lines["file"] | {"message": None}
        == {"source": "file", "status": "ok", "added": 2, "message": None} | counts
    )
    assert lines["remote"]["status"] == "failed"
    assert "Down for repairs" in lines["remote"]["message"]


def test_a_wrong_location_is_refused_and_stores_nothing(home, tmp_path):
    with socket.socket() as unused, Repository() as repository:
        unused.bind(("127.0.0.1", 0))
        repository.spoil(instead(b"<html>Welcome</html>"), verb=None)
        for location, cause in (
            (f"http://127.0.0.1:{unused.getsockname()[1]}/oai", "refused"),
            (repository.url, "Welcome"),
            ("museum.example/oai", "http://"),
            ("ftp://museum.example/oai", "http"),
            (save(tmp_path, b"GIF89a" + bytes(range(32)) * 9), "not XML"),
            (save(tmp_path, "<inventory><thing/></inventory>", "b.xml"), "--xslt"),
        ):
            assert cause in refusal(home, "source", "add", "museum", location)
    assert home.store.sources.all() == []


@pytest.mark.parametrize(
    ("arguments", "status", "cause"),
    [
        (["harvest", "musem"], 1, "musem"),
        (["export", "nothing"], 1, "nothing"),
        (["source", "approve", "museum"], 1, "no held deletions"),
        (["source", "edit", "museum", "--schedule", "nightly"], 1, "cron"),
        (["source", "edit", "museum", "--sector", "zoo"], 2, "zoo"),
        (["source", "edit", "museum", "--xslt", "missing.xsl"], 1, "missing.xsl"),
        (["source", "add", "museum", "."], 1, "already"),
        (["source", "add", "bad name/", "."], 1, "name"),
        (["record", "withhold", "museum/F.9"], 1, "F.9"),
        (["convert", "missing.xml"], 1, "missing.xml"),
        (["db", "restore", "missing.db"], 1, "missing.db"),
        (["source", "edit", "museum", "--schedule", "0 0 31 2 *"], 1, "never comes"),
        (["source", "edit", "museum", "--location", ""], 1, "needs a location"),
        (["source", "edit", "museum", "--full-every", "99999"], 1, "from 0 up to 36500"),
        (["source", "add", "other", "~$export.xlsx"], 1, "no file or folder"),
        (["convert", "http://127.0.0.1/oai"], 1, "lysbord check"),
        (["db", "move", "postgres.db"], 2, "postgresql://"),
        (["harvst"], 2, "Did you mean 'harvest'?"),
        (["worker"], 1, "PostgreSQL"),
    ],
)
def test_a_mistake_gives_one_message_and_changes_nothing(harvested, arguments, status, cause):
    before = harvested.store.sources.all(), harvested.store.feed.head()
    assert cause in refusal(harvested, *arguments, status=status)
    assert (harvested.store.sources.all(), harvested.store.feed.head()) == before


@pytest.mark.parametrize(
    ("settings", "variables", "cause"),
    [
        ("page_sise = 5", {}, "Did you mean page_size?"),
        ("page_size = 0", {}, "page_size must be a whole number from 1 up to 10000."),
        ('timeout_seconds = "long"', {}, "must be a number above 0 up to 86400."),
        ("repository_name = 1900", {}, "must be text in quotation marks."),
        ('repository_name = " "', {}, "must be a name"),
        ('repository_name = "a\\u0001"', {}, "control characters"),
        ("page_size = ", {}, "lysbord.toml"),
        ('admin_email = "a@localhost"', {}, "admin_email"),
        ("", {"LYSBORD_BASE_URL": "foto.example.org"}, "LYSBORD_BASE_URL"),
        ("", {"LYSBORD_DATABASE_URL": "mysql://x"}, "LYSBORD_DATABASE_URL"),
    ],
)
def test_a_bad_setting_is_named(home, settings, variables, cause):
    save(home.path, settings, "lysbord.toml")
    assert cause in refusal(home, "source", "list", **variables)
    assert not (home.path / "lysbord.db").exists()


def test_settings_that_would_go_unread_are_pointed_out(home):
    said = lysbord(home, "source", "list", LYSBORD_BASEURL="x", LYSBORD_PORT="80").stderr
    assert "LYSBORD_BASEURL is not a setting. Did you mean LYSBORD_BASE_URL?" in said
    assert "LYSBORD_PORT" not in said
    save(home.path, "page_size = 5", "lysbord.toml.txt")
    assert "Rename it to lysbord.toml" in refusal(home, "source", "list")


def test_a_relative_database_path_starts_from_the_home(home, tmp_path, monkeypatch):
    save(home.path, 'database_url = "sqlite:///own.db"', "lysbord.toml")
    monkeypatch.chdir(tmp_path)
    lysbord(home, "db", "upgrade")
    assert list(tmp_path.rglob("own.db")) == [home.path / "own.db"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ('langauge = "no"', "Did you mean language?"),
        ('sector = "zoo"', "sector must be one of archive, library, museum, other."),
        ('sets = "a"', "sets must be a list"),
        ('paused = "later"', "paused must be true or false."),
        ('restrictions = { 7 = "use" }', "restrictions must be pairs of one of 1, 2,"),
    ],
)
def test_a_mistake_in_a_file_of_sources_is_named(home, tmp_path, line, cause):
    path = save(tmp_path, f'[sources.a]\nlocation = "."\n{line}', "sources.toml")
    assert cause in refusal(home, "source", "apply", path)


def test_a_folder_may_be_empty_but_not_full_of_other_things(home, tmp_path):
    (folder := tmp_path / "delivery").mkdir()
    lysbord(home, "source", "add", "later", folder)
    save(folder, b"%PDF-1.7", "1.pdf")
    assert "no XML" in refusal(home, "source", "add", "papers", folder)


def test_paths_outlive_the_folder_they_were_typed_in(home, export, tmp_path, monkeypatch):
    (elsewhere := tmp_path / "elsewhere").mkdir()
    monkeypatch.chdir(elsewhere)
    lysbord(home, "source", "--home", "~nobody-here", "add", "museum", "../export.xml")
    shown = lysbord(home, "--home", "~nobody-here", "source", "show", "museum", "--json")
    assert json.loads(shown.stdout)["location"] == str(export)


def test_an_empty_option_gives_the_default_back(harvested):
    lysbord(harvested, "source", "edit", "museum", "--full-every", "3", "--schedule", "Never")
    assert harvested.store.sources.get("museum").config.schedule == "never"
    lysbord(harvested, "source", "edit", "museum", "--sector=", "--full-every=", "--schedule=")
    config = harvested.store.sources.get("museum").config
    assert (config.sector, config.full_every_days, config.schedule) == (None, 30, "0 2 * * *")


@pytest.mark.parametrize(("command", "status"), [("export", 0), ("harvest", 1)])
def test_a_closed_pipe_is_quiet_and_hides_no_failure(harvested, export, command, status):
    export.unlink()
    with process(harvested, command) as running:
        running.stdout.close()
        said = running.stderr.read()
        assert (running.wait(), "pipe" in said.lower()) == (status, False)


def test_an_edit_reaches_the_stored_records_without_a_harvest(harvested, export):
    export.unlink()
    assert live(harvested)["F.1"].motif_date.edtf == "1932"
    lysbord(harvested, "source", "edit", "museum", "--language", "no", "--institution", "Sample")
    record = live(harvested)["F.1"]
    assert (record.motif_date.edtf, record.institution) == ("1932-11-05", "Sample")

    head = harvested.store.feed.head()
    [line] = json_lines(lysbord(harvested, "remap", "--json"))
    assert (line["unchanged"], changes(harvested, head)) == (2, {})


def test_a_source_whose_stylesheet_has_broken_can_be_paused(harvested, tmp_path):
    empty = '<transform version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform"/>'
    path = save(tmp_path, empty, "own.xsl")
    lysbord(harvested, "source", "add", "own", tmp_path, "--xslt", path, "--no-check")
    path.write_text("<transform")
    lysbord(harvested, "source", "edit", "own", "--pause")
    assert harvested.store.sources.get("own").config.paused


def test_export_gives_what_convert_does(harvested, export):
    exported = json_lines(lysbord(harvested, "export"))
    converted = json_lines(lysbord(harvested, "convert", export))
    assert [each["titles"] for each in exported] == [each["titles"] for each in converted]
    assert len(etree.fromstring(lysbord(harvested, "export", "--to", "foto").stdout_bytes)) == 2
    text = lysbord(harvested, "export", "--to", "csv").stdout_bytes.decode("utf-8-sig")
    assert "'=SUM(A1)" in list(csv.reader(io.StringIO(text)))[2]


def test_convert_needs_no_home(home, export):
    assert len(json_lines(lysbord(home, "convert", export))) == 2
    assert not home.path.exists()


def test_removing_a_source_leaves_tombstones(harvested):
    lysbord(harvested, "source", "remove", "museum")
    assert changes(harvested) == {"F.1": True, "F.2": True}
    assert json_lines(lysbord(harvested, "source", "list", "--json")) == []


def test_withholding_and_releasing(harvested):
    lysbord(harvested, "record", "withhold", "museum/F.1", "--reason", "Complaint")
    lysbord(harvested, "harvest", "--full")
    assert lysbord(harvested, "record", "withheld").stdout == "museum/F.1\tComplaint\n"
    assert list(live(harvested)) == ["F.2"]
    lysbord(harvested, "record", "release", "oai:lysbord.example:museum/F.1")
    assert len(live(harvested)) == 2
    assert "05/11/1932" in lysbord(harvested, "record", "show", "museum/F.1", "--original").stdout


def test_sources_travel_as_toml_without_their_secrets(make_home, tmp_path):
    first, second = make_home(), make_home()
    options = ["--set", "a", "--set", "b", "--username", "u", "--password", "hush", "--no-check"]
    lysbord(first, "source", "add", "museum", "http://127.0.0.1:9/oai?apikey=hush", *options)
    exported = lysbord(first, "source", "export").stdout
    assert "hush" not in exported + lysbord(first, "source", "show", "museum").stdout

    path = save(tmp_path, exported.replace('"b"', '"c"'), "sources.toml")
    lysbord(first, "source", "apply", path)
    config = first.store.sources.get("museum").config
    assert (config.sets, config.password, config.location[-4:]) == (("a", "c"), "hush", "hush")
    assert "***" in refusal(second, "source", "apply", path)
