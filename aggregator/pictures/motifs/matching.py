"""Describing new previews and finding their likes, and looking for a visitor's picture."""

import time
from collections.abc import Callable, Iterator
from functools import lru_cache

from sqlalchemy import select

from aggregator.home import Home
from aggregator.pictures.motifs.codebook import entries_of
from aggregator.pictures.motifs.index import MotifIndex
from aggregator.pictures.motifs.points import Array, grey_of, points_of
from aggregator.pictures.motifs.verifying import verified
from aggregator.pictures.motifs.voting import candidates_for
from aggregator.pictures.storage.store import PictureStore, set_counter, store_of
from aggregator.pictures.storage.tables import features, matches, previews
from aggregator.store.bulk import among, insert_new, rows_for

_BATCH = 64
_CATCH_UP_SECONDS = 3


def waiting(home: Home) -> int:
    """About how many previews have not been compared yet."""
    store = store_of(home)
    return store.counter("previews") - store.counter("compared")


def compare_new(home: Home, stopped: Callable[[], bool], wait: bool) -> Iterator[int]:
    """Compare the waiting previews with all others. Yields the size of each batch that is done.

    One process does this at a time. Unless `wait`, it is left to another that is at it.
    """
    store = store_of(home)
    with store.database.locks.hold("picture matching", wait) as ours:
        while ours and not stopped() and waiting(home):
            yield _compare_batch(store, MotifIndex(home))


def look_for(home: Home, preview: bytes) -> list[int]:
    """The numbers of the stored previews that show the same motif, the likeliest first."""
    index, deadline = MotifIndex(home), time.monotonic() + _CATCH_UP_SECONDS
    index.catch_up(lambda: time.monotonic() > deadline, wait=False)
    grey = grey_of(preview)
    candidates = candidates_for(points_of(grey), index.segments())
    return list(verified(grey, candidates, _grey_loader(store_of(home))))


def _grey_loader(store: PictureStore) -> Callable[[int], Array | None]:
    @lru_cache(maxsize=4 * _BATCH)
    def load(number: int) -> Array | None:
        with store.reading() as connection:
            webp = connection.scalar(select(previews.c.webp).where(previews.c.number == number))
        return grey_of(webp) if webp else None

    return load


def _compare_batch(store: PictureStore, index: MotifIndex) -> int:
    first = store.counter("compared") + 1
    last = min(first + _BATCH - 1, store.counter("previews"))
    load = _grey_loader(store)
    greys = {n: grey for n in range(first, last + 1) if (grey := load(n)) is not None}
    points = {number: points_of(grey) for number, grey in greys.items()}
    entries = {number: entries_of(own) for number, own in points.items()}
    present = select(previews.c.number).where(among(previews.c.number))
    with store.writing() as connection:
        # Here and below, a preview may have been removed in the meantime.
        for (number,) in rows_for(connection, present, entries):
            connection.execute(insert_new(connection, features).values((number, entries[number])))
        set_counter(connection, "described", last)
    index.catch_up()
    segments, pairs = index.segments(), set[tuple[int, int]]()
    for number, grey in greys.items():
        candidates = [
            each
            for each in candidates_for(points[number], segments)
            if each.number != number and (number, each.number) not in pairs
        ]
        for other in verified(grey, candidates, load):
            pairs |= {(number, other), (other, number)}
    with store.writing() as connection:
        left = {row.number for row in rows_for(connection, present, {one for one, _ in pairs})}
        if rows := [{"preview": a, "other": b} for a, b in pairs if a in left and b in left]:
            connection.execute(insert_new(connection, matches), rows)
        set_counter(connection, "compared", last)
    return last - first + 1
