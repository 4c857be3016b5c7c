"""Records whose latest version waits. The feed keeps what it had of them."""

from collections.abc import Collection, Iterable
from enum import IntEnum

import msgspec
from sqlalchemy import ColumnElement, Connection, delete, func, select, update

from aggregator.store import todo
from aggregator.store.bulk import among, insert_rows, rows_for, run_for
from aggregator.store.schema import holds, records
from aggregator.store.todo import Step


class Reason(IntEnum):
    NEWCOMER = 1  # It has a new id, and resembles a picture that we know.
    STRANGER = 2  # It has an old id, and may be another picture than before.
    OPENING = 3  # It would lose a protection.
    EXPOSURE = 4  # What was private in it would be published.
    DAMAGE = 5


class Stage(IntEnum):
    PENDING = 0  # Its run has not been reviewed yet.
    ASKED = 1
    REFUSED = 2
    APPROVED = 3


UNRECOGNISED = (Reason.NEWCOMER, Reason.STRANGER)
UNDECIDED = (Stage.PENDING, Stage.ASKED)
UNAPPROVED = (*UNDECIDED, Stage.REFUSED)


class Hold(msgspec.Struct, gc=False):
    """A row of the table."""

    record_pk: int
    source_pk: int
    reason: int
    stage: int = Stage.PENDING
    kind: str = ""  # Which question it is part of.
    digest: int = 0  # Of the version that waits.
    detail: str | None = None  # The id that a newcomer asked for, or the texts of an exposure.


def _which(
    source_pk: int, reasons: Iterable[Reason], stages: Iterable[Stage]
) -> ColumnElement[bool]:
    own = holds.c.source_pk == source_pk
    return own & holds.c.reason.in_(map(int, reasons)) & holds.c.stage.in_(map(int, stages))


def exist(
    connection: Connection,
    source_pk: int,
    reasons: Iterable[Reason] = Reason,
    stages: Iterable[Stage] = Stage,
) -> bool:
    query = select(holds.c.record_pk).where(_which(source_pk, reasons, stages))
    return connection.scalar(query.limit(1)) is not None


def load(connection: Connection, pks: Collection[int]) -> dict[int, Hold]:
    query = select(holds).where(among(holds.c.record_pk))
    return {row[0]: Hold(*row) for row in rows_for(connection, query, pks)}


def after(
    connection: Connection,
    source_pk: int,
    reasons: Iterable[Reason],
    stages: Iterable[Stage],
    pk: int,
    limit: int,
) -> list[Hold]:
    query = select(holds).where(_which(source_pk, reasons, stages), holds.c.record_pk > pk)
    return [Hold(*row) for row in connection.execute(query.order_by("record_pk").limit(limit))]


def save(connection: Connection, rows: Collection[Hold]) -> None:
    drop(connection, [row.record_pk for row in rows])
    values = [
        (
            row.record_pk,
            row.source_pk,
            int(row.reason),
            int(row.stage),
            row.kind,
            row.digest,
            row.detail,
        )
        for row in rows
    ]
    insert_rows(connection, holds, values)


def drop(connection: Connection, pks: Collection[int]) -> None:
    run_for(connection, delete(holds).where(among(holds.c.record_pk)), pks)


def advance(
    connection: Connection,
    source_pk: int,
    reasons: Iterable[Reason],
    stages: Iterable[Stage],
    to: Stage,
    kinds: Collection[str] | None = None,
) -> int:
    """Move holds to another stage. Those that are approved are queued for the gate."""
    these = _which(source_pk, reasons, stages)
    if kinds is not None:
        these &= holds.c.kind.in_(kinds)
    if to is Stage.APPROVED:
        queued = todo.selecting(source_pk, Step.SPREAD, holds.c.record_pk)
        todo.add_selected(connection, queued.where(these))
    return connection.execute(update(holds).where(these).values(stage=int(to))).rowcount


def count_kinds(
    connection: Connection, source_pk: int, reasons: Iterable[Reason], stages: Iterable[Stage]
) -> dict[str, int]:
    query = select(holds.c.kind, func.count()).where(_which(source_pk, reasons, stages))
    return {row[0]: row[1] for row in connection.execute(query.group_by(holds.c.kind))}


def of_kind(
    connection: Connection, source_pk: int, kind: str, stages: Iterable[Stage], limit: int
) -> list[str]:
    """Local ids of the records that one question is about."""
    query = select(records.c.local_id).where(
        _which(source_pk, Reason, stages),
        holds.c.kind == kind,
        records.c.pk == holds.c.record_pk,
    )
    return list(connection.scalars(query.order_by(holds.c.record_pk).limit(limit)))
