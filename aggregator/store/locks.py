"""Locks that die with their process, so that a crash never leaves one to clear."""

import fcntl
import os
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager, suppress
from hashlib import blake2b
from pathlib import Path
from typing import Protocol

from sqlalchemy import Connection, Engine, func, select
from sqlalchemy.exc import DBAPIError

# Asked within a transaction: has the lock been held without a break since it was taken?
Proof = Callable[[Connection], bool]


class Locks(Protocol):
    def hold(self, name: str, wait: bool = True) -> AbstractContextManager[Proof | None]:
        """Hold the lock for a block. Gives None if it is taken and `wait` is off."""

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
    def _flock(self, name: str, mode: int) -> Iterator[Proof | None]:
        path = self._folder / f"{_number(name) % 2**64:016x}"
        with path.open("ab", buffering=0) as file:

            def still_held(_: Connection) -> bool:
                """Whoever deletes the file lets the next process lock a new one."""
                return path.exists() and os.path.samestat(path.stat(), os.fstat(file.fileno()))

            try:
                fcntl.flock(file, mode)
            except BlockingIOError:
                held = False
            else:
                held = True
            yield still_held if held else None

    def hold(self, name: str, wait: bool = True) -> AbstractContextManager[Proof | None]:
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
    def hold(self, name: str, wait: bool = True) -> Iterator[Proof | None]:
        take = func.pg_advisory_lock if wait else func.pg_try_advisory_lock
        with self._engine.connect() as connection:
            connection.execution_options(isolation_level="AUTOCOMMIT")
            if connection.scalar(select(take(_number(name)))) is False:
                yield None
                return
            # Nobody else takes this second lock, so it is free only if the session has ended.
            witness = _number(secrets.token_hex())
            try:
                connection.execute(select(func.pg_advisory_lock(witness)))
                is_free = select(func.pg_try_advisory_xact_lock_shared(witness))
                yield lambda writer: not writer.scalar(is_free)
            finally:
                with suppress(DBAPIError):  # A session that has ended holds nothing.
                    if not connection.invalidated:
                        connection.execute(select(func.pg_advisory_unlock_all()))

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
