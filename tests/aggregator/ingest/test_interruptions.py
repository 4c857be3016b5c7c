"""Harvests that are killed, stopped, doubled or short of disk."""

import random
import signal
import threading
import time

import pytest
from sqlalchemy import event

from tests.support.commands import eventually, json_lines, lysbord, process
from tests.support.repository import Repository, dc
from tests.support.sources import add, harvest, live


@pytest.fixture
def repository():
    with Repository(page_size=20) as repository:
        repository.put("album", dc("Album", "<dc:subject>Tog</dc:subject>"))
        for number in range(399):
            repository.put(f"r{number}", dc(number, "<dc:relation>Part of: Album</dc:relation>"))
        yield repository.tick()


def pause_at(repository, page):
    """Gives an event that is set when the page is asked for, and one that lets it be sent."""
    asked, go_on = threading.Event(), threading.Event()

    def wait(answer, _):
        asked.set()
        go_on.wait(60)
        return answer

    repository.spoil(wait, page=page, times=1)
    return asked, go_on


@pytest.mark.both_databases
def test_harvests_killed_at_random_end_with_the_store_of_an_undisturbed_one(make_home, repository):
    calm, disturbed, chance = make_home(), make_home(), random.Random(7)
    for home in (calm, disturbed):
        add(home, "museum", repository.url)
    harvest(calm, "museum")

    repository.requests.clear()
    for _ in range(4):
        target = len(repository.requests) + chance.randint(3, 7)
        with process(disturbed, "harvest") as running:
            eventually(lambda: len(repository.requests) >= target or running.poll() is not None)  # noqa: B023
            time.sleep(chance.random() * 0.03)
    harvest(disturbed, "museum")

    assert live(disturbed) == live(calm)
    assert live(disturbed)["r398"].subjects[0].text == "Tog"
    assert "running" not in [
        run.status for run in disturbed.store.runs.of(disturbed.store.sources.get("museum"), 10)
    ]


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_stops_cleanly_and_the_next_run_goes_on_from_there(home, repository, number):
    add(home, "museum", repository.url)
    asked, go_on = pause_at(repository, page=6)
    with process(home, "harvest") as running:
        assert asked.wait(60)
        running.send_signal(number)
        _, errors = running.communicate(timeout=30)
        go_on.set()
    assert (running.returncode, "Traceback" in errors, "Stopped" in errors) == (1, False, True)

    repository.requests.clear()
    assert harvest(home, "museum").resumed
    assert repository.asked("ListRecords")[0].page > 1
    assert len(live(home)) == 400


@pytest.mark.both_databases
def test_two_runs_of_one_source_never_overlap(home, repository):
    add(home, "museum", repository.url)
    asked, go_on = pause_at(repository, page=2)
    first = threading.Thread(target=harvest, args=(home, "museum"))
    first.start()
    assert asked.wait(60)
    [second] = json_lines(lysbord(home, "harvest", "--json", status=1))
    go_on.set()
    first.join()
    assert (second["status"], "in progress" in second["message"]) == ("failed", True)
    assert len(repository.asked("ListRecords")) == len(live(home)) / 20


@pytest.mark.parametrize("pages", [60, 90])
def test_a_full_disk_is_named_and_loses_nothing(home, repository, pages):
    add(home, "museum", repository.url)
    engine = home.store.database.engine

    def limit(connection, *_):
        connection.execute(f"PRAGMA max_page_count = {pages}")

    event.listen(engine, "checkout", limit)
    assert "disk is full" in harvest(home, "museum", status="failed").message
    event.remove(engine, "checkout", limit)
    engine.dispose()

    harvest(home, "museum")
    assert len(live(home)) == 400


def test_child_processes_give_the_same_store(make_home, repository):
    for number in range(30):
        repository.put(f"long{number}", dc(number, f"<dc:source>{'ord ' * 20_000}</dc:source>"))
    alone, helped = make_home(), make_home(processes=2)
    for home in (alone, helped):
        add(home, "museum", repository.url)
        harvest(home, "museum")
    assert live(helped) == live(alone)
