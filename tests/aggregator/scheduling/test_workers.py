"""Two workers and two web nodes on one PostgreSQL."""

import itertools
import re
import threading
from contextlib import ExitStack

import pytest
import requests

from aggregator.home import Home
from aggregator.scheduling.jobs import jobs_of
from tests.support.commands import eventually, process
from tests.support.downstream import Downstream, stored_titles
from tests.support.repository import Repository, dc
from tests.support.sources import add


@pytest.mark.postgres
@pytest.mark.slow
def test_a_killed_workers_job_is_finished_by_another_and_downstream_misses_nothing(home, tmp_path):
    asked, go_on = threading.Event(), threading.Event()

    def stall(answer, _):
        asked.set()
        go_on.wait(60)
        return answer

    def finished(count):
        return not jobs_of(home).waiting() and home.store.feed.count_live("museum") == count

    with Repository(page_size=10).fill(120) as repository, ExitStack() as running:
        repository.spoil(stall, page=8, times=1)
        add(home, "museum", repository.url, schedule="never")
        places = [Home(tmp_path / name, home.settings) for name in ("a", "b", "w1", "w2")]
        nodes = [
            running.enter_context(process(place, "serve", "--port", 0, LYSBORD_PAGE_SIZE="7"))
            for place in places[:2]
        ]
        doomed = running.enter_context(process(places[2], "worker"))
        urls = [re.search(r"http://[\d.:]+", node.stdout.readline())[0] for node in nodes]
        turns = itertools.cycle(urls)
        downstream = Downstream(lambda query: requests.get(f"{next(turns)}/oai", query).content)

        jobs_of(home).submit("museum", "harvest")
        assert asked.wait(60)
        running.enter_context(process(places[3], "worker"))
        eventually(downstream.page)
        doomed.kill()
        go_on.set()
        eventually(lambda: downstream.page() is not None and finished(120))
        assert [request.page for request in repository.asked("ListRecords")].count(1) == 1

        repository.tick().put("r3", dc("Rettet")).delete("r4")
        jobs_of(home).submit("museum", "harvest")
        eventually(lambda: finished(119))
        downstream.harvest()
        downstream.harvest()

        assert downstream.titles == stored_titles(home)
        assert downstream.titles["oai:lysbord.example:museum/r3"] == "Rettet"
        for url in urls:
            eventually(lambda url=url: requests.get(f"{url}/api/search").json()["total"] == 119)
    assert [(place.path / "index").exists() for place in places] == [True, True, False, False]
