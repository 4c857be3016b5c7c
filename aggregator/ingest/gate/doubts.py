"""Why a newcomer or an edit must go on waiting when its list has ended."""

from collections import Counter
from typing import Literal

from sqlalchemy import Connection

from aggregator.ingest.gate import ratchet
from aggregator.ingest.gate.budget import exceeds
from aggregator.ingest.gate.identity import MAYBE, SAME, Meeting, evidence, identity
from aggregator.ingest.gate.memory import count_closed, withhold_alike
from aggregator.ingest.gate.standing import StoredLineage
from aggregator.ingest.gate.succession import AT_ONCE
from aggregator.ingest.prepare.source_values import Placement
from aggregator.sources.model import Source
from aggregator.store import deletions, holds, marks, protections, records
from aggregator.store.deletions import Deletion
from aggregator.store.holds import CLEARED, Batch, Hold, Reason, Stage
from aggregator.store.protections import Protection, rank
from aggregator.store.records import Stored
from aggregator.store.sources import source_names
from transforms.likeness import Portrait

# What a run has seen. Only a whole list shows what went. After a remap, or a list that cannot be
# shown complete, it is partial, and no more can be seen.
Extent = Literal["whole", "partial", "changes", "unfinished"]
_UNANNOUNCED = (Deletion.DROPPED, Deletion.INFERRED)


class Doubts:
    """Give `count` every hold and call `weigh`. Then each batch can be classified."""

    def __init__(
        self, source: Source, placement: Placement, extent: Extent, maybe: dict[str, list[str]]
    ) -> None:
        """`maybe` has, by newcomer, the local ids that it may have had."""
        self._source, self._placement, self._extent, self._maybe = source, placement, extent, maybe
        self._lost: Counter[int] = Counter()
        self._gained: Counter[int] = Counter()
        self._silent: Counter[int] = Counter()  # By stage, the restrictions that have vanished.
        self._silent_fields: set[str] = set()
        self._came = 0
        self._replaced = self._fields_lost = self.keep_deletions = False

    def count(self, connection: Connection, batch: Batch) -> None:
        known = protections.load(connection, self._source.name, [row.local_id for _, row in batch])
        for hold, row in batch:
            self._came += hold.reason == Reason.NEWCOMER
            if hold.reason in holds.UNRECOGNISED:
                gained, lost = _differences(hold, row)
                self._gained.update(gained)
                self._lost.update(lost)
            own = known[row.local_id].own if row.local_id in known else None
            if own and hold.kind != "reread" and ratchet.is_silent(own, row.record):
                self._silent[hold.stage] += 1
                self._silent_fields.update(own.fields)

    def weigh(self, connection: Connection, familiar: bool) -> None:
        """`familiar`: the run has shown that the source still uses its old identifiers."""
        source, silent = self._source, self._silent.total()
        self._fields_lost = exceeds("vanished", silent - self._silent[Stage.REFUSED]) or exceeds(
            "all_vanished", silent, count_closed(connection, source)
        )
        size = records.count(connection, source.pk) - self._came
        gone = deletions.pending(connection, source.pk, size)
        for row in deletions.marked_rows(connection, source.pk, AT_ONCE):
            self._lost.update(marks.portrait(row).shows())
        went = size if self._extent == "changes" else len(gone)
        limit = "deleted_with_protected"
        many = exceeds("deleted", went, size) or (
            exceeds(limit, len(gone), size) and protections.load(connection, source.name, gone)
        )
        self._replaced = bool(many and 2 * self._came >= went) or not familiar

    def _has_moved(self, values: set[int]) -> bool:
        """Whether one of these titles and links has left one record and come to one other."""
        return any(self._lost[value] == 1 == self._gained[value] for value in values)

    def classify_edits(self, connection: Connection, batch: Batch) -> None:
        changes = [(hold, row, *_differences(hold, row)) for hold, row in batch]
        gains = {row.pk: gained for _, row, gained, _ in changes}
        taken = _taken_from_protected(connection, self._source, gains)
        holders, _ = marks.holders(connection, self._source.pk, set().union(*gains.values()))
        for hold, row, gained, lost in changes:
            copied = {value for value in gained if len(holders.get(value, ())) == 2}
            kind = (
                "shifted" if row.pk in taken else ratchet.exposed(row.record, hold.earlier.private)
            )
            if not kind and self._has_moved(gained | lost) and len(copied) < 2:
                kind = "moved"
            # With both the title and the link of another record, it is a version of that one.
            kind = kind or ("repeated" if len(copied) > 1 else CLEARED)
            if self._extent == "unfinished" and (kind or copied):  # The other may yet lose it.
                kind = hold.kind or "unsure"
            hold.reword(kind)
        holds.save(connection, [hold for hold, _ in batch])

    def classify_newcomers(self, connection: Connection, batch: Batch) -> None:
        source, rows = self._source, [row for _, row in batch]
        looks = {row.pk: marks.portrait(row, source.name) for row in rows}
        shared = protections.shared_marks(connection, source.name, looks.values())
        alike = marks.lookalikes(connection, source.pk, looks)
        others = {other.pk: other.local_id for each in alike.values() for other in each}
        new = {
            pk for pk, h in holds.load(connection, others).items() if h.reason == Reason.NEWCOMER
        }
        wanted = {id for row in rows for id in self._maybe.get(row.local_id, ())}
        gone = records.by_local_id(connection, source.pk, wanted)
        known = protections.load(connection, source.name, {*wanted, *others.values()})
        resembled = self._protected_pictures(connection, rows, looks, shared)
        lineage = StoredLineage(connection, source, self._placement)
        lineage.standings(connection, rows)
        for hold, row in batch:
            rights = lineage.resolve(connection, row).record.rights
            closed, maybe = rank(ratchet.closing(rights)), self._maybe.get(row.local_id, ())
            went = [gone[id] for id in maybe if id in gone]
            if closed == rank("record"):  # So what it may succeed must go now.
                deletions.approve(connection, [old.pk for old in went if old.local_id not in known])
                went = []
            protected = [*resembled[row.pk], *(known[id] for id in maybe if id in known)]
            staying = {
                old.local_id: how
                for old in alike[row.pk]
                if not (old.deletion or old.pk in new)
                if (how := self._resemblance(row, looks[row.pk], old, shared))
            }
            # Whether one of those has gone is worth a whole list, unless they are merely alike.
            matters = any(how != "alike" or id in known for id, how in staying.items())
            said = (each.field for each in row.record.access)
            reasons = {
                "unsure": (self._extent == "changes" and (self._replaced or matters))
                or (self._extent == "unfinished" and (self._replaced or staying)),
                "like_protected": any(rank(each.scope) > closed for each in protected)
                or (hold.kind == "like_protected" and hold.detail and not closed),
                # It is closed only as long as the record that it came from is.
                "shifted": closed > ratchet.closure(row.record)
                and self._has_moved(looks[row.pk].shows()),
                "replaced": self._replaced,
                "like_missing": any(old.deletion in _UNANNOUNCED for old in went),
                "unmarked": self._fields_lost
                and not closed
                and self._silent_fields.isdisjoint(said),
                "repeated": source.state.last_success and "version" in staying.values(),
                "moved": self._has_moved(looks[row.pk].shows()),
                "doubled": source.state.last_success
                and staying
                and looks[row.pk].title not in shared,
            }
            hold.reword(next((kind for kind, applies in reasons.items() if applies), CLEARED))
            self.keep_deletions |= hold.kind == "like_protected" and bool(went or self._replaced)
        holds.save(connection, [hold for hold, _ in batch])

    def _resemblance(self, row: Stored, look: Portrait, old: Stored, shared: set[int]) -> str:
        """How a newcomer stands to a record that is still offered, as far as we know."""
        other = marks.portrait(old, self._source.name)
        verdict, seen = identity(look, other, "together", shared), evidence(look, other, shared)
        agreeing = (seen.number or seen.link) and False not in (
            seen.number,
            seen.link,
            seen.details,
        )
        added = (row.identifier or "").removeprefix(old.identifier or "")
        reprint = added not in (row.identifier, "") and not added[0].isdigit()  # As 12b is of 12.
        if reprint or old.original_pk == row.original_pk:
            return ""
        if verdict is SAME or (verdict is MAYBE and agreeing):
            return "version"
        verdict = identity(look, other, "replacing", shared)
        if verdict is SAME and (seen.link or seen.number or seen.details):
            return "successor"
        return "alike" if verdict else ""

    def _protected_pictures(
        self,
        connection: Connection,
        rows: list[Stored],
        looks: dict[int, Portrait],
        shared: set[int],
    ) -> dict[int, list[Protection]]:
        """For each row, the protections, in any source, of the pictures that it may be."""
        source, present = self._source, source_names(connection)
        alike = protections.resembling(connection, looks)
        for name in {p.source for each in alike.values() for p in each} - {source.name}:
            shared = shared | protections.shared_marks(
                connection, name, map(looks.__getitem__, alike)
            )
        found: dict[int, list[Protection]] = {row.pk: [] for row in rows}
        for row, each in [(r, each) for r in rows for each in alike.get(r.pk, ())]:
            look, latest = looks[row.pk], each.portraits[0]
            meeting: Meeting = "together" if each.source == source.name else "elsewhere"
            verdict = identity(look, latest, meeting, shared)
            if verdict is SAME and each.by_hand and meeting == "elsewhere":
                withhold_alike(connection, source, row.local_id, each)
            # It may have left its id, or its source may have come back under this name.
            left = meeting == "together" or (
                each.source not in present and look.title == latest.title
            )
            earlier = each.portraits[1:] if meeting == "together" else each.portraits
            if verdict or any(
                identity(look, it, "returning" if left else meeting, shared) for it in earlier
            ):
                found[row.pk].append(each)
        return found


def _differences(hold: Hold, row: Stored) -> tuple[set[int], set[int]]:
    """The titles and links that the record has gained, and those that it has lost."""
    now, look = marks.portrait(row).shows(), hold.earlier.portrait
    before = look.shows() if look else set()
    return now - before, before - now


def _taken_from_protected(
    connection: Connection, source: Source, gains: dict[int, set[int]]
) -> dict[int, list[Protection]]:
    """The edits that have gained a protected picture's link, or a title that it no longer has."""
    found, _ = protections.with_marks(connection, set().union(*gains.values()), source.name)
    shared = marks.shared(connection, source.pk, found)
    holders, _ = marks.holders(connection, source.pk, found)
    ids = records.local_ids(connection, set().union(*holders.values()))
    taken: dict[int, list[Protection]] = {}
    for pk, value in [(at, value) for at in gains for value in gains[at] - shared]:
        for each in found.get(value, ()):
            ours = map(ids.get, holders.get(value, ()))
            title_left = each.scope == "record" and each.local_id not in ours
            if each.local_id != ids.get(pk) and (
                title_left or any(value in p.images for p in each.portraits)
            ):
                taken.setdefault(pk, []).append(each)
    return taken


def carry_withholdings(connection: Connection, source: Source) -> None:
    """Before edits are approved, withhold those that are a withheld picture in another row."""
    for batch in holds.batches(connection, source.pk, [Reason.EDIT], [Stage.ASKED]):
        gains = {row.pk: _differences(hold, row)[0] for hold, row in batch}
        taken = _taken_from_protected(connection, source, gains)
        for row, each in [(r, each) for _, r in batch for each in taken.get(r.pk, ())]:
            verdicts = (identity(marks.portrait(row), look, "replacing") for look in each.portraits)
            if (each.by_hand or each.erased) and SAME in verdicts:
                withhold_alike(connection, source, row.local_id, each)
