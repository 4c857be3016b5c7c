"""Judging the new records that have taken no other's id, once a list has ended."""

from collections.abc import Container, Iterator
from enum import Enum

from sqlalchemy import Connection

from aggregator.ingest.gate.budget import exceeds
from aggregator.ingest.gate.edits import Edits
from aggregator.ingest.gate.identity import (
    ELSEWHERE,
    REPLACING,
    RETURNING,
    SAME,
    TOGETHER,
    evidence,
    identity,
)
from aggregator.ingest.gate.memory import withhold_alike
from aggregator.ingest.gate.openings import lost_fields
from aggregator.ingest.gate.ratchet import closing
from aggregator.ingest.gate.standing import StoredLineage
from aggregator.ingest.prepare.source_values import Placement
from aggregator.sources.model import Source
from aggregator.store import deletions, holds, marks, protections, records
from aggregator.store.deletions import PENDING, Deletion
from aggregator.store.holds import UNAPPROVED, Batch, Reason, Stage
from aggregator.store.protections import Protection, rank
from aggregator.store.records import Stored
from aggregator.store.sources import source_names
from transforms.likeness import Portrait


class Extent(Enum):
    """What a run has seen of its source."""

    WHOLE = "a complete list, which shows what went"
    PARTLY = "all that it can: a remap, or a list that cannot be shown complete"
    CHANGES = "a list of changes, which a whole one can follow"
    UNFINISHED = "a list that broke off"


class Newcomers:
    """Give `classify` every newcomer at `stages`, and then `decide`."""

    def __init__(
        self,
        connection: Connection,
        source: Source,
        placement: Placement,
        extent: Extent,
        maybe: dict[str, list[str]],
        edits: Edits,
    ) -> None:
        """`maybe` has, by newcomer, the local ids that it may have had."""
        self._source, self._placement, self._maybe, self._edits = source, placement, maybe, edits
        self._unfinished = extent is Extent.UNFINISHED
        self._may_go = extent in (Extent.CHANGES, Extent.UNFINISHED)
        self._lost_fields = lost_fields(connection, source)
        self.stages = UNAPPROVED if extent is Extent.WHOLE else (Stage.PENDING,)
        came = sum(
            holds.count_kinds(connection, source.pk, [Reason.NEWCOMER], self.stages).values()
        )
        self._replacing = self._replace_the_source(connection, came)
        self.keep_deletions = self._replacing and not self._may_go
        self.need_whole_list = False

    def _replace_the_source(self, connection: Connection, came: int) -> bool:
        """Whether so many went, and so many came, that the source may have changed its system."""
        source = self._source
        size = records.count(connection, source.pk) - came
        went = size if self._may_go else deletions.count(connection, source.pk, PENDING)
        if 2 * came < went or exceeds("deleted", went, size):
            return 2 * came >= went
        gone = deletions.pending(connection, source.pk, went)
        protected = protections.load(connection, source.name, gone)
        return bool(protected) and exceeds("deleted_with_protected", went, size)

    def classify(self, connection: Connection, batch: Batch) -> None:
        source, rows = self._source, [row for _, row in batch]
        looks = {row.pk: marks.portrait(row, source.name) for row in rows}
        shared = protections.shared_marks(connection, source.name, looks.values())
        alike = marks.lookalikes(connection, source.pk, looks)
        waiting = holds.load(connection, {other.pk for each in alike.values() for other in each})
        new = {pk for pk, hold in waiting.items() if hold.reason == Reason.NEWCOMER}
        resembled = dict(self._protected_pictures(connection, rows, looks, shared))
        wanted = {id for row in rows for id in self._maybe.get(row.local_id, ())}
        gone = records.by_local_id(connection, source.pk, wanted)
        wanted |= {other.local_id for each in alike.values() for other in each}
        known = protections.load(connection, source.name, wanted)
        lineage = StoredLineage(connection, source, self._placement)
        lineage.standings(connection, rows)
        for hold, row in batch:
            record, look = lineage.resolve(connection, row).record, looks[row.pk]
            closed, maybe = rank(closing(record.rights)), self._maybe.get(row.local_id, ())
            went = [gone[id] for id in maybe if id in gone]
            if closed == rank("record"):  # So what it may succeed must go now.
                deletions.approve(connection, [old.pk for old in went if old.local_id not in known])
                went = []
            protected = [*resembled[row.pk], *(known[id] for id in maybe if id in known)]
            staying = [old for old in alike[row.pk] if not (old.deletion or old.pk in new)]
            if self._may_go and (
                self._replacing or self._may_succeed(look, staying, shared, known)
            ):
                kind, self.need_whole_list = "unsure", True
            elif any(rank(each.scope) > closed for each in protected):
                kind = "like_protected"
            elif self._replacing:
                kind = "replaced"
            elif any(old.deletion in (Deletion.INFERRED, Deletion.DROPPED) for old in went):
                kind = "like_missing"
            elif self._edits.moving and self._edits.has_moved(look.shows()):
                kind = "moved"
            elif closed < rank("record") and self._is_unmarked(row):
                kind = "unmarked"
            else:
                kind = "repeated" if self._repeats(row, look, staying, shared) else ""
            self.keep_deletions |= bool(went) and kind in ("like_protected", "like_missing")
            hold.reword(kind)
        holds.save(connection, [hold for hold, _ in batch])

    def decide(self, connection: Connection) -> None:
        pk, reasons = self._source.pk, [Reason.NEWCOMER]
        counts = holds.count_kinds(connection, pk, reasons, self.stages)
        holds.advance(connection, pk, reasons, self.stages, Stage.APPROVED, [""])
        asked = counts.keys() - {"unsure"}
        holds.advance(connection, pk, reasons, [Stage.PENDING], Stage.ASKED, asked)

    def _may_succeed(
        self, look: Portrait, staying: list[Stored], shared: set[int], protected: Container[str]
    ) -> bool:
        """Whether it matters if a record that it resembles is still there."""
        for old in staying:
            other = marks.portrait(old, self._source.name)
            verdict, seen = identity(look, other, REPLACING, shared), evidence(look, other, shared)
            worth_a_list = verdict is SAME and (seen.link or seen.number or seen.details)
            if worth_a_list or (verdict and (self._unfinished or old.local_id in protected)):
                return True
        return False

    def _is_unmarked(self, row: Stored) -> bool:
        """Whether it lacks the fields from which other records' restrictions have gone."""
        said = (each.field for each in row.record.access)
        return self._lost_fields is not None and self._lost_fields.isdisjoint(said)

    def _repeats(
        self, row: Stored, look: Portrait, staying: list[Stored], shared: set[int]
    ) -> bool:
        """Whether it is another version of a record that is still offered."""
        for old in staying if self._source.state.last_success else ():
            other = marks.portrait(old, self._source.name)
            verdict, seen = identity(look, other, TOGETHER, shared), evidence(look, other, shared)
            retitled = verdict and seen.number and False not in (seen.details, seen.link)
            meant = old.original_pk == row.original_pk or _is_reprint(row, old)
            if (verdict is SAME or retitled) and not meant:
                return True
        return False

    def _protected_pictures(
        self,
        connection: Connection,
        rows: list[Stored],
        looks: dict[int, Portrait],
        shared: set[int],
    ) -> Iterator[tuple[int, list[Protection]]]:
        """For each row, the protections, in any source, of the pictures that it may be."""
        source, present = self._source, source_names(connection)
        alike = protections.resembling(connection, looks)
        ours = {p.local_id for each in alike.values() for p in each if p.source == source.name}
        stored = records.by_local_id(connection, source.pk, ours)
        for name in {p.source for each in alike.values() for p in each} - {source.name}:
            shared = shared | protections.shared_marks(
                connection, name, [looks[pk] for pk in alike]
            )
        for row in rows:
            look, found = looks[row.pk], []
            for each in alike.get(row.pk, ()):
                for earlier in each.portraits:
                    if each.source == source.name:
                        there = each.local_id in stored or each.offered == source.state.list_number
                        meeting = TOGETHER if there and earlier == each.portraits[0] else RETURNING
                    else:  # A source that has been removed may have come back under this name.
                        returning = each.source not in present and look.title == earlier.title
                        meeting = RETURNING if returning else ELSEWHERE
                    if identity(look, earlier, meeting, shared):
                        found.append(each)
                certain = identity(look, each.portraits[0], ELSEWHERE, shared) is SAME
                if certain and each.by_hand and each.source != source.name:
                    withhold_alike(connection, source, row.local_id, each)
            yield row.pk, found


def _is_reprint(row: Stored, other: Stored) -> bool:
    """Whether it is numbered after the other, as 12b or 12-2 is after 12."""
    mine, theirs = row.identifier or "", other.identifier or ""
    added = mine.removeprefix(theirs)
    return added not in (mine, "") and not added[0].isdigit()
