"""The rows about running a national installation: remaps, upgrades, PostgreSQL, and growing."""

import json
import shutil
import statistics
import time
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import requests

from aggregator.home import Home
from aggregator.scheduling.jobs import jobs_of
from benchmarks.ingest import Harvests, add_sample_source, gigabytes
from benchmarks.processes import Measured, measure, running
from benchmarks.repository import serving_pages, write_pages
from benchmarks.searching import (
    broad_queries,
    search_times,
    until_hits,
    visited,
)
from benchmarks.serving import lysbord_server
from benchmarks.table import Row, rate_row

_GROWTH = 5
_SOURCES = ("first", "second")


def _took(work: str, measured: Measured) -> Row:
    return Row(work, f"{measured.seconds:,.0f} s", measured.memory)


def _remapped(home: Path, count: int) -> Measured:
    measured = measure("lysbord", "--home", home, "remap", "--json")
    run = json.loads(measured.output)
    if (run["changed"] + run["unchanged"], Home(home).index.status().records) != (count, count):
        raise SystemExit(f"The remap is not whole: {measured.output}")
    return measured


def remap(harvests: Harvests) -> Iterator[Row]:
    count = harvests.large
    yield _took(
        f"Remap {count:,} records, with nothing changed", _remapped(harvests.home(count), count)
    )


def released_home(harvests: Harvests, release: Path) -> Path:
    """A large home, harvested by the code of an earlier release."""
    home, ready = harvests.folder / "home-released", harvests.folder / "home-released.ready"
    if not ready.exists():
        shutil.rmtree(home, ignore_errors=True)
        earlier = {"PYTHONPATH": str(release), "PYTHONSAFEPATH": "1", "LYSBORD_HOME": str(home)}
        with serving_pages(write_pages(harvests.folder, "oai_dc", harvests.large)) as url:
            options = ("--prefix", "oai_dc", "--sector", "museum", "--schedule", "never")
            measure("lysbord", "source", "add", "sample", url, "--no-check", *options, **earlier)
            measure("lysbord", "harvest", **earlier)
        ready.touch()
    return home


def upgrade(harvests: Harvests, release: Path) -> Iterator[Row]:
    home, count = released_home(harvests, release), harvests.large
    (harvests.folder / "home-released.ready").unlink()
    yield _took(
        f"Upgrade a released home of {count:,}: the database",
        measure("lysbord", "--home", home, "db", "upgrade"),
    )
    yield _took("Then its remap and its new index", _remapped(home, count))
    shutil.rmtree(home)


def huge(harvests: Harvests) -> Iterator[Row]:
    """The large home's records come four times more, as further sources."""
    large, size = harvests.home(harvests.large), _GROWTH * harvests.large
    home = harvests.folder / "home-huge"
    if not home.exists():
        shutil.copytree(large, home, ignore=shutil.ignore_patterns("rendered"))
    with serving_pages(write_pages(harvests.folder, "oai_dc", harvests.large)) as url:
        for number in range(len(Home(home).store.sources.all()) + 1, _GROWTH + 1):
            add_sample_source(home, f"sample{number}", url, "oai_dc")
            last = measure("lysbord", "--home", home, "harvest", f"sample{number}")
            if number == _GROWTH:
                yield _took(f"Harvest the last {harvests.large:,} of {size:,}", last)
    if Home(home).index.status().records != size:
        raise SystemExit(f"{home} is not whole. Remove it, and run again.")
    yield Row(
        f"Disk for {size:,}", f"{gigabytes(home):.1f} GB", f"index {gigabytes(home / 'index'):.1f}"
    )
    yield _growth(f"A broad search of {size:,}", large, home, harvests.large)
    hits, whole = until_hits(home, broad_queries(search_times(large), harvests.large))
    work = "Such a search on the site, until its hits are sent"
    yield Row(work, f"{hits:.0f} ms", f"the whole page: {whole:.0f} ms")
    rate, memory = visited(home)
    yield Row(f"The visitors, searching {size:,}", f"{rate:.0f} pages/s", memory)


def _growth(work: str, large: Path, larger: Path, size: int) -> Row:
    before, after = search_times(large), search_times(larger)
    broad = broad_queries(before, size)
    small, big = (statistics.median(each[query][0] for query in broad) for each in (before, after))
    return Row(
        work,
        ours=f"{big:.0f} ms",
        beside=f"of {size:,}: {small:.0f} ms",
        ratio=f"{big / small:.2f}×",
        goal="≤ 2.5×",
        met=big <= 2.5 * small,
    )


@contextmanager
def _new_database(server: str) -> Iterator[str]:
    import psycopg

    with psycopg.connect(server, autocommit=True) as connection:
        connection.execute("CREATE DATABASE lysbord_benchmark")
        try:
            yield f"{server.rpartition('/')[0]}/lysbord_benchmark"
        finally:
            connection.execute("DROP DATABASE lysbord_benchmark WITH (FORCE)")


def _through_the_queue(folder: Path, database: str, workers: int, count: int, pages: Path) -> float:
    """Seconds from queueing two sources until a web node finds all their records."""
    shutil.rmtree(folder, ignore_errors=True)
    homes = [folder / str(number) for number in range(workers + 1)]
    for home in homes:
        home.mkdir(parents=True)
        (home / "lysbord.toml").write_text(f'database_url = "{database}"\n')
    with ExitStack() as stack:
        for name in _SOURCES:
            add_sample_source(homes[0], name, stack.enter_context(serving_pages(pages)), "oai_dc")
        jobs = jobs_of(stack.enter_context(closing(Home(homes[0]))))
        for home in homes[1:]:
            stack.enter_context(running("lysbord", "--home", home, "worker"))
        node = stack.enter_context(lysbord_server(homes[0]))
        started = time.perf_counter()
        for name in _SOURCES:
            jobs.submit(name, "harvest")
        while jobs.waiting() or _found(node) < count:
            time.sleep(0.5)
        return time.perf_counter() - started


def _found(node: str) -> int:
    return int(requests.get(f"{node}/api/search?size=0").json()["total"])


def postgresql(harvests: Harvests, server: str) -> Iterator[Row]:
    count, folder = harvests.records, harvests.folder / "two-sources"
    pages = write_pages(harvests.folder, "oai_dc", count // 2)
    shutil.rmtree(folder, ignore_errors=True)
    with serving_pages(pages) as first, serving_pages(pages) as second:
        for name, url in zip(_SOURCES, (first, second), strict=True):
            add_sample_source(folder, name, url, "oai_dc")
        sqlite = count / measure("lysbord", "--home", folder, "harvest").seconds
    for workers, named in ((1, "one worker"), (2, "two workers")):
        with _new_database(server) as database:
            rate = count / _through_the_queue(folder, database, workers, count, pages)
        work = f"Harvest and index two sources, {count:,} records, on PostgreSQL with {named}"
        yield rate_row(work, rate, "SQLite", sqlite)
