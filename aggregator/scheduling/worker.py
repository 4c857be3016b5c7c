"""A worker: takes queued jobs, and puts those of dead workers back in the queue."""

import asyncio
import logging
import threading
import time
from contextlib import closing, suppress
from typing import cast

import procrastinate
from procrastinate.exceptions import ConnectorException
from procrastinate.jobs import Status

from aggregator.errors import BusyError, StoreError
from aggregator.home import Home
from aggregator.scheduling.queue import (
    HEARTBEAT_SECONDS,
    SILENT_SECONDS,
    TASK_NAME,
    QueuedJobs,
)
from aggregator.scheduling.tasks import Task, perform
from aggregator.store.postgres import connection_string
from aggregator.store.sources import UnknownSourceError

log = logging.getLogger("lysbord.worker")

_BUSY_DELAY_SECONDS = 5


class Worker:
    def __init__(self, home: Home, stop: threading.Event) -> None:
        self._home = home
        self._stop = stop
        self._queue = QueuedJobs(home)
        address = connection_string(home.store.database.engine)
        connector = procrastinate.PsycopgConnector(conninfo=address, min_size=1)
        self._app = procrastinate.App(connector=connector)
        self._app.task(name=TASK_NAME)(self._take)

    def run(self) -> None:
        """Until the stop event is set."""
        try:
            with closing(self._queue):
                asyncio.run(self._work())
        except ConnectorException as error:
            raise StoreError(f"The job queue cannot be reached: {error}") from error

    def _take(self, name: str, task: Task) -> None:
        try:
            # Each web node keeps its own index.
            perform(self._home, name, task, self._stop, index=False)
        except BusyError:
            self._queue.submit(name, task, _BUSY_DELAY_SECONDS)
        except UnknownSourceError:
            log.info("%s: removed since its job was queued", name)
        else:
            if self._stop.is_set():
                self._queue.submit(name, task)

    async def _work(self) -> None:
        async with self._app.open_async():
            taking = asyncio.create_task(
                self._app.run_worker_async(
                    concurrency=self._home.settings.parallel_sources,
                    install_signal_handlers=False,
                    delete_jobs="always",  # The runs table is the history.
                    fetch_job_polling_interval=HEARTBEAT_SECONDS,
                    update_heartbeat_interval=HEARTBEAT_SECONDS,
                    stalled_worker_timeout=600,
                )
            )
            log.info("Waiting for jobs")
            looked = 0.0
            while not (self._stop.is_set() or taking.done()):
                if time.monotonic() - looked > HEARTBEAT_SECONDS:
                    looked = time.monotonic()
                    await self._requeue_abandoned()
                await asyncio.sleep(0.1)
            taking.cancel()
            with suppress(asyncio.CancelledError):
                await taking
        if not self._stop.is_set():
            raise StoreError("The worker lost its connection to the job queue.")

    async def _requeue_abandoned(self) -> None:
        manager = self._app.job_manager
        with suppress(ConnectorException, StoreError):  # Such as another worker being quicker.
            for job in await manager.get_stalled_jobs(seconds_since_heartbeat=SILENT_SECONDS):
                name, task = str(job.task_kwargs["name"]), cast("Task", job.task_kwargs["task"])
                if not await asyncio.to_thread(self._home.store.sources.is_running, name):
                    log.warning("%s: its worker has died, so its job is queued again", name)
                    await asyncio.to_thread(self._queue.submit, name, task)
                    await manager.finish_job(job, Status.FAILED, delete_job=True)
