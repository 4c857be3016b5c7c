"""How closed each stored record is: by its own word, its wholes, the operator and our memory."""

from collections.abc import Sequence

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.prepare.preparer import floorless
from aggregator.ingest.prepare.source_values import Placement
from aggregator.sources.model import Source
from aggregator.store import marks, protections, records, withholdings
from aggregator.store.protections import Protection, rank, strictest
from aggregator.store.records import Stored
from transforms.hierarchy.lineage import Lineage, Node, Resolved
from transforms.hierarchy.restrictions import restrict
from transforms.likeness import TELLING, Facet, Likeness, Portrait, link_mark, portrait_of
from transforms.profile.model import Record, Rights, Scope

_REMEMBERED = 5_000
_SHARING = 2  # A link or title that more records have is a placeholder.


def closing(rights: Rights | None) -> Scope | None:
    """The scope of these rights, if it hides a record or its pictures."""
    return strictest(rights.scope) if rights else None


class Standing(msgspec.Struct, gc=False):
    row: Stored
    record: Record  # As stored.
    stated: Rights | None  # Its own, with the operator's choices but not the source's floor.
    by_hand: bool
    whole: str | None = None  # The local id of its parent.
    protection: Protection | None = None
    covering: tuple[Protection, ...] = ()  # Those of other records of the same picture.
    closed_links: frozenset[int] = frozenset()  # Other protected pictures have them.
    castoffs: frozenset[int] = frozenset()  # Its links and title, where those had them earlier.
    _portrait: Portrait | None = None

    @property
    def portrait(self) -> Portrait:
        if self._portrait is None:
            self._portrait = portrait_of(self.record, self.row.local_id)
        return self._portrait

    @property
    def lifted(self) -> bool:
        """Its own description closes it less than it did."""
        known = self.protection
        return known is not None and rank(known.own_scope) > rank(closing(self.stated))

    @property
    def adrift(self) -> bool:
        """It has lost the whole that closed it."""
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
            known.inherited if known and self.adrift else None,
            *[each.scope for each in self.covering],
        )


class StoredLineage:
    """Gives stored records their inheritance and protection. Good for one revision of a source."""

    def __init__(self, connection: Connection, source: Source, placement: Placement) -> None:
        self.placement = placement
        self.withheld = withholdings.of_source(connection, source.name)
        self._connection = connection
        self._source, self._source_pk = source.name, source.pk
        self._guarded = protections.exist(connection, source.name)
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

    def notice(self, changed: Sequence[Protection]) -> None:
        """Look again at the records that these protections, as they were and are, bear on."""
        ids = {each.local_id for each in changed}
        keys = set().union(*(each.marks() for each in changed))
        touched = {
            each.row.local_id: each
            for each in self._standings.values()
            if each.row.local_id in ids or not keys.isdisjoint(each.portrait.marks())
        }
        for each in touched.values():
            each.protection, each.covering, each.closed_links = None, (), frozenset()
        self._guarded = True
        self._add_protections(touched)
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
        found = {}
        for row in rows:
            record = row.record
            stated = record.rights
            if self._floorless.restrictions:
                stated = self._floorless.place(record, row.local_id).rights
            by_hand, whole = row.local_id in self.withheld, wholes.get(row.parent_pk or 0)
            found[row.local_id] = Standing(row, record, stated, by_hand, whole)
        if self._guarded and found:
            self._add_protections(found)
        self._standings |= {each.row.pk: each for each in found.values()}

    def _add_protections(self, found: dict[str, Standing]) -> None:
        for local_id, known in protections.load(self._connection, self._source, found).items():
            found[local_id].protection = known
        portraits = {local_id: each.portrait for local_id, each in found.items()}
        resembling = protections.resembling(self._connection, portraits, self._source)
        for local_id, alike in resembling.items():
            others = [(each, likeness) for each, likeness in alike if each.local_id != local_id]
            found[local_id].covering = tuple(
                each
                for each, likeness in others
                if _covers(each, likeness, portraits[local_id])
                if each.whole != local_id
            )
            found[local_id].closed_links = frozenset(
                link
                for each, _ in others
                for portrait in each.portraits[: None if each.by_hand else 1]
                for link in portrait.images
            )
            if castoffs := set().union(*(_castoffs(each) for each, _ in others)):
                mine = castoffs & {*portraits[local_id].images, portraits[local_id].title}
                holders, common = marks.holders(self._connection, self._source_pk, mine)
                shared = {key for key, pks in holders.items() if len(pks) > _SHARING}
                found[local_id].castoffs = frozenset(mine - common - shared)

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


def _castoffs(protection: Protection) -> set[int]:
    """The links that a protected picture no longer has, and its old titles if those are hidden."""
    with_title = protection.scope == "record"
    now, *before = (
        {*each.images, each.title if with_title else 0} for each in protection.portraits
    )
    return set().union(*before) - now - {0}


def _covers(protection: Protection, likeness: Likeness, portrait: Portrait) -> bool:
    """Whether another record's protection closes this one too."""
    latest = protection.portraits[0]
    if latest.is_item != portrait.is_item:
        return False
    if likeness.agree & TELLING == TELLING and likeness.agree & Facet.DETAILS:
        return True  # Only its number is another.
    # Of two rows with one number the stricter holds, unless their links show two pictures.
    repeated = likeness.agree & Facet.NUMBER and latest.name == portrait.name
    told_apart = likeness.differ & (Facet.IMAGE | Facet.WHOLE)
    return likeness.same or bool(protection.own and repeated and not told_apart)
