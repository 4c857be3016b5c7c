"""New records in an export that has lost its restrictions. Any of them may be restricted."""

from collections.abc import Sequence

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate.openings import PATTERN, more_closed_than, waiting_openings
from aggregator.ingest.gate.standing import Standing
from aggregator.ingest.prepare.source_values import Placement
from aggregator.sources.model import Source
from aggregator.store import holds, originals, protections, todo
from aggregator.store.holds import UNAPPROVED, UNDECIDED, Reason, Stage
from aggregator.store.todo import Step

_LOOKED_AT = 20  # So many of the lost restrictions tell which fields are gone.


def unmarked_among(
    connection: Connection, source: Source, standings: Sequence[Standing], new: set[int]
) -> set[int]:
    """Those of the `new` that lack the fields from which other records' restrictions have gone."""
    if not new or source.state.list_number <= 1:  # A first list has nothing to be compared with.
        return set()
    earlier = holds.of_kind(connection, source.pk, "vanished", UNAPPROVED, _LOOKED_AT)
    known = protections.load(connection, source.name, earlier).values()
    lost = [*known, *(each.protection for each in standings if each.lifted)]
    if not (stated := [each.own for each in lost if each and each.own]):
        return set()
    fields = {field for each in stated for field in each.fields}
    return {
        each.row.pk
        for each in standings
        if each.row.pk in new and fields.isdisjoint(said.field for said in each.record.access)
    }


def review_unmarked(
    connection: Connection, source: Source, placement: Placement, remap: bool
) -> None:
    """Let them through, unless the restrictions of several records are gone, or of all."""
    if not holds.of_kind(connection, source.pk, "unmarked", UNAPPROVED, 1):
        return
    undecided, every = (
        holds.count_kinds(connection, source.pk, [Reason.OPENING], stages).get("vanished", 0)
        for stages in (UNDECIDED, UNAPPROVED)
    )
    if undecided >= PATTERN or (every and not more_closed_than(connection, source, every)):
        return
    for batch in waiting_openings(connection, source, placement, UNAPPROVED):
        sent = {each.row.original_pk for _, each in batch}
        if not remap:  # One that was asked about must have come again, from the mended source.
            sent = originals.seen_among(connection, sent, source.state.list_number)
        passed = [
            replace(hold, stage=Stage.APPROVED)
            for hold, each in batch
            if hold.kind == "unmarked"
            if hold.stage == Stage.PENDING or each.row.original_pk in sent
        ]
        holds.save(connection, passed)
        todo.add(connection, source.pk, Step.SPREAD, [hold.record_pk for hold in passed])
