"""Writing a batch of prepared originals, within the caller's transaction."""

import time
from collections.abc import Mapping, Sequence

from aggregator.ingest.gate.admission import Gate, note_edits
from aggregator.ingest.gate.closing import close_families
from aggregator.ingest.gate.ratchet import closure
from aggregator.ingest.prepare.preparer import Prepared
from aggregator.ingest.prepare.source_values import Placement
from aggregator.ingest.write.arrivals import Arrival, Arrivals
from aggregator.ingest.write.erased import without_erased
from aggregator.ingest.write.local_ids import LocalIds
from aggregator.sources.model import Source
from aggregator.store import (
    deletions,
    gates,
    holds,
    marks,
    originals,
    protections,
    records,
    schema,
    todo,
    withholdings,
)
from aggregator.store.deletions import Deletion
from aggregator.store.holds import Hold, Reason
from aggregator.store.originals import Original
from aggregator.store.publishing import Offer, Publisher
from aggregator.store.records import Stored
from aggregator.store.runs import Run
from aggregator.store.sources import mark_revised
from aggregator.store.todo import Step

Batch = Sequence[tuple[Original, Prepared]]
_NEAR = range(-3, 4)  # Rows.
_NO_ROWS: Mapping[str, int] = {}


class BatchWriter:
    """Stores records and takes them to the gate, unless they have levels and await `settle`."""

    def __init__(
        self, publisher: Publisher, source: Source, placement: Placement, run: Run, remap: bool
    ) -> None:
        self._publisher = publisher
        self._connection = publisher.connection
        self._source = source
        self._placement = placement
        self._run = run
        self._remap = remap
        self._rows: list[Stored] = []
        self._displaced: set[int] = set()

    def write(self, batch: Batch, sheet_rows: Mapping[str, int] = _NO_ROWS) -> None:
        """`sheet_rows` has the place of each original that is a row of a sheet, by name."""
        connection, source = self._connection, self._source
        if not (batch := without_erased(connection, source, self._run, batch)):
            return
        self._note_links(batch)
        rewritten = [original.pk for original, _ in batch if original.pk]
        for original, prepared in batch:
            original.size, original.stale = len(prepared.records), False
        originals.save(connection, [original for original, _ in batch])
        list_number = None if self._remap else source.state.list_number
        ids = LocalIds(connection, source.pk, list_number, batch, rewritten)
        naming = Arrivals(connection, source, ids)
        arrivals = naming.of(batch, self._remap)
        written = [(each, self._row(each)) for each in arrivals]
        guarded, newcomers = self._screen([each for each in arrivals if each.old is None])
        others = written if source.state.linked else self._publish_plain(written, guarded)
        records.save(connection, self._rows)
        for each in arrivals:
            ids.owned.get(each.original.pk, {}).pop(each.new.local_id, None)
        dropped = [row.pk for left in ids.owned.values() for row in left.values()]
        deletions.mark_dropped(connection, dropped)
        originals.mark_stale(connection, self._displaced)
        renamed = naming.save_names(arrivals)
        changes = [(each, row) for each, row in written if each.changes]
        if gates.load(connection, source.pk).index != "none":
            self._index(changes)
        waiting = [row for each, row in written if each in newcomers]
        holds.save(connection, [Hold(row.pk, source.pk, Reason.NEWCOMER) for row in waiting])
        if sheet_rows:
            self._note_rows([each for each, _ in changes], sheet_rows)
        note_edits(connection, source, [(row, a.old) for a, row in changes if a.old], self._remap)
        if source.state.linked:
            self._queue(written, renamed)
        elif others:
            ready = {row.pk: a.new.publication for a, row in others if a.name == row.local_id}
            gate = Gate(connection, source, self._placement)
            gate.admit(self._publisher, [row for _, row in others], ready)
        mark_revised(connection, source.pk)

    def _note_links(self, batch: Batch) -> None:
        source = self._source
        was_linked = source.state.linked
        source.state.links_found(
            linked=any(prepared.linked for _, prepared in batch),
            hierarchical=any(prepared.hierarchical for _, prepared in batch),
        )
        if source.state.linked and not was_linked:
            everything = todo.selecting(source.pk, Step.NAME, schema.records.c.pk)
            own = schema.records.c.source_pk == source.pk
            todo.add_selected(self._connection, everything.where(own))

    def _row(self, arrival: Arrival) -> Stored:
        new, old = arrival.new, arrival.old
        row = Stored(
            pk=0,
            source_pk=self._source.pk,
            local_id=new.local_id,
            original_pk=arrival.original.pk,
            identifier=new.identifier,
            holder=new.holder,
            digest=new.digest,
            body=new.body,
            topics=new.topics,
        )
        if old is None:
            self._run.added += 1
            self._rows.append(row)
        else:
            self._replace(old, row, arrival.changes)
        return row

    def _replace(self, old: Stored, row: Stored, changed: bool) -> None:
        row.pk = old.pk
        self._run.changed += changed
        self._run.unchanged += not changed
        if self._remap and old.deletion != Deletion.DROPPED:
            row.deletion = old.deletion  # A remap has not seen the record at its source.
        if old.original_pk != row.original_pk:
            self._displaced.add(old.original_pk)
        before = (old.original_pk, old.holder, old.deletion, old.topics)
        if changed or before != (row.original_pk, row.holder, row.deletion, row.topics):
            self._rows.append(row)

    def _index(self, changes: Sequence[tuple[Arrival, Stored]]) -> None:
        before = {row.pk: marks.portrait(each.old) for each, row in changes if each.old}
        after = {row.pk: each.portrait for each, row in changes}
        moved = {pk: portrait for pk, portrait in after.items() if before.get(pk) != portrait}
        marks.drop(
            self._connection, self._source.pk, {pk: before[pk] for pk in moved.keys() & before}
        )
        marks.add(self._connection, self._source.pk, moved)

    def _screen(self, added: Sequence[Arrival]) -> tuple[set[Arrival], set[Arrival]]:
        """The additions that a protection or a hold may bear on, and those that are newcomers.

        After a first list all are, since only the list's end shows what has gone.
        """
        connection, source = self._connection, self._source
        later = self._remap or source.state.list_number > 1
        if not (added and protections.exist(connection)):
            return (set(added), set(added)) if later else (set(), set())
        known = protections.load(connection, source.name, [each.new.local_id for each in added])
        returning = {each for each in added if each.new.local_id in known}
        if later:
            return set(added), set(added) - returning
        alike = protections.resembling(connection, {each: each.portrait for each in added})
        ours = {p.local_id for each in alike.values() for p in each if p.source == source.name}
        stored = {(source.name, id) for id in records.by_local_id(connection, source.pk, ours)}
        new = {a for a in alike if any((p.source, p.local_id) not in stored for p in alike[a])}
        return returning.union(alike), new - returning

    def _note_rows(self, changed: Sequence[Arrival], places: Mapping[str, int]) -> None:
        """A new row that comes closed beside one that opens may have taken its restriction."""
        rows = {each: places[name] for each in changed if (name := each.original.name) in places}
        opened = [a for a in rows if a.old and closure(a.old.record) > closure(a.record)]
        near = {rows[each] + step for each in opened for step in _NEAR}
        with gates.changing(self._connection, self._source.pk) as memory:
            memory.has_rows = True
            if any(not a.old and a.new.closes and rows[a] in near for a in rows):
                memory.rows_closed = time.time_ns()

    def _queue(self, written: Sequence[tuple[Arrival, Stored]], renamed: set[str]) -> None:
        connection, source_pk = self._connection, self._source.pk
        described = {row.pk for each, row in written if each.changes or row.local_id in renamed}
        todo.add(connection, source_pk, Step.NAME, described)
        if self._remap:
            todo.add(connection, source_pk, Step.SPREAD, {row.pk for _, row in written} - described)
        closed = {
            row.pk: self._placement.place(each.record, row.local_id)
            for each, row in written
            if each.old and each.changes and each.new.closes
        }
        close_families(self._publisher, self._placement, closed)

    def _publish_plain(
        self, written: Sequence[tuple[Arrival, Stored]], guarded: set[Arrival]
    ) -> list[tuple[Arrival, Stored]]:
        """Publish the additions that have nothing to lose and nothing to hide. Gives the others.

        Their rows are yet to be saved, so they need never be written whole.
        """
        source = self._source.name
        withheld = withholdings.of_source(self._connection, source)
        if closed := set().union(
            *(each.portrait.marks() for each, _ in written if each.new.closes)
        ):
            guarded |= {each for each, _ in written if closed & each.portrait.marks()}
        offers: dict[str, Offer] = {}
        plain, others = {}, []
        for each, row in written:
            new, as_prepared = each.new, each.name == row.local_id
            if as_prepared and not (
                each.old or new.closes or each in guarded or each.name in withheld
            ):
                id = self._placement.id_of(each.name)
                offers[id], plain[id] = (new.publication, each.original.provenance), row
            else:
                others.append((each, row))
        for id, seq in self._publisher.publish(source, offers).items():
            row, made = plain[id], offers[id][0]
            if made and made.remainder is not None:
                row.body, row.entry_seq, row.entry_body = made.remainder, seq, made.body
        return others
