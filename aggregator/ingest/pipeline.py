"""A page's way from its source to the feed."""

from collections import deque
from collections.abc import Callable, Iterator
from contextlib import closing

from aggregator.ingest.fetch.prefetch import Prefetched
from aggregator.ingest.prepare.planning import Planner
from aggregator.ingest.prepare.preparer import Delivery
from aggregator.ingest.run.job import Job
from aggregator.ingest.sift import sift
from aggregator.ingest.write.page import PendingPage, write_page
from providers.page import Page, ProviderError


def take_list(job: Job, pages: Iterator[Page], delivery: Callable[[], Delivery | None]) -> Page:
    """Fetch, sift, prepare, write and publish each page of a list, and give the final one.

    While one page is written, the next are being prepared and a later one fetched. Records with
    levels, and deletions, are published by `settle` when the run ends.
    """
    pending: deque[PendingPage] = deque()
    planner = Planner(job.recipe.options)
    with closing(Prefetched(planner.pages(pages))) as fetched:
        while True:
            # A slow server must not keep finished pages from being committed.
            while pending and (len(pending) >= job.pool.depth or pending[0].prepared.done()):
                write_page(job, pending.popleft())
            try:
                job.check_stop()
                if not (page := fetched.next(timeout=0.02)):
                    continue
            except ProviderError:  # What came before a failure is stored before it is raised.
                _write_all(job, pending)
                raise
            if (options := planner.options) is not job.recipe.options:
                job.columns_planned(options)
            in_flight = {name for each in pending for name in each.sifted.names_written()}
            sifted, delivered = sift(job.database, job.source.pk, page, in_flight), delivery()
            prepared = job.pool.submit(list(sifted.fresh.values()), delivered)
            pending.append(PendingPage(sifted, delivered, prepared))
            if page.final:
                _write_all(job, pending)
                return page


def _write_all(job: Job, pending: deque[PendingPage]) -> None:
    while pending:
        write_page(job, pending.popleft())
