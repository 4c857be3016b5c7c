"""Storing a page in one transaction: originals, records, rejections, counts and checkpoint."""

from concurrent.futures import Future

import msgspec

from aggregator.ingest.prepare.preparer import Delivery, Prepared, provenance_of
from aggregator.ingest.run.job import Job
from aggregator.ingest.settle import settle
from aggregator.ingest.sift import Sifted, name_of
from aggregator.ingest.write.batch import BatchWriter
from aggregator.ingest.write.erased import erased_names
from aggregator.packing import digest, pack
from aggregator.store import deletions, marks, originals, records
from aggregator.store.originals import Original
from aggregator.store.publishing import Publisher, publishing
from aggregator.store.runs import Rejection, Run, reject
from messages import Message
from providers.page import Page, RawRecord


class PendingPage(msgspec.Struct):
    sifted: Sifted
    delivery: Delivery | None
    prepared: Future[list[Prepared]]  # One for each of `sifted.fresh`.


def write_page(job: Job, pending: PendingPage) -> None:
    sifted, prepared = pending.sifted, pending.prepared.result()
    state = job.source.state
    if sifted.fresh and state.list_number > 1:  # A first list has no earlier ids to keep.
        marks.build(job.database, job.source.pk, job.source.name)
    with job.committing(), publishing(job.database) as publisher:
        added = job.run.added
        _write(job, publisher, pending, prepared)
        _count(job.run, sifted.page)
        if sifted.overruled:
            job.run.warn(
                Message(
                    "{name} came in two versions; the last one is kept.", name=sifted.overruled[0]
                )
            )
        job.source.state.page_stored(sifted.page, added=job.run.added - added)
        job.save(publisher.connection)
    if not job.source.state.linked and any(r.closes for each in prepared for r in each.records):
        settle(job.home, job.source)  # Other records of the same pictures close with them.


def _write(job: Job, publisher: Publisher, pending: PendingPage, prepared: list[Prepared]) -> None:
    connection, sifted, state = publisher.connection, pending.sifted, job.source.state
    refused = [(raw, raw.problem or "") for raw in sifted.rejected]
    kept = {name_of(raw) for raw, _ in refused if raw.identifier}
    known = originals.known(connection, job.source.pk, (sifted.names_written() - sifted.new) | kept)

    def stale_row(name: str, raw: RawRecord, xml: bytes, provenance: bytes | None) -> Original:
        """The row to store. It counts as stale until its records have been written too."""
        row = Original(
            pk=0,
            source_pk=job.source.pk,
            name=name,
            anonymous=not raw.identifier,
            digest=digest(raw.payload),
            seen=state.list_number,
            size=0,
            stale=True,
            repairs=msgspec.json.encode(raw.repairs).decode() if raw.repairs else None,
            provenance=provenance,
            xml=xml,
        )
        if old := known.get(name):
            row.pk, row.size = old.pk, old.size
            row.repeated = old.repeated or (old.seen == row.seen and old.digest != row.digest)
        return row

    batch = []
    for (name, raw), result in zip(sifted.fresh.items(), prepared, strict=True):
        if result.problem:
            refused.append((raw, result.problem))
            kept.add(name)
        else:
            batch.append((stale_row(name, raw, result.xml, result.provenance), result))
    postponed = [
        stale_row(name, raw, pack(raw.payload), provenance_of(raw, pending.delivery))
        for name, raw in sifted.postponed.items()
    ]
    originals.save(connection, postponed)
    seen = [each.pk for each in sifted.unchanged] + [known[n].pk for n in kept if n in known]
    originals.mark_seen(connection, seen, state.list_number)
    job.run.unchanged += sum([each.size for each in sifted.unchanged])
    deletions.mark_announced(connection, [known[n].pk for n in sifted.deleted if n in known])
    excluded = {name_of(raw) for raw in sifted.page.records if raw.excluded}
    left_out = [known[n].pk for n in sifted.deleted if n in excluded and n in known]
    if rows := records.of_originals(connection, left_out):  # The operator's word needs no review.
        deletions.approve(connection, [row.pk for row in rows])
        job.run.deleted += len(rows)
    BatchWriter(publisher, job.source, job.placement, job.run, remap=False).write(
        batch, _sheet_rows(sifted) if state.list_number > 1 else {}
    )
    unnamed = any(not raw.identifier for raw, _ in refused)
    state.originals_rejected(by_mapping=len(batch) < len(prepared), unnamed=unnamed)
    erased = erased_names(connection, job.source.name, [name_of(raw) for raw, _ in refused])
    reject(
        connection,
        job.run,
        [_rejection(*each) for each in refused if name_of(each[0]) not in erased],
    )


def _sheet_rows(sifted: Sifted) -> dict[str, int]:
    """The place in its page of each row of a sheet, by name."""
    rows = enumerate(sifted.page.records if sifted.fresh else ())
    return {name_of(raw): at for at, raw in rows if raw.payload.startswith(b"<sheetRow")}


def _count(run: Run, page: Page) -> None:
    run.received += len(page.records)
    run.expected = page.expected or run.expected
    for warning in page.warnings:
        run.warn(warning)
    for raw in page.records:
        if raw.repairs and not raw.problem:
            run.repaired += 1
            for repair in raw.repairs:
                run.repairs[repair] = run.repairs.get(repair, 0) + 1


def _rejection(raw: RawRecord, reason: str) -> Rejection:
    return Rejection(raw.identifier or raw.where or Message("(no identifier)"), reason, raw.payload)
