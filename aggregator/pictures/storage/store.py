"""The picture store: a file beside an SQLite database, or tables of its own in PostgreSQL.

Either way all web nodes share it, a backup leaves it out, and writing to it never delays a harvest.
"""

import secrets
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Literal, get_args

from sqlalchemy import Connection, insert, inspect, select, update

from aggregator.home import Home
from aggregator.pictures.storage import tables
from aggregator.pictures.storage.tables import LAYOUT, counters
from aggregator.store.database import Database

Counter = Literal[
    "layout",
    "epoch",  # Differs from that of any earlier store, whose numbers meant other pictures.
    "revision",  # Rises with every write.
    "previews",  # The last number given to a preview.
    "described",  # The last preview whose features are stored.
    "compared",  # The last preview that has been looked for among the others.
    "removals",
]
_LOCK = "picture store"
_opening = threading.Lock()


class PictureStore:
    def __init__(self, home: Home) -> None:
        self._main = home.store.database
        self._database: Database | None = None

    @property
    def exists(self) -> bool:
        """False until pictures are first fetched. Asking creates nothing."""
        if self._database:
            return True
        if not self._main.postgres:
            return self._path.exists()
        with self._main.reading() as connection:
            return inspect(connection).has_table(counters.name)

    @property
    def _path(self) -> Path:
        main = Path(self._main.url.database or "")
        return main.with_name(f"{main.stem}-pictures.db")

    @property
    def database(self) -> Database:
        with _opening:
            if self._database is None:
                main = self._main
                database = main if main.postgres else Database(f"sqlite:///{self._path}")
                _prepare(database)
                self._database = database
            return self._database

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self.database.reading() as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        with self.reading() as connection:
            if not self._main.postgres:
                connection.exec_driver_sql("PRAGMA secure_delete = ON")
                connection.commit()
            with self.database.locks.transaction(connection, _LOCK):
                advance(connection, "revision")
                yield connection

    def counter(self, name: Counter) -> int:
        with self.reading() as connection:
            return counter(connection, name)

    def empty_log(self) -> None:
        """SQLite's log would keep deleted previews on disk for a while."""
        if not self._main.postgres:
            with self.reading() as connection:
                connection.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)")

    def close(self) -> None:
        if self._database and self._database is not self._main:
            self._database.engine.dispose()


def store_of(home: Home) -> PictureStore:
    return home.shared(PictureStore)


def counter(connection: Connection, name: Counter) -> int:
    return connection.scalar(select(counters.c.value).where(counters.c.name == name)) or 0


def set_counter(connection: Connection, name: Counter, value: int) -> None:
    connection.execute(update(counters).where(counters.c.name == name).values(value=value))


def advance(connection: Connection, name: Counter, by: int = 1) -> int:
    change = update(counters).where(counters.c.name == name).values(value=counters.c.value + by)
    return int(connection.execute(change.returning(counters.c.value)).scalar_one())


def _layout(connection: Connection) -> int | None:
    return counter(connection, "layout") if inspect(connection).has_table(counters.name) else None


def _upgrade_first_layout(connection: Connection) -> None:
    """Previews and matches are kept, until each is read and compared anew."""
    for column in (tables.views.c.media_type, tables.views.c.version):
        connection.exec_driver_sql(f"ALTER TABLE {tables.views} ADD {column.name} {column.type}")
    connection.execute(update(tables.views).values(etag=None, modified=None))
    tables.links_by_state.create(connection, checkfirst=True)
    set_counter(connection, "compared", 0)
    set_counter(connection, "layout", LAYOUT)


def _prepare(database: Database) -> None:
    with database.reading() as connection:
        if _layout(connection) == LAYOUT:
            return
        if not database.postgres:
            with database.locks.hold(_LOCK):
                connection.exec_driver_sql("PRAGMA journal_mode = WAL")
    with database.reading() as connection, database.locks.transaction(connection, _LOCK):
        if (layout := _layout(connection)) == 1:
            _upgrade_first_layout(connection)
        elif layout != LAYOUT:
            tables.metadata.drop_all(connection)
            tables.metadata.create_all(connection)
            values = dict.fromkeys(get_args(Counter), 0)
            values |= {"layout": LAYOUT, "epoch": secrets.randbits(60)}
            connection.execute(insert(counters).values(list(values.items())))
