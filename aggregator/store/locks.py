"""Locks that die with their process, so that a crash never leaves one to clear."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from hashlib import blake2b
from pathlib import Path
from typing import Protocol

from sqlalchemy import Connection, Engine, func, select


class Locks(Protocol):
    def hold(self, name: str, wait: bool = True) -> AbstractContextManager[bool]:
        """Hold the lock for a block. Gives False if it is taken and `wait` is off."""

    def transaction(self, connection: Connection, *names: str) -> AbstractContextManager[None]:
        """A transaction that holds these locks until it has committed."""

    def time_if_free(self, connection: Connection, name: str) -> int | None:
        """A moment at which nobody held the lock; None if somebody does."""

    def now(self, connection: Connection) -> int:
        """The time by a clock that all processes share."""


def _number(name: str) -> int:
    return int.from_bytes(blake2b(name.encode(), digest_size=8).digest(), signed=True)


class FileLocks:
    """For SQLite. Queueing writers here is what rules out "database is locked"."""

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        folder.mkdir(exist_ok=True)

    @contextmanager
    def _flock(self, name: str, mode: int) -> Iterator[bool]:
        with (self._folder / f"{_number(name) % 2**64:016x}").open("ab", buffering=0) as file:
            try:
                fcntl.flock(file, mode)
            except BlockingIOError:
                held = False
            else:
                held = True
            yield held

    def hold(self, name: str, wait: bool = True) -> AbstractContextManager[bool]:
        return self._flock(name, fcntl.LOCK_EX if wait else fcntl.LOCK_EX | fcntl.LOCK_NB)

    @contextmanager
    def transaction(self, connection: Connection, *names: str) -> Iterator[None]:
        if names:
            with self.hold(names[0]), self.transaction(connection, *names[1:]):
                yield
        else:
            with connection.begin():
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield

    def time_if_free(self, connection: Connection, name: str) -> int | None:
        with self._flock(name, fcntl.LOCK_SH | fcntl.LOCK_NB) as free:
            return self.now(connection) if free else None

    def now(self, connection: Connection) -> int:
        return int(time.time())


class AdvisoryLocks:
    """For PostgreSQL, across machines."""

    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    @contextmanager
    def hold(self, name: str, wait: bool = True) -> Iterator[bool]:
        take = func.pg_advisory_lock if wait else func.pg_try_advisory_lock
        with self._engine.connect() as connection:
            connection.execution_options(isolation_level="AUTOCOMMIT")
            held = connection.scalar(select(take(_number(name)))) is not False
            try:
                yield held
            finally:
                if held:
                    connection.execute(select(func.pg_advisory_unlock(_number(name))))

    @contextmanager
    def transaction(self, connection: Connection, *names: str) -> Iterator[None]:
        with connection.begin():
            for name in names:
                connection.execute(select(func.pg_advisory_xact_lock(_number(name))))
            yield

    def time_if_free(self, connection: Connection, name: str) -> int | None:
        free = connection.scalar(select(func.pg_try_advisory_xact_lock_shared(_number(name))))
        return self.now(connection) if free else None

    def now(self, connection: Connection) -> int:
        return int(connection.scalar(select(func.extract("epoch", func.clock_timestamp()))) or 0)
