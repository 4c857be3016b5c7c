"""Reading the files of places that an operator loads."""

import io
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path

import msgspec

from aggregator.errors import LysbordError
from aggregator.loaded import packed
from aggregator.places import geonames
from aggregator.places.gazetteer import Corrections, Gazetteer
from aggregator.places.own_list import corrections_in
from aggregator.places.spots import Spot
from aggregator.store.loaded_files import LoadedFile
from aggregator.text_files import decoded_text

MAX_BYTES = 200 * 1024 * 1024
DUMP, POSTAL, OWN_LIST = "GeoNames", "GeoNames postal codes", "own list"


def read_place_file(path: Path, known: Gazetteer) -> tuple[LoadedFile, list[bytes]]:
    text = decoded_text(_content(path), path)
    first = text.lstrip().partition("\n")[0].split("\t")
    try:
        if len(first) == geonames.DUMP_COLUMNS and first[0].strip().isdigit():
            return packed(path.name, DUMP, geonames.dump_entries(_rows(text, len(first)), known))
        if len(first) >= geonames.POSTAL_COLUMNS - 1 and len(first[0].strip()) == 2:
            rows = _rows(text, geonames.POSTAL_COLUMNS - 1)
            return packed(path.name, POSTAL, geonames.postal_entries(rows, known))
        corrections = corrections_in(text, known)
    except (LysbordError, ValueError) as error:
        raise LysbordError(f"{path} was not loaded: {error}.") from error
    return LoadedFile(path.name, OWN_LIST, len(corrections)), [msgspec.msgpack.encode(corrections)]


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
