"""Starting runs in the background: in this process on SQLite, through workers on PostgreSQL."""

import logging
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from itertools import count
from typing import Protocol

from aggregator.errors import BusyError, LysbordError
from aggregator.home import Home
from aggregator.scheduling.tasks import Task, perform

log = logging.getLogger("lysbord.jobs")


class Jobs(Protocol):
    def submit(self, name: str, task: Task) -> None:
        """Returns at once. A job that is already waiting is not added again."""

    def waiting(self) -> set[str]:
        """The sources that have a job which has not ended."""

    def staffed(self) -> bool:
        """Whether anyone is there to take jobs."""

    def close(self) -> None: ...


def jobs_of(home: Home) -> Jobs:
    return home.shared(_open)


def _open(home: Home) -> Jobs:
    if home.store.database.postgres:
        from aggregator.scheduling.queue import QueuedJobs

        return QueuedJobs(home)
    return LocalJobs(home)


class Threads:
    """Work for sources, a few at a time. One piece's failure is logged and stops no other."""

    def __init__(self, size: int) -> None:
        self.stop = threading.Event()
        self._pool = ThreadPoolExecutor(size, "lysbord-job")
        self._open: set[tuple[str, str]] = set()
        self._lock = threading.Lock()

    def submit(self, name: str, kind: str, work: Callable[[], object]) -> None:
        with self._lock:
            if (name, kind) not in self._open and not self.stop.is_set():
                self._open.add((name, kind))
                self._pool.submit(self._run, name, kind, work)

    def _run(self, name: str, kind: str, work: Callable[[], object]) -> None:
        try:
            work()
        except LysbordError as error:
            log.warning("%s: %s", name, error)
        except Exception:
            log.exception("%s: unexpected error", name)
        finally:
            with self._lock:
                self._open.discard((name, kind))

    def names(self) -> set[str]:
        with self._lock:
            return {name for name, _ in self._open}

    def close(self) -> None:
        with self._lock:
            self.stop.set()
        self._pool.shutdown(cancel_futures=True)


class LocalJobs:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._threads = Threads(home.settings.parallel_sources)
        self._numbers = count()

    def submit(self, name: str, task: Task) -> None:
        # A job that has begun has read the answers already, so it cannot stand in for a new one.
        kind = f"{task} {next(self._numbers)}" if task == "answers" else task
        self._threads.submit(name, kind, lambda: self._when_free(name, task))

    def _when_free(self, name: str, task: Task) -> None:
        stop = self._threads.stop
        while not stop.is_set():
            try:
                perform(self._home, name, task, stop)
                return
            except BusyError:
                stop.wait(1)

    def waiting(self) -> set[str]:
        return self._threads.names()

    def staffed(self) -> bool:
        return True

    def close(self) -> None:
        self._threads.close()
