"""Pages at any depth, forwards and backwards."""

import re
from functools import partial
from typing import NamedTuple, Self

from tantivy import DocAddress, Order, Query

from aggregator.search.indexing.schema import ORDER_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, all_of, but, term
from aggregator.search.query import QueryError
from aggregator.search.querying.filters import at_least, at_most

# How far the record that a cursor names may have moved since, and still be found.
_DRIFT = 100
_LAST = 1 << 48  # Above any `rank`.
_CURSOR = re.compile(r"([a-z]+)\.([0-9]{1,10})\.([ab])([0-9a-f]{1,16})")


class Cursor(NamedTuple):
    """A place between two records, named by the record on the page that it was given with."""

    order: str
    place: int  # How many records came before it.
    backwards: bool
    key: int

    def __str__(self) -> str:
        return f"{self.order}.{self.place}.{'b' if self.backwards else 'a'}{self.key:x}"

    @classmethod
    def read(cls, text: str, order: str) -> Self:
        parts = _CURSOR.fullmatch(text)
        if not parts or parts[1] != order:
            raise QueryError("cursor", "is not from this search: start again without it")
        return cls(order, int(parts[2]), parts[3] == "b", int(parts[4], 16))


class Page(NamedTuple):
    ids: list[str]
    start: int = 0
    next: str | None = None
    previous: str | None = None


class _Window(NamedTuple):
    hits: list[tuple[int, DocAddress]]
    start: int
    more: bool


def order_of(sort: str, has_words: bool) -> str:
    if sort == "identifier":
        return "shelf"
    return "score" if sort == "relevance" and has_words else ORDER_FIELDS[sort]


def page_of(
    snapshot: Snapshot,
    query: Query,
    order: str,
    size: int,
    cursor: Cursor | None,
    last: Query | None = None,
) -> Page:
    """In the order `rank`, the records that `last` finds come after all the others."""
    if not size:
        return Page([])
    if order in ("score", "shelf"):
        hits, start, more = _by_place(snapshot, query, order, size, cursor)
    else:
        hits, start, more = _by_key(snapshot, _parts(query, last), order, size, cursor)
    if not hits:
        return Page([], start)
    after = Cursor(order, start + len(hits), False, hits[-1][0])
    before = Cursor(order, start, True, hits[0][0])
    ids = snapshot.ids(address for _, address in hits)
    return Page(ids, start, str(after) if more else None, str(before) if start else None)


def around(
    snapshot: Snapshot,
    query: Query,
    order: str,
    id: str,
    place: int,
    size: int,
    last: Query | None = None,
) -> tuple[Page, Page] | None:
    """The pages before and after a record that stood at `place`. None if it is not found."""
    searcher = snapshot.searcher
    hits = searcher.search(all_of([term("id", id), query]), 1, False).hits
    if not hits:
        return None
    field = "rank" if order in ("score", "shelf") else order
    key = int(searcher.fast_field_values(field, [hits[0][1]])[0] or 0)
    if last and snapshot.first(all_of([term("id", id), last]), 1):
        key += _LAST
    before, after = Cursor(order, place, True, key), Cursor(order, place + 1, False, key)
    page = partial(page_of, snapshot, query, order, size, last=last)
    return page(before), page(after)


def _parts(query: Query, last: Query | None) -> dict[int, Query]:
    """The parts of a list, by what is added to their keys."""
    return {0: but(query, [last]), _LAST: all_of([query, last])} if last else {0: query}


def _by_key(
    snapshot: Snapshot, parts: dict[int, Query], order: str, size: int, cursor: Cursor | None
) -> _Window:
    """A page by unique keys, so that no unchanged record is missed or repeated."""
    backwards = bool(cursor and cursor.backwards)
    direction = Order.Desc if backwards else Order.Asc
    found: list[tuple[int, DocAddress]] = []
    for added in sorted(parts, reverse=backwards):
        query = parts[added]
        if cursor and backwards:
            query = all_of([query, at_most(order, max(cursor.key - added - 1, 0))])
        elif cursor:
            query = all_of([query, at_least(order, min(max(cursor.key - added + 1, 0), 2**64 - 1))])
        hits = snapshot.searcher.search(query, size + 1, False, order, order=direction).hits
        found += [(key + added, address) for key, address in hits]
    hits, beyond = found[:size], len(found) > size
    if cursor and backwards:
        return _Window(hits[::-1], max(cursor.place - size, 1) if beyond else 0, True)
    return _Window(hits, cursor.place if cursor else 0, beyond)


def _by_place(
    snapshot: Snapshot, query: Query, order: str, size: int, cursor: Cursor | None
) -> _Window:
    """A page by rank. Scores shift with every commit, so it looks for the cursor's record."""
    searcher = snapshot.searcher
    place = min(cursor.place, searcher.num_docs) if cursor else 0
    reach = size + 1 + (_DRIFT if cursor else 0)
    skipped = max(place - reach, 0)
    limit = place - skipped + reach
    if order == "score":
        found = searcher.search(query, limit, False, offset=skipped, weight_by_field="bonus")
    else:
        found = searcher.search(query, limit, False, order, skipped, Order.Asc)
    addresses = [address for _, address in found.hits]
    keys = [int(key or 0) for key in searcher.fast_field_values("rank", addresses)]
    cut = place - skipped
    if cursor and cursor.key in keys:
        cut = keys.index(cursor.key) + (not cursor.backwards)
    first, last = (max(cut - size, 0), cut) if cursor and cursor.backwards else (cut, cut + size)
    hits = list(zip(keys, addresses, strict=True))
    return _Window(hits[first:last], skipped + first, len(hits) > last or len(hits) == limit)
