"""The rows about serving OAI-PMH."""

import re
import shutil
import statistics
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager
from pathlib import Path
from urllib.parse import quote

import requests
from sqlalchemy import delete, func, select, update

from aggregator.home import Home
from aggregator.store.schema import feed, feed_stamps
from benchmarks.ingest import Harvests
from benchmarks.peers import oai_repo_server
from benchmarks.processes import server
from benchmarks.repository import PAGE
from benchmarks.table import Row, rate_row
from oai.repository import Selection
from oai.tokens import Token, encode_token

FIRST_PAGE = "verb=ListRecords&metadataPrefix=oai_dc"

_TOKEN = re.compile(rb"<resumptionToken[^>]*>([^<]+)<")


def lysbord_server(home: Path, **variables: str) -> AbstractContextManager[str]:
    return server("lysbord", "--home", home, "serve", "--port", **variables)


def fetch_page(session: requests.Session, url: str, query: str) -> tuple[int, str | None]:
    """The number of records on a page, and the query for the next. Nothing is parsed."""
    reply = session.get(f"{url}/oai?{query}", headers={"Accept-Encoding": "identity"}, stream=True)
    reply.raise_for_status()
    body = reply.raw.read()
    token = _TOKEN.search(body[-2000:])
    following = f"verb=ListRecords&resumptionToken={quote(token[1])}" if token else None
    return body.count(b"<metadata>"), following


def _walk_rate(url: str, expected: int, prefix: str = "oai_dc") -> float:
    session, total, started = requests.Session(), 0, time.perf_counter()
    query: str | None = FIRST_PAGE.replace("oai_dc", prefix)
    while query:
        count, query = fetch_page(session, url, query)
        total += count
    if total != expected:
        raise SystemExit(f"{url} gave {total} records of {expected}")
    return total / (time.perf_counter() - started)


def walk(harvests: Harvests) -> Iterator[Row]:
    home, database = harvests.home(harvests.records), harvests.folder / "oai-repo.db"
    database.unlink(missing_ok=True)
    oai_repo_server.fill(database, Home(home))
    shutil.rmtree(Home(home).rendered, ignore_errors=True)
    count = harvests.records
    with lysbord_server(home) as url, server("benchmarks.peers.oai_repo_server", database) as peer:
        for prefix, goal in (("oai_dc", 5), ("foto", 2.5), ("edm", 2.5)):
            first = _walk_rate(url, count, prefix)
            rounds = [(_walk_rate(url, count, prefix), _walk_rate(peer, count)) for _ in range(3)]
            ours, theirs = map(statistics.median, zip(*rounds, strict=True))
            yield rate_row(f"Serve a whole {prefix} walk", ours, "oai-repo, oai_dc", theirs, goal)
            yield rate_row("The first such walk, which renders", first, "the same", theirs)


def _page_milliseconds(url: str, token: Token) -> float:
    session, times = requests.Session(), []
    for _ in range(21):
        started = time.perf_counter()
        count, _ = fetch_page(
            session, url, f"verb=ListRecords&resumptionToken={encode_token(token)}"
        )
        times.append(1000 * (time.perf_counter() - started))
        if count != PAGE:
            raise SystemExit(f"A page held {count} records")
    return statistics.median(times)


def _tie_datestamps(home: Home) -> int:
    with home.store.database.writing() as connection:
        stamp = connection.execute(select(func.min(feed_stamps.c.datestamp))).scalar_one()
        connection.execute(update(feed).values(datestamp=stamp))
        connection.execute(delete(feed_stamps).where(feed_stamps.c.datestamp > stamp))
    return int(stamp)


def deep_pages(harvests: Harvests) -> Iterator[Row]:
    """Both pages are asked for by token, so that the first is not slowed by counting the list."""
    size, home = harvests.large, harvests.home(harvests.large)
    stamp = _tie_datestamps(Home(home))
    selections = {
        "": Selection("oai_dc"),
        ", in a set": Selection("oai_dc", "sector:museum"),
        ", in an institution's set": Selection("oai_dc", "institution:sample-museum"),
        ", from and until one second shared by all": Selection("oai_dc", None, stamp, stamp),
    }
    shutil.rmtree(Home(home).rendered, ignore_errors=True)
    with lysbord_server(home) as url:
        for variant, selection in selections.items():
            first, last = (
                _page_milliseconds(url, Token(selection, at, at, size)) for at in (0, size - PAGE)
            )
            yield Row(
                f"The page at record {size:,}{variant}",
                f"{last:.1f} ms",
                f"first page: {first:.1f} ms",
                f"{last / first:.2f}×",
                "≤ 1.5×",
                last <= 1.5 * first,
            )
