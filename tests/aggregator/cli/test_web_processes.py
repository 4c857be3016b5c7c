import re
import signal

import psutil
import pytest
import requests

from aggregator.cli import web_processes
from tests.support.catalogue import Catalogue, picture
from tests.support.commands import eventually, process


def test_only_a_large_aggregate_gets_more_unasked(make_home, monkeypatch):
    monkeypatch.setattr(web_processes, "_RECORDS_WORTH_MORE", 2)
    monkeypatch.setattr(web_processes, "cores", lambda: 16)
    home = make_home()
    Catalogue(home).put({"1": picture("Havna")}, index=False)
    assert web_processes.wanted(home) == 1
    Catalogue(home).put({"2": picture("Kaia")}, index=False)
    assert web_processes.wanted(home) == 4
    assert web_processes.wanted(make_home(web_processes=3)) == 3


def _has_ended(child):
    try:
        return child.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.slow
@pytest.mark.parametrize("end", [signal.SIGTERM, signal.SIGKILL])
def test_another_process_answers_is_replaced_and_ends_with_the_first(home, end):
    Catalogue(home).put({"1": picture("Havna")})
    with process(home, "serve", "--port", 0, LYSBORD_WEB_PROCESSES="2") as started:
        url = re.search(r"http://[\d.:]+", started.stdout.readline())[0]
        first = psutil.Process(started.pid)
        [child] = first.children()
        if end == signal.SIGTERM:
            child.kill()
            [child] = eventually(lambda dead=child: [c for c in first.children() if c != dead])
            eventually(lambda: child.num_threads() > 8)
        first.suspend()
        assert requests.get(f"{url}/api/search", timeout=60).json()["total"] == 1
        first.resume()
        started.send_signal(end)
        assert started.wait(60) == (0 if end == signal.SIGTERM else -end)
        eventually(lambda: _has_ended(child))
