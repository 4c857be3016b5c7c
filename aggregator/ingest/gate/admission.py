"""Deciding, for each stored record, what the feed is to show of it now."""

import time
from collections.abc import Mapping, Sequence

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate import ratchet
from aggregator.ingest.gate.closing import closed_like, live_entries
from aggregator.ingest.gate.losses import loss
from aggregator.ingest.gate.memory import remember
from aggregator.ingest.gate.standing import Standing, StoredLineage
from aggregator.ingest.prepare.source_values import Placement
from aggregator.publication import Publication, publication_of
from aggregator.sources.model import Source
from aggregator.store import gates, holds, links, marks, protections, records, todo
from aggregator.store.holds import UNRECOGNISED, Earlier, Hold, Reason, Stage
from aggregator.store.protections import rank
from aggregator.store.publishing import Offer, Publisher
from aggregator.store.records import Stored
from aggregator.store.todo import Step
from transforms.hierarchy.lineage import Resolved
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
        unpublished = {pk for pk, id in ids.items() if id not in live}
        standings = self._lineage.standings(connection, rows)
        # Protections come first, since one record's may cover another in the same batch.
        remember(connection, source, self._lineage, standings, unpublished)
        unnamed = self._below_newcomers(connection, rows)
        provenance = records.provenance_of(connection, rows)
        offers: dict[str, Offer] = {}
        problems: dict[int, str | None] = {}
        held, early = [], []
        for standing in standings:
            row, id = standing.row, ids[standing.row.pk]
            resolved, entry = self._lineage.resolve(connection, row), live.get(id)
            if resolved.problem != row.problem:
                problems[row.pk] = resolved.problem
            before, publication = waiting.get(row.pk), None
            hold = before if before and before.is_unrecognised else _opening(standing, before)
            if not hold:
                publication = self._publication(standing, resolved, ready)
                if entry and publication and entry.digest != publication.digest:
                    lost = loss(entry.record, resolved.record, self._placement.default_rights)
                    hold = _held(row, Reason.LOSS, lost, before) if lost else None
            if hold:
                held.append(hold)
            if hold and hold.reason == Reason.NEWCOMER:
                offers[id] = None, None  # Its id is public only if a restore has undone its review.
            elif hold or row.pk in unnamed:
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

    def _publication(
        self, standing: Standing, resolved: Resolved, ready: Mapping[int, Publication | None]
    ) -> Publication | None:
        if standing.row.pk in ready and not (standing.floor or standing.closed_links):
            return ready[standing.row.pk]
        public = public_view(resolved.record, self._placement.default_rights)
        return publication_of(public, standing.record)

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


def _opening(standing: Standing, before: Hold | None) -> Hold | None:
    if not (standing.lifted or standing.lost_whole):
        return None
    kind = "vanished" if standing.lifted else "adrift"
    if before and (
        before.stage == Stage.APPROVED or (before.kind == "adrift") != (kind == "adrift")
    ):
        before = None
    return _held(standing.row, Reason.OPENING, kind, before)


def _held(row: Stored, reason: Reason, kind: str, before: Hold | None) -> Hold | None:
    """An answer holds for the version that was asked about."""
    hold = Hold(row.pk, row.source_pk, reason, Stage.PENDING, kind, row.digest)
    if not before or before.reason != reason:
        return hold
    if before.digest == row.digest:
        return None if before.stage == Stage.APPROVED else before
    return (
        replace(hold, stage=Stage.ASKED) if before.stage in (Stage.ASKED, Stage.REFUSED) else hold
    )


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
        if hold and (remap or hold.reason in UNRECOGNISED):
            # A refusal holds until the source changes the record, however we read it.
            stage = Stage.ASKED if hold.stage == Stage.REFUSED and not remap else hold.stage
            if hold.kind == "like_protected" and old.record.images == row.record.images:
                hold.detail = "edited"  # Other words do not answer the question.
            noted.append(replace(hold, record_pk=row.pk, stage=stage, digest=row.digest))
            continue
        look, now = marks.portrait(old, source.name), marks.portrait(row)
        private = ratchet.private_values(old.record)
        exposes = private and ratchet.exposed(row.record, private)
        if exposes or now.shows() - look.shows() or now.whole != look.whole:
            detail = msgspec.json.encode(Earlier(look, private)).decode()
            noted.append(Hold(row.pk, source.pk, Reason.EDIT, digest=row.digest, detail=detail))
    holds.save(connection, noted)
    if changes and not remap and gates.load(connection, source.pk).has_rows:
        _note_closed_rows(connection, source, changes)


def _note_closed_rows(
    connection: Connection, source: Source, changes: Sequence[tuple[Stored, Stored]]
) -> None:
    """A closure that is only restored keeps its date."""
    closed = {
        row.local_id: now
        for row, old in changes
        if (now := ratchet.closure(row.record)) > ratchet.closure(old.record)
    }
    known = protections.load(connection, source.name, closed).values()
    since = {
        p.local_id: p.own.since for p in known if p.own and rank(p.own_scope) >= closed[p.local_id]
    }
    with gates.changing(connection, source.pk) as memory:
        for local_id in closed:
            memory.rows_closed = max(since.get(local_id, time.time_ns()), memory.rows_closed or 0)
