"""A backup is one SQLite file, whichever database it came from."""

import os
import shutil
import sqlite3
import tempfile
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from pathlib import Path

from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.store.copying import copy_database
from aggregator.store.database import Database
from aggregator.store.store import Store


def back_up(home: Home, path: Path) -> None:
    """Safe during harvests. The file appears whole or not at all."""
    require_database(home)
    home.words.take_over_old_files()
    database = home.store.database
    if path.exists():
        if not database.postgres and path.samefile(database.url.database or ""):
            raise LysbordError(f"{path} is the database itself.")
        _check_format(path, "exists and is not a Lysbord backup, so it is left alone")
        if not home.store.sources.all() and _has_sources(path):
            raise LysbordError(
                f"{home.path} has no sources, and the backup {path} has, so it is left alone."
            )
    if not path.parent.is_dir():
        raise LysbordError(f"There is no folder {path.parent}.")
    with tempfile.TemporaryDirectory(dir=path.parent, prefix=".lysbord-") as folder:
        draft = Path(folder, "backup.db")
        _write(database, draft)
        draft.chmod(0o600)  # It holds private fields and passwords.
        with draft.open("rb") as file:
            os.fsync(file.fileno())
        draft.replace(path)


def require_database(home: Home) -> None:
    """A mistyped home would otherwise be created, and copied empty."""
    if not (home.settings.database_url or (home.path / "lysbord.db").exists()):
        raise LysbordError(f"There is no database in {home.path}. Check --home or LYSBORD_HOME.")


def _write(database: Database, path: Path) -> None:
    if not database.postgres:
        with database.reading() as connection:
            connection.exec_driver_sql("VACUUM INTO ?", (str(path),))
        return
    with closing(Store(f"sqlite:///{path}")) as copy:
        copy_database(database, copy.database)
    with closing(sqlite3.connect(path)) as finished:
        finished.execute("PRAGMA journal_mode = DELETE")


def check_backup(path: Path) -> None:
    if not path.is_file():
        raise LysbordError(f"There is no file {path}.")
    _check_format(path, "is not a Lysbord backup, or is damaged", thorough=True)


@contextmanager
def opened_backup(path: Path, home: Home) -> Iterator[Home]:
    """A copy in this release's format, as a scratch home. The backup itself is only read."""
    with tempfile.TemporaryDirectory(dir=home.path, prefix="restore-") as folder:
        shutil.copyfile(path, Path(folder, "lysbord.db"))
        with closing(Home(folder, replace(home.settings, database_url=None))) as copy:
            yield copy


def _read_only(path: Path) -> closing[sqlite3.Connection]:
    return closing(sqlite3.connect(f"{path.absolute().as_uri()}?immutable=1", uri=True))


def _has_sources(path: Path) -> bool:
    with suppress(sqlite3.Error), _read_only(path) as connection:
        return connection.execute("SELECT 1 FROM sources").fetchone() is not None
    return False


def _check_format(path: Path, complaint: str, thorough: bool = False) -> None:
    try:
        with _read_only(path) as connection:
            connection.execute("SELECT epoch, version_num FROM installation, alembic_version")
            sound = not thorough or connection.execute("PRAGMA quick_check").fetchone() == ("ok",)
    except sqlite3.Error:
        sound = False
    if not sound:
        raise LysbordError(f"{path} {complaint}.")
