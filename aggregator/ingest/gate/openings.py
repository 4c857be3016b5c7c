"""Judging the records that would lose a protection, when their run ends."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate import ratchet
from aggregator.ingest.gate.budget import exceeds
from aggregator.ingest.gate.memory import doubt, lift
from aggregator.sources.model import Source
from aggregator.store import gates, holds, originals, protections, records
from aggregator.store.holds import UNAPPROVED, UNDECIDED, Hold, Reason, Stage
from aggregator.store.protections import Statement
from aggregator.store.records import Stored

_LOOKED_AT = 20  # So many of the lost restrictions tell which fields are gone.


def _statements(
    connection: Connection, source: Source, stages: Sequence[Stage]
) -> Iterator[list[tuple[Hold, Stored, Statement]]]:
    """Batches of the records that no longer say what closed them, unless a person must decide."""
    for batch in holds.batches(connection, source.pk, Reason.OPENING, stages):
        known = protections.load(connection, source.name, [row.local_id for _, row in batch])
        yield [
            (hold, row, own)
            for hold, row in batch
            if hold.kind != "adrift" and row.local_id in known
            if (own := known[row.local_id].own) and not own.doubted
        ]


def follow_operator(connection: Connection, source: Source) -> list[str]:
    """After a remap, lift what the operator's own choices have opened, however many."""
    opened = [
        row.local_id
        for batch in _statements(connection, source, [Stage.PENDING, Stage.REFUSED])
        for hold, row, own in batch
        if hold.stage == Stage.PENDING or hold.kind == "reread"
        if ratchet.operator_opens(own, row.record)
    ]
    lift(connection, source, opened, wholly=False)
    return opened


def follow_source(connection: Connection, source: Source, resumed: bool) -> list[str]:
    """After a list, lift what it says is open, if the ratchet and the budget allow."""
    opened: dict[int, str] = {}
    rows_closed = gates.load(connection, source.pk).rows_closed
    # What was asked about before a resumed list began may have come from a backup.
    for batch in _statements(connection, source, [Stage.PENDING] if resumed else UNDECIDED):
        sent = {row.original_pk for _, row, _ in batch}
        sent = originals.seen_among(connection, sent, source.state.list_number)
        outright = [
            (
                replace(
                    hold, kind="traded" if ratchet.may_be_a_slip(own, rows_closed) else "opened"
                ),
                row,
            )
            for hold, row, own in batch
            if row.original_pk in sent or any(said.until for said in row.record.access)
            if ratchet.source_opens(own, row.record)
        ]
        holds.save(connection, [hold for hold, _ in outright])
        opened |= {row.pk: row.local_id for hold, row in outright if hold.kind == "opened"}
        # Or the next run would open them.
        doubt(connection, source, [row.local_id for hold, row in outright if hold.kind == "traded"])
    if not opened or _too_many(connection, source, opened):
        return []
    lift(connection, source, opened.values(), wholly=False)
    return list(opened.values())


def _too_many(connection: Connection, source: Source, opened: dict[int, str]) -> bool:
    with_parts = sum(map(len, records.families(connection, opened)))
    if exceeds("opened_with_parts", with_parts, protections.count(connection, source.name)):
        return True
    return _exceeds_of_closed(connection, source, "opened", len(opened))


def _exceeds_of_closed(connection: Connection, source: Source, limit: str, count: int) -> bool:
    closed = 0
    for batch in protections.batches(connection, source.name):
        if not exceeds(limit, count, closed):
            break
        stated = [each.local_id for each in batch if each.own]
        closed += len(records.by_local_id(connection, source.pk, stated))
    return exceeds(limit, count, closed)


def lost_fields(connection: Connection, source: Source) -> set[str] | None:
    """The fields of restrictions that the export has lost, if it has lost any."""
    undecided, with_refused = (
        holds.count_kinds(connection, source.pk, [Reason.OPENING], stages).get("vanished", 0)
        for stages in (UNDECIDED, UNAPPROVED)
    )
    every = _exceeds_of_closed(connection, source, "all_vanished", with_refused)
    if not (every or exceeds("vanished", undecided)):
        return None
    examples = holds.of_kind(connection, source.pk, "vanished", UNAPPROVED, _LOOKED_AT)
    known = protections.load(connection, source.name, examples).values()
    return {field for each in known if each.own for field in each.own.fields}


def approve_openings(connection: Connection, source: Source) -> None:
    for batch in holds.batches(connection, source.pk, Reason.OPENING, [Stage.ASKED]):
        lift(connection, source, [row.local_id for _, row in batch], wholly=True)
