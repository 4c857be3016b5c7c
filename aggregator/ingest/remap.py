import threading

from aggregator.home import Home
from aggregator.ingest.holds import report_holds
from aggregator.ingest.run.job import Progress
from aggregator.ingest.run.lifecycle import running
from aggregator.ingest.stored_originals import remap_all
from aggregator.store.runs import Run


def remap_source(
    home: Home,
    name: str,
    stop: threading.Event | None = None,
    progress: Progress | None = None,
    index: bool = True,
) -> Run:
    """Normalise a source's stored originals again. Raises BusyError if it is running."""
    with (
        home.store.sources.locked(name) as source,
        running(home, source, "remap", stop, progress, index) as job,
    ):
        held = source.state.held
        job.equip()
        remap_all(job)
        report_holds(job, known=held)
    return job.run
