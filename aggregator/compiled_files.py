"""Files that are compiled once from packages or from the database, and then only read."""

import fcntl
import os
import sqlite3
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from typing import TypeVar

from aggregator.errors import LysbordError

_Opened = TypeVar("_Opened")
_UNUSABLE = (OSError, ValueError, sqlite3.Error)


def cache_folders(spare: Path) -> list[Path]:
    """The user's cache folder, which all homes share, and `spare` for when that is not writable."""
    cache = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))  # noqa: PTH111
    return [cache / "lysbord", spare] if cache.is_absolute() else [spare]


def open_compiled(
    name: str, folders: list[Path], read: Callable[[Path], _Opened], make: Callable[[Path], None]
) -> _Opened:
    """Read the file from the first folder that has it whole; else make it in the first that can."""
    for folder in folders:
        with suppress(*_UNUSABLE):
            return read(folder / name)
    failure = None
    for folder in folders:
        try:
            return _made(folder / name, read, make)
        except _UNUSABLE as error:
            failure = error
    raise LysbordError(f"{name}, which the search needs, cannot be written: {failure}.")


def _made(path: Path, read: Callable[[Path], _Opened], make: Callable[[Path], None]) -> _Opened:
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.with_name("compiling.lock").open("ab") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        with suppress(*_UNUSABLE):
            return read(path)  # Another process has just made it.
        draft = path.with_name(f"{path.name}.new")
        draft.unlink(missing_ok=True)
        make(draft)
        with draft.open("rb") as file:
            os.fsync(file.fileno())
        draft.replace(path)
        return read(path)
