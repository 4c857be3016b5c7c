"""How closed each stored record is: by its own word, its wholes, the operator and our memory."""

from collections.abc import Sequence

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate import ratchet
from aggregator.ingest.gate.ratchet import closing
from aggregator.ingest.prepare.preparer import floorless
from aggregator.ingest.prepare.source_values import Placement
from aggregator.sources.model import Source
from aggregator.store import holds, marks, protections, records, withholdings
from aggregator.store.protections import Protection, rank, strictest
from aggregator.store.records import Stored
from transforms.hierarchy.lineage import Lineage, Node, Resolved
from transforms.hierarchy.restrictions import restrict
from transforms.likeness import Portrait, link_mark
from transforms.profile.model import Record, Rights, Scope

_REMEMBERED = 5_000


class Standing(msgspec.Struct, gc=False):
    row: Stored
    record: Record  # As stored.
    stated: Rights | None  # Its own, with the operator's choices but not the source's floor.
    by_hand: bool
    whole: str | None = None  # The local id of its parent.
    protection: Protection | None = None
    released: Protection | None = None  # As stored, where an approved opening has lessened it.
    covering: tuple[Protection, ...] = ()  # Those of other records of the same picture.
    closed_links: frozenset[int] = frozenset()  # Other protected pictures have them.
    # The picture that its id stands for: while an edit waits, the one from before the edit.
    portrait: Portrait | None = None

    @property
    def lifted(self) -> bool:
        """Its own description closes it less than it did."""
        known = self.protection
        return known is not None and rank(known.own_scope) > rank(closing(self.stated))

    @property
    def lost_whole(self) -> bool:
        """It no longer has the whole that closed it."""
        known = self.protection
        return known is not None and known.inherited is not None and known.whole != self.whole

    @property
    def floor(self) -> Scope | None:
        """The least that it is closed by, whatever it and its wholes say now."""
        known = self.protection
        if self.by_hand or (known and known.erased):
            return "record"
        return strictest(
            known.own_scope if known else None,
            known.inherited if known and self.lost_whole else None,
            *[each.scope for each in self.covering],
        )


class StoredLineage:
    """Gives stored records their inheritance and protection. Good for one revision of a source."""

    def __init__(self, connection: Connection, source: Source, placement: Placement) -> None:
        self.placement = placement
        self.withheld = withholdings.of_source(connection, source.name)
        self._connection = connection
        self._source = source
        self._guarded = bool(self.withheld) or protections.exist(connection, source.name)
        self._standings: dict[int, Standing] = {}
        self._floorless = floorless(placement)
        self._forget_ancestors()

    def _forget_ancestors(self) -> None:
        self._lineage = Lineage(lambda pk: self._node(self._standing_at(pk), self.placement))
        self._floorless_lineage = self._lineage
        if "all" in self.placement.restrictions:
            self._floorless_lineage = Lineage(
                lambda pk: self._node(self._standing_at(pk), self._floorless)
            )

    def standings(self, connection: Connection, rows: Sequence[Stored]) -> list[Standing]:
        """Asking for a whole batch first makes `resolve` quick."""
        self._connection = connection
        if len(self._standings) > _REMEMBERED:
            self._standings.clear()
        self._look_up([row for row in rows if row.pk not in self._standings])
        return [self._standings[row.pk] for row in rows]

    def look_again(self) -> None:
        """After protections have changed."""
        self._guarded = True
        self._add_protections(list(self._standings.values()))
        self._forget_ancestors()

    def resolve(self, connection: Connection, row: Stored) -> Resolved:
        self._connection = connection
        if row.pk not in self._standings:
            self._look_up([row])
        return self._lineage.resolve(self._node(self._standings[row.pk], self.placement))

    def passed_down(self, standing: Standing) -> Scope | None:
        """How far the record's wholes close it."""
        if standing.row.parent_pk is None:
            return None
        whole = self._node(self._standing_at(standing.row.parent_pk), self._floorless)
        return closing(self._floorless_lineage.resolve(whole).record.rights)

    def _standing_at(self, pk: int) -> Standing:
        if pk not in self._standings:
            self._look_up(records.load(self._connection, [pk]))
        return self._standings[pk]

    def _look_up(self, rows: Sequence[Stored]) -> None:
        wholes = records.local_ids(self._connection, {row.parent_pk or 0 for row in rows} - {0})
        found = []
        for row in rows:
            record = row.record
            stated = record.rights
            if self._floorless.restrictions:
                stated = self._floorless.place(record, row.local_id).rights
            by_hand, whole = row.local_id in self.withheld, wholes.get(row.parent_pk or 0)
            found.append(Standing(row, record, stated, by_hand, whole))
        if self._guarded and found:
            self._add_protections(found)
        self._standings |= {each.row.pk: each for each in found}

    def _add_protections(self, standings: Sequence[Standing]) -> None:
        connection, source = self._connection, self._source
        known = protections.load(connection, source.name, [s.row.local_id for s in standings])
        waiting = holds.load(connection, [each.row.pk for each in standings])
        portraits = {
            each.row.pk: each.portrait
            or (each.row.pk in waiting and waiting[each.row.pk].earlier.portrait)
            or marks.portrait(each.row, source.name, each.record)
            for each in standings
        }
        alike = protections.resembling(connection, portraits, source.name)
        shared = protections.shared_marks(connection, source.name, [portraits[pk] for pk in alike])
        for each in standings:
            local_id, portrait = each.row.local_id, portraits[each.row.pk]
            others = [p for p in alike.get(each.row.pk, ()) if p.local_id != local_id]
            each.portrait, each.protection = portrait, known.get(local_id)
            hold, stored = waiting.get(each.row.pk), each.protection
            if stored and hold and hold.opens(each.row):
                each.released, each.protection = (
                    stored,
                    ratchet.opened(stored, wholly=hold.kind != holds.CLEARED),
                )
            each.covering = tuple(
                p for p in others if p.whole != local_id and ratchet.covers(p, portrait, shared)
            )
            each.closed_links = frozenset().union(
                *(ratchet.hidden_links(p, portrait, shared) for p in others)
            )

    def _node(self, standing: Standing, placement: Placement) -> Node:
        row, known = standing.row, standing.protection
        placed = placement.place(standing.record, row.local_id)
        if known and known.own and standing.lifted:
            floor = placement.restrictions.get("all")
            placed.rights = restrict(known.own.rights, floor) if floor else known.own.rights
        if floor := standing.floor:
            placed.rights = restrict(placed.rights, floor)
        if standing.closed_links:
            placed.images = tuple(
                replace(image, internal=True)
                if link_mark(own.url) in standing.closed_links
                else image
                for own, image in zip(standing.record.images, placed.images, strict=True)
            )
        return Node(row.pk, placed, row.parent_pk)
