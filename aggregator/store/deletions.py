"""Deletions are marked first, and carried out only once they are approved."""

from collections.abc import Collection
from enum import IntEnum

from sqlalchemy import ColumnElement, Connection, delete, func, select, update

from aggregator.store import gates, holds, links, marks, todo
from aggregator.store import records as stored_records
from aggregator.store.bulk import among, run_for
from aggregator.store.originals import ERASED, drop_empty
from aggregator.store.records import WITH_BODIES, Stored
from aggregator.store.schema import originals, records


class Deletion(IntEnum):
    ANNOUNCED = 1  # By a deleted header.
    DROPPED = 2  # Its document no longer holds it.
    INFERRED = 3  # A complete list lacked it.
    APPROVED = 4


CERTAIN = (Deletion.ANNOUNCED, Deletion.DROPPED)
PENDING = (*CERTAIN, Deletion.INFERRED)


def _marked(source_pk: int, kinds: Collection[Deletion]) -> ColumnElement[bool]:
    deletion = records.c.deletion
    return (
        (records.c.source_pk == source_pk) & deletion.is_not(None) & deletion.in_(map(int, kinds))
    )


def mark_announced(connection: Connection, original_pks: Collection[int]) -> None:
    of_these = update(records).where(among(records.c.original_pk))
    run_for(connection, of_these.values(deletion=int(Deletion.ANNOUNCED)), original_pks)
    these = update(originals).where(among(originals.c.pk))
    run_for(connection, these.values(digest=None, stale=False), original_pks)


def mark_dropped(connection: Connection, pks: Collection[int]) -> None:
    these = update(records).where(among(records.c.pk), records.c.deletion.is_(None))
    run_for(connection, these.values(deletion=int(Deletion.DROPPED)), pks)


def mark_unseen(connection: Connection, source_pk: int, list_number: int) -> None:
    unseen = (originals.c.source_pk == source_pk) & (originals.c.seen != list_number)
    if not connection.execute(update(originals).where(unseen).values(digest=None)).rowcount:
        return
    theirs = update(records).where(records.c.original_pk.in_(select(originals.c.pk).where(unseen)))
    marking = theirs.where(records.c.deletion.is_(None)).values(deletion=int(Deletion.INFERRED))
    connection.execute(marking)


def mark_all(connection: Connection, source_pk: int) -> None:
    own = update(records).where(records.c.source_pk == source_pk)
    connection.execute(own.values(deletion=int(Deletion.APPROVED)))


def approve(connection: Connection, pks: Collection[int]) -> None:
    these = update(records).where(among(records.c.pk))
    run_for(connection, these.values(deletion=int(Deletion.APPROVED)), pks)


def any_due(connection: Connection, source_pk: int) -> bool:
    due = select(records.c.pk).where(_marked(source_pk, [Deletion.APPROVED]))
    return connection.scalar(due.limit(1)) is not None


def remark(
    connection: Connection, source_pk: int, kinds: Collection[Deletion], to: Deletion | None
) -> int:
    marked = update(records).where(_marked(source_pk, kinds))
    return connection.execute(marked.values(deletion=to and int(to))).rowcount


def count(connection: Connection, source_pk: int, kinds: Collection[Deletion]) -> int:
    return connection.execute(select(func.count()).where(_marked(source_pk, kinds))).scalar_one()


def pending(connection: Connection, source_pk: int, limit: int) -> list[str]:
    """Local ids of records whose deletion is held."""
    query = select(records.c.local_id).where(_marked(source_pk, PENDING))
    return list(connection.scalars(query.limit(limit)))


def marked_rows(connection: Connection, source_pk: int, limit: int) -> list[Stored]:
    marked = WITH_BODIES.where(_marked(source_pk, list(Deletion))).order_by(records.c.pk)
    return [Stored(*row) for row in connection.execute(marked.limit(limit))]


def blank_originals(connection: Connection, pks: Collection[int]) -> None:
    """Drop the XML of originals that held an erased record."""
    blank = update(originals).values(xml=ERASED, digest=None)
    run_for(connection, blank.where(among(originals.c.pk)), pks)


def carry_out(connection: Connection, source_pk: int, limit: int) -> list[str]:
    """Delete some approved records, and give their local ids."""
    due = select(records.c.pk).where(_marked(source_pk, [Deletion.APPROVED]))
    return remove(connection, source_pk, list(connection.scalars(due.limit(limit))))


def remove(connection: Connection, source_pk: int, pks: Collection[int]) -> list[str]:
    """Take records out of the store, and give their local ids. The feed is the caller's task."""
    if not (rows := stored_records.load(connection, pks)):
        return []
    run_for(connection, delete(records).where(among(records.c.pk)), pks)
    links.forget(connection, source_pk, pks)
    todo.drop(connection, source_pk, pks)
    holds.drop(connection, pks)
    if gates.load(connection, source_pk).index != "none":
        marks.drop(connection, source_pk, {row.pk: marks.portrait(row) for row in rows})
    drop_empty(connection, {row.original_pk for row in rows})
    return [row.local_id for row in rows]
