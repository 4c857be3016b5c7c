"""The rows about searching, and about serving during an ingest."""

import random
import statistics
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import repeat
from pathlib import Path

import requests

from aggregator.home import Home
from benchmarks.ingest import Harvests, add_sample_source
from benchmarks.peers.fts5 import Fts5
from benchmarks.processes import measure, megabytes_of_children
from benchmarks.repository import serving_pages, write_pages
from benchmarks.samples import Samples
from benchmarks.serving import FIRST_PAGE, fetch_page, lysbord_server
from benchmarks.table import Row

_CLIENTS, _VISITORS = 20, 8
_BROAD_SHARE = 0.1


def _queries() -> list[str]:
    """Each is asked once, so that no cache answers it: words of every frequency, and pairs."""
    words, chance = Samples().words, random.Random(2)
    ranks = sorted({int(1.13**step) - 1 for step in range(85)})
    pairs = [" ".join(chance.sample(words[:300], 2)) for _ in range(28)]
    return ["", *(words[rank] for rank in ranks), *pairs]


def _timed(search: Callable[[str], int], query: str) -> tuple[float, int]:
    started = time.perf_counter()
    total = search(query)
    return 1000 * (time.perf_counter() - started), total


def _api(url: str) -> Callable[[str], int]:
    session = requests.Session()

    def search(query: str) -> int:
        reply = session.get(f"{url}/api/search", params={"q": query})
        reply.raise_for_status()
        return int(reply.json()["total"])

    return search


def search_times(home: Path) -> dict[str, tuple[float, int]]:
    """Each query's milliseconds, and what it found."""
    with lysbord_server(home) as url:
        ours = _api(url)
        ours("museum")  # Opens the index.
        return {query: _timed(ours, query) for query in _queries()}


def broad_queries(timings: dict[str, tuple[float, int]], size: int) -> list[str]:
    return [query for query, (_, total) in timings.items() if total >= _BROAD_SHARE * size]


def _percentile(timings: dict[str, tuple[float, int]]) -> float:
    times = [time for time, _ in timings.values()]
    return statistics.quantiles(times, n=20, method="inclusive")[-1]


def search(harvests: Harvests) -> Iterator[Row]:
    size, home = harvests.large, harvests.home(harvests.large)
    timings = search_times(home)
    broad = broad_queries(timings, size)
    database = harvests.folder / "fts5.db"
    database.unlink(missing_ok=True)
    peer = Fts5(database, (entry.record for entry in Home(home).store.feed.live()))
    theirs = statistics.median(_timed(peer.search, query)[0] for query in broad)
    work = f"Search {size:,} records with count and facets: median of {len(broad)} broad queries"
    median = statistics.median(timings[query][0] for query in broad)
    beside, ratio = f"SQLite FTS5: {theirs:,.0f} ms", theirs / median
    yield Row(work, f"{median:.0f} ms", beside, f"{ratio:.1f}×", "≥ 60×", ratio >= 60)
    work, slow = (
        f"The 95th percentile of {len(timings)} queries, rare to empty",
        _percentile(timings),
    )
    yield Row(work, f"{slow:.0f} ms", "", "", "< 100 ms", slow < 100)


def _visit(url: str, queries: list[str]) -> None:
    session = requests.Session()
    for query in queries:
        session.get(f"{url}/", params={"q": query}).raise_for_status()


def until_hits(home: Path, queries: list[str]) -> tuple[float, float]:
    """The median milliseconds until a result page begins, and until it ends."""
    session, begun, ended = requests.Session(), [], []
    with lysbord_server(home) as url:
        session.get(f"{url}/?q=museum")
        for query in queries:
            started = time.perf_counter()
            reply = session.get(f"{url}/", params={"q": query}, stream=True)
            begun.append(1000 * (time.perf_counter() - started))
            if "<mark>" not in reply.text and query:
                raise SystemExit(f"The page for {query} has no hits.")
            ended.append(1000 * (time.perf_counter() - started))
    return statistics.median(begun), statistics.median(ended)


def visited(home: Path, **variables: str) -> tuple[float, str]:
    """Pages a second, and the server's memory. The queries are dealt out, so each is asked once."""
    queries, rounds = _queries(), []
    random.Random(3).shuffle(queries)
    shares = [queries[number::_VISITORS] for number in range(_VISITORS)]
    for _ in range(3):
        with lysbord_server(home, **variables) as url, ThreadPoolExecutor(_VISITORS) as pool:
            list(pool.map(_visit, repeat(url), [["museum", "sample"]] * _VISITORS))
            started = time.perf_counter()
            list(pool.map(_visit, repeat(url), shares))
            rounds.append((len(queries) / (time.perf_counter() - started), megabytes_of_children()))
    rate, megabytes = sorted(rounds)[1]
    return rate, f"{megabytes:.0f} MB without mapped files"


def visitors(harvests: Harvests) -> Iterator[Row]:
    home = harvests.home(harvests.large)
    rate, memory = visited(home)
    work = f"{_VISITORS} visitors searching {harvests.large:,} records at once"
    yield Row(work, f"{rate:.0f} pages/s", memory, goal="≥ 72", met=rate >= 72)
    rate, memory = visited(home, LYSBORD_WEB_PROCESSES="1")
    yield Row("The same, with one web process", f"{rate:.0f} pages/s", memory)


def _client(number: int, url: str, done: threading.Event, queries: list[str]) -> Counter[str]:
    outcomes: Counter[str] = Counter()
    chance, search, session = random.Random(number), _api(url), requests.Session()
    query: str | None = None
    while not done.is_set():
        try:
            if number % 2:
                search(chance.choice(queries))
            else:
                count, query = fetch_page(session, url, query or FIRST_PAGE)
                outcomes["errors"] += not count
        except requests.RequestException:
            outcomes["errors"] += 1
        outcomes["requests"] += 1
    return outcomes


def under_load(harvests: Harvests) -> Iterator[Row]:
    home, done, queries = harvests.home(harvests.records), threading.Event(), _queries()
    pages = write_pages(harvests.folder, "oai_dc", harvests.records)
    with (
        serving_pages(pages) as source,
        lysbord_server(home) as url,
        ThreadPoolExecutor(_CLIENTS) as pool,
    ):
        add_sample_source(home, "second", source, "oai_dc")
        clients = [pool.submit(_client, n, url, done, queries) for n in range(_CLIENTS)]
        try:
            measure("lysbord", "--home", home, "harvest", "second")
        finally:
            done.set()
        outcomes = sum((client.result() for client in clients), Counter[str]())
    yield Row(
        f"{_CLIENTS} clients searching and harvesting during an ingest of {harvests.records:,}",
        f"{outcomes['errors']} errors in {outcomes['requests']:,} requests",
        "",
        "",
        "No error",
        not outcomes["errors"],
    )
