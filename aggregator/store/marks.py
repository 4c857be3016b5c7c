"""An index of what each stored record looks like, for finding the same picture under another id.

A first harvest does not pay for it: it is built when a source first needs it, and kept up after.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Mapping
from itertools import chain, islice
from typing import Protocol, TypeVar

from sqlalchemy import Column, ColumnElement, Connection, bindparam, delete, func, select

from aggregator.packing import digest
from aggregator.store import gates, holds, records, todo
from aggregator.store.bulk import among, batches, insert_new, rows_for
from aggregator.store.database import Database
from aggregator.store.records import Stored
from aggregator.store.schema import marks, protection_marks
from aggregator.store.todo import Step
from transforms.likeness import Portrait, portrait_of
from transforms.profile.model import Record

K = TypeVar("K", bound=Hashable)

COMMON = 16  # A mark that more records than this have tells none of them apart.
_SHARING = 2  # A link or title that more pictures have is no evidence.
_BATCH = 2_000
_SORTED_AT_ONCE = 50_000


class Described(Protocol):
    local_id: str
    holder: int

    @property
    def record(self) -> Record: ...


def portrait(row: Described, source: str = "", record: Record | None = None) -> Portrait:
    """With the `source`, it has its institution, unless that is only the source's name."""
    named = source and row.holder != digest(source.casefold().encode())
    return portrait_of(record or row.record, row.local_id, row.holder if named else 0)


def add(connection: Connection, source_pk: int, portraits: Mapping[int, Portrait]) -> None:
    _insert(connection, source_pk, _pairs(portraits))


def drop(connection: Connection, source_pk: int, portraits: Mapping[int, Portrait]) -> None:
    if pairs := _pairs(portraits):
        this = (marks.c.key == bindparam("mark"), marks.c.record_pk == bindparam("row"))
        connection.execute(
            delete(marks).where(marks.c.source_pk == source_pk, *this),
            [{"mark": key, "row": pk} for key, pk in pairs],
        )


def _pairs(portraits: Mapping[int, Portrait]) -> list[tuple[int, int]]:
    return [(key, pk) for pk, each in portraits.items() for key in each.marks()]


def _insert(connection: Connection, source_pk: int, pairs: Iterable[tuple[int, int]]) -> None:
    if rows := [{"source_pk": source_pk, "key": key, "record_pk": pk} for key, pk in sorted(pairs)]:
        connection.execute(insert_new(connection, marks), rows)


def common_among(
    connection: Connection, key: Column[int], keys: Collection[int], *within: ColumnElement[bool]
) -> tuple[set[int], set[int]]:
    """Of the keys that occur in this column, those that are common, and the others."""
    query = select(key, func.count()).where(*within, among(key)).group_by(key)
    counts = rows_for(connection, query, keys)
    common = {each for each, count in counts if count > COMMON}
    return common, {each for each, _ in counts} - common


def holders(
    connection: Connection, source_pk: int, keys: Collection[int]
) -> tuple[dict[int, list[int]], set[int]]:
    """The records that have each telling key, and the keys that are too common to tell."""
    own = marks.c.source_pk == source_pk
    common, telling = common_among(connection, marks.c.key, keys, own)
    found = defaultdict(list)
    query = select(marks.c.key, marks.c.record_pk).where(own, among(marks.c.key))
    for key, pk in rows_for(connection, query, telling):
        found[key].append(pk)
    return found, common


def shared(connection: Connection, source_pk: int, keys: Collection[int]) -> set[int]:
    """The keys that several pictures have, as a "picture to come" or the title "Portrait".

    Versions that wait are not counted, or a link that is copied down a column would be one.
    """
    found, common = holders(connection, source_pk, keys)
    several = {pk for pks in found.values() if len(pks) > _SHARING for pk in pks}
    waiting = {pk: h for pk, h in holds.load(connection, several).items() if h.is_unrecognised}
    looks = [portrait(row) for row in records.load(connection, several - waiting.keys())]
    looks += [look for hold in waiting.values() if (look := hold.earlier.portrait)]
    return common | (shared_among(looks) & found.keys())


def shared_among(portraits: Iterable[Portrait]) -> set[int]:
    """Versions with one number are one picture."""
    pictures, remainders = defaultdict(set), set()
    for each in portraits:
        remainders.add(each.remainder)
        for key in each.telling():
            pictures[key].add(each.number or each.name)
    # A box or a stock description tells nothing as soon as a second picture has it.
    return {k for k, names in pictures.items() if len(names) > (1 if k in remainders else _SHARING)}


def lookalikes(
    connection: Connection, source_pk: int, portraits: Mapping[K, Portrait]
) -> dict[K, list[Stored]]:
    """For each portrait, the source's records that share a mark with it, its own among them."""
    keys = {name: each.marks() for name, each in portraits.items()}
    found, _ = holders(connection, source_pk, set().union(*keys.values()))
    loaded = records.load(connection, set().union(*found.values()))
    rows = {row.pk: row for row in loaded if row.source_pk == source_pk}
    near = {name: {pk for key in keys[name] for pk in found.get(key, ())} for name in keys}
    return {name: [rows[pk] for pk in sorted(pks & rows.keys())] for name, pks in near.items()}


def build(database: Database, source_pk: int, source: str) -> bool:
    """Index the source, and queue what resembles a protected picture. False if it was indexed."""
    with database.reading() as connection:
        if gates.load(connection, source_pk).index == "built":
            return False
    with database.writing() as connection, gates.changing(connection, source_pk) as memory:
        memory.index = "building"  # From now on, whoever writes a record adds its marks.
    # Written in key order, since random inserts would rewrite the whole index many times over.
    rows = chain.from_iterable(records.batches(database, source_pk, _BATCH))
    while pairs := [
        (key, r.pk) for r in islice(rows, _SORTED_AT_ONCE) for key in portrait(r).marks()
    ]:
        with database.writing() as connection:
            for some in batches(sorted(pairs)):
                _insert(connection, source_pk, some)
    with database.writing() as connection, gates.changing(connection, source_pk) as memory:
        memory.index = "built"
        protected = select(protection_marks.c.key).where(protection_marks.c.source == source)
        queued = todo.selecting(source_pk, Step.SPREAD, marks.c.record_pk)
        own = marks.c.source_pk == source_pk
        todo.add_selected(connection, queued.where(own, marks.c.key.in_(protected)).distinct())
    return True
