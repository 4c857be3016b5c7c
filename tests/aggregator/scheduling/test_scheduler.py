import threading
import time
from datetime import datetime

import pytest

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.scheduling.scheduler import Scheduler, next_run
from aggregator.sources.cron import next_time
from tests.support.commands import eventually, lysbord
from tests.support.repository import Repository, instead
from tests.support.sources import add, harvest, live

DAY = 86_400


def local_time(text):
    return datetime.fromisoformat(text).astimezone().timestamp()


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("0 2 * * *", "2024-01-04T02:00"),
        ("*/15 * * * *", "2024-01-03T12:15"),
        ("30 4 * * 0", "2024-01-07T04:30"),
        ("30 4 * * 7", "2024-01-07T04:30"),
        ("0 1 * * mon-tue", "2024-01-08T01:00"),
        ("0 1 20 * 5", "2024-01-05T01:00"),
        ("@monthly", "2024-02-01T00:00"),
    ],
)
def test_cron_lines_mean_what_they_do_to_cron(line, expected):
    assert next_time(line, local_time("2024-01-03T12:00")) == local_time(expected)


@pytest.mark.parametrize("line", ["", "0 2 * *", "61 2 * * *", "0 2 * * 8"])
def test_a_bad_line_is_refused(line):
    with pytest.raises(LysbordError, match="not a cron line"):
        next_time(line, 0)


def overdue(home, name, location, **settings):
    home.store.sources.set_scheduled(
        add(home, name, location, **settings), int(time.time()) - 5 * DAY
    )


def tick(*schedulers):
    for scheduler in schedulers:
        scheduler.tick()
    eventually(lambda: all(scheduler.idle() for scheduler in schedulers))


def runs(home, name):
    return [run.status for run in home.store.runs.of(home.store.sources.get(name), 100)]


def test_missed_nights_are_caught_up_once_however_many_schedulers_run(home):
    other = Home(home.path, home.settings)
    with Repository().fill(3) as repository:
        overdue(home, "museum", repository.url)
        for _ in range(2):
            tick(Scheduler(home), Scheduler(other))
    other.close()
    assert (runs(home, "museum"), len(live(home))) == (["ok"], 3)
    assert next_run(home.store.sources.get("museum")) > time.time()


def test_changes_need_no_restart_and_a_failure_stops_no_other(home, tmp_path):
    with Repository().fill(3) as repository, Scheduler(home).running():
        overdue(home, "broken", tmp_path / "gone.xml")
        overdue(home, "paused", repository.url, paused=True)
        overdue(home, "museum", repository.url)
        eventually(lambda: (runs(home, "museum"), runs(home, "broken")) == (["ok"], ["failed"]))
        assert runs(home, "paused") == []
        lysbord(home, "source", "edit", "paused", "--resume")
        home.store.sources.set_scheduled(home.store.sources.get("paused"), 0)
        eventually(lambda: runs(home, "paused") == ["ok"])


def test_sources_run_side_by_side_with_one_request_at_a_time_to_a_host(home):
    busy, overlaps, order = threading.Lock(), [], []

    def watch(answer, request):
        if free := busy.acquire(blocking=False):
            time.sleep(0.01)
            busy.release()
        overlaps.append(not free)
        order.append(request["set"] or (request["resumptionToken"] or "").split("~")[3:4])
        return answer

    with Repository(page_size=2).fill(30, sets=["a", "b"]) as repository:
        repository.spoil(watch)
        for name in "ab":
            overdue(home, name, repository.url, sets=(name,))
        tick(Scheduler(home))
    assert (len(overlaps), any(overlaps)) == (30, False)
    assert len({"".join(each) for each in order[:15]}) == 2


def test_a_full_harvest_comes_round(home):
    with Repository().fill(3) as repository:
        add(home, "museum", repository.url)
        assert [harvest(home, "museum").kind for _ in range(2)] == ["full", "incremental"]
        source = home.store.sources.get("museum")
        source.state.last_full -= 30 * DAY
        home.store.sources.set_state(source)
        repository.drop("r1")
        run = harvest(home, "museum")
    assert (run.kind, run.deleted) == ("full", 1)


def test_a_deferred_source_is_next_run_when_its_server_said(home):
    with Repository().fill(3) as repository:
        add(home, "museum", repository.url)
        repository.spoil(instead(status=503, Retry_After=str(3 * DAY)))
        harvest(home, "museum", status="deferred")
    assert next_run(home.store.sources.get("museum")) > time.time() + 2 * DAY


def test_history_is_pruned(make_home, tmp_path):
    home = make_home(keep_runs=3)
    add(home, "museum", tmp_path / "gone.xml")
    for _ in range(5):
        harvest(home, "museum", status="failed")
    assert len(runs(home, "museum")) == 3
