"""Writing a batch of prepared originals, within the caller's transaction."""

from collections.abc import Sequence

import msgspec

from aggregator.ingest.gate.admission import Gate
from aggregator.ingest.gate.closing import close_families
from aggregator.ingest.gate.damage import exposure
from aggregator.ingest.prepare.preparer import Prepared
from aggregator.ingest.prepare.source_values import Placement
from aggregator.ingest.write.erased import without_erased
from aggregator.ingest.write.local_ids import LocalIds
from aggregator.ingest.write.recognition import Arrival, Recognition
from aggregator.sources.model import Source
from aggregator.store import (
    deletions,
    gates,
    holds,
    marks,
    originals,
    records,
    schema,
    todo,
    withholdings,
)
from aggregator.store.deletions import Deletion
from aggregator.store.holds import UNRECOGNISED, Hold, Reason
from aggregator.store.originals import Original
from aggregator.store.publishing import Offer, Publisher
from aggregator.store.records import Stored
from aggregator.store.runs import Run
from aggregator.store.sources import mark_revised
from aggregator.store.todo import Step

Batch = Sequence[tuple[Original, Prepared]]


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

    def write(self, batch: Batch) -> None:
        connection, source = self._connection, self._source
        if not (batch := without_erased(connection, source.name, batch)):
            return
        self._note_links(batch)
        if any(prepared.worded for _, prepared in batch):
            source.state.wordings_found(True)
        rewritten = [original.pk for original, _ in batch if original.pk]
        for original, prepared in batch:
            original.size, original.stale = len(prepared.records), False
        originals.save(connection, [original for original, _ in batch])
        list_number = None if self._remap else source.state.list_number
        ids = LocalIds(connection, source.pk, list_number, batch, rewritten)
        indexed = gates.load(connection, source.pk).index != "none"
        recognition = Recognition(connection, source, ids, indexed)
        arrivals = recognition.arrivals(batch, self._remap)
        written = [(each, self._row(each)) for each in arrivals]
        others = written if source.state.linked else self._publish_plain(written, recognition)
        records.save(connection, self._rows)
        for each in arrivals:
            ids.owned.get(each.original.pk, {}).pop(each.new.local_id, None)
        dropped = [row.pk for left in ids.owned.values() for row in left.values()]
        deletions.mark_dropped(connection, dropped)
        originals.mark_stale(connection, self._displaced)
        renamed = recognition.save_names(arrivals)
        changes = [(each, row) for each, row in written if each.changes]
        if indexed:
            self._index(changes)
        self._note_holds(changes)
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

    def _note_holds(self, changes: Sequence[tuple[Arrival, Stored]]) -> None:
        """Only here is it known that a record is new, or what was private in it before."""
        source_pk = self._source.pk
        waiting = [
            Hold(row.pk, source_pk, Reason.NEWCOMER, detail=each.asked_for)
            for each, row in changes
            if each.waits
        ]
        exposed = {}
        for each, row in changes:
            if each.old and (found := exposure(each.old.record, each.record)):
                kind, texts = found[0], msgspec.json.encode(found[1]).decode()
                exposed[row.pk] = Hold(
                    row.pk, source_pk, Reason.EXPOSURE, kind=kind, digest=row.digest, detail=texts
                )
        for pk, hold in holds.load(self._connection, exposed).items():
            if hold.reason in UNRECOGNISED:
                del exposed[pk]
        holds.save(self._connection, [*waiting, *exposed.values()])

    def _queue(self, written: Sequence[tuple[Arrival, Stored]], renamed: set[str]) -> None:
        connection, source_pk = self._connection, self._source.pk
        described = {row.pk for each, row in written if each.changes or row.local_id in renamed}
        todo.add(connection, source_pk, Step.NAME, described)
        if self._remap:
            todo.add(connection, source_pk, Step.SPREAD, {row.pk for _, row in written} - described)
        closing = {
            row.pk: self._placement.place(each.record, row.local_id)
            for each, row in written
            if each.old and each.changes and each.new.closes
        }
        close_families(self._publisher, self._placement, closing)

    def _publish_plain(
        self, written: Sequence[tuple[Arrival, Stored]], recognition: Recognition
    ) -> list[tuple[Arrival, Stored]]:
        """Publish the additions that have nothing to lose and nothing to hide. Gives the others.

        Their rows are yet to be saved, so they need never be written whole.
        """
        source = self._source.name
        guarded = recognition.guarded | withholdings.of_source(self._connection, source).keys()
        if closed := set().union(
            *(each.portrait.marks() for each, _ in written if each.new.closes)
        ):
            guarded |= {each.name for each, _ in written if closed & each.portrait.marks()}
        offers: dict[str, Offer] = {}
        plain, others = {}, []
        for each, row in written:
            new, as_prepared = each.new, each.name == row.local_id
            if as_prepared and not (each.old or each.waits or new.closes or each.name in guarded):
                id = self._placement.id_of(each.name)
                offers[id], plain[id] = (new.publication, each.original.provenance), row
            else:
                others.append((each, row))
        for id, seq in self._publisher.publish(source, offers).items():
            row, made = plain[id], offers[id][0]
            if made and made.remainder is not None:
                row.body, row.entry_seq, row.entry_body = made.remainder, seq, made.body
        return others
