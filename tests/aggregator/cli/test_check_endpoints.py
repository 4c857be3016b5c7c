import json
import socket

import pytest
from click.testing import CliRunner
from lxml import html

from aggregator.cli import check as command
from aggregator.cli.main import main
from aggregator.web.app import create_app
from tests.support.loopback import serving
from tests.support.reports import sample_file
from tests.support.repository import Repository, instead, replaced
from tests.support.sources import add, harvest


@pytest.fixture
def check(tmp_path):
    def run(*arguments):
        environment = {"LYSBORD_HOME": str(tmp_path / "none"), "LYSBORD_RETRY_SECONDS": "0"}
        result = CliRunner().invoke(main, ["check", *arguments], env=environment)
        assert not (tmp_path / "none").exists()
        return result

    return run


@pytest.fixture
def repository():
    with Repository(page_size=2) as repository:
        for number in range(5):
            repository.put(f"oai:sample.example:{number}")
        yield repository.tick()


def test_our_own_endpoint_passes(make_home, tmp_path, check):
    home = make_home(page_size=2)
    (tmp_path / "sample.xml").write_bytes(sample_file())
    add(home, "sample", tmp_path / "sample.xml")
    harvest(home, "sample")
    with serving(create_app(home)) as address:
        result = check(f"{address}/oai", "--json")
        in_edm = json.loads(check(f"{address}/oai", "--json", "--prefix", "edm").stdout)
    report = json.loads(result.stdout)
    assert (result.exit_code, report["breaches"]) == (0, [])
    assert (report["prefix"], report["records"], report["rejected"]) == ("foto", 3, 0)
    assert (in_edm["records"], in_edm["breaches"]) == (report["europeana"]["offered"], [])


def test_warnings_alone_do_not_fail_the_check(repository, check):
    result = check(repository.url, "--json")
    severities = {breach["severity"] for breach in json.loads(result.stdout)["breaches"]}
    assert (result.exit_code, severities) == (0, {"warning"})


def test_each_fault_is_named_with_the_request_that_shows_it(repository, check, tmp_path):
    repository.spoil(replaced(b"<protocolVersion>2.0", b"<protocolVersion>1.1"), "Identify")
    repository.spoil(replaced(b"idDoesNotExist", b"badArgument"), "GetRecord")
    repository.ignored.add("from")
    result = check(repository.url, "--json", "--html", str(tmp_path / "report.html"))
    report = json.loads(result.stdout)
    assert (result.exit_code, report["records"]) == (1, 5)
    assert "does not follow OAI-PMH" in result.stderr
    requests = [breach["request"] for breach in report["breaches"] if breach["severity"] == "error"]
    for shown in ("verb=Identify", "verb=GetRecord", "from="):
        assert any(shown in request and repository.url in request for request in requests)
    assert any("1.1" in breach["message"] for breach in report["breaches"])
    page, text = (
        html.parse(tmp_path / "report.html").xpath("string()"),
        check(repository.url).stdout,
    )
    for breach in report["breaches"]:
        assert breach["request"] in page
        assert f"{breach['severity']} {breach['code']}:" in text


def test_a_list_that_breaks_off_fails_with_a_report_on_its_start(repository, check):
    repository.spoil(instead(status=500), None, page=2)
    result = check(repository.url, "--json")
    report = json.loads(result.stdout)
    assert (result.exit_code, report["records"]) == (1, 2)
    assert "500" in report["failure"]


def test_a_url_is_read_up_to_a_limit_that_can_be_lifted(repository, check, monkeypatch):
    monkeypatch.setattr(command, "URL_LIMIT", 3)
    assert "Only the first 3 records" in check(repository.url).stdout
    assert "5 records read" in check(repository.url, "--limit", "0").stdout


def test_only_the_set_is_read_and_no_secret_is_shown(repository, check):
    repository.put("oai:sample.example:p", sets=["foto"]).tick()
    repository.ignored.add("apikey")
    repository.spoil(replaced(b"<protocolVersion>2.0", b"<protocolVersion>1.1"), "Identify")
    address = repository.url.replace("//", "//user:SECRET@") + "?apikey=SECRET"
    result = check(address, "--set", "foto", "--json")
    assert [each["record"] for each in json.loads(result.stdout)["record_tiers"]] == [
        "oai:sample.example:p"
    ]
    assert "SECRET" not in result.output


def test_a_server_that_does_not_answer_fails_with_the_cause(check):
    with socket.socket() as closed:
        closed.bind(("127.0.0.1", 0))
        result = check(f"http://127.0.0.1:{closed.getsockname()[1]}/oai")
    assert result.exit_code == 1
    assert "refused" in result.stderr
