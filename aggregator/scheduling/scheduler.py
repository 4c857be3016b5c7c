"""Harvesting each source when its cron line says.

What is due is worked out from the database at every tick. So changes need no restart, missed
times collapse into one run, and any number of processes may run a scheduler.
"""

import logging
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import UTC, datetime
from functools import partial

from apscheduler.schedulers.background import BackgroundScheduler

from aggregator.errors import BusyError, LysbordError
from aggregator.home import Home
from aggregator.scheduling.jobs import Threads, jobs_of
from aggregator.scheduling.tasks import perform
from aggregator.sources.cron import next_time
from aggregator.sources.model import Source

log = logging.getLogger("lysbord.scheduler")

TICK_SECONDS = 2.0


def next_run(source: Source) -> float | None:
    """In the past if it is due; None if it is paused or never scheduled."""
    due = None if source.config.paused else next_time(source.config.schedule, source.scheduled)
    asked = source.state.not_before
    return asked if due and asked and asked > source.scheduled else due


class Scheduler:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._threads = Threads(home.settings.parallel_sources)

    def tick(self) -> None:
        try:
            sources = self._home.store.sources.all()
        except LysbordError as error:
            log.warning("%s", error)
            return
        for source in filter(_is_due, sources):
            self._threads.submit(source.name, "due", partial(self._fire, source.name))

    def _fire(self, name: str) -> None:
        store, started = self._home.store, int(time.time())
        with store.database.holding(f"schedule {name}", wait=False) as ours:
            # Another process may have dealt with it since the tick.
            if not (ours and (source := store.sources.find(name)) and _is_due(source)):
                return
            if store.database.postgres:
                jobs_of(self._home).submit(name, "harvest")
            else:
                try:
                    perform(self._home, name, "harvest", self._threads.stop)
                except BusyError:
                    return
            # Noted last, so that a run cut short by a stop or a crash is still due afterwards.
            if store.database.postgres or not self._threads.stop.is_set():
                store.sources.set_scheduled(source, started)

    def idle(self) -> bool:
        return not self._threads.names()

    @contextmanager
    def running(self) -> Iterator[None]:
        ticker = BackgroundScheduler(timezone=UTC)
        ticker.add_job(
            self.tick,
            "interval",
            seconds=TICK_SECONDS,
            next_run_time=datetime.now(UTC),
            misfire_grace_time=None,
        )
        ticker.start()
        try:
            yield
        finally:
            ticker.shutdown()
            self._threads.close()


def _is_due(source: Source) -> bool:
    due = next_run(source)
    return due is not None and due <= time.time()
