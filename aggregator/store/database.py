"""Connections and transactions, alike on SQLite and PostgreSQL. There is one writer at a time."""

import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from sqlalchemy import URL, Connection, Engine, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError, DataError, DBAPIError, IntegrityError, ProgrammingError

from aggregator.errors import StoreError
from aggregator.store.locks import AdvisoryLocks, FileLocks, Locks

_PRAGMAS = (
    # A commit that a harvester may have seen must outlive a power cut.
    "synchronous = FULL",
    "cache_size = -4000",
    "wal_autocheckpoint = 8000",
    "journal_size_limit = 134217728",
)


class Database:
    def __init__(self, url: str) -> None:
        try:
            self.url = make_url(url)
        except (ArgumentError, ValueError) as error:
            raise StoreError("database_url cannot be read as a database address.") from error
        self.postgres = self.url.get_backend_name() != "sqlite"
        self.locks: Locks
        if self.postgres:
            self.engine = _postgres_engine(self.url)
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

    @contextmanager
    def explained(self) -> Iterator[None]:
        """Turn a full disk or a lost connection into a message. Our own mistakes stay loud."""
        try:
            yield
        except (IntegrityError, ProgrammingError, DataError):
            raise
        except (DBAPIError, OSError) as error:
            cause = str(getattr(error, "orig", error)).strip().partition("\n")[0]
            place = self.url.set(query={}) if self.postgres else self.url.database
            raise StoreError(f"The database {place} cannot be used: {cause}") from error

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.explained(), self.engine.connect() as connection:
            yield connection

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
            yield connection


def _sqlite_engine(url: URL) -> Engine:
    engine = create_engine(
        url,
        max_overflow=-1,
        pool_use_lifo=True,
        hide_parameters=True,
        connect_args={"timeout": 60, "isolation_level": None},
    )

    @event.listens_for(engine, "connect")
    def configure(connection: sqlite3.Connection, _: object) -> None:
        for pragma in _PRAGMAS:
            connection.execute(f"PRAGMA {pragma}")

    return engine


def _postgres_engine(url: URL) -> Engine:
    # The server then notices within a minute that a machine is gone, and frees its locks.
    options = "-c tcp_keepalives_idle=30 -c tcp_keepalives_interval=10 -c tcp_keepalives_count=3"
    try:
        return create_engine(
            url.set(drivername="postgresql+psycopg"),
            max_overflow=-1,
            pool_pre_ping=True,
            hide_parameters=True,
            connect_args={"connect_timeout": 10, "options": options, "client_encoding": "utf8"},
        )
    except ImportError as error:
        raise StoreError(
            'PostgreSQL needs the postgres extra: pip install ".[postgres]" in the checkout.'
        ) from error
