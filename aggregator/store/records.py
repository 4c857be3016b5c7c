"""Records as their cataloguers described them, private fields and all. For staff only."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, Select, bindparam, func, select, update

from aggregator.packing import unpack
from aggregator.publication import rejoined
from aggregator.store.bulk import among, insert_rows, next_key, rows_for
from aggregator.store.bulk import batches as in_batches
from aggregator.store.database import Database
from aggregator.store.schema import feed, originals, records, sources
from transforms.profile.model import Record, from_json


class Stored(msgspec.Struct, gc=False):
    """A row of the table, and the feed's part of its body: see sharing.py."""

    pk: int
    source_pk: int
    local_id: str
    original_pk: int
    identifier: str | None
    holder: int
    digest: int
    deletion: int | None = None
    topics: bytes | None = None
    whole_pk: int | None = None
    parent_pk: int | None = None
    problem: str | None = None
    body: bytes = b""
    entry_seq: int | None = None
    entry_body: bytes = b""

    @property
    def json(self) -> bytes:
        return unpack(self.body) if self.entry_seq is None else rejoined(self.body, self.entry_body)

    @property
    def record(self) -> Record:
        return from_json(self.json)


# In one statement, since an entry may be replaced at any moment.
WITH_BODIES = select(records, feed.c.body).outerjoin(feed, feed.c.seq == records.c.entry_seq)
_HEADS = select(*list(records.c)[:9])
_REWRITTEN = (
    "original_pk",
    "identifier",
    "holder",
    "digest",
    "deletion",
    "topics",
    "body",
    "entry_seq",
)


def by_local_id(connection: Connection, source_pk: int, ids: Collection[str]) -> dict[str, Stored]:
    """The records of these ids, without their bodies."""
    query = _HEADS.where(records.c.source_pk == source_pk, among(records.c.local_id))
    return {row[2]: Stored(*row) for row in rows_for(connection, query, ids)}


def of_originals(connection: Connection, original_pks: Collection[int]) -> list[Stored]:
    """The records that these originals gave, without their bodies."""
    query = _HEADS.where(among(records.c.original_pk))
    return [Stored(*row) for row in rows_for(connection, query, original_pks)]


def load(connection: Connection, pks: Collection[int]) -> list[Stored]:
    query = WITH_BODIES.where(among(records.c.pk))
    return [Stored(*row) for row in rows_for(connection, query, pks)]


def after(connection: Connection, source_pk: int, local_id: str, limit: int) -> list[Stored]:
    query = WITH_BODIES.where(records.c.source_pk == source_pk, records.c.local_id > local_id)
    return [Stored(*row) for row in connection.execute(query.order_by("local_id").limit(limit))]


def batches(database: Database, source_pk: int, size: int) -> Iterator[list[Stored]]:
    """All of a source's records, with no transaction open between the batches."""
    return database.batches(
        lambda connection, last: after(connection, source_pk, last, size), lambda row: row.local_id
    )


def not_in_feed(connection: Connection, source_pk: int) -> Iterator[Stored]:
    """Those that share no entry of the feed, which all withheld records are among."""
    query = WITH_BODIES.where(records.c.source_pk == source_pk, records.c.entry_seq.is_(None))
    return (Stored(*row) for row in connection.execute(query))


def local_ids(connection: Connection, pks: Collection[int]) -> dict[int, str]:
    query = select(records.c.pk, records.c.local_id).where(among(records.c.pk))
    return {row[0]: row[1] for row in rows_for(connection, query, pks)}


def set_local_ids(connection: Connection, rows: Sequence[Stored]) -> None:
    change = update(records).where(records.c.pk == bindparam("row"))
    connection.execute(change, [{"row": row.pk, "local_id": row.local_id} for row in rows])


def with_same_number(
    connection: Connection, source_pk: int, rows: Collection[Stored], at_most: int
) -> dict[int, list[int]]:
    """For each row, the source's records with its holder and identifier, if they are few."""
    found = defaultdict(list)
    for holder in {row.holder for row in rows}:
        own = (
            records.c.holder == holder,
            among(records.c.identifier),
            records.c.source_pk == source_pk,
        )
        numbers = {row.identifier for row in rows if row.holder == holder and row.identifier}
        for identifier, pk in rows_for(
            connection, select(records.c.identifier, records.c.pk).where(*own), numbers
        ):
            found[holder, identifier].append(pk)
    return {r.pk: pks for r in rows if len(pks := found[r.holder, r.identifier]) <= at_most}


def families(connection: Connection, pks: Collection[int]) -> Iterator[list[str]]:
    """The local ids of these records and all their descendants, in batches."""
    walk = select(records.c.pk, records.c.local_id).where(among(records.c.pk))
    family = walk.cte("family", recursive=True)
    parts = select(records.c.pk, records.c.local_id).where(records.c.parent_pk == family.c.pk)
    query = select(family.union(parts).c.local_id)
    yield from in_batches([local_id for (local_id,) in rows_for(connection, query, pks)])


def ancestry(connection: Connection, pks: Collection[int]) -> dict[int, int]:
    """The parent of each of these records and of each of their ancestors, where there is one."""
    link = select(records.c.pk, records.c.parent_pk)
    line = link.where(among(records.c.pk)).cte("line", recursive=True)
    query = select(line.union(link.where(records.c.pk == line.c.parent_pk)))
    return {pk: parent for pk, parent in rows_for(connection, query, pks) if parent}


def provenance_of(connection: Connection, rows: Sequence[Stored]) -> dict[int, bytes | None]:
    query = select(originals.c.pk, originals.c.provenance).where(among(originals.c.pk))
    return {row[0]: row[1] for row in rows_for(connection, query, {r.original_pk for r in rows})}


def save(connection: Connection, rows: Sequence[Stored]) -> None:
    """Insert those with no key yet, giving them one, and rewrite the others' descriptions."""
    changed = [
        {"row": row.pk} | {name: getattr(row, name) for name in _REWRITTEN}
        for row in rows
        if row.pk
    ]
    if changed:
        connection.execute(update(records).where(records.c.pk == bindparam("row")), changed)
    if new := [row for row in rows if not row.pk]:
        for pk, row in enumerate(new, next_key(connection, records.c.pk)):
            row.pk = pk
        insert_rows(connection, records, [msgspec.structs.astuple(row)[:-1] for row in new])


def set_problems(connection: Connection, problems: dict[int, str | None]) -> None:
    if problems:
        change = update(records).where(records.c.pk == bindparam("row"))
        connection.execute(change, [{"row": pk, "problem": each} for pk, each in problems.items()])


def count(connection: Connection, source_pk: int) -> int:
    own = select(func.count()).where(records.c.source_pk == source_pk)
    return connection.execute(own).scalar_one()


def count_problems(connection: Connection, source_pk: int) -> dict[str, tuple[int, str]]:
    """For each problem, how many records have it, and one of them."""
    query = select(records.c.problem, func.count(), func.min(records.c.local_id)).where(
        records.c.source_pk == source_pk, records.c.problem.is_not(None)
    )
    return {row[0]: (row[1], row[2]) for row in connection.execute(query.group_by("problem"))}


def twins(source_pk: int) -> Select[Any, Any, Any]:
    """(local id, other source, local id there) where institution and identifier are the same."""
    other = records.alias("other")
    same_object = (other.c.holder == records.c.holder) & (
        other.c.identifier == records.c.identifier
    )
    elsewhere = (other.c.source_pk < source_pk) | (other.c.source_pk > source_pk)
    name = select(sources.c.name).where(sources.c.pk == other.c.source_pk).scalar_subquery()
    return select(records.c.local_id, name, other.c.local_id).where(
        records.c.source_pk == source_pk, same_object, elsewhere
    )


def twins_among(
    connection: Connection, source_pk: int, pks: Collection[int]
) -> dict[str, tuple[str, str]]:
    rows = rows_for(connection, twins(source_pk).where(among(records.c.pk)), pks)
    return {local_id: (source, other) for local_id, source, other in rows}
