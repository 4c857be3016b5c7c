"""Deciding, for each stored record, what the feed is to show of it now."""

from collections.abc import Mapping, Sequence

import msgspec
from sqlalchemy import Connection

from aggregator.ingest.gate.closing import closed_like, live_entries
from aggregator.ingest.gate.damage import loss, still_shown
from aggregator.ingest.gate.memory import remember
from aggregator.ingest.gate.standing import Standing, StoredLineage
from aggregator.ingest.gate.unmarked import unmarked_among
from aggregator.ingest.prepare.source_values import Placement
from aggregator.publication import Publication, publication_of
from aggregator.sources.model import Source
from aggregator.store import holds, links, records, todo
from aggregator.store.feed import Entry
from aggregator.store.holds import UNRECOGNISED, Hold, Reason, Stage
from aggregator.store.publishing import Offer, Publisher
from aggregator.store.records import Stored
from aggregator.store.todo import Step
from transforms.hierarchy.lineage import Resolved
from transforms.likeness import link_mark
from transforms.profile.model import Record
from transforms.profile.public import public_view

_NOTHING_READY: Mapping[int, Publication | None] = {}


class Gate:
    """Publishes stored records, or makes them wait. Good for one revision of one source."""

    def __init__(
        self, connection: Connection, source: Source, placement: Placement, cautious: bool = False
    ) -> None:
        """While a list is unfinished, a `cautious` gate publishes no record that is not public."""
        self._source = source
        self._placement = placement
        self._cautious = cautious
        self._lineage = StoredLineage(connection, source, placement)
        self._list_open = source.state.hierarchical and source.state.listing is not None
        self._parts_are_listed = self._list_open and links.any_claims(connection, source.pk)

    def admit(
        self,
        publisher: Publisher,
        rows: Sequence[Stored],
        ready: Mapping[int, Publication | None] = _NOTHING_READY,
    ) -> None:
        """`ready` has, by key, the unguarded public forms of records that have no wholes."""
        connection, source = publisher.connection, self._source
        ids = {row.pk: self._placement.id_of(row.local_id) for row in rows}
        live = live_entries(connection, ids.values())
        waiting = holds.load(connection, ids)
        approved = {pk for pk, hold in waiting.items() if hold.stage == Stage.APPROVED}
        unpublished = {pk for pk, id in ids.items() if id not in live} - approved
        standings = self._lineage.standings(connection, rows)
        # Protections come first, since one record's may cover another in the same batch.
        remember(connection, source, self._lineage, standings, unpublished)
        unrecognised = self._below_newcomers(connection, rows)
        unmarked = unmarked_among(connection, source, standings, new=unpublished)
        provenance = records.provenance_of(connection, rows)
        offers: dict[str, Offer] = {}
        problems: dict[int, str | None] = {}
        held, early = [], []
        for standing in standings:
            row, id = standing.row, ids[standing.row.pk]
            resolved, entry = self._lineage.resolve(connection, row), live.get(id)
            if resolved.problem != row.problem:
                problems[row.pk] = resolved.problem
            if row.pk in ready and not (standing.floor or standing.closed_links):
                publication = ready[row.pk]
            else:
                public = public_view(resolved.record, self._placement.default_rights)
                publication = publication_of(public, standing.record)
            changes = entry and publication and entry.digest != publication.digest
            hold = self._hold(
                standing,
                resolved.record,
                before=waiting.get(row.pk),
                entry=entry,
                changes=bool(changes),
                unmarked=publication is not None and row.pk in unmarked,
            )
            if hold:
                held.append(hold)
            if hold and hold.reason == Reason.NEWCOMER:
                offers[id] = None, None  # Its id is public only if a restore has undone its review.
            elif hold or row.pk in unrecognised:
                if entry and (closed := closed_like(entry, resolved.record)):
                    offers[id] = closed
            elif entry is None and self._is_early(row, resolved):
                early.append(row.pk)
            else:
                offers[id] = publication, provenance.get(row.original_pk)
        holds.drop(connection, waiting)
        holds.save(connection, held)
        todo.add(connection, source.pk, Step.WAIT, early)
        records.set_problems(connection, problems)
        publisher.publish(source.name, offers, {ids[s.row.pk]: s.row for s in standings})

    def _below_newcomers(self, connection: Connection, rows: Sequence[Stored]) -> set[int]:
        """The records that would name, as a whole of theirs, one whose id is not settled."""
        parts = {row.pk: row.parent_pk for row in rows if row.parent_pk}
        if not (parts and holds.exist(connection, self._source.pk, [Reason.NEWCOMER])):
            return set()
        parents = records.ancestry(connection, set(parts.values())) | parts
        newcomers = {
            pk
            for pk, hold in holds.load(connection, set(parents.values())).items()
            if hold.reason == Reason.NEWCOMER and hold.stage != Stage.APPROVED
        }
        below: set[int] = set()
        while more := {pk for pk, up in parents.items() if up in newcomers or up in below} - below:
            below |= more
        return below

    def _is_early(self, row: Stored, resolved: Resolved) -> bool:
        """Whether a whole that restricts it may yet arrive."""
        unclaimed = self._parts_are_listed and row.parent_pk is None
        return self._list_open and (resolved.rootless or unclaimed or self._cautious)

    def _hold(
        self,
        standing: Standing,
        new: Record,
        before: Hold | None,
        entry: Entry | None,
        changes: bool,
        unmarked: bool,
    ) -> Hold | None:
        """Why the new version must wait. `changes`: it differs from the public `entry`."""
        row = standing.row
        approved = before is not None and before.stage == Stage.APPROVED
        if before and before.reason in UNRECOGNISED and not approved:
            return before
        if standing.lifted or standing.adrift:
            reason, kind = Reason.OPENING, "vanished" if standing.lifted else "adrift"
        elif (
            before and approved and before.digest == row.digest and before.reason != Reason.NEWCOMER
        ):
            return None
        elif before and before.reason == Reason.EXPOSURE and _still_exposes(before, new, entry):
            return before
        elif unmarked or (before and before.kind == "unmarked" and before.digest == row.digest):
            reason, kind = Reason.OPENING, "unmarked"
        elif _takes_over(standing, new, entry):
            reason, kind = Reason.EXPOSURE, "shifted"
        elif (
            entry and changes and (lost := loss(entry.record, new, self._placement.default_rights))
        ):
            reason, kind = Reason.DAMAGE, lost
        else:
            return None
        if before and before.reason == reason and not approved:
            # An answer holds for the version that was asked about.
            stage = Stage.ASKED if before.stage == Stage.REFUSED else before.stage
            if before.digest == row.digest:
                return before
            return Hold(row.pk, row.source_pk, reason, stage, kind, row.digest)
        return Hold(row.pk, row.source_pk, reason, Stage.PENDING, kind, row.digest)


def _takes_over(standing: Standing, new: Record, entry: Entry | None) -> bool:
    """Whether it would begin to show a link or title that a protected picture has had."""
    if not standing.castoffs or not (public := public_view(new)):
        return False
    old = entry.record if entry else None
    if old and old.title != public.title and standing.portrait.title in standing.castoffs:
        return True
    gained = {image.url for image in public.images} - {i.url for i in (old.images if old else ())}
    return any(
        placed.url in gained and link_mark(own.url) in standing.castoffs
        for own, placed in zip(standing.record.images, new.images, strict=True)
    )


def _still_exposes(hold: Hold, new: Record, entry: Entry | None) -> bool:
    """What the public sees already was private only in a version that was held."""
    shown = still_shown(new, msgspec.json.decode(hold.detail or "[]", type=list[str]))
    return bool(shown) and (entry is None or still_shown(entry.record, shown) != shown)
