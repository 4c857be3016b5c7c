import threading

from aggregator.home import Home
from aggregator.ingest.prepare.source_setup import fingerprint
from aggregator.ingest.review import report_holds
from aggregator.ingest.run.job import Job, Progress
from aggregator.ingest.run.lifecycle import running
from aggregator.ingest.stored_originals import follow_answers, remap_all
from aggregator.store.runs import Run


def remap_source(
    home: Home,
    name: str,
    stop: threading.Event | None = None,
    progress: Progress | None = None,
    index: bool = True,
    only_outdated: bool = False,
) -> Run:
    """Normalise a source's stored originals again. Raises BusyError if it is running.

    With `only_outdated`, those that changed answers touch will do, unless more has changed.
    """
    with (
        home.store.sources.locked(name) as source,
        running(home, source, "remap", stop, progress, index) as job,
    ):
        _remap(job, only_outdated)
    return job.run


def apply_answers(
    home: Home,
    name: str,
    stop: threading.Event | None = None,
    progress: Progress | None = None,
    index: bool = True,
    patience: float = 0.3,
) -> Run:
    """A quick remap of what is outdated. The history keeps it only if something went amiss."""
    with (
        home.store.sources.locked(name, patience) as source,
        running(home, source, "remap", stop, progress, index, thorough=False) as job,
    ):
        _remap(job, only_outdated=True)
    if job.run.status == "ok" and not job.run.rejected:
        home.store.runs.drop(job.run)  # It must not hide how the last harvest went.
    return job.run


def _remap(job: Job, only_outdated: bool) -> None:
    held = job.source.state.held
    job.equip()
    if only_outdated and job.source.state.mapping == fingerprint(job.recipe):
        follow_answers(job)
    else:
        remap_all(job)
    report_holds(job, known=held)
