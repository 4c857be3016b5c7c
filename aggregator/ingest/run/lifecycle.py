"""The frame of every run: a record of it, the work that follows from it, and the index."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import func, select

from aggregator.home import Home
from aggregator.ingest.asking.gathering import gather, gather_names, open_counts
from aggregator.ingest.gate.elsewhere import public_elsewhere
from aggregator.ingest.run.alerts import send_alert
from aggregator.ingest.run.indexing import Indexer, index_trouble_noted
from aggregator.ingest.run.job import Job, Progress, log
from aggregator.ingest.run.wordings import note_unused_wordings
from aggregator.ingest.settle import settle
from aggregator.sources.model import Source
from aggregator.store import records
from aggregator.store.clock import clock_warning
from aggregator.store.runs import Kind, Run
from messages import Message

_PROBLEMS = {
    "missing_parent": Message("Records that name a whole which is not in the source"),
    "cycle": Message("Records that are their own ancestors"),
}


@contextmanager
def running(
    home: Home,
    source: Source,
    kind: Kind,
    stop: threading.Event | None,
    progress: Progress | None,
    index: bool,
    thorough: bool = True,
) -> Iterator[Job]:
    """Begin a run, then settle, index and report it. A failure becomes `job.run`'s status.

    Only a `thorough` one looks through the whole source, for problems and for doubtful names.
    """
    run = home.store.runs.start(source, kind, home.settings.keep_runs)
    log.info("%s: %s run %d started", source.name, kind, run.pk)
    if warning := clock_warning(home.store.database):
        log.warning("%s", warning)
        run.warn(warning)
    job, indexer = Job(home, source, run, stop, progress), Indexer(home)
    if index:
        job.observe(indexer.notice)
    with job.failures_noted(), job.resources:
        yield job
    with job.failures_noted():
        job.check_stop()
        home.store.sources.set_state(job.source)
        settle(home, job.source, job.check_stop)
    if index:  # Before the source is looked through, so that its changes need not wait for that.
        indexer.finish(job.run, hurry=job.stop.is_set())
    with job.failures_noted():
        job.check_stop()
        gather(home, job.source)
        if warning := public_elsewhere(home, job.source):
            job.run.warn(warning)
        if thorough:
            _note_problems(job)
            note_unused_wordings(home, job.source, job.run)
        if thorough and index:
            with index_trouble_noted(job.run):
                gather_names(home, [job.source])
    with job.failures_noted():
        job.run.questions, job.run.touched = open_counts(home, [job.source])[source.name]
    _log_end(job.finish())
    webhook = home.settings.webhook_url
    if webhook and job.run.status in ("failed", "held") and not job.stop.is_set():
        send_alert(webhook, job.run)


def _note_problems(job: Job) -> None:
    with job.database.reading() as connection:
        for problem, (count, example) in records.count_problems(connection, job.source.pk).items():
            job.run.warn(
                Message(
                    "{problem}: {count}, such as {example}.",
                    problem=_PROBLEMS[problem],
                    count=count,
                    example=example,
                )
            )
        if not (job.run.added or job.run.changed) or len(job.home.store.sources.all()) < 2:
            return
        twins = records.twins(job.source.pk)
        if first := connection.execute(twins.limit(1)).first():
            count = connection.execute(
                select(func.count()).select_from(twins.subquery())
            ).scalar_one()
            job.run.warn(
                Message(
                    "Also in another source, by institution and identifier: {count}, such as "
                    "{example}, which is {other} in {source}.",
                    count=count,
                    example=first[0],
                    other=first[2],
                    source=first[1],
                )
            )


def _log_end(run: Run) -> None:
    details = " ".join(f"{name}={value!r}" for name, value in list(run.summary().items())[2:])
    seconds = (run.finished or run.started) - run.started
    report = log.info if run.status == "ok" else log.warning
    report("%s: run %d %s after %.1f s: %s", run.source, run.pk, run.status, seconds, details)
