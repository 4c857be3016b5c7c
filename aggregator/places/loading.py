"""Files of places that an operator loads. They are kept in the database, for every node."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

import msgspec

from aggregator.errors import LysbordError
from aggregator.places import geonames
from aggregator.places.gazetteer import Corrections, Gazetteer
from aggregator.places.own_list import corrections_in
from aggregator.places.spots import Entry, Spot
from aggregator.store.place_files import PlaceFile
from aggregator.text_files import decoded_text

MAX_BYTES = 200 * 1024 * 1024
OWN_LIST = "own list"
_ENTRIES_IN_A_PART = 20_000
_encode = msgspec.msgpack.encode

_Stored = tuple[Spot, list[str], list[str], list[str]]


def read_place_file(path: Path, known: Gazetteer) -> tuple[PlaceFile, list[bytes]]:
    """The file's description, and its content as parts to store."""
    text = decoded_text(_content(path), path)
    first = text.lstrip().partition("\n")[0].split("\t")
    try:
        if len(first) == geonames.DUMP_COLUMNS and first[0].isdigit():
            kind, entries = "GeoNames", geonames.dump_entries(_rows(text, len(first)), known)
        elif len(first) >= geonames.POSTAL_COLUMNS - 1 and len(first[0]) == 2:
            rows = _rows(text, geonames.POSTAL_COLUMNS - 1)
            kind, entries = "GeoNames postal codes", geonames.postal_entries(rows, known)
        else:
            corrections = corrections_in(text, known)
            return PlaceFile(path.name, OWN_LIST, len(corrections)), [_encode(corrections)]
        parts, count = [], 0
        while batch := list(islice(entries, _ENTRIES_IN_A_PART)):
            parts.append(_encode(batch))
            count += len(batch)
    except (LysbordError, ValueError) as error:
        raise LysbordError(f"{path} was not loaded: {error}.") from error
    return PlaceFile(path.name, kind, count), parts


def stored_entries(part: bytes) -> list[Entry]:
    return [Entry(*each) for each in msgspec.msgpack.decode(part, type=list[_Stored])]


def stored_corrections(part: bytes) -> Corrections:
    return msgspec.msgpack.decode(part, type=dict[str, Spot | None])


def _content(path: Path) -> bytes:
    """GeoNames gives out its files zipped, each with a readme."""
    try:
        if zipfile.is_zipfile(path):
            with zipfile.ZipFile(path) as archive:
                names = [
                    n
                    for n in archive.namelist()
                    if n.endswith(".txt") and "readme" not in n.lower()
                ]
                if len(names) != 1:
                    raise LysbordError(
                        f"{path} must hold one GeoNames file. Save a workbook as CSV."
                    )
                _check_size(archive.getinfo(names[0]).file_size, path)
                return archive.read(names[0])
        _check_size(path.stat().st_size, path)
        return path.read_bytes()
    except (OSError, zipfile.BadZipFile, zlib.error, RuntimeError) as error:
        cause = error.strerror if isinstance(error, OSError) else error
        raise LysbordError(f"Cannot read {path}: {cause}.") from error


def _check_size(size: int, path: Path) -> None:
    if size > MAX_BYTES:
        raise LysbordError(
            f"{path} is over the limit of {MAX_BYTES // 2**20} MB. Load one country at a time."
        )


def _rows(text: str, columns: int) -> Iterator[geonames.Row]:
    for number, line in enumerate(io.StringIO(text), 1):
        if line.strip():
            row = [cell.strip() for cell in line.split("\t")]
            if len(row) < columns:
                raise ValueError(f"line {number} has {len(row)} columns, and not {columns}")
            yield row
