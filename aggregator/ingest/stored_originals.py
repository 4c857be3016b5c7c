"""Normalising stored originals again."""

from bisect import bisect_right
from collections import deque
from collections.abc import Collection, Iterator
from concurrent.futures import Future

import msgspec

from aggregator.ingest import review
from aggregator.ingest.asking.touching import changed_topics, touched_originals
from aggregator.ingest.prepare.preparer import Prepared
from aggregator.ingest.prepare.source_setup import answers_in, fingerprint, own_files_digest
from aggregator.ingest.prepare.topics import AWAITING_RELEASE
from aggregator.ingest.run.job import Job
from aggregator.ingest.write.batch import BatchWriter
from aggregator.packing import unpack
from aggregator.store import gates, originals, questions, records, todo, topics
from aggregator.store.database import Database
from aggregator.store.originals import Original
from aggregator.store.publishing import publishing
from aggregator.store.runs import Rejection, reject
from aggregator.store.todo import Step
from providers.page import RawRecord
from transforms.access import release_dates
from transforms.questions import Topic

_BATCH = 500


def remap_all(job: Job) -> None:
    """Read every stored original again, and review what that changes."""
    source = job.source
    if source.state.mapping is not None:
        review.ask_about_the_pending(job)
    source.state.mapped_by(None)  # Until the end, so that a crash leads to another remap.
    with job.database.writing() as connection:
        job.save(connection)
        # These are not read again, but a new restriction must reach them too.
        stale = records.of_originals(connection, originals.stale_keys(connection, source.pk))
        todo.add(connection, source.pk, Step.SPREAD, [row.pk for row in stale])
    with job.database.reading() as connection:
        read_by = gates.load(connection, source.pk).own_files
    columns_answered = any(each.kind == "column" for each in _changed(job))
    batches = originals.current_batches(job.database, source.pk, _BATCH)
    _read_again(job, batches, read_by == _own_files(job) and not columns_answered)


def follow_answers(job: Job) -> None:
    """Read again the originals that new, changed or withdrawn answers touch.

    Once a day, those that wait for a date of release are read too.
    """
    changed, waiting = _changed(job), _awaiting_release(job)
    if not (changed or waiting):
        return
    keys = touched_originals(job.home, job.source, job.recipe.options, changed)
    if keys is None:
        remap_all(job)
        return
    review.ask_about_the_pending(job)
    with job.database.writing() as connection:
        questions.unfollow(connection, job.source.name, changed)  # Should this be cut short.
    _read_again(job, originals_among(job.database, {*keys, *waiting}), trusted=False)


def _awaiting_release(job: Job) -> list[int]:
    """The keys of those originals, unless they have been read today."""
    with job.database.reading() as connection:
        if questions.state_of(connection, job.source.name).timed_on == release_dates.today():
            return []
        return topics.originals_of(
            connection, topics.raising(connection, job.source.pk, AWAITING_RELEASE)
        )


def _changed(job: Job) -> list[Topic]:
    return changed_topics(job.home, job.source, job.recipe.options)


def _read_again(job: Job, batches: Iterator[list[Original]], trusted: bool) -> None:
    """With `trusted`, what changes comes of our own better reading, and not of a new choice."""
    flying: deque[tuple[list[Original], Future[list[Prepared]]]] = deque()
    for batch in batches:
        job.check_stop()
        flying.append((batch, job.pool.submit(list(map(as_raw, batch)), None)))
        if len(flying) >= job.pool.depth:
            _write(job, *flying.popleft(), remap=True)
    while flying:
        _write(job, *flying.popleft(), remap=True)
    review.review_remap(job, trusted)
    note_mapping(job)


def note_mapping(job: Job) -> None:
    """Note that all the source's stored records have been read by the job's recipe."""
    job.source.state.mapped_by(fingerprint(job.recipe))
    with job.database.writing() as connection, gates.changing(connection, job.source.pk) as memory:
        memory.own_files = _own_files(job)
        with questions.changing_state(connection, job.source.name) as state:
            state.followed = answers_in(job.recipe.options)
            state.timed_on = release_dates.today()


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
        _write(job, batch, job.pool.submit(list(map(as_raw, batch)), None), remap=False)


def originals_among(database: Database, pks: Collection[int]) -> Iterator[list[Original]]:
    keys = sorted(pks)
    while keys:
        with database.reading() as connection:
            batch = originals.current_among(connection, keys[:_BATCH])
        keys = keys[bisect_right(keys, batch[-1].pk) if batch else _BATCH :]
        if batch:
            yield batch


def as_raw(original: Original) -> RawRecord:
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
