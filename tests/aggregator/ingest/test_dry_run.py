import json

import pytest

from aggregator.ingest.dry_run import dry_harvest
from tests.support.collection import Picture, Sheet
from tests.support.commands import lysbord
from tests.support.loopback import serving
from tests.support.questions import answer, harvested


@pytest.fixture
def sheet(home, tmp_path):
    sheet = Sheet(home, tmp_path / "export")
    sheet.harvest()
    sheet.pictures[9].closed, sheet.pictures[10].version = True, 1
    sheet.pictures[30], sheet.pictures[31] = Picture(30), Picture(31, closed=True)
    del sheet.pictures[11]
    sheet.mishaps = {"series deleted"}
    sheet.export()
    return sheet


@pytest.mark.both_databases
def test_a_dry_run_reports_what_the_run_then_does_and_changes_nothing(home, sheet):
    def stored():
        source = home.store.sources.get("arkiv")
        return source, home.store.feed.head(), home.store.runs.of(source), set(home.path.iterdir())

    before = stored()
    forecast = dry_harvest(home, "arkiv")
    assert stored() == before
    tallies = (forecast.new, forecast.changed, forecast.removed, forecast.withheld)
    assert [each.examples for each in tallies] == [
        ["F.0030"],
        ["F.0010"],
        ["F.0011"],
        ["F.0009", "F.0031"],
    ]
    run = sheet.harvest(status="held")
    assert (forecast.run.summary(), forecast.run.holds) == (run.summary(), run.holds)


def test_the_commands_tell_of_a_hold_before_and_after(home, sheet):
    dry = lysbord(home, "harvest", "--dry-run", "--json", status=1)
    assert json.loads(dry.stdout)["holds"][0]["count"] == 4
    assert "nothing was changed" in lysbord(home, "remap", "--dry-run").stdout
    sheet.harvest(status="held")
    shown = lysbord(home, "source", "show", "arkiv").stdout
    assert "Held: 4 records would lose the protection" in shown
    assert "F.0005, F.0006" in shown


def test_the_webhook_is_told_what_is_held_and_nothing_of_a_dry_run(make_home, tmp_path):
    posted = []

    def receive(environment, respond):
        posted.append(
            json.loads(environment["wsgi.input"].read(int(environment["CONTENT_LENGTH"])))
        )
        respond("204 No Content", [])
        return []

    with serving(receive) as url:
        sheet = Sheet(make_home(webhook_url=url), tmp_path / "export")
        sheet.harvest()
        sheet.mishaps = {"restrictions removed"}
        sheet.export()
        assert dry_harvest(sheet.home, "arkiv").held == 5
        sheet.harvest(status="held")
    [alert] = posted
    assert "5 records would lose a restriction" in alert["message"]
    assert alert["holds"][0]["examples"][0] == "F.0001"


def test_an_answer_for_all_sources_holds_in_a_dry_run(home, tmp_path):
    harvested(home, tmp_path)
    answer(home, "Se avtale", "use", "--all-sources")
    assert dry_harvest(home, "lag").withheld.count == 0
