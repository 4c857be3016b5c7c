"""Giving each record of a batch its local id, and finding the stored version that it replaces.

A source's name for a record is usually its local id. An alias leads a name to the id that its
picture had before.
"""

from collections.abc import Sequence
from functools import cached_property
from operator import attrgetter

from sqlalchemy import Connection

from aggregator.ingest.gate.identity import evidence
from aggregator.ingest.gate.pairing import Pairing, Party
from aggregator.ingest.prepare.preparer import Prepared, PreparedRecord
from aggregator.ingest.write.local_ids import LocalIds
from aggregator.packing import digest
from aggregator.sources.model import Source
from aggregator.store import aliases, marks, records
from aggregator.store.originals import Original
from aggregator.store.records import Stored
from transforms.likeness import Portrait, portrait_of
from transforms.profile.model import Record


class Arrival:
    """A record on its way in."""

    def __init__(self, original: Original, new: PreparedRecord) -> None:
        self.original = original
        self.new = new
        self.name = new.local_id  # What the source calls it.
        self.led = False  # Its id is not made from that name.
        self.old: Stored | None = None  # The record that it replaces, with its body if it differs.

    @cached_property
    def record(self) -> Record:
        return self.new.record

    @cached_property
    def portrait(self) -> Portrait:
        return portrait_of(self.record, self.new.local_id)

    @property
    def changes(self) -> bool:
        return self.old is None or self.old.digest != self.new.digest

    def lead_to(self, local_id: str) -> None:
        self.new.local_id, self.led = local_id, local_id != self.name


class Arrivals:
    def __init__(self, connection: Connection, source: Source, ids: LocalIds) -> None:
        self._connection = connection
        self._source = source
        self._ids = ids
        self._aliased = aliases.exist(connection, source.name)

    def of(self, batch: Sequence[tuple[Original, Prepared]], remap: bool) -> list[Arrival]:
        groups = [[Arrival(original, new) for new in each.records] for original, each in batch]
        arrivals = [arrival for group in groups for arrival in group]
        if self._aliased:
            self._follow_aliases(arrivals)
        for group, (original, prepared) in zip(groups, batch, strict=True):
            if remap and (owned := self._ids.owned.get(original.pk)):
                self._keep_ids(group, owned)
            self._ids.assign(original, prepared)
        for each in arrivals:
            each.old = self._ids.stored.get(each.new.local_id)
        edited = {each.old.pk: each for each in arrivals if each.old and each.changes}
        for row in records.load(self._connection, edited):
            edited[row.pk].old = row
        return arrivals

    def save_names(self, arrivals: Sequence[Arrival]) -> set[str]:
        """Store what the source calls these records. Gives the ids for which that has changed."""
        if not (self._aliased or any(each.led for each in arrivals)):
            return set()
        names = {a.new.local_id: a.name if a.led else a.new.local_id for a in arrivals}
        known = aliases.names_of(self._connection, self._source.name, names)
        changed = {at: name for at, name in names.items() if known.get(at, at) != name}
        aliases.save(self._connection, self._source.name, changed)
        return set(changed)

    def _follow_aliases(self, arrivals: Sequence[Arrival]) -> None:
        connection, source, ids = self._connection, self._source.name, self._ids
        names = {each.name for each in arrivals}
        leads = aliases.ids_for(connection, source, names)
        called_otherwise = aliases.names_of(connection, source, names)
        ids.look_up({local_id for each in leads.values() for local_id in each})
        taken: set[str] = set()
        unplaced = []
        for each in arrivals:
            own = (
                each.name in ids.stored if each.name in leads else each.name not in called_otherwise
            )
            options = leads.get(each.name, []) + ([each.name] if own else [])
            if free := [at for at in options if at not in taken and ids.is_free(at, each.original)]:
                each.lead_to(self._likest(each, free) if len(free) > 1 else free[0])
                taken.add(each.new.local_id)
            else:
                unplaced.append(each)
        for each in unplaced:  # Its name may be the id of a record that is now called otherwise.
            if each.name in called_otherwise and (each.name in taken or each.name in ids.stored):
                each.lead_to(self._provisional(each))

    def _likest(self, arrival: Arrival, options: Sequence[str]) -> str:
        """A name that has stood for several ids, as when shifted numbers are mended, tells none."""
        stored = [self._ids.stored[at].pk for at in options if at in self._ids.stored]
        look = portrait_of(arrival.record, arrival.name)
        merits = {
            row.local_id: evidence(look, marks.portrait(row)).merit()
            for row in records.load(self._connection, stored)
        }
        return max(options, key=lambda at: merits.get(at, []))

    def _keep_ids(self, group: Sequence[Arrival], owned: dict[str, Stored]) -> None:
        """Let the records of an original keep their ids, where a new mapping names them anew."""
        came = {each.new.local_id: each for each in group if each.new.local_id not in owned}
        left = owned.keys() - {each.new.local_id for each in group}
        if not (came and left):
            return
        rows = sorted(
            records.load(self._connection, [owned[id].pk for id in left]), key=attrgetter("pk")
        )
        went = {row.local_id: Party(marks.portrait(row), row.local_id) for row in rows}
        same = Pairing(went, {id: Party(each.portrait, id) for id, each in came.items()}).same
        if len(came) == len(went):  # The document has as many records as before, in its order.
            others = iter([id for id in went if id not in set(same.values())])
            same |= {id: next(others) for id in came if id not in same}
        for name, local_id in same.items():
            if local_id.rpartition("~")[0] != name:  # `LocalIds` finds a repeat's own suffix.
                came[name].lead_to(local_id)

    def _provisional(self, arrival: Arrival) -> str:
        seed = f"{arrival.original.name} {arrival.name} {arrival.new.digest}"
        while True:
            local_id = f"{arrival.name}~{digest(seed.encode()) % 2**48:012x}"
            if not records.by_local_id(self._connection, self._source.pk, [local_id]):
                return local_id
            seed += "+"
