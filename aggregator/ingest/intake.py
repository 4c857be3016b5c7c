"""Taking in a list. Each page is one transaction, with its checkpoint."""

from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import closing

import msgspec

from aggregator.ingest.job import Job
from aggregator.ingest.prefetch import Prefetched
from aggregator.ingest.preparing import Delivery, Prepared, provenance_of
from aggregator.ingest.sifting import Sifted, name_of, sift
from aggregator.ingest.writing import BatchWriter
from aggregator.packing import digest, pack
from aggregator.store import deletions, originals
from aggregator.store.originals import Original
from aggregator.store.publishing import Publisher, publishing
from aggregator.store.runs import Rejection, reject
from providers.page import Page, ProviderError, RawRecord

_Flight = tuple[Sifted, Delivery | None, Future[list[Prepared]]]


class Intake:
    """While one page is written, the next are being prepared and a later one fetched."""

    def __init__(self, job: Job, delivery: Callable[[], Delivery | None]) -> None:
        self._job = job
        self._delivery = delivery
        self._flying: deque[_Flight] = deque()

    def take(self, pages: Iterator[Page]) -> Page:
        """Gives the final page. What came before a failure is stored before it is raised."""
        job = self._job
        with closing(Prefetched(pages)) as ahead:
            while True:
                # A slow server must not keep finished pages from being committed.
                while self._flying and (
                    len(self._flying) >= job.pool.depth or self._flying[0][2].done()
                ):
                    self._write_oldest()
                try:
                    job.check_stop()
                    if not (page := ahead.next(timeout=0.02)):
                        continue
                except ProviderError:
                    self._drain()
                    raise
                self._launch(page)
                if page.final:
                    self._drain()
                    return page

    def _launch(self, page: Page) -> None:
        job, delivery = self._job, self._delivery()
        in_flight = {name for sifted, *_ in self._flying for name in sifted.names_written()}
        sifted = sift(job.database, job.source.pk, page, in_flight)
        prepared = job.pool.submit(list(sifted.fresh.values()), delivery)
        self._flying.append((sifted, delivery, prepared))

    def _drain(self) -> None:
        while self._flying:
            self._write_oldest()

    def _write_oldest(self) -> None:
        sifted, delivery, future = self._flying.popleft()
        prepared, job, page = future.result(), self._job, sifted.page
        with job.committing(), publishing(job.database) as publisher:
            added = job.run.added
            self._write(publisher, sifted, prepared, delivery)
            self._count(page)
            if sifted.overruled:
                job.run.warn(f"{sifted.overruled[0]} came in two versions; the last one is kept.")
            if listing := job.source.state.listing:
                listing.added += job.run.added - added
                if not page.final:
                    listing.checkpoint = page.checkpoint
            job.save(publisher.connection)

    def _write(
        self,
        publisher: Publisher,
        sifted: Sifted,
        prepared: list[Prepared],
        delivery: Delivery | None,
    ) -> None:
        job, connection = self._job, publisher.connection
        refused = [(raw, raw.problem or "") for raw in sifted.rejected]
        kept = {name_of(raw) for raw, _ in refused if raw.identifier}
        known = originals.known(
            connection, job.source.pk, (sifted.names_written() - sifted.new) | kept
        )
        batch = []
        for (name, raw), result in zip(sifted.fresh.items(), prepared, strict=True):
            if result.problem:
                refused.append((raw, result.problem))
                kept.add(name)
                job.source.state.unread = True
            else:
                row = self._row(name, raw, known.get(name), result.xml, result.provenance)
                batch.append((row, result))
        postponed = [
            self._row(name, raw, known.get(name), pack(raw.payload), provenance_of(raw, delivery))
            for name, raw in sifted.postponed.items()
        ]
        originals.save(connection, postponed)
        seen = [each.pk for each in sifted.unchanged] + [known[n].pk for n in kept if n in known]
        originals.mark_seen(connection, seen, job.source.state.list_number)
        job.run.unchanged += sum([each.size for each in sifted.unchanged])
        deletions.mark_announced(connection, [known[n].pk for n in sifted.deleted if n in known])
        BatchWriter(publisher, job.source, job.placement, job.run, remap=False).write(batch)
        if listing := job.source.state.listing:
            listing.unnamed |= any(not raw.identifier for raw, _ in refused)
        reject(connection, job.run, [_rejection(raw, reason) for raw, reason in refused])

    def _row(
        self, name: str, raw: RawRecord, old: Original | None, xml: bytes, provenance: bytes | None
    ) -> Original:
        """Stale until its records have been written."""
        source, version = self._job.source, digest(raw.payload)
        number = source.state.list_number
        repairs = msgspec.json.encode(raw.repairs).decode() if raw.repairs else None
        row = Original(
            0,
            source.pk,
            name,
            not raw.identifier,
            version,
            number,
            0,
            True,
            False,
            repairs,
            provenance,
            xml,
        )
        if old:
            row.pk, row.size = old.pk, old.size
            row.repeated = old.repeated or (old.seen == number and old.digest != version)
        return row

    def _count(self, page: Page) -> None:
        run = self._job.run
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
    return Rejection(raw.identifier or raw.where or "(no identifier)", reason, raw.payload)
