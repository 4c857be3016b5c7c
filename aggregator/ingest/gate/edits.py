"""Edits that may be a slip: a title or link has changed rows, or a private value would show.

The record keeps its id whatever it now says. The question is only whether to publish this version.
"""

from collections import Counter
from collections.abc import Sequence

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate import ratchet
from aggregator.ingest.gate.budget import exceeds
from aggregator.ingest.gate.identity import REPLACING, SAME, identity
from aggregator.ingest.gate.memory import withhold_alike
from aggregator.sources.model import Source
from aggregator.store import holds, marks, protections, records
from aggregator.store.holds import UNAPPROVED, Batch, Earlier, Hold, Reason, Stage
from aggregator.store.protections import Protection
from aggregator.store.records import Stored


def note_edits(
    connection: Connection, source: Source, changes: Sequence[tuple[Stored, Stored]], remap: bool
) -> None:
    """Of these new and old versions, make those wait that only the whole list can show sound."""
    waiting = holds.load(connection, [old.pk for _, old in changes])
    noted = []
    for row, old in changes:
        hold = waiting.get(old.pk)
        if hold and hold.stage == Stage.APPROVED:
            hold = None
        if hold and (remap or hold.reason in holds.UNRECOGNISED):
            # A refusal holds until the source changes the record, however we read it.
            stage = Stage.ASKED if hold.stage == Stage.REFUSED and not remap else hold.stage
            noted.append(replace(hold, record_pk=row.pk, stage=stage, digest=row.digest))
            continue
        record, before = row.record, old.record
        now, look = (
            marks.portrait(*each) for each in ((row, "", record), (old, source.name, before))
        )
        private = ratchet.private_values(before)
        if (
            now.shows() - look.shows()
            or now.whole != look.whole
            or ratchet.exposed(record, private)
        ):
            detail = msgspec.json.encode(Earlier(look, private)).decode()
            noted.append(Hold(row.pk, source.pk, Reason.EDIT, digest=row.digest, detail=detail))
    holds.save(connection, noted)


class Edits:
    """Give `count` every waiting edit and newcomer, then `classify` every edit, then `decide`."""

    def __init__(self, source: Source, unfinished: bool) -> None:
        """In an `unfinished` list, a record that still has a value may be about to lose it."""
        self._source, self._unfinished = source, unfinished
        self._lost: Counter[int] = Counter()
        self._gained: Counter[int] = Counter()
        self.moving = False  # Pictures have changed rows, and that waits.

    def count(self, _: Connection, batch: Batch) -> None:
        for hold, row in batch:
            gained, lost = _differences(hold, row)
            self._gained.update(gained)
            self._lost.update(lost)

    def has_moved(self, values: set[int]) -> bool:
        """Whether one of these titles and links has left one record and come to one other."""
        return any(self._lost[value] == 1 == self._gained[value] for value in values)

    def classify(self, connection: Connection, batch: Batch) -> None:
        source = self._source
        changes = {row.pk: _differences(hold, row) for hold, row in batch}
        taken = _taken_from_protected(connection, source, batch)
        closed = protections.load(connection, source.name, [row.local_id for _, row in batch])
        wanted = set().union(*(gained for gained, _ in changes.values()))
        holders, _ = marks.holders(connection, source.pk, wanted if self._unfinished else ())
        for hold, row in batch:
            gained, lost = changes[row.pk]
            moved = self.has_moved(gained | lost) or any(
                len(holders.get(value, ())) > 1 for value in gained
            )
            self.moving |= row.pk in taken or (moved and row.local_id in closed)
            exposed = ratchet.exposed(row.record, hold.earlier.private)
            hold.reword("shifted" if row.pk in taken else exposed or "moved" * moved)
        holds.save(connection, [hold for hold, _ in batch])

    def decide(self, connection: Connection) -> None:
        pk = self._source.pk
        counts = holds.count_kinds(connection, pk, [Reason.EDIT], UNAPPROVED)
        self.moving |= exceeds("moved", counts.get("moved", 0), records.count(connection, pk))
        passing = [""]
        if not (self.moving or self._unfinished):
            few = not exceeds("private_text", counts.get("private_text", 0))
            passing += ["moved", "private_text"] if few else ["moved"]
        holds.advance(connection, pk, [Reason.EDIT], UNAPPROVED, Stage.APPROVED, passing)
        if not self._unfinished:
            holds.advance(connection, pk, [Reason.EDIT], [Stage.PENDING], Stage.ASKED)
        # What is published of those that wait may be a picture that has been closed in another row.
        holds.queue(connection, pk, Reason.EDIT)


def _differences(hold: Hold, row: Stored) -> tuple[set[int], set[int]]:
    """The titles and links that the record has gained, and those that it has lost."""
    now, look = marks.portrait(row).shows(), hold.earlier.portrait
    before = look.shows() if look else set()
    return now - before, before - now


def _taken_from_protected(
    connection: Connection, source: Source, batch: Batch
) -> dict[int, list[Protection]]:
    """The records that have gained a hidden title or link, which its own record no longer has."""
    gains = {row.pk: _differences(hold, row)[0] for hold, row in batch}
    found, _ = protections.with_marks(connection, set().union(*gains.values()), source.name)
    shared = marks.shared(connection, source.pk, found)
    holders, _ = marks.holders(connection, source.pk, found)
    ids = records.local_ids(connection, set().union(*holders.values()))
    taken: dict[int, list[Protection]] = {}
    for _, row in batch:
        for value in gains[row.pk] - shared:
            for each in found.get(value, ()):
                hidden = each.scope == "record" or any(value in p.images for p in each.portraits)
                if hidden and each.local_id not in map(ids.get, holders.get(value, ())):
                    taken.setdefault(row.pk, []).append(each)
    return taken


def carry_withholdings(connection: Connection, source: Source) -> None:
    """Before edits are approved, withhold those that are a withheld picture in another row."""
    for batch in holds.batches(connection, source.pk, Reason.EDIT, [Stage.ASKED]):
        taken = _taken_from_protected(connection, source, batch)
        for _, row in batch:
            now = marks.portrait(row, source.name)
            for each in taken.get(row.pk, ()):
                verdicts = (identity(now, look, REPLACING) for look in each.portraits)
                if (each.by_hand or each.erased) and SAME in verdicts:
                    withhold_alike(connection, source, row.local_id, each)
