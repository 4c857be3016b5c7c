import json

import pytest
from click.testing import CliRunner

from aggregator.cli.main import main
from aggregator.web.app import create_app
from tests.support.catalogue import Catalogue, id_of, picture, years

STEERING = "[bold]Harbour[/bold] \x1b[2J\x9b31m\u202e\nend"


@pytest.fixture
def run(home):
    records = {
        "a": picture("Old harbour", sector="museum", motif_date=years(1900)),
        "b": picture("New harbour", sector="museum", motif_date=years(1960)),
        "c": picture(STEERING, sector="archive"),
    }
    Catalogue(home).put(records, index=False)
    return lambda *arguments: CliRunner().invoke(main, ["--home", str(home.path), *arguments])


def test_json_is_what_the_api_answers(run, home):
    result = run("search", "harbour", "--sector", "museum", "--sort", "-date", "--json")
    reply = create_app(home).test_client().get("/api/search?q=harbour&sector=museum&sort=-date")
    assert json.loads(result.stdout) == reply.json
    assert [record["id"] for record in reply.json["records"]] == [id_of("b"), id_of("a")]


def test_an_excluded_word_is_not_taken_for_an_option(run):
    shown = run("search", "harbour", "-new", "-house", "--from", "1800").stdout
    assert (id_of("a") in shown, id_of("b") in shown) == (True, False)


def test_harvested_text_cannot_steer_the_terminal(run):
    table, as_json = run("search", "end").stdout, run("search", "end", "--json").stdout
    assert "[bold]Harbour[/bold]" in table
    assert len(table.splitlines()) == 2
    assert not set(table + as_json) & set("\x1b\x9b\u202e")
    assert json.loads(as_json)["records"][0]["titles"][0]["text"] == STEERING


def test_finding_nothing_is_no_failure(run):
    result = run("search", "harbuor")
    assert (result.exit_code, result.stdout) == (0, "")
    assert "Did you mean: harbour" in result.stderr


@pytest.mark.parametrize("option", ["--from", "--has-image", "--sektor"])
def test_a_bad_option_is_wrong_usage(run, option):
    result = run("search", "x", option, "soon")
    assert result.exit_code == 2
    assert option in result.stderr


def test_the_index_is_inspected_and_rebuilt(run):
    assert "missing" in run("index", "status").stdout
    assert run("index", "rebuild").stdout == "Indexed 3 records.\n"
    status = json.loads(run("index", "status", "--json").stdout)
    assert (status["state"], status["records"]) == ("current", 3)
