"""Where a run's pages come from: a repository, or files."""

import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.fetch.repository import endpoint_for, introduce
from aggregator.ingest.fetch.uploaded import uploaded_pages
from aggregator.ingest.prepare.preparer import Delivery
from aggregator.ingest.run.job import Job
from aggregator.sources.model import Listing
from aggregator.sources.secrets import public_base_url
from oai.datestamps import format_datestamp
from providers.harvester import Harvester
from providers.page import Page


class Fetcher:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._config = job.source.config
        self._harvester = None
        if self._config.remote:
            endpoint = endpoint_for(self._config, job.home.settings)
            self._harvester = Harvester(endpoint, job.stop, self._only_request_to)

    @contextmanager
    def _only_request_to(self, host: str) -> Iterator[None]:
        """One request at a time to a host, from all our threads, processes and machines."""
        with self._job.database.holding(f"host {host}"):
            yield

    def introduce(self) -> None:
        """Learn once what the repository is called, and which format to ask for."""
        state = self._job.source.state
        if self._harvester is None or state.prefix:
            return
        introduction = introduce(self._harvester, self._config.prefix)
        state.introduced(introduction.prefix, introduction.name)

    def pages(self, listing: Listing) -> Iterator[Page]:
        if self._config.uploaded:
            return uploaded_pages(self._job.database, self._job.source, self._job.recipe.options)
        if self._harvester is None:
            return file_pages(Path(self._config.location), self._job.recipe.options)
        prefix = self._job.source.state.prefix or "oai_dc"
        return self._harvester.pages(prefix, self._config.sets, listing.since, listing.checkpoint)

    def delivery(self) -> Delivery | None:
        if self._harvester is None:
            return None
        return Delivery(public_base_url(self._config.location), format_datestamp(int(time.time())))
