"""Harvesting one source."""

import threading
import time
from collections.abc import Iterator
from datetime import UTC, datetime

from aggregator.home import Home
from aggregator.ingest import review
from aggregator.ingest.fetch.fetcher import Fetcher
from aggregator.ingest.gate.doubts import Extent
from aggregator.ingest.pipeline import take_list
from aggregator.ingest.prepare.source_setup import fingerprint
from aggregator.ingest.run.job import Job, Progress
from aggregator.ingest.run.lifecycle import running
from aggregator.ingest.stored_originals import follow_answers, note_mapping, read_stale, remap_all
from aggregator.packing import digest
from aggregator.sources.model import Listing, Source
from aggregator.store import deletions, originals
from aggregator.store.deletions import Deletion
from aggregator.store.runs import Kind, Run
from messages import Message
from providers.page import DeferredError, Page, ProviderError, StoppedError

_DAY = 86_400
_LONGEST_DEFERRAL = 7 * _DAY


def harvest_source(
    home: Home,
    name: str,
    full: bool = False,
    stop: threading.Event | None = None,
    progress: Progress | None = None,
    index: bool = True,
    pages: Iterator[Page] | None = None,
) -> Run:
    """Harvest a source. A failure becomes the Run's status; BusyError means it is running.

    `pages` are taken in place of those at the source's location.
    """
    with home.store.sources.locked(name) as source:
        source.state.aimed_at(digest(source.config.target()))
        listing = _listing(source, full)
        kind: Kind = "incremental" if listing.since else "full"
        with running(home, source, kind, stop, progress, index) as job:
            try:
                _harvest(job, listing, pages)
            except DeferredError as error:
                until = min(error.until.timestamp(), time.time() + _LONGEST_DEFERRAL)
                job.source.state.deferred(int(until))
                job.run.status, job.run.message = "deferred", str(error)
                _apply_certain_deletions(job)
            except StoppedError:
                raise
            except ProviderError as error:
                job.run.status, job.run.message = "failed", str(error)
                _apply_certain_deletions(job)
    return job.run


def _listing(source: Source, full: bool) -> Listing:
    """The list that was broken off, if it will do; else a new one."""
    state, every = source.state, source.config.full_every_days
    # An hour's slack keeps a nightly run from missing its day by seconds.
    due = state.last_full is None or (every and time.time() - state.last_full > every * _DAY - 3600)
    since = None if full or due or state.held else state.since
    if state.listing and state.listing.checkpoint and state.listing.since in (None, since):
        return state.listing
    return Listing(since, deleted=state.listing.deleted if state.listing else 0)


def _harvest(job: Job, listing: Listing, pages: Iterator[Page] | None) -> None:
    state = job.source.state
    if state.not_before and state.not_before > time.time():
        until = datetime.fromtimestamp(state.not_before, UTC)
        raise DeferredError(
            Message(
                "The server asked us to wait until {until} UTC.", until=f"{until:%Y-%m-%d %H:%M}"
            ),
            until,
        )
    state.deferred(until=None)
    fetcher = Fetcher(job, pages)
    fetcher.introduce()
    job.equip()
    if state.list_number == 0:
        note_mapping(job)
    elif state.mapping != fingerprint(job.recipe):
        remap_all(job)
        job.run.unchanged = job.run.received = 0
        if job.source.state.last_full is None and listing.since:
            listing, job.run.kind = Listing(None), "full"
    else:
        follow_answers(job)
        job.run.unchanged = job.run.received = 0
    state = job.source.state
    job.run.resumed = listing is state.listing
    if not job.run.resumed:
        state.list_begun(listing)
    if _read_list(job, fetcher, listing):
        job.run.kind, job.run.resumed, job.run.unchanged, job.run.received = "full", False, 0, 0
        job.source.state.list_begun(listing := Listing(None))
        _read_list(job, fetcher, listing)
    review.review_list(job)
    review.report_holds(job)


def _read_list(job: Job, fetcher: Fetcher, listing: Listing) -> bool:
    """Gives whether only a whole list can tell who its newcomers are."""
    final = take_list(job, fetcher.pages(listing), fetcher.delivery)
    read_stale(job)
    extent: Extent = "changes" if listing.since else "whole" if final.complete else "partial"
    if extent == "whole":
        with job.database.writing() as connection:
            originals.drop_superseded(connection, job.source.pk)
            deletions.mark_unseen(connection, job.source.pk, job.source.state.list_number)
    keep_deletions, need_whole_list = review.review_arrivals(job, extent)
    with job.committing(), job.database.writing() as connection:
        source, run = job.source, job.run
        if listing.unnamed:
            run.warn(
                Message("No deletions were inferred, because a rejected record could not be named.")
            )
        inferring = extent == "whole" and not listing.unnamed
        inferred = inferring and deletions.count(connection, source.pk, [Deletion.INFERRED]) > 0
        review.review_deletions(connection, job, inferring, keep_deletions)
        # A list may shift while it is broken off, so the next run checks what it lacked.
        source.state.list_ended(int(time.time()), final.next_from, run.resumed and inferred)
        job.save(connection)
    return need_whole_list and extent == "changes"


def _apply_certain_deletions(job: Job) -> None:
    """Apply the deletions that a list announced before it broke off."""
    if not job.stop.is_set():
        review.review_without_a_list(job)
        review.report_holds(job)
