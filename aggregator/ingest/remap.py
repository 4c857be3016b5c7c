import threading

from aggregator.home import Home
from aggregator.ingest.prepare.source_setup import fingerprint
from aggregator.ingest.review import report_holds
from aggregator.ingest.run.job import Progress
from aggregator.ingest.run.lifecycle import running
from aggregator.ingest.stored_originals import follow_answers, remap_all
from aggregator.store.runs import Run


def remap_source(
    home: Home,
    name: str,
    stop: threading.Event | None = None,
    progress: Progress | None = None,
    index: bool = True,
    only_answers: bool = False,
    patience: float = 0.3,
) -> Run:
    """Normalise a source's stored originals again. Raises BusyError if it is running.

    With `only_answers`, those that changed answers touch will do, unless more has changed.
    """
    with (
        home.store.sources.locked(name, patience) as source,
        running(home, source, "remap", stop, progress, index, thorough=not only_answers) as job,
    ):
        held = source.state.held
        job.equip()
        if only_answers and source.state.mapping == fingerprint(job.recipe):
            follow_answers(job)
        else:
            remap_all(job)
        report_holds(job, known=held)
    if only_answers and job.run.status == "ok" and not job.run.rejected:
        home.store.runs.drop(job.run)  # It must not hide how the last harvest went.
    return job.run
