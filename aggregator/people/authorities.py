"""The authority files of people that an operator has loaded."""

import sqlite3
from collections.abc import Iterable
from pathlib import Path

import msgspec

from aggregator.loaded import Lookup, Shelf, packed
from aggregator.people.names import blocks_of, spoken
from aggregator.people.reading import Authority, read_authorities
from aggregator.store.loaded_files import LoadedFile
from transforms.identities import plain_uri

_MOST_IN_A_BLOCK = 2_000
_TABLES = """
    CREATE TABLE people (entry);
    CREATE TABLE names (name, person, PRIMARY KEY (name, person)) WITHOUT ROWID;
"""
_FILED = f"""SELECT entry FROM names JOIN people ON people.rowid = person
    WHERE name = ? LIMIT {_MOST_IN_A_BLOCK}"""
_decode = msgspec.msgpack.Decoder(Authority).decode


class Authorities(Shelf[Authority]):
    """Each person is filed under every URI, and under the blocks of every name."""

    entry_type = Authority

    def read(self, path: Path) -> tuple[LoadedFile, list[bytes]]:
        return packed(path.name, *read_authorities(path))

    def compile(self, entries: Iterable[Authority], database: sqlite3.Connection) -> None:
        database.executescript(_TABLES)
        for number, person in enumerate(entries, 1):
            keys = {key for name in person.names for key in blocks_of(spoken(name))}
            keys.update(filter(None, map(plain_uri, person.uris)))
            database.execute("INSERT INTO people VALUES (?)", [msgspec.msgpack.encode(person)])
            database.executemany("INSERT INTO names VALUES (?, ?)", [(k, number) for k in keys])

    def register(self) -> "Register":
        """The files that are loaded now."""
        return Register(self.lookups(self.files.all()))


class Register:
    def __init__(self, files: list[Lookup]) -> None:
        self._files = files

    def with_uri(self, uri: str) -> list[Authority]:
        return self._filed({plain_uri(uri) or uri})

    def like(self, name: str) -> list[Authority]:
        """Those who may have a name like this one."""
        return self._filed(blocks_of(spoken(name)))

    def named(self, name: str) -> list[Authority]:
        """Those who have this as their preferred name."""
        wanted = sorted(spoken(name))
        return [each for each in self.like(name) if sorted(spoken(each.names[0])) == wanted]

    def _filed(self, keys: set[str]) -> list[Authority]:
        rows = (
            row for file in self._files for key in sorted(keys) for row in file.rows(_FILED, key)
        )
        return [_decode(entry) for (entry,) in dict.fromkeys(rows)]
