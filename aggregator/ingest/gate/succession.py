"""Passing public ids from the records that a list no longer has to those that are new in it."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate.admission import note_edits
from aggregator.ingest.gate.identity import identity
from aggregator.ingest.gate.memory import distrust, queue_lookalikes
from aggregator.ingest.gate.pairing import Pairing, Party
from aggregator.packing import pack
from aggregator.sources.model import Source
from aggregator.store import aliases, deletions, holds, marks, protections, records, todo
from aggregator.store.holds import Batch, Stage
from aggregator.store.protections import Protection, rank
from aggregator.store.records import Stored
from aggregator.store.sources import mark_revised
from aggregator.store.todo import Step
from transforms.hierarchy.references import keys_of
from transforms.likeness import Portrait

AT_ONCE = 20_000  # Newcomers that are paired in memory.
_REPEAT = re.compile(r"~(?:\d{1,3}|[0-9a-f]{12,16})$")


class Succession:
    def __init__(self, source: Source) -> None:
        self._source = source
        self._rehoused: list[tuple[int, int]] = []
        self.maybe: dict[str, list[str]] = {}  # By newcomer, the local ids that it may have had.
        self.changed = self.unchanged = 0  # Newcomers that have taken the place of a record.
        self.renamed: list[tuple[str, str]] = []  # What the source calls them, and their ids.
        self.erased: list[str] = []  # Erased records that had come again, and have been removed.

    def note_wholes(self, _: Connection, edits: Batch) -> None:
        looks = ((marks.portrait(row), hold.earlier.portrait) for hold, row in edits)
        self._rehoused += [(new.whole, old.whole) for new, old in looks if old and old.whole]

    def sort_out_repeats(self, connection: Connection) -> None:
        """Where records share an identifier, it cannot tell which of its ids each should have."""
        source, groups = self._source, defaultdict(list)
        for pk, local_id in holds.changing(connection, source.pk):
            groups[_REPEAT.sub("", local_id)].append(pk)
        for pks in groups.values():
            if len(pks) < 2 or not (earlier := holds.before_edits(connection, pks)):
                continue
            rows = {row.local_id: row for row in records.load(connection, pks)}
            now = {id: Party(marks.portrait(row, source.name), id) for id, row in rows.items()}
            went = {id: now.pop(id) for id, row in rows.items() if row.deletion}
            went |= {id: Party(earlier[r.pk], id) for id, r in rows.items() if r.pk in earlier}
            moves = Pairing(went, now).same
            others = iter([id for id in rows if id not in moves.values()])
            moves |= {id: next(others) for id in rows if id not in moves}
            exchanged = [
                replace(row, pk=rows[to].pk, local_id=to, body=pack(row.json), entry_seq=None)
                for id, row in rows.items()
                for to in [moves[id]]
            ]
            records.save(connection, exchanged)
            self._moved(connection, rows.values(), exchanged)

    def drop_those_gone(self, connection: Connection, batch: Batch) -> None:
        """A newcomer that goes was never public, so a mended mishap leaves nothing behind."""
        name, gone = self._source.name, {row.local_id: row for _, row in batch if row.deletion}
        known = protections.load(connection, name, gone)
        looks = {id: p.portraits[0] for id, p in known.items() if p.portraits and not p.by_hand}
        repeating = [
            id
            for id, alike in protections.resembling(connection, looks, name).items()
            for each in alike
            if each.local_id not in gone and rank(each.scope) >= rank(known[id].scope)
            if any(identity(looks[id], look, "replacing") for look in each.portraits)
        ]
        protections.forget(connection, name, repeating)
        queue_lookalikes(connection, self._source, known.values())
        deletions.remove(connection, self._source.pk, [row.pk for row in gone.values()])
        aliases.save(connection, name, {id: id for id in gone})

    def pair(self, connection: Connection, batch: Batch) -> None:
        source = self._source
        looks = {row.local_id: marks.portrait(row, source.name) for _, row in batch}
        gone = deletions.marked_rows(connection, source.pk, AT_ONCE)
        if len(gone) == AT_ONCE:
            alike = marks.lookalikes(connection, source.pk, looks).values()
            gone += [row for each in alike for row in each if row.deletion]
        old, absent = {row.local_id: row for row in gone}, self._absent(connection, looks.values())
        earlier = holds.before_edits(connection, [row.pk for row in gone])
        known = protections.load(connection, source.name, old) | absent
        names = aliases.names_of(connection, source.name, [*looks, *old, *absent])
        came = {id: Party(look, names.get(id, id)) for id, look in looks.items()}
        went = {
            id: Party(p.portraits[0], names.get(id, id), "returning", True)
            for id, p in absent.items()
        }
        for id, row in old.items():
            look = earlier.get(row.pk) or marks.portrait(row, source.name)
            went[id] = Party(look, names.get(id, id), protected=id in known)
        if not went:
            return
        shared = protections.shared_marks(connection, source.name, looks.values())
        pairing = Pairing(went, came, shared, self._rehoused)
        self.maybe |= pairing.maybe
        same, found = pairing.same, []
        aliases.save(
            connection,
            source.name,
            {id: id for id in same} | {same[id]: came[id].name for id in same},
        )
        for row in (row for _, row in batch if row.local_id in same):
            id, (look, name, *_) = same[row.local_id], came[row.local_id]
            if id in known and known[id].erased:
                self._erase_again(connection, row, known[id].looking_like(look), name)
            else:
                found.append((row, replace(row, local_id=id)))
                if name != id:
                    self.renamed.append((name, id))
        if found:
            self._succeed(connection, found, old)
        # One that has waited beside the record is no news from the source, but perhaps an old copy.
        waited = [row.local_id for hold, row in batch if hold.stage != Stage.PENDING]
        distrust(connection, source, [same[id] for id in waited if id in same])

    def _absent(self, connection: Connection, looks: Iterable[Portrait]) -> dict[str, Protection]:
        """The protections of deleted records that these newcomers may be."""
        source, numbered = self._source, dict(enumerate(looks))
        batches = iter(protections.resembling(connection, numbered, source.name).values())
        if any(look.letters for look in numbered.values()):  # A mended title shares no mark.
            batches = protections.batches(connection, source.name)
        found = {p.local_id: p for batch in batches for p in batch if p.portraits}
        stored = records.by_local_id(connection, source.pk, found)
        number = source.state.list_number
        return {id: p for id, p in found.items() if id not in stored and p.offered != number}

    def _erase_again(
        self, connection: Connection, row: Stored, known: Protection, name: str
    ) -> None:
        source = self._source
        known = replace(known, names=tuple({*known.names, *keys_of(row.record, name)}))
        protections.save(connection, source.name, [known, Protection(source.name, row.local_id)])
        deletions.remove(connection, source.pk, [row.pk])
        deletions.blank_originals(connection, [row.original_pk])
        self.erased.append(name)
        self.unchanged += 1

    def _succeed(
        self, connection: Connection, found: list[tuple[Stored, Stored]], old: dict[str, Stored]
    ) -> None:
        """Give each newcomer its new local id, in place of the record that has it, if one does."""
        source, (rows, renamed) = self._source, zip(*found, strict=True)
        replaced = [(row, old[row.local_id]) for row in renamed if row.local_id in old]
        edited = [(row, before) for row, before in replaced if row.digest != before.digest]
        self.changed += len(edited)
        self.unchanged += len(replaced) - len(edited)
        holds.drop(connection, [row.pk for row in rows])
        note_edits(connection, source, edited, remap=False)
        deletions.remove(connection, source.pk, [before.pk for _, before in replaced])
        records.set_local_ids(connection, renamed)
        protections.move(connection, source.name, {a.local_id: b.local_id for a, b in found})
        self._moved(connection, rows, renamed)

    def _moved(self, connection: Connection, old: Iterable[Stored], new: Sequence[Stored]) -> None:
        source = self._source
        marks.drop(connection, source.pk, {row.pk: marks.portrait(row) for row in old})
        marks.add(connection, source.pk, {row.pk: marks.portrait(row) for row in new})
        step = Step.NAME if source.state.linked else Step.SPREAD
        todo.add(connection, source.pk, step, [row.pk for row in new])
        mark_revised(connection, source.pk)
