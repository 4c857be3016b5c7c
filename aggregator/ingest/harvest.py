"""Harvesting one source."""

import threading
import time
from datetime import UTC, datetime

import msgspec

from aggregator.home import Home
from aggregator.ingest.holds import review_deletions
from aggregator.ingest.intake import Intake
from aggregator.ingest.job import Job, Progress
from aggregator.ingest.recipes import fingerprint
from aggregator.ingest.rereading import read_stale, remap_all
from aggregator.ingest.running import running
from aggregator.ingest.supply import Supply
from aggregator.packing import digest
from aggregator.sources.model import Listing, Source
from aggregator.store import deletions, originals
from aggregator.store.runs import Kind, Run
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
) -> Run:
    """Whatever goes wrong is in the Run's status. Raises BusyError if the source is running."""
    with home.store.sources.locked(name) as source:
        _forget_other_target(source)
        listing = _listing(source, full)
        kind: Kind = "incremental" if listing.since else "full"
        with running(home, source, kind, stop, progress, index) as job:
            try:
                _harvest(job, listing)
            except DeferredError as error:
                until = min(error.until.timestamp(), time.time() + _LONGEST_DEFERRAL)
                job.source.state.not_before = int(until)
                job.run.status, job.run.message = "deferred", str(error)
                _apply_certain_deletions(job)
            except StoppedError:
                raise
            except ProviderError as error:
                job.run.status, job.run.message = "failed", str(error)
                _apply_certain_deletions(job)
    return job.run


def _forget_other_target(source: Source) -> None:
    config, state = source.config, source.state
    target = digest(msgspec.json.encode((config.location, config.prefix, sorted(config.sets))))
    if state.target != target:
        state.target = target
        state.prefix = state.since = state.last_full = state.listing = state.not_before = None


def _listing(source: Source, full: bool) -> Listing:
    """The list that was broken off, if it will do; else a new one."""
    state, every = source.state, source.config.full_every_days
    # An hour's slack keeps a nightly run from missing its day by seconds.
    due = state.last_full is None or (every and time.time() - state.last_full > every * _DAY - 3600)
    since = None if full or due or state.held else state.since
    if state.listing and state.listing.checkpoint and state.listing.since in (None, since):
        return state.listing
    return Listing(since, deleted=state.listing.deleted if state.listing else 0)


def _harvest(job: Job, listing: Listing) -> None:
    state = job.source.state
    if state.not_before and state.not_before > time.time():
        until = datetime.fromtimestamp(state.not_before, UTC)
        raise DeferredError(f"The server asked us to wait until {until:%Y-%m-%d %H:%M} UTC.", until)
    state.not_before = None
    supply = Supply(job)
    supply.introduce()
    job.equip()
    if state.list_number == 0:
        state.mapping = fingerprint(job.recipe)
    elif state.mapping != fingerprint(job.recipe):
        remap_all(job)
        job.run.unchanged = job.run.received = 0
        if job.source.state.last_full is None and listing.since:
            listing, job.run.kind = Listing(None), "full"
    state = job.source.state
    job.run.resumed = listing is state.listing
    if not job.run.resumed:
        state.list_number += 1
        state.listing = listing
    final = Intake(job, supply.delivery).take(supply.pages(listing))
    read_stale(job)
    _end_list(job, listing, final)


def _end_list(job: Job, listing: Listing, final: Page) -> None:
    with job.committing(), job.database.writing() as connection:
        source, state, run = job.source, job.source.state, job.run
        inferring = final.complete and listing.since is None and not listing.unnamed
        inferred = 0
        if inferring:
            originals.drop_superseded(connection, source.pk)
            inferred = deletions.mark_unseen(connection, source.pk, state.list_number)
        elif listing.unnamed:
            run.warn("No deletions were inferred, because a rejected record could not be named.")
        review_deletions(connection, source, run, inferring)
        if listing.since is None:
            # A list may shift while it is broken off, so the next run checks what it lacked.
            state.last_full = None if run.resumed and inferred else int(time.time())
        state.since = final.next_from or state.since
        state.listing, state.last_success = None, int(time.time())
        job.save(connection)


def _apply_certain_deletions(job: Job) -> None:
    """A record withdrawn at its source should not stay public because a later page failed."""
    if not job.source.state.held:
        with job.committing(), job.database.writing() as connection:
            review_deletions(connection, job.source, job.run, inferring=False)
            job.save(connection)
