"""A gazetteer as a small SQLite file, made once, so that no process holds one in memory."""

import sqlite3
import threading
from collections.abc import Iterable
from contextlib import closing
from itertools import islice
from pathlib import Path
from typing import Any

from aggregator.places.spots import Entry, Point, Spot, abbreviation
from transforms.vocabulary.folding import fold

_TABLES = """
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    CREATE TABLE spots (key, name, kind, within, latitude, longitude, population, loaded);
    CREATE TEMP TABLE unsorted (name, spot, own);
"""
_INDEXES = """
    CREATE TABLE names (name, spot, own, PRIMARY KEY (name, spot)) WITHOUT ROWID;
    INSERT INTO names SELECT * FROM unsorted ORDER BY name, spot;
    CREATE INDEX areas ON spots (key) WHERE kind != 'town';
    CREATE INDEX towns ON spots (latitude, longitude) WHERE kind = 'town';
"""
_MOST_NAMESAKES = 500


def compile_entries(entries: Iterable[Entry], path: Path) -> None:
    with closing(sqlite3.connect(path)) as database:
        database.executescript(_TABLES)
        numbered = enumerate(entries, 1)
        while batch := list(islice(numbered, 2_000)):
            spots = [_row(entry.spot) for _, entry in batch]
            database.executemany("INSERT INTO spots VALUES (?, ?, ?, ?, ?, ?, ?, ?)", spots)
            names = [
                (name, n, own) for n, entry in batch for name, own in _names(entry).items() if name
            ]
            database.executemany("INSERT INTO unsorted VALUES (?, ?, ?)", names)
        database.executescript(_INDEXES)


def _row(spot: Spot) -> tuple[object, ...]:
    latitude, longitude = spot.point or (None, None)
    within = "|".join(spot.within)
    return spot.key, spot.name, spot.kind, within, latitude, longitude, spot.population, spot.loaded


def _names(entry: Entry) -> dict[str, bool]:
    own = {entry.spot.name, *entry.names}
    names = {fold(name): False for name in entry.other_names if name not in own}
    return names | dict.fromkeys((*map(fold, own), *map(abbreviation, entry.abbreviations)), True)


class Compiled:
    """One file, open for reading. Threads may share it."""

    def __init__(self, path: Path) -> None:
        address = f"{path.absolute().as_uri()}?immutable=1&mode=ro"
        self._database = sqlite3.connect(address, uri=True, check_same_thread=False)
        self._lock = threading.Lock()
        self._rows("SELECT max(name) FROM names")  # Raises if the file has been cut short.

    def _rows(self, query: str, *values: object) -> list[Any]:
        with self._lock:
            return self._database.execute(query, values).fetchall()

    def named(self, name: str) -> list[tuple[Spot, bool]]:
        """The spots of a folded name, each with whether that is its own name."""
        rows = self._rows(
            "SELECT spots.*, own FROM names JOIN spots ON spots.rowid = spot "
            "WHERE names.name = ? ORDER BY population DESC LIMIT ?",
            name,
            _MOST_NAMESAKES,
        )
        return [(_spot(row), bool(row[-1])) for row in rows]

    def area(self, key: str) -> Spot | None:
        rows = self._rows("SELECT * FROM spots WHERE key = ? AND kind != 'town' LIMIT 1", key)
        return _spot(rows[0]) if rows else None

    def towns_in(self, south_west: Point, north_east: Point, limit: int) -> list[Spot]:
        """The largest first."""
        rows = self._rows(
            "SELECT * FROM spots WHERE kind = 'town' AND latitude BETWEEN ? AND ? "
            "AND longitude BETWEEN ? AND ? ORDER BY population DESC LIMIT ?",
            *(south_west[0], north_east[0], south_west[1], north_east[1], limit),
        )
        return list(map(_spot, rows))


def _spot(row: Any) -> Spot:
    key, name, kind, within, latitude, longitude, population, loaded = row[:8]
    point = None if latitude is None else (latitude, longitude)
    areas = tuple(within.split("|")) if within else ()
    return Spot(key, name, kind, areas, point, population, bool(loaded))
