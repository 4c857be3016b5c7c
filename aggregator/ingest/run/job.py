"""One run in progress, and what its parts share."""

import copy
import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager

from sqlalchemy import Connection

from aggregator.child_process import cores
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.prepare.pool import PreparerPool
from aggregator.ingest.prepare.source_setup import options_for, placement_for
from aggregator.ingest.prepare.source_values import Recipe
from aggregator.ingest.run.released_plan import keep_released_plan
from aggregator.ingest.run.wordings import tolerate_published_wordings
from aggregator.ingest.settle import settle
from aggregator.sources.model import Source
from aggregator.store.runs import Run, save_run
from aggregator.store.sources import save_state
from messages import Message
from providers.page import ProviderError, StoppedError
from transforms.errors import TransformError
from transforms.options import MappingOptions

log = logging.getLogger("lysbord.run")

Progress = Callable[[Run], None]


class Job:
    """A run in progress. Whoever makes one holds the source's lock."""

    recipe: Recipe
    pool: PreparerPool

    def __init__(
        self,
        home: Home,
        source: Source,
        run: Run,
        stop: threading.Event | None,
        progress: Progress | None,
    ) -> None:
        self.home = home
        self.database = home.store.database
        self.source = source
        self.run = run
        self.stop = stop or threading.Event()
        self.resources = ExitStack()
        self.placement = placement_for(home, source)
        self._observers = [progress] if progress else []

    def observe(self, progress: Progress) -> None:
        self._observers.append(progress)

    def equip(self) -> None:
        # What a crash or an earlier release left undone is remembered before the source unsays it.
        settle(self.home, self.source, self.check_stop, cautious=True)
        self.placement = placement_for(self.home, self.source)
        keep_released_plan(self.home, self.source)
        tolerate_published_wordings(self.home, self.source, self.placement)
        self._read_by(options_for(self.home, self.source))

    def columns_planned(self, options: MappingOptions) -> None:
        """Go on with options whose plan has a sheet's new columns."""
        self.source.state.columns_planned(options.plan)
        self._read_by(options)

    def _read_by(self, options: MappingOptions) -> None:
        self.recipe = Recipe(options, self.placement)
        processes = self.home.settings.processes
        if processes is None:
            # Writing and indexing need a core. One more process would only starve the index.
            processes = min(cores() - 1, 4)
        self.pool = self.resources.enter_context(PreparerPool(self.recipe, processes))

    def check_stop(self) -> None:
        if self.stop.is_set():
            raise StoppedError(Message("Stopped. The next run goes on from here."))

    def save(self, connection: Connection) -> None:
        save_state(connection, self.source)
        save_run(connection, self.run)

    @contextmanager
    def committing(self) -> Iterator[None]:
        """Wrap a transaction, so that the counts and the checkpoint go back if it fails."""
        before = copy.deepcopy((self.source.state, self.run))
        try:
            yield
        except BaseException:
            self.source.state, self.run = before
            raise
        for observer in self._observers:
            observer(self.run)

    @contextmanager
    def failures_noted(self) -> Iterator[None]:
        """Whatever goes wrong ends this run with a message, and stops no other."""
        try:
            yield
        except (LysbordError, ProviderError, TransformError, OSError) as error:
            self._fail(str(error))
        except Exception as error:
            log.exception("%s: unexpected error", self.source.name)
            self._fail(
                Message("Unexpected error: {name}: {cause}", name=type(error).__name__, cause=error)
            )

    def _fail(self, message: str) -> None:
        if self.run.status != "failed":
            self.run.status, self.run.message = "failed", message

    def finish(self) -> Run:
        if self.run.status == "running":
            self.run.status = "ok"
        self.run.finished = time.time()
        with self.failures_noted():
            self.run.records = self.home.store.feed.count_live(self.source.name)
            with self.database.writing() as connection:
                self.save(connection)
        return self.run
