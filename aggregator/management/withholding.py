"""Withholding a record by hand, with its descendants. No harvest undoes it."""

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.settle import settle
from aggregator.inspection.stored_records import locate
from aggregator.store import records, todo, withholdings
from aggregator.store.sources import mark_revised
from aggregator.store.todo import Step


def withhold(home: Home, record_id: str, who: str, reason: str | None = None) -> None:
    _set(home, record_id, who, True, reason)


def release(home: Home, record_id: str, who: str) -> None:
    """End a withholding. The source's own restrictions, and an ancestor's, still hold."""
    _set(home, record_id, who, False, None)


def _set(home: Home, record_id: str, who: str, withheld: bool, reason: str | None) -> None:
    source, local_id = locate(home, record_id)
    with home.store.database.writing() as connection:
        stored = records.by_local_id(connection, source.pk, [local_id])
        if withheld and not stored:
            raise LysbordError(f"{source.name} has no record {local_id!r}.")
        if withheld:
            withholdings.add(connection, source.name, local_id, reason)
        elif not withholdings.remove(connection, source.name, local_id):
            raise LysbordError(f"{record_id} is not withheld by hand.")
        todo.add(connection, source.pk, Step.SPREAD, [row.pk for row in stored.values()])
        mark_revised(connection, source.pk)
    home.store.audit.add(who, "withhold" if withheld else "release", record_id, reason)
    settle(home, source)
    home.index.catch_up()
