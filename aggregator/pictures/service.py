"""Looking after the pictures in the background, in a thread apart from all harvests."""

import logging
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import exists, select

from aggregator.errors import LysbordError, StoreError
from aggregator.home import Home
from aggregator.pictures import extra
from aggregator.pictures.following import follow, forget_closed, scrub_index
from aggregator.pictures.rounds import fetch_due
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links
from aggregator.sources.model import Source
from aggregator.threads import in_background

log = logging.getLogger("lysbord.pictures")

TICK_SECONDS = 3.0
_PAUSE_AFTER_FAILURE = 300.0


@contextmanager
def tending_pictures(home: Home, fetching: bool) -> Iterator[None]:
    """For the length of a block, remove what has been closed and keep the motif index current.

    With `fetching`, due links are checked too. Any number of processes may do this at once.
    """

    def work(stop: threading.Event) -> None:
        pause = 0.0
        while not stop.wait(pause):
            pause = _PAUSE_AFTER_FAILURE
            try:
                _tend(home, fetching, stop)
                pause = TICK_SECONDS
            except StoreError as error:
                log.warning("%s", error)
                pause = 10 * TICK_SECONDS
            except (LysbordError, OSError) as error:
                log.warning("%s", error)
            except Exception:
                log.exception("Unexpected error")

    with in_background("pictures", work):
        yield


def _tend(home: Home, fetching: bool, stop: threading.Event) -> None:
    forget_closed(home)
    sources = [each for each in home.store.sources.all() if each.config.pictures]
    if not sources:
        return scrub_index(home)
    if fetching:
        # A source that is being harvested waits, since its records may yet be restricted.
        idle = [
            s for s in sources if not (s.config.paused or home.store.sources.is_running(s.name))
        ]
        _fetch(home, [source for source in idle if _has_due(home, source, stop)], stop)
    if extra.is_installed() and store_of(home).exists:
        from aggregator.pictures.motifs.index import MotifIndex

        MotifIndex(home).catch_up(stop.is_set, wait=False)
    return None


def _has_due(home: Home, source: Source, stop: threading.Event) -> bool:
    follow(home, source, stop)
    due = exists().where(links.c.source == source.name, links.c.due <= int(time.time()))
    with store_of(home).reading() as connection:
        return bool(connection.scalar(select(due)))


def _fetch(home: Home, sources: list[Source], stop: threading.Event) -> None:
    store = store_of(home)
    if sources or store.counter("compared") < store.counter("previews"):
        for tally in fetch_due(home, sources, stop, by_hand=False):
            if tally.checked:
                log.info("%s: %d links checked", tally.source, tally.checked)
