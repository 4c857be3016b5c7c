"""Describing new previews and finding their likes, and looking for a visitor's picture."""

import logging
import time
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from functools import lru_cache
from itertools import permutations

from sqlalchemy import Connection, delete, select

from aggregator.errors import StoreError
from aggregator.home import Home
from aggregator.pictures.motifs.codebook import entries_of
from aggregator.pictures.motifs.index import MotifIndex
from aggregator.pictures.motifs.points import Array, grey_of, points_of
from aggregator.pictures.motifs.verifying import verified
from aggregator.pictures.motifs.voting import candidates_for
from aggregator.pictures.storage.store import PictureStore, set_counter, store_of
from aggregator.pictures.storage.tables import features, matches, previews
from aggregator.store.bulk import among, insert_new, rows_for

log = logging.getLogger("lysbord.pictures")

_BATCH = 64
_CATCH_UP_SECONDS = 3


def waiting(home: Home) -> int:
    """About how many previews have not been compared yet."""
    store = store_of(home)
    return store.counter("previews") - store.counter("compared")


def compare_new(home: Home, stopped: Callable[[], bool], wait: bool) -> Iterator[int]:
    """Compare the waiting previews with all others. Yields the size of each batch that is done.

    All are described before any is looked for, so that their order makes no difference.
    One process does this at a time. Unless `wait`, it is left to another that is at it.
    """
    store = store_of(home)
    with store.database.locks.hold("picture matching", wait) as ours:
        last = store.counter("previews") if ours else 0
        while not stopped() and (numbers := _next_batch(store.counter("described"), last)):
            _describe(store, numbers)
            yield 0
        while not stopped() and (numbers := _next_batch(store.counter("compared"), last)):
            _compare(store, MotifIndex(home), numbers)
            yield len(numbers)


def look_for(home: Home, preview: bytes) -> list[int]:
    """The numbers of the stored previews that show the same motif, the likeliest first."""
    index, deadline = MotifIndex(home), time.monotonic() + _CATCH_UP_SECONDS
    index.catch_up(lambda: time.monotonic() > deadline, wait=False)
    grey = grey_of(preview)
    with _skipping_on_error("A visitor's picture"):
        candidates = candidates_for(points_of(grey), index.segments())
        return verified(grey, candidates, _grey_loader(store_of(home)))
    return []


@contextmanager
def _skipping_on_error(picture: str) -> Iterator[None]:
    """One odd picture must not keep all that come after it from being compared."""
    try:
        yield
    except (StoreError, OSError):
        raise
    except Exception:
        log.exception("%s could not be compared", picture)


def _next_batch(done: int, last: int) -> range:
    return range(done + 1, min(done + _BATCH, last) + 1)


def _grey_loader(store: PictureStore) -> Callable[[int], Array | None]:
    @lru_cache(maxsize=4 * _BATCH)
    def load(number: int) -> Array | None:
        with store.reading() as connection:
            webp = connection.scalar(select(previews.c.webp).where(previews.c.number == number))
        return grey_of(webp) if webp else None

    return load


def _present(connection: Connection, numbers: Collection[int]) -> set[int]:
    """A preview may have been removed since it was read."""
    query = select(previews.c.number).where(among(previews.c.number))
    return {row.number for row in rows_for(connection, query, numbers)}


def _describe(store: PictureStore, numbers: range) -> None:
    load, entries = _grey_loader(store), {}
    for number in numbers:
        with _skipping_on_error(f"Preview {number}"):
            if (grey := load(number)) is not None:
                entries[number] = entries_of(points_of(grey))
    with store.writing() as connection:
        for number in _present(connection, entries):
            connection.execute(insert_new(connection, features).values((number, entries[number])))
        set_counter(connection, "described", numbers[-1])


def _compare(store: PictureStore, index: MotifIndex, numbers: range) -> None:
    index.catch_up()
    load, segments, pairs = _grey_loader(store), index.segments(), set[tuple[int, int]]()
    for number in numbers:
        with _skipping_on_error(f"Preview {number}"):
            if (grey := load(number)) is not None:
                others = (
                    c for c in candidates_for(points_of(grey), segments) if c.number != number
                )
                for other in verified(grey, others, load):
                    pairs |= {(number, other), (other, number)}
    with store.writing() as connection:
        # Where all are compared anew, a pair goes when the first of the two has its turn.
        for first, second in permutations((matches.c.preview, matches.c.other)):
            in_turn = first.between(numbers[0], numbers[-1])
            connection.execute(delete(matches).where(in_turn, second > first))
        left = _present(connection, {one for one, _ in pairs})
        if rows := [{"preview": a, "other": b} for a, b in pairs if a in left and b in left]:
            connection.execute(insert_new(connection, matches), rows)
        set_counter(connection, "compared", numbers[-1])
