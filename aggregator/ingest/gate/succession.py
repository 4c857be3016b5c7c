"""Passing public ids from the records that a list no longer has to those that are new in it."""

import re
from collections import defaultdict
from collections.abc import Sequence

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate.edits import note_edits
from aggregator.ingest.gate.identity import REPLACING, RETURNING, Pairing, Party, identity
from aggregator.ingest.gate.memory import doubt, queue_lookalikes
from aggregator.packing import pack
from aggregator.sources.model import Source
from aggregator.store import aliases, deletions, holds, marks, protections, records, todo
from aggregator.store.deletions import blank_originals
from aggregator.store.holds import UNAPPROVED, Batch, Reason, Stage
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
        self.maybe: dict[str, list[str]] = {}  # By newcomer, the local ids that it may have had.
        self.changed = self.unchanged = 0  # Newcomers that have taken the place of a record.
        self.renamed: list[tuple[str, str]] = []  # What the source calls them, and their ids.
        self.erased = False  # An erased record had been stored again, and has been removed.

    def sort_out_repeats(self, connection: Connection) -> None:
        """Where records share an identifier, it cannot tell which of its ids each should have."""
        source, groups = self._source, defaultdict(list)
        for pk, local_id in holds.changing(connection, source.pk):
            groups[_REPEAT.sub("", local_id)].append(pk)
        for pks in (each for each in groups.values() if len(each) > 1):
            rows = {row.local_id: row for row in records.load(connection, pks)}
            earlier = holds.before_edits(connection, pks)
            now = {id: Party(marks.portrait(row, source.name), id) for id, row in rows.items()}
            went = {id: each for id, each in now.items() if rows[id].deletion}
            came = {id: each for id, each in now.items() if id not in went}
            went |= {
                id: Party(earlier[row.pk], id) for id, row in rows.items() if row.pk in earlier
            }
            moves = Pairing(went, came).same if earlier else {}
            if any(new != old for new, old in moves.items()):
                others = iter([id for id in rows if id not in moves.values()])
                moves |= {id: next(others) for id in rows if id not in moves}
                self._exchange(connection, [(rows[new], rows[old]) for new, old in moves.items()])

    def _exchange(self, connection: Connection, moves: Sequence[tuple[Stored, Stored]]) -> None:
        """Put the description of each first row in the second."""
        pk = self._source.pk
        rows = [
            replace(row, pk=to.pk, local_id=to.local_id, body=pack(row.json), entry_seq=None)
            for row, to in moves
        ]
        marks.drop(connection, pk, {row.pk: marks.portrait(row) for row, _ in moves})
        records.save(connection, rows)
        marks.add(connection, pk, {row.pk: marks.portrait(row) for row in rows})
        self._queue(connection, rows)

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
            if any(identity(looks[id], look, REPLACING) for look in each.portraits)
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
        old = {row.local_id: row for row in gone}
        absent = self._absent(connection, looks)
        if not (old or absent):
            return
        earlier = holds.before_edits(connection, [row.pk for row in gone])
        known = protections.load(connection, source.name, old) | absent
        names = aliases.names_of(connection, source.name, [*looks, *old, *absent])
        went = {
            id: Party(look, names.get(id, id), protected=id in known)
            for id, row in old.items()
            for look in [earlier.get(row.pk) or marks.portrait(row, source.name)]
        }
        went |= {
            id: Party(p.portraits[0], names.get(id, id), RETURNING, True)
            for id, p in absent.items()
        }
        came = {id: Party(look, names.get(id, id)) for id, look in looks.items()}
        shared = protections.shared_marks(connection, source.name, looks.values())
        rehoused = [
            (marks.portrait(row).whole, look.whole)
            for edits in holds.batches(connection, source.pk, Reason.EDIT, UNAPPROVED)
            for hold, row in edits
            if (look := hold.earlier.portrait)
        ]
        pairing = Pairing(went, came, shared, rehoused)
        self.maybe |= pairing.maybe
        # One that has waited beside the record is no news from the source, but perhaps an old copy.
        waited = [
            pairing.same.get(row.local_id, "") for h, row in batch if h.stage != Stage.PENDING
        ]
        found = [(row, id) for _, row in batch if (id := pairing.same.get(row.local_id))]
        aliases.save(connection, source.name, {row.local_id: row.local_id for row, _ in found})
        aliases.save(connection, source.name, {id: came[row.local_id].name for row, id in found})
        for row, id in found:
            if id in known and known[id].erased:
                self._erase_again(connection, row, known[id], came[row.local_id])
            elif came[row.local_id].name != id:
                self.renamed.append((came[row.local_id].name, id))
        living = [(row, id) for row, id in found if not (id in known and known[id].erased)]
        if living:
            self._succeed(connection, living, old)
        doubt(connection, source, waited)

    def _absent(self, connection: Connection, looks: dict[str, Portrait]) -> dict[str, Protection]:
        """The protections of deleted records that these newcomers may be."""
        source = self._source
        batches = iter(protections.resembling(connection, looks, source.name).values())
        if any(look.letters for look in looks.values()):  # A mended title shares no mark.
            batches = protections.batches(connection, source.name)
        found = {
            each.local_id: each
            for batch in batches
            for each in batch
            if each.portraits and each.offered != source.state.list_number
        }
        stored = records.by_local_id(connection, source.pk, found)
        return {id: each for id, each in found.items() if id not in stored}

    def _erase_again(
        self, connection: Connection, row: Stored, erased: Protection, new: Party
    ) -> None:
        source = self._source
        names = tuple({*erased.names, *keys_of(row.record, new.name)})
        erased = replace(erased.looking_like(new.portrait), names=names)
        protections.save(connection, source.name, [erased, Protection(source.name, row.local_id)])
        deletions.remove(connection, source.pk, [row.pk])
        blank_originals(connection, [row.original_pk])
        self.erased, self.unchanged = True, self.unchanged + 1

    def _succeed(
        self, connection: Connection, found: Sequence[tuple[Stored, str]], old: dict[str, Stored]
    ) -> None:
        """Give each newcomer that local id, in place of the record that has it, if one does."""
        source = self._source
        rows = [replace(row, local_id=id) for row, id in found]
        replaced = [(row, old[row.local_id]) for row in rows if row.local_id in old]
        edited = [(row, before) for row, before in replaced if row.digest != before.digest]
        self.changed += len(edited)
        self.unchanged += len(replaced) - len(edited)
        holds.drop(connection, [row.pk for row in rows])
        note_edits(connection, source, edited, remap=False)
        deletions.remove(connection, source.pk, [before.pk for _, before in replaced])
        marks.drop(connection, source.pk, {row.pk: marks.portrait(row) for row, _ in found})
        records.set_local_ids(connection, rows)
        marks.add(connection, source.pk, {row.pk: marks.portrait(row) for row in rows})
        protections.move(connection, source.name, {row.local_id: id for row, id in found})
        self._queue(connection, rows)

    def _queue(self, connection: Connection, rows: Sequence[Stored]) -> None:
        step = Step.NAME if self._source.state.linked else Step.SPREAD
        todo.add(connection, self._source.pk, step, [row.pk for row in rows])
        mark_revised(connection, self._source.pk)
