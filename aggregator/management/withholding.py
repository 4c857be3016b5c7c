"""Withholding a record by hand, with its descendants. No harvest undoes it."""

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.gate.closing import close_families
from aggregator.ingest.gate.memory import queue_lookalikes
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.ingest.settle import settle
from aggregator.inspection.stored_records import locate
from aggregator.sources.model import Source
from aggregator.store import holds, marks, protections, records, todo, withholdings
from aggregator.store.holds import Stage
from aggregator.store.publishing import publishing
from aggregator.store.sources import mark_revised
from aggregator.store.todo import Step
from messages import Message


def withhold(home: Home, record_id: str, who: str, reason: str | None = None) -> None:
    source, local_id = locate(home, record_id)
    database, placement = home.store.database, placement_for(home, source)
    with publishing(database) as publisher:
        connection = publisher.connection
        if not (head := records.by_local_id(connection, source.pk, [local_id]).get(local_id)):
            raise LysbordError(
                Message("{name} has no record {local_id!r}.", name=source.name, local_id=local_id)
            )
        [row] = records.load(connection, [head.pk])
        withholdings.add(connection, source.name, local_id, reason)
        close_families(publisher, placement, {row.pk: placement.place(row.record, local_id, True)})
        todo.add(connection, source.pk, Step.SPREAD, [row.pk])
        mark_revised(connection, source.pk)
    home.store.audit.add(who, "withhold", record_id, reason)
    settle(home, source, cautious=True)
    if marks.build(database, source.pk, source.name):  # Others may show the same picture.
        settle(home, source, cautious=True)
    home.index.catch_up()


def release(home: Home, record_id: str, who: str) -> None:
    """End a withholding, or else what the gate alone keeps of one record.

    The source's own restrictions, and an ancestor's, still hold.
    """
    source, local_id = locate(home, record_id)
    settle(home, source, cautious=True)
    with home.store.database.writing() as connection:
        if not (
            _end_withholding(connection, source, local_id) or _let_go(connection, source, local_id)
        ):
            raise LysbordError(Message("{record_id} is not withheld by hand.", record_id=record_id))
        stored = records.by_local_id(connection, source.pk, [local_id])
        todo.add(connection, source.pk, Step.SPREAD, [row.pk for row in stored.values()])
        mark_revised(connection, source.pk)
    home.store.audit.add(who, "release", record_id)
    settle(home, source, cautious=True)
    home.index.catch_up()


def _end_withholding(connection: Connection, source: Source, local_id: str) -> bool:
    if not withholdings.remove(connection, source.name, local_id):
        return False
    known = protections.load(connection, source.name, [local_id]).values()
    protections.save(connection, source.name, [replace(each, by_hand=False) for each in known])
    queue_lookalikes(connection, source, known)
    return True


def _let_go(connection: Connection, source: Source, local_id: str) -> bool:
    """Approve a change that was refused, or forget the protection of a deleted record."""
    if row := records.by_local_id(connection, source.pk, [local_id]).get(local_id):
        hold = holds.load(connection, [row.pk]).get(row.pk)
        if not hold or hold.stage != Stage.REFUSED:
            return False
        holds.save(connection, [replace(hold, stage=Stage.APPROVED)])
    else:
        known = protections.load(connection, source.name, [local_id]).get(local_id)
        if not known or known.erased:
            return False
        protections.forget(connection, source.name, [local_id])
        queue_lookalikes(connection, source, [known])
    return True
