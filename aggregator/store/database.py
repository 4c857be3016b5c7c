"""Connections and transactions, alike on SQLite and PostgreSQL. There is one writer at a time."""

import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from contextvars import ContextVar
from pathlib import Path
from typing import TypeVar

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DataError, DBAPIError, IntegrityError, ProgrammingError

from aggregator.errors import LostLockError, StoreError
from aggregator.store.locks import AdvisoryLocks, FileLocks, Locks, Proof
from aggregator.store.postgres import advice_for, postgres_engine, with_whole_password

T = TypeVar("T")

BUSY_SECONDS = 60
_PRAGMAS = (
    # A commit that a harvester may have seen must outlive a power cut.
    "synchronous = FULL",
    "cache_size = -4000",
    "wal_autocheckpoint = 8000",
    "journal_size_limit = 134217728",
)

# What this thread owns, each with its database and its name.
_owned: ContextVar[tuple[tuple["Database", str, Proof], ...]] = ContextVar("owned", default=())


class Database:
    def __init__(self, url: str) -> None:
        try:
            self.url = make_url(with_whole_password(url))
        except (ArgumentError, ValueError) as error:
            raise StoreError("database_url cannot be read as a database address.") from error
        self.postgres = self.url.get_backend_name() != "sqlite"
        self.locks: Locks
        if self.postgres:
            self.engine = postgres_engine(self.url)
            self.locks = AdvisoryLocks(self.engine)
        else:
            path = Path(url.partition(":///")[2])
            self.url = URL.create("sqlite", database=str(path))
            self.engine = _sqlite_engine(self.url)
            with self.explained():
                # It holds private fields and passwords. SQLite gives its log the same mode.
                with suppress(FileExistsError):
                    path.touch(0o600, exist_ok=False)
                self.locks = FileLocks(path.with_name(f"{path.name}-locks"))

    def forgo_durability(self) -> None:
        """For a scratch SQLite database, whose commits need not wait for the disk."""
        quickly = "PRAGMA synchronous = OFF"
        event.listen(self.engine, "connect", lambda connection, _: connection.execute(quickly))
        with self.reading() as connection:
            connection.exec_driver_sql(quickly)

    @contextmanager
    def explained(self) -> Iterator[None]:
        """Turn a full disk or a lost connection into a message. Our own mistakes stay loud."""
        try:
            yield
        except (DBAPIError, OSError) as error:
            origin = getattr(error, "orig", error)
            cause = str(origin).strip().partition("\n")[0]
            if advice := advice_for(origin, self.url):
                cause += f". {advice}"
            elif isinstance(error, IntegrityError | ProgrammingError | DataError):
                raise
            place = self.url.set(query={}) if self.postgres else self.url.database
            raise StoreError(f"The database {place} cannot be used: {cause}") from error

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.explained(), self.engine.connect() as connection:
            yield connection

    def batches(
        self, after: Callable[[Connection, str], list[T]], key: Callable[[T], str]
    ) -> Iterator[list[T]]:
        """What `after` gives, each time from the last row's `key`, with no transaction between."""
        last = ""
        while True:
            with self.reading() as connection:
                batch = after(connection, last)
            if not batch:
                return
            last = key(batch[-1])
            yield batch

    @contextmanager
    def snapshot(self) -> Iterator[Connection]:
        """A connection whose reads all see the same moment."""
        with self.reading() as connection:
            repeatable = "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ"
            connection.exec_driver_sql(repeatable if self.postgres else "BEGIN")
            yield connection

    @contextmanager
    def writing(self, *more_locks: str) -> Iterator[Connection]:
        with self.reading() as connection, self.locks.transaction(connection, "write", *more_locks):
            for database, name, still_held in _owned.get():
                if database is self and not still_held(connection):
                    raise LostLockError(
                        f"This run has lost its lock on {name}, as happens when the database "
                        "restarts. It has stopped, since another may have begun. "
                        "The next run goes on from what is stored."
                    )
            yield connection

    @contextmanager
    def holding(self, name: str, wait: bool = True) -> Iterator[Proof | None]:
        """Hold a lock for a block. Gives None if it is taken and `wait` is off."""
        with ExitStack() as held:
            with self.explained():
                proof = held.enter_context(self.locks.hold(name, wait))
            yield proof

    @contextmanager
    def owning(self, name: str) -> Iterator[bool]:
        """Hold a lock if it is free. Each write of this thread then proves that it still does."""
        with self.holding(name, wait=False) as proof:
            if proof is None:
                yield False
                return
            with self.writing():
                pass  # A former owner's last write may be under way, and must be seen.
            before = _owned.set((*_owned.get(), (self, name, proof)))
            try:
                yield True
            finally:
                _owned.reset(before)


def _sqlite_engine(url: URL) -> Engine:
    engine = create_engine(
        url,
        max_overflow=-1,
        pool_use_lifo=True,
        hide_parameters=True,
        connect_args={"timeout": BUSY_SECONDS, "isolation_level": None},
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        for pragma in _PRAGMAS:
            connection.execute(f"PRAGMA {pragma}")

    return engine
