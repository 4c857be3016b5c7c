import threading

from aggregator.home import Home
from aggregator.ingest.holds import review_deletions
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
        job.equip()
        remap_all(job)
        if not job.source.state.held:
            with job.committing(), job.database.writing() as connection:
                review_deletions(connection, job.source, job.run, inferring=False)
                job.save(connection)
    return job.run
