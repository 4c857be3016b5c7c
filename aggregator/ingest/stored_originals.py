"""Normalising stored originals again."""

from collections import deque
from collections.abc import Iterator
from concurrent.futures import Future

import msgspec

from aggregator.ingest import holds
from aggregator.ingest.prepare.preparer import Prepared
from aggregator.ingest.prepare.source_setup import fingerprint, own_files_digest
from aggregator.ingest.run.job import Job
from aggregator.ingest.write.batch import BatchWriter
from aggregator.packing import unpack
from aggregator.store import gates, originals, records, todo
from aggregator.store.originals import Original
from aggregator.store.publishing import publishing
from aggregator.store.runs import Rejection, reject
from aggregator.store.todo import Step
from providers.page import RawRecord

_BATCH = 500


def remap_all(job: Job) -> None:
    """Read every stored original again, and review what that changes."""
    source = job.source
    if source.state.mapping is not None:
        holds.ask_about_the_pending(job)
    source.state.mapped_by(None)  # Until the end, so that a crash leads to another remap.
    with job.database.writing() as connection:
        job.save(connection)
        # These are not read again, but a new restriction must reach them too.
        stale = records.of_originals(connection, originals.stale_keys(connection, source.pk))
        todo.add(connection, source.pk, Step.SPREAD, [row.pk for row in stale])
    flying: deque[tuple[list[Original], Future[list[Prepared]]]] = deque()
    for batch in _all_batches(job):
        job.check_stop()
        flying.append((batch, job.pool.submit(list(map(_as_raw, batch)), None)))
        if len(flying) >= job.pool.depth:
            _write(job, *flying.popleft(), remap=True)
    while flying:
        _write(job, *flying.popleft(), remap=True)
    newcomers = holds.recognise_newcomers(job, listing=None, complete=False)
    holds.review_certain_deletions(job)
    holds.judge_newcomers(job, newcomers)
    with job.database.reading() as connection:
        read_by = gates.load(connection, source.pk).own_files
    holds.review_changes(job, remap=True, trusted=read_by == _own_files(job))
    note_mapping(job)


def note_mapping(job: Job) -> None:
    """Note that all the source's stored records have been read by the job's recipe."""
    job.source.state.mapped_by(fingerprint(job.recipe))
    with job.database.writing() as connection, gates.changing(connection, job.source.pk) as memory:
        memory.own_files = _own_files(job)


def _own_files(job: Job) -> int | None:
    return own_files_digest(job.recipe.options.xslt, job.recipe.options.columns)


def read_stale(job: Job) -> None:
    """Map the originals of the ended list that were postponed, or that lost a record."""
    while True:
        with job.database.reading() as connection:
            number = job.source.state.list_number
            batch = originals.stale_in_list(connection, job.source.pk, number, _BATCH)
        if not batch:
            return
        _write(job, batch, job.pool.submit(list(map(_as_raw, batch)), None), remap=False)


def _all_batches(job: Job) -> Iterator[list[Original]]:
    name = ""
    while True:
        with job.database.reading() as connection:
            batch = originals.current_after(connection, job.source.pk, name, _BATCH)
        if not batch:
            return
        name = batch[-1].name
        yield batch


def _as_raw(original: Original) -> RawRecord:
    return RawRecord(
        None if original.anonymous else original.name,
        unpack(original.xml),
        repairs=tuple(msgspec.json.decode(original.repairs or "[]")),
    )


def _write(job: Job, batch: list[Original], future: Future[list[Prepared]], remap: bool) -> None:
    results = list(zip(batch, future.result(), strict=True))
    refused = [(original, result.problem) for original, result in results if result.problem]
    with job.committing(), publishing(job.database) as publisher:
        connection = publisher.connection
        writer = BatchWriter(publisher, job.source, job.placement, job.run, remap)
        writer.write([(original, result) for original, result in results if not result.problem])
        for original, _ in refused:
            original.stale = False
            if unpack(original.xml) == unpack(originals.ERASED):
                original.digest = None  # So that the next harvest reads it by the new mapping.
        originals.save(connection, [original for original, _ in refused])
        kept = records.of_originals(connection, [original.pk for original, _ in refused])
        todo.add(connection, job.source.pk, Step.SPREAD, [row.pk for row in kept])
        names = {row.original_pk: row.local_id for row in reversed(kept)}
        rejections = [
            Rejection(names.get(each.pk, each.name), why, unpack(each.xml))
            for each, why in refused
            if unpack(each.xml) != unpack(originals.ERASED)
        ]
        reject(connection, job.run, rejections)
        job.run.received += len(batch) if remap else 0
        job.save(connection)
