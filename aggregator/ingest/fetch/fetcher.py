"""Where a run's pages come from: a repository, or files on disk or on the web."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.fetch.own_records import OwnRecords
from aggregator.ingest.fetch.uploaded import uploaded_pages
from aggregator.ingest.prepare.preparer import Delivery
from aggregator.ingest.run.job import Job
from aggregator.packing import unpack
from aggregator.sources.model import Listing
from aggregator.sources.secrets import public_base_url
from aggregator.store import originals
from messages import Message
from oai.datestamps import format_datestamp
from providers.files.kinds import Tier, tier_of
from providers.page import Page

if TYPE_CHECKING:  # What reads the web is imported late, so that a small file is read quickly.
    from providers.harvester import Harvester

_EMPTY = Message(
    "The source gave no records. Check its location, and any format or sets that it names."
)


class Fetcher:
    def __init__(self, job: Job, given: Iterator[Page] | None = None) -> None:
        self._job = job
        self._given = given
        self._config = job.source.config
        self._harvester: Harvester | None = None
        self._just_introduced = False
        if self._config.remote:
            from aggregator.ingest.fetch.repository import endpoint_for
            from providers import harvester

            endpoint = endpoint_for(self._config, job.home.settings)
            self._harvester = harvester.Harvester(endpoint, job.stop, self._only_request_to)

    @contextmanager
    def _only_request_to(self, host: str) -> Iterator[None]:
        """One request at a time to a host, from all our threads, processes and machines."""
        with self._job.database.holding(f"host {host}"):
            yield

    def introduce(self) -> None:
        """Learn once whether it is a repository, what it is called, and which format to ask for."""
        state = self._job.source.state
        if self._harvester is None or state.prefix or (state.web_file and state.last_full):
            return
        from aggregator.ingest.fetch.repository import introduce

        introduction = introduce(
            self._harvester, self._config.prefix, self._config.sets, thorough=True
        )
        state.introduced(introduction.prefix or None, introduction.name)
        state.found_to_be(web_file=introduction.web_file)
        for warning in introduction.warnings:
            self._job.run.warn(warning)
        self._just_introduced = True

    def pages(self, listing: Listing) -> Iterator[Page]:
        return self._given or self._warning_if_empty(self._pages(listing), listing)

    def _pages(self, listing: Listing) -> Iterator[Page]:
        if self._config.uploaded:
            job = self._job
            return uploaded_pages(job.database, job.source, job.recipe.options, self._tier_so_far)
        if self._harvester is None:
            location = Path(self._config.location)
            several = location.is_dir() or location.suffix.lower() == ".zip"
            tier = self._tier_so_far() if several else Tier.PICTURES
            return file_pages(location, self._job.recipe.options, last_tier=tier)
        if self._job.source.state.web_file:
            from aggregator.ingest.fetch.repository import require_no_sets
            from aggregator.ingest.fetch.web_files import web_file_pages

            require_no_sets(self._config)
            return web_file_pages(self._job, self._harvester.web_file, listing, self._tier_so_far)
        return self._repository_pages(self._harvester, listing)

    def _repository_pages(self, harvester: "Harvester", listing: Listing) -> Iterator[Page]:
        from aggregator.ingest.fetch.formats import MANDATORY_PREFIX, lack_in

        job, config, state = self._job, self._config, self._job.source.state
        prefix = state.prefix or MANDATORY_PREFIX
        if state.filled_sets is None:  # Release 0.1 did not note them.
            harvested = state.since and job.home.store.feed.count_live(config.name)
            state.sets_filled((config.sets or [""]) if harvested else [])
        chosen_earlier = not (config.prefix or self._just_introduced)
        starts_whole = not (listing.since or listing.checkpoint)
        compare = chosen_earlier and starts_whole
        if compare and (lack := lack_in(harvester, prefix, config.sets, thorough=False)):
            job.run.warn(
                Message(
                    "{lack}. To have them all, use --prefix {mandatory_prefix}.",
                    lack=lack,
                    mandatory_prefix=MANDATORY_PREFIX,
                )
            )
        pages = harvester.pages(
            prefix,
            config.sets,
            listing.since,
            listing.checkpoint,
            excluded=config.exclude_sets,
            filled=state.filled_sets or (),
        )
        return map(OwnRecords(job.home, config.name).leave_out, pages)

    def _warning_if_empty(self, pages: Iterator[Page], listing: Listing) -> Iterator[Page]:
        empty = listing.since is None
        for page in pages:
            empty = empty and all(raw.deleted or raw.problem for raw in page.records)
            if page.final and empty and not self._job.home.store.feed.count_live(self._config.name):
                page.warnings += (_EMPTY,)
            yield page

    def _tier_so_far(self) -> Tier:
        """While a folder's catalogue is missing, the pictures beside it must not take its place."""
        with self._job.database.snapshot() as connection:
            stored = originals.current_after(connection, self._job.source.pk, name="", limit=50)
        # An erased original tells nothing, and counts as the lowest tier.
        return max((tier_of(unpack(each.xml)) for each in stored), default=Tier.PICTURES)

    def delivery(self) -> Delivery | None:
        if self._harvester is None or self._job.source.state.web_file:
            return None
        return Delivery(public_base_url(self._config.location), format_datestamp(int(time.time())))
