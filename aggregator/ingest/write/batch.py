"""Writing a batch of prepared originals, within the caller's transaction."""

from collections.abc import Sequence

from aggregator.ingest.prepare.preparer import Prepared, PreparedRecord
from aggregator.ingest.prepare.source_values import Placement
from aggregator.ingest.write.local_ids import LocalIds
from aggregator.sources.model import Source
from aggregator.store import deletions, originals, records, schema, todo, withholdings
from aggregator.store.deletions import Deletion
from aggregator.store.originals import Original
from aggregator.store.publishing import Offer, Publisher
from aggregator.store.records import Stored
from aggregator.store.runs import Run
from aggregator.store.sources import mark_revised
from aggregator.store.todo import Step

Batch = Sequence[tuple[Original, Prepared]]


class BatchWriter:
    """Stores records. It publishes them too, unless they have levels and await `settle`."""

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
        self._described: list[Stored] = []
        self._to_publish: list[Stored] = []
        self._offers: dict[str, Offer] = {}
        self._displaced: set[int] = set()

    def write(self, batch: Batch) -> None:
        if not batch:
            return
        connection, source = self._connection, self._source
        self._note_links(batch)
        if any(prepared.worded for _, prepared in batch):
            source.state.wordings_found(True)
        rewritten = [original.pk for original, _ in batch if original.pk]
        for original, prepared in batch:
            original.size, original.stale = len(prepared.records), False
        originals.save(connection, [original for original, _ in batch])
        list_number = None if self._remap else source.state.list_number
        ids = LocalIds(connection, source.pk, list_number, batch, rewritten)
        withheld = withholdings.of_source(connection, source.name)
        for original, prepared in batch:
            renamed = ids.assign(original, prepared)
            for record in prepared.records:
                at_once = not (source.state.linked or renamed or record.local_id in withheld)
                self._record(original, record, ids.stored.get(record.local_id), at_once)
                ids.owned.get(original.pk, {}).pop(record.local_id, None)
        self._flush([row.pk for left in ids.owned.values() for row in left.values()])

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

    def _record(
        self, original: Original, new: PreparedRecord, old: Stored | None, at_once: bool
    ) -> None:
        row = Stored(
            pk=0,
            source_pk=original.source_pk,
            local_id=new.local_id,
            original_pk=original.pk,
            identifier=new.identifier,
            holder=new.holder,
            digest=new.digest,
            body=new.body,
        )
        changed = old is None or old.digest != new.digest
        if old is None:
            self._run.added += 1
            self._rows.append(row)
        else:
            self._replace(old, row, changed)
        if at_once:
            self._offers[self._placement.id_of(new.local_id)] = new.publication, original.provenance
        elif changed and self._source.state.linked:
            self._described.append(row)
        elif changed or self._remap:
            self._to_publish.append(row)

    def _replace(self, old: Stored, row: Stored, changed: bool) -> None:
        row.pk = old.pk
        self._run.changed += changed
        self._run.unchanged += not changed
        if self._remap and old.deletion != Deletion.DROPPED:
            row.deletion = old.deletion  # A remap has not seen the record at its source.
        if old.original_pk != row.original_pk:
            self._displaced.add(old.original_pk)
        before = (old.original_pk, old.holder, old.deletion)
        if changed or before != (row.original_pk, row.holder, row.deletion):
            self._rows.append(row)

    def _flush(self, dropped: list[int]) -> None:
        connection, source = self._connection, self._source
        records.save(connection, self._rows)
        deletions.mark_dropped(connection, dropped)
        originals.mark_stale(connection, self._displaced)
        todo.add(connection, source.pk, Step.NAME, [row.pk for row in self._described])
        todo.add(connection, source.pk, Step.SPREAD, [row.pk for row in self._to_publish])
        self._publisher.publish(source.name, self._offers)
        mark_revised(connection, source.pk)
