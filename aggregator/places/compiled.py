"""Entries as an SQLite file, which the gazetteer reads."""

import re
import sqlite3
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import Any

from aggregator.places.spots import Entry, Spot, abbreviation
from transforms.vocabulary.folding import fold

_TABLES = """
    PRAGMA journal_mode = OFF;
    PRAGMA synchronous = OFF;
    CREATE TABLE spots (key, name, kind, within, latitude, longitude, population, loaded);
    CREATE TEMP TABLE unsorted (name, spot, own, accented);
"""
_INDEXES = """
    CREATE TABLE names (name, spot, own, accented, PRIMARY KEY (name, spot)) WITHOUT ROWID;
    INSERT INTO names SELECT * FROM unsorted ORDER BY name, spot;
    CREATE INDEX areas ON spots (key) WHERE kind != 'town';
    CREATE INDEX towns ON spots (latitude, longitude) WHERE kind = 'town';
"""
_SPELT_OUT = re.compile("(?<=a)a|(?<=[aou])e")  # As in Aalesund and Muenchen.


def compile_entries(entries: Iterable[Entry], database: sqlite3.Connection) -> None:
    database.executescript(_TABLES)
    numbered = enumerate(entries, 1)
    while batch := list(islice(numbered, 2_000)):
        spots = [_row(entry.spot) for _, entry in batch]
        database.executemany("INSERT INTO spots VALUES (?, ?, ?, ?, ?, ?, ?, ?)", spots)
        names = [row for number, entry in batch for row in _names(entry, number)]
        database.executemany("INSERT INTO unsorted VALUES (?, ?, ?, ?)", names)
    database.executescript(_INDEXES)


def _row(spot: Spot) -> tuple[object, ...]:
    latitude, longitude = spot.point or (None, None)
    within = "|".join(spot.within)
    return spot.key, spot.name, spot.kind, within, latitude, longitude, spot.population, spot.loaded


def _names(entry: Entry, number: int) -> Iterator[tuple[str, int, bool, bool]]:
    folded = {name: fold(name) for name in (entry.spot.name, *entry.names)}
    own = {*folded.values(), *map(abbreviation, entry.abbreviations)}
    for one, other in (("st ", "saint "), ("saint ", "st ")):
        own |= {other + name.removeprefix(one) for name in own if name.startswith(one)}
    folded |= {name: fold(name) for name in entry.other_names}
    accented = {plain for name, plain in folded.items() if not name.isascii()}
    for name in {*own, *folded.values()} - {""}:
        yield name, number, name in own or _SPELT_OUT.sub("", name) in own, name in accented


def spot_in(row: Any) -> Spot:
    """From a row that begins with the columns of `spots`."""
    key, name, kind, within, latitude, longitude, population, loaded = row[:8]
    point = None if latitude is None else (latitude, longitude)
    areas = tuple(within.split("|")) if within else ()
    return Spot(key, name, kind, areas, point, population, bool(loaded))
