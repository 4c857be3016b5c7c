"""Records whose latest version waits. The feed keeps what it had of them."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from enum import IntEnum

import msgspec
from msgspec.structs import astuple, replace
from sqlalchemy import ColumnElement, Connection, Row, delete, func, select, update

from aggregator.store import todo
from aggregator.store.bulk import among, insert_rows, rows_for, run_for
from aggregator.store.records import Stored
from aggregator.store.records import load as load_records
from aggregator.store.schema import holds, records
from aggregator.store.todo import Step
from transforms.likeness import Portrait

_BATCH = 1_000


class Reason(IntEnum):
    NEWCOMER = 1  # It has a new id, and may be a picture that we know.
    OPENING = 3  # It would lose a protection.
    EDIT = 4  # It may have taken another record's title or link, or show what was private.
    LOSS = 5


class Stage(IntEnum):
    PENDING = 0  # Its run has not been reviewed yet.
    ASKED = 1
    REFUSED = 2
    APPROVED = 3


CLEARED = ""  # The kind of a hold against which nothing speaks.
UNRECOGNISED = (Reason.NEWCOMER, Reason.EDIT)
UNDECIDED = (Stage.PENDING, Stage.ASKED)
UNAPPROVED = (*UNDECIDED, Stage.REFUSED)


class Earlier(msgspec.Struct, gc=False):
    """The last version of a record that was not in doubt."""

    portrait: Portrait | None = None
    private: list[str] = []


class Hold(msgspec.Struct, gc=False):
    """A row of the table."""

    record_pk: int
    source_pk: int
    reason: int
    stage: int = Stage.PENDING
    kind: str = ""  # Which question it is part of.
    digest: int = 0  # Of the version that waits.
    detail: str | None = None  # An edit's `Earlier`. A newcomer has one if edited while in doubt.

    @property
    def earlier(self) -> Earlier:
        edited = self.reason == Reason.EDIT and self.stage != Stage.APPROVED and self.detail
        return msgspec.json.decode(edited, type=Earlier) if edited else Earlier()

    @property
    def is_unrecognised(self) -> bool:
        """Whether it has yet to be settled which picture this version is."""
        return self.reason in UNRECOGNISED and self.stage != Stage.APPROVED

    def opens(self, row: Stored) -> bool:
        """Whether the opening of this version has been approved."""
        return (self.reason, self.stage, self.digest) == (
            Reason.OPENING,
            Stage.APPROVED,
            row.digest,
        )

    def reword(self, kind: str) -> None:
        """A refusal holds for the question that was asked."""
        if kind != self.kind or kind == "like_missing":
            self.stage = Stage.ASKED if self.stage == Stage.REFUSED else self.stage
        self.kind = kind


Batch = Sequence[tuple[Hold, Stored]]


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


def before_edits(connection: Connection, pks: Collection[int]) -> dict[int, Portrait]:
    """How these records looked before an edit that still waits."""
    waiting = load(connection, pks).values()
    return {hold.record_pk: look for hold in waiting if (look := hold.earlier.portrait)}


def after(
    connection: Connection,
    source_pk: int,
    reasons: Iterable[Reason],
    stages: Iterable[Stage],
    pk: int,
    limit: int,
) -> Batch:
    query = select(holds).where(_which(source_pk, reasons, stages), holds.c.record_pk > pk)
    found = [Hold(*row) for row in connection.execute(query.order_by("record_pk").limit(limit))]
    rows = {row.pk: row for row in load_records(connection, [hold.record_pk for hold in found])}
    return [(hold, rows[hold.record_pk]) for hold in found]


def batches(
    connection: Connection, source_pk: int, reasons: list[Reason], stages: Iterable[Stage]
) -> Iterator[Batch]:
    pk = 0
    while batch := after(connection, source_pk, reasons, stages, pk, _BATCH):
        pk = batch[-1][0].record_pk
        yield batch


def changing(connection: Connection, source_pk: int) -> Iterable[Row[int, str]]:
    """The key and local id of each record that is new, doubtfully edited or gone."""
    waiting = select(holds.c.record_pk).where(_which(source_pk, UNRECOGNISED, UNAPPROVED))
    named = select(records.c.pk, records.c.local_id)
    gone = named.where(records.c.source_pk == source_pk, records.c.deletion.is_not(None))
    return connection.execute(named.where(records.c.pk.in_(waiting)).union(gone))


def save(connection: Connection, rows: Collection[Hold]) -> None:
    drop(connection, [row.record_pk for row in rows])
    plain = [replace(row, reason=int(row.reason), stage=int(row.stage)) for row in rows]
    insert_rows(connection, holds, list(map(astuple, plain)))


def queue(connection: Connection, source_pk: int, reason: Reason) -> None:
    """Have the gate look at these records again."""
    queued = todo.selecting(source_pk, Step.SPREAD, holds.c.record_pk)
    todo.add_selected(connection, queued.where(_which(source_pk, [reason], Stage)))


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
    connection: Connection,
    source_pk: int,
    kind: str,
    stages: Iterable[Stage],
    limit: int,
    reasons: Iterable[Reason] = Reason,
) -> list[str]:
    """Local ids of the records that one question is about."""
    query = select(records.c.local_id).where(
        _which(source_pk, reasons, stages),
        holds.c.kind == kind,
        records.c.pk == holds.c.record_pk,
    )
    return list(connection.scalars(query.order_by(holds.c.record_pk).limit(limit)))


def with_parts(connection: Connection, source_pk: int, kind: str) -> int:
    """The number of records that the openings of this kind would open, with all their parts."""
    these = _which(source_pk, [Reason.OPENING], UNAPPROVED) & (holds.c.kind == kind)
    family = select(holds.c.record_pk).where(these).cte("family", recursive=True)
    family = family.union(select(records.c.pk).where(records.c.parent_pk == family.c.record_pk))
    return connection.execute(select(func.count()).select_from(family)).scalar_one()
