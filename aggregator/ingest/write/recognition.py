"""Keeping each local id with its picture, as a batch is written.

A source's name for a record is usually its local id. An alias leads a name to the id that its
picture already has, and a record that may be a known picture waits as a newcomer.
"""

from collections.abc import Iterator, Sequence

from sqlalchemy import Connection

from aggregator.ingest.gate.newcomers import is_protected_elsewhere
from aggregator.ingest.prepare.preparer import Prepared, PreparedRecord
from aggregator.ingest.write.local_ids import LocalIds
from aggregator.packing import digest
from aggregator.sources.model import Source
from aggregator.store import aliases, marks, protections, records
from aggregator.store.originals import Original
from aggregator.store.protections import Protection
from aggregator.store.records import Stored
from aggregator.store.sources import source_names
from transforms.likeness import TELLING, Likeness, Portrait, compare, portrait_of
from transforms.profile.model import Record

_ALIASES_COMPARED = 10
_CLEARLY_ALIKE = 2


class Arrival:
    """A record on its way in."""

    __slots__ = (
        "_portrait",
        "_record",
        "asked_for",
        "led",
        "name",
        "new",
        "old",
        "original",
        "waits",
    )

    def __init__(self, original: Original, new: PreparedRecord) -> None:
        self.original = original
        self.new = new
        self.name = new.local_id  # What the source calls it.
        self.led = False  # Its id is not made from that name.
        self.old: Stored | None = None  # The record that it replaces, with its body if it differs.
        self.waits = False
        self.asked_for: str | None = None  # The id that it has not been given yet.
        self._record: Record | None = None
        self._portrait: tuple[str, Portrait] | None = None

    @property
    def record(self) -> Record:
        if self._record is None:
            self._record = self.new.record
        return self._record

    @property
    def portrait(self) -> Portrait:
        if self._portrait is None or self._portrait[0] != self.new.local_id:
            self._portrait = self.new.local_id, portrait_of(self.record, self.new.local_id)
        return self._portrait[1]

    @property
    def changes(self) -> bool:
        return self.old is None or self.old.digest != self.new.digest

    def lead_to(self, local_id: str) -> None:
        self.new.local_id, self.led = local_id, self.led or local_id != self.name


class Recognition:
    def __init__(
        self, connection: Connection, source: Source, ids: LocalIds, indexed: bool
    ) -> None:
        self._connection = connection
        self._source = source
        self._ids = ids
        self._indexed = indexed
        self._aliased = aliases.exist(connection, source.name)
        self.guarded: set[str] = set()  # New ids that a protection may bear on.

    def arrivals(self, batch: Sequence[tuple[Original, Prepared]], remap: bool) -> list[Arrival]:
        """The batch's records, each with its id and with the stored record that it replaces."""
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
        edited = [each for each in arrivals if each.old and each.changes]
        bodies = self._with_bodies([each.old for each in edited if each.old])
        for each in edited:
            each.old = bodies[each.new.local_id]
        added = [each for each in arrivals if each.old is None]
        if self._indexed:
            self._notice_lookalikes([] if remap else edited, added)
        if added and protections.exist(self._connection):
            self._notice_protected(added)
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

    def _with_bodies(self, rows: Sequence[Stored]) -> dict[str, Stored]:
        loaded = records.load(self._connection, [row.pk for row in rows])
        return {row.local_id: row for row in loaded}

    def _follow_aliases(self, arrivals: Sequence[Arrival]) -> None:
        connection, source, ids = self._connection, self._source.name, self._ids
        names = {each.name for each in arrivals}
        leads = aliases.ids_for(connection, source, names)
        given_away = aliases.names_of(connection, source, leads)
        ids.look_up({local_id for each in leads.values() for local_id in each})
        taken: set[str] = set()
        placed: set[Arrival] = set()
        for each in arrivals:
            if each.name not in leads:
                continue
            own = [each.name] if each.name in ids.stored and each.name not in given_away else []
            options = [option for option in leads[each.name] + own if option not in taken]
            owned = ids.owned.get(each.original.pk, {})
            options = [option for option in options if option in owned] or [
                option for option in options if ids.is_free(option, each.original)
            ]
            if len(options := options[:_ALIASES_COMPARED]) > 1:
                rows = self._with_bodies([ids.stored[at] for at in options if at in ids.stored])
                scores = {at: compare(each.portrait, marks.portrait(rows[at])).score for at in rows}
                options.sort(key=lambda option: -scores.get(option, -99))
            if options:
                each.lead_to(options[0])
                taken.add(options[0])
                placed.add(each)
        for each in arrivals:  # Its name is the id of a record that the source now calls otherwise.
            if each not in placed and each.name in taken:
                each.lead_to(self._provisional(each))

    def _keep_ids(self, group: Sequence[Arrival], owned: dict[str, Stored]) -> None:
        """Let the records of an original keep their ids, where a new mapping names them anew."""
        if all(each.new.local_id in owned for each in group) and len(group) == len(owned):
            return
        if len(group) == len(owned) == 1:
            [each], [local_id] = group, owned
            if local_id.rpartition("~")[0] != each.new.local_id:
                each.lead_to(local_id)
            return
        rows = sorted(self._with_bodies(list(owned.values())).values(), key=lambda row: row.pk)
        left = {row.local_id: marks.portrait(row) for row in rows}
        unmatched = list(_match(group, left))
        for each in list(unmatched):
            name = each.new.local_id
            if name in left:
                del left[name]
                unmatched.remove(each)
        if len(unmatched) == len(left):  # The same document still has as many records.
            for each, local_id in zip(unmatched, left, strict=True):
                each.lead_to(local_id)
            return
        for each in unmatched:
            if each.new.local_id in owned:
                each.lead_to(self._provisional(each))

    def _notice_lookalikes(self, edited: Sequence[Arrival], added: Sequence[Arrival]) -> None:
        """An addition may be a renamed record, and an edit another picture under an old name."""
        connection = self._connection
        kinship = {
            each: compare(each.portrait, marks.portrait(each.old)).apart_from_names
            for each in edited
            if each.old
        }
        doubted = {each: like for each, like in kinship.items() if like.differ & TELLING}
        portraits = {each: each.portrait for each in (*doubted, *added)}
        alike = marks.lookalikes(connection, self._source.pk, portraits)
        claimed: set[int] = set()
        for each in added:
            each.waits = any(like.possible for _, like in alike[each])
            claimed |= {row.pk for row, like in alike[each] if _is_clear(like)}
        moved = set()
        for each, own in doubted.items():
            better = {
                row.pk
                for row, like in alike[each]
                if _is_clear(like) and like.apart_from_names.score > own.score
            }
            if better:
                moved.add(each)
                claimed |= better
        for each, own in doubted.items():
            # A replaced picture that is closed as well takes effect at once, as an edit.
            replaced = own.other_picture and not each.new.closes
            lost_to_another = each.old and each.old.pk in claimed and own.score < _CLEARLY_ALIKE
            if each in moved or replaced or lost_to_another:
                each.asked_for, each.old, each.waits = each.new.local_id, None, True
                each.lead_to(self._provisional(each))

    def _notice_protected(self, added: Sequence[Arrival]) -> None:
        connection, source = self._connection, self._source
        known = protections.load(connection, source.name, [each.new.local_id for each in added])
        alike = protections.resembling(connection, {each: each.portrait for each in added})
        self.guarded = {*known, *(each.new.local_id for each in alike)}
        if not alike:
            return
        ours = {p.local_id for each in alike.values() for p, _ in each if p.source == source.name}
        stored, present = records.by_local_id(connection, source.pk, ours), source_names(connection)

        def is_doubtful(protection: Protection, like: Likeness) -> bool:
            if protection.source != source.name:
                return is_protected_elsewhere(like, protection.source in present)
            return self._indexed or protection.local_id not in stored

        for each, found in alike.items():
            own = known.get(each.new.local_id)
            if own and any(p == own and like.apart_from_names.score >= 0 for p, like in found):
                each.waits = False  # It has come back, and its protection is waiting for it.
            else:
                each.waits |= any(is_doubtful(p, like) for p, like in found if p != own)

    def _provisional(self, arrival: Arrival) -> str:
        seed = f"{arrival.original.name} {arrival.name} {arrival.new.digest}"
        while True:
            local_id = f"{arrival.name}~{digest(seed.encode()) % 2**48:012x}"
            if not records.by_local_id(self._connection, self._source.pk, [local_id]):
                return local_id
            seed += "+"


def _is_clear(like: Likeness) -> bool:
    return like.apart_from_names.score >= _CLEARLY_ALIKE


def _match(group: Sequence[Arrival], left: dict[str, Portrait]) -> Iterator[Arrival]:
    """Lead each arrival to the id that it is most like, taking it from `left`. Gives the others."""
    strangers = []
    for each in group:
        own = left.get(each.new.local_id)
        if own and not compare(each.portrait, own).differ & TELLING:
            del left[each.new.local_id]
        else:
            strangers.append(each)
    holders: dict[int, list[str]] = {}
    for local_id, portrait in left.items():
        for mark in portrait.marks():
            holders.setdefault(mark, []).append(local_id)
    pairs = []
    for number, each in enumerate(strangers):
        portrait = each.portrait
        near = (holders.get(mark, ()) for mark in portrait.marks())
        for local_id in {at for ids in near if len(ids) <= marks.COMMON for at in ids}:
            if (like := compare(portrait, left[local_id])).possible:
                pairs.append((-like.score, number, local_id))
    matched = set()
    for _, number, local_id in sorted(pairs):
        if number not in matched and local_id in left:
            del left[local_id]
            matched.add(number)
            strangers[number].lead_to(local_id)
    yield from (each for number, each in enumerate(strangers) if number not in matched)
