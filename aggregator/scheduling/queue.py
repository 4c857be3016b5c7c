"""The job queue on PostgreSQL, by procrastinate."""

import logging
from contextlib import suppress

import procrastinate
from procrastinate.exceptions import AlreadyEnqueued, ConnectorException
from sqlalchemy import inspect, text

from aggregator.errors import StoreError
from aggregator.home import Home
from aggregator.scheduling.tasks import Task
from aggregator.store.postgres import advice_for, connection_string

log = logging.getLogger("lysbord.jobs")

TASK_NAME = "lysbord.run"
HEARTBEAT_SECONDS = 2
SILENT_SECONDS = 3 * HEARTBEAT_SECONDS

_WAITING = text("SELECT lock FROM procrastinate_jobs WHERE status IN ('todo', 'doing')")
_WORKERS = text(
    "SELECT count(*) FROM procrastinate_workers "
    "WHERE last_heartbeat > now() - make_interval(secs => :seconds)"
)


class QueuedJobs:
    def __init__(self, home: Home) -> None:
        self._database = home.store.database
        connector = procrastinate.SyncPsycopgConnector(
            conninfo=connection_string(self._database.engine), min_size=1, max_size=2
        )
        self._app = procrastinate.App(connector=connector)
        try:
            self._app.open()
            self._create_tables()
        except ConnectorException as error:
            self.close()
            cause = str(error.__cause__ or error).strip().partition("\n")[0]
            advice = advice_for(error.__cause__, self._database.url) or ""
            raise StoreError(
                f"The job queue cannot be set up: {cause}. {advice}".strip()
            ) from error

    def _create_tables(self) -> None:
        with self._database.holding("job queue"), self._database.reading() as connection:
            if not inspect(connection).has_table("procrastinate_jobs"):
                self._app.schema_manager.apply_schema()

    def submit(self, name: str, task: Task, delay: int = 0) -> None:
        # `lock` runs a source's jobs one at a time; `queueing_lock` keeps repeats out.
        job = self._app.configure_task(
            TASK_NAME, lock=name, queueing_lock=f"{task} {name}", schedule_in={"seconds": delay}
        )
        try:
            with suppress(AlreadyEnqueued):
                job.defer(name=name, task=task)
        except ConnectorException as error:
            raise StoreError(f"The job for {name} could not be queued: {error}") from error
        if not self.staffed():
            log.warning("%s: queued, but no `lysbord worker` is running", name)

    def waiting(self) -> set[str]:
        with self._database.reading() as connection:
            return set(connection.scalars(_WAITING))

    def staffed(self) -> bool:
        with self._database.reading() as connection:
            return bool(connection.scalar(_WORKERS, {"seconds": SILENT_SECONDS}))

    def close(self) -> None:
        self._app.close()
