"""What loaded places, words and people have in common.

A file's entries are kept in the database, so that backups and every node have them. Each node
compiles them into an SQLite file of its own, and so no process holds them in memory.
"""

import sqlite3
import threading
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import closing
from functools import partial
from importlib.metadata import version
from itertools import islice
from pathlib import Path
from typing import Any, Generic, TypeVar

import msgspec

from aggregator.compiled_files import open_compiled
from aggregator.errors import LysbordError
from aggregator.packing import digest
from aggregator.store.loaded_files import LoadedFile, LoadedFiles

_RELEASE = version("lysbord")
_ENTRIES_IN_A_PART = 20_000
_Entry = TypeVar("_Entry")


class Lookup:
    """A compiled file, open for reading. Threads may share it."""

    def __init__(self, path: Path) -> None:
        address = f"{path.absolute().as_uri()}?immutable=1&mode=ro"
        self._database = sqlite3.connect(address, uri=True, check_same_thread=False)
        self._lock = threading.Lock()
        self.rows("SELECT max(name) FROM names")  # Raises if the file has been cut short.

    def rows(self, query: str, *values: object) -> list[Any]:
        with self._lock:
            return self._database.execute(query, values).fetchall()


class Shelf(ABC, Generic[_Entry]):
    """The loaded files of one sort. A subclass says how one is read, and how it is compiled."""

    entry_type: Any  # What msgspec decodes a stored entry as.

    def __init__(self, files: LoadedFiles, folder: Path) -> None:
        """`folder` holds what is compiled. It can be deleted at any time."""
        self.files = files
        self.folder = folder
        self._opened: dict[str, Lookup] = {}

    @abstractmethod
    def read(self, path: Path) -> tuple[LoadedFile, list[bytes]]:
        """The file's description, and its content as parts to store."""

    @abstractmethod
    def compile(self, entries: Iterable[_Entry], database: sqlite3.Connection) -> None:
        """Fill an empty database. One of its tables must be `names`, with the column `name`."""

    def load(self, path: Path, who: str = "python") -> LoadedFile:
        """Nothing changes if the file has a mistake."""
        file, parts = self.read(path)
        self.files.put(file, parts, who)
        return file

    def remove(self, name: str, who: str = "python") -> None:
        if not self.files.remove(name, who):
            raise LysbordError(
                f"No file named {name} is loaded. See `lysbord {self.files.contents} list`."
            )
        self.lookups(self.files.all())

    def lookups(self, files: Iterable[LoadedFile]) -> list[Lookup]:
        """These files as compiled. What has been compiled from others is deleted."""
        named = {_compiled_name(file): file for file in files}
        opened = {
            name: self._opened.get(name)
            or open_compiled(name, [self.folder], Lookup, partial(self._make, file))
            for name, file in named.items()
        }
        if opened.keys() != self._opened.keys() or not opened:
            for path in self.folder.glob("?" * 16 + ".db"):
                if path.name not in named:
                    path.unlink(missing_ok=True)
        self._opened = opened
        return list(opened.values())

    def _make(self, file: LoadedFile, path: Path) -> None:
        decode = msgspec.msgpack.Decoder(list[self.entry_type]).decode  # type: ignore[name-defined]
        with closing(sqlite3.connect(path)) as database, database:
            self.compile(
                (e for part in self.files.parts(file.name) for e in decode(part)), database
            )


def packed(name: str, kind: str, entries: Iterable[object]) -> tuple[LoadedFile, list[bytes]]:
    """What `Shelf.read` gives for these entries."""
    parts, count = [], 0
    remaining: Iterator[object] = iter(entries)
    while batch := list(islice(remaining, _ENTRIES_IN_A_PART)):
        parts.append(msgspec.msgpack.encode(batch))
        count += len(batch)
    return LoadedFile(name, kind, count), parts


def _compiled_name(file: LoadedFile) -> str:
    """The release counts, since it may compile in another way."""
    return f"{digest(f'{_RELEASE} {file.digest}'.encode()) % 2**64:016x}.db"
