"""Judging the records that would lose a protection, when their run ends."""

from collections.abc import Iterator, Sequence

from msgspec.structs import replace
from sqlalchemy import Connection, select

from aggregator.ingest.gate.memory import distrust, lift
from aggregator.ingest.gate.standing import Standing, StoredLineage
from aggregator.ingest.prepare.source_values import Placement
from aggregator.sources.model import Source
from aggregator.store import holds, originals, protections, records
from aggregator.store.bulk import among, rows_for
from aggregator.store.holds import UNDECIDED, Hold, Reason, Stage
from aggregator.store.runs import Run
from aggregator.store.schema import feed
from transforms.access.statements import opened_by_operator, says_open
from transforms.likeness import compare

_BATCH = 1_000
# A source may open this many records in a run, parts included, or this share of its protected.
_FEW, _FEW_SHARE, _FEW_AT_MOST = 10, 0.01, 100
_SHIFTS = (1, -1, 2, -2)  # Rows. Records are keyed in the order in which they first came.
PATTERN = 3  # So many are not few either, if they are half of what the source has closed.


def waiting_openings(
    connection: Connection, source: Source, placement: Placement, stages: Sequence[Stage]
) -> Iterator[list[tuple[Hold, Standing]]]:
    pk = 0
    while batch := holds.after(connection, source.pk, [Reason.OPENING], stages, pk, _BATCH):
        pk, by_key = batch[-1].record_pk, {hold.record_pk: hold for hold in batch}
        lineage = StoredLineage(connection, source, placement)
        standings = lineage.standings(connection, records.load(connection, by_key))
        yield [(by_key[each.row.pk], each) for each in standings]


def follow_operator(connection: Connection, source: Source, placement: Placement) -> None:
    """After a remap, lift what the operator's own choices have opened, however many."""
    for batch in waiting_openings(connection, source, placement, [Stage.PENDING]):
        opened = [each.row.local_id for _, each in batch if _operator_opened(each)]
        lift(connection, source, opened, wholly=False)


def _operator_opened(standing: Standing) -> bool:
    own = standing.protection and standing.protection.own
    if not (own and standing.lifted) or own.borrowed:
        return False
    now = standing.record.rights
    says_the_same = now is not None and (now.scope, now.code) == (own.said, own.rights.code)
    settled = opened_by_operator(standing.record) and says_open(standing.record, own.fields)
    return says_the_same or settled


def follow_source(connection: Connection, source: Source, placement: Placement, run: Run) -> None:
    """After a list, lift what the source has just said to be open, if that is of few records."""
    # What was asked about before a resumed list began may have come from a backup.
    stages = [Stage.PENDING] if run.resumed else UNDECIDED
    if not holds.exist(connection, source.pk, [Reason.OPENING], stages):
        return
    opened: dict[int, str] = {}
    count = 0
    for batch in waiting_openings(connection, source, placement, stages):
        sent = {each.row.original_pk for _, each in batch}
        sent = originals.seen_among(connection, sent, source.state.list_number)
        explicit = [(h, s) for h, s in batch if s.row.original_pk in sent and _says_open(s)]
        for hold, standing in explicit:
            hold.kind, count = "opened", count + 1
            if count <= _FEW_AT_MOST:
                opened[standing.row.pk] = standing.row.local_id
        holds.save(connection, [hold for hold, _ in explicit])
    if not 0 < count <= _FEW_AT_MOST:
        return
    if _are_shifted(connection, source, placement, list(opened), since=int(run.started)):
        distrust(connection, source, opened.values())  # Or the next run would open them.
        traded = holds.load(connection, opened).values()
        holds.save(connection, [replace(hold, kind="traded") for hold in traded])
    elif _are_few(connection, source, list(opened)):
        lift(connection, source, list(opened.values()), wholly=False)


def _are_shifted(
    connection: Connection, source: Source, placement: Placement, opened: list[int], since: int
) -> bool:
    """Whether each of several has a neighbour, all on one side, that has just been closed."""
    for step in _SHIFTS if len(opened) > 1 else ():
        beside = records.local_ids(connection, [pk + step for pk in opened]).values()
        closed = [p for p in protections.load(connection, source.name, beside).values() if p.own]
        ids = [placement.id_of(each.local_id) for each in closed]
        recent = select(feed.c.id).where(among(feed.c.id), feed.c.datestamp >= since)
        if len(rows_for(connection, recent, ids)) == len(opened):
            return True
    return False


def _says_open(standing: Standing) -> bool:
    own, record = standing.protection and standing.protection.own, standing.record
    if not (own and standing.lifted) or own.borrowed:
        return False
    looks = standing.protection.portraits if standing.protection else ()
    if any(compare(standing.portrait, each).other_picture for each in looks):
        return False  # It is another picture under the same id that is called open.
    # "Klausulering: Ja" turned to "Nei" speaks for the emptied column of codes beside it.
    turned = any(each.reading == "open" and each.field in own.limiting for each in record.access)
    if own.fields or record.access:
        return says_open(record, () if turned else own.fields)
    now = record.rights
    return now is not None and (now.restricted is False or now.code not in (None, own.rights.code))


def _are_few(connection: Connection, source: Source, opened: list[int]) -> bool:
    if len(opened) >= PATTERN and not more_closed_than(connection, source, 2 * len(opened)):
        return False
    share = _FEW_SHARE * protections.count(connection, source.name)
    affected = sum(map(len, records.families(connection, opened)))
    return affected <= min(max(_FEW, share), _FEW_AT_MOST)


def more_closed_than(connection: Connection, source: Source, count: int) -> bool:
    """Counts the stored records that the source itself has closed."""
    after = ""
    while count >= 0 and (batch := protections.after(connection, source.name, after, _BATCH)):
        after, stated = batch[-1].local_id, [each.local_id for each in batch if each.own]
        count -= len(records.by_local_id(connection, source.pk, stated))
    return count < 0


def approve_openings(connection: Connection, source: Source, placement: Placement) -> None:
    for batch in waiting_openings(connection, source, placement, [Stage.ASKED]):
        lift(connection, source, [each.row.local_id for _, each in batch], wholly=True)
