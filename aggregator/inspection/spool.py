"""A list's records and the links between them, on disk, so that memory does not follow its size."""

import sqlite3
from collections.abc import Iterator
from functools import lru_cache

from aggregator.packing import unpack
from transforms.hierarchy import references
from transforms.profile.model import Record, from_json

_SCHEMA = """
    PRAGMA journal_mode = OFF;
    PRAGMA cache_size = -16000;
    CREATE TABLE records (number INTEGER PRIMARY KEY, local_id, body, linking);
    CREATE TABLE names (name PRIMARY KEY, times) WITHOUT ROWID;
    CREATE TABLE keys (key, local_id, number);
    CREATE TABLE wholes (part, rank, whole, PRIMARY KEY (part, rank, whole)) WITHOUT ROWID;
"""
_STATED = ""  # A record's own word on its whole ranks before any claim to it.
_REMEMBERED = 10_000


class Spool:
    def __init__(self) -> None:
        self._database = sqlite3.connect("")  # A file that goes when it is closed.
        self._database.executescript(_SCHEMA)
        self._run = self._database.execute
        self.size = 0
        self.linking = False  # Some record names a whole or a part.

    def close(self) -> None:
        self._database.close()

    def count(self, name: str) -> int:
        """How many times this local id has come, this one included."""
        if self._run("INSERT OR IGNORE INTO names VALUES (?, 1)", (name,)).rowcount:
            return 1
        self._run("UPDATE names SET times = times + 1 WHERE name = ?", (name,))
        return int(self._run("SELECT times FROM names WHERE name = ?", (name,)).fetchone()[0])

    def append(self, local_id: str, body: bytes, linking: bool) -> None:
        self._run("INSERT INTO records VALUES (?, ?, ?, ?)", (self.size, local_id, body, linking))
        self.size += 1
        self.linking = self.linking or linking

    def read(self, number: int) -> tuple[str, Record]:
        _, local_id, record = next(self._where("number = ?", number))
        return local_id, record

    def since(self, number: int) -> Iterator[tuple[int, str, Record]]:
        return self._where("number >= ?", number)

    def _where(self, condition: str, value: int) -> Iterator[tuple[int, str, Record]]:
        query = f"SELECT number, local_id, body FROM records WHERE {condition} ORDER BY number"
        for number, local_id, body in self._run(query, (value,)):
            yield number, local_id, from_json(unpack(body))

    def link(self) -> None:
        """Find each record's whole, once all have come."""
        if not self.linking:
            return
        keys = (
            (key, local_id, number)
            for number, local_id, record in self.since(0)
            for key in references.keys_of(record, local_id)
        )
        self._database.executemany("INSERT INTO keys VALUES (?, ?, ?)", keys)
        self._run("CREATE INDEX answers ON keys (key, local_id, number)")
        self._database.executemany("INSERT OR IGNORE INTO wholes VALUES (?, ?, ?)", self._links())

    def _links(self) -> Iterator[tuple[int, str, int]]:
        answering = lru_cache(_REMEMBERED)(self._answering)
        for number, local_id, record in self._where("linking = ?", True):
            for keys in references.whole_references(record):
                if (whole := references.target(keys, number, answering)) is not None:
                    yield number, _STATED, whole
                    break
            for keys in references.part_references(record):
                if (part := references.target(keys, number, answering)) is not None:
                    yield part, references.claim_rank(record, local_id), number
            for span in references.long_ranges(record):
                for part, name, other in self.since(0):
                    if part != number and span.holds(other.identifier or name):
                        yield part, references.claim_rank(record, local_id), number

    def _answering(self, key: int) -> list[int]:
        """Of repeats, the last counts, as in a harvest."""
        query = "SELECT max(number) FROM keys WHERE key = ? GROUP BY local_id LIMIT 3"
        return [number for (number,) in self._run(query, (key,))]

    def whole_of(self, number: int) -> int | None:
        if not self.linking:
            return None
        query = "SELECT whole FROM wholes WHERE part = ? ORDER BY rank, whole LIMIT 1"
        row = self._run(query, (number,)).fetchone()
        return None if row is None else int(row[0])

    def parts_before(self, number: int) -> int:
        """How many of the records before this one have a whole."""
        query = "SELECT count(DISTINCT part) FROM wholes WHERE part < ?"
        return int(self._run(query, (number,)).fetchone()[0])
