"""One file of the index: the points of some pictures, sorted by cell, and read in place."""

import os
from collections.abc import Collection, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np

from aggregator.pictures.motifs.codebook import ENTRY
from aggregator.pictures.motifs.points import Array

# A cell with more points than this tells little, and would take most of a look-up's time.
_CROWDED = 400
_CROWDED_SHARE = 1 / 16_000  # Or with this share of all points, in a large index.
_MOST_DIFFERING_BITS = 20
_NOBODY = 0


class Columns(NamedTuple):
    """In the order in which they follow each other in the file."""

    signatures: Array
    cells: Array
    pictures: Array
    places: Array


_TYPES = (np.dtype("<u8"), np.dtype("<u4"), np.dtype("<u4"), np.dtype("<u4"))
POINT_BYTES = sum(each.itemsize for each in _TYPES)


class Hits(NamedTuple):
    """Indexed points that resemble those asked for."""

    probes: Array  # Which of the cells asked for.
    pictures: Array
    places: Array
    distances: Array


def columns_of(pictures: Sequence[tuple[int, bytes]]) -> Columns:
    """From each picture's number and entries."""
    entries = np.frombuffer(b"".join(each for _, each in pictures), ENTRY)
    counts = [len(each) // ENTRY.itemsize for _, each in pictures]
    numbers = np.repeat(np.array([number for number, _ in pictures], "<u4"), counts)
    return Columns(entries["signature"], entries["cell"], numbers, entries["place"])


def write_segment(path: Path, parts: Sequence[Columns]) -> None:
    """Points that were blanked out are left behind."""
    order = np.argsort(np.concatenate([part.cells for part in parts]), kind="stable")
    order = order[np.concatenate([part.pictures for part in parts])[order] != _NOBODY]
    with path.open("wb") as file:
        for pieces in zip(*parts, strict=True):
            file.write(np.concatenate(pieces)[order].data)
        file.flush()
        os.fsync(file.fileno())


def read_segment(path: Path, writable: bool = False) -> Columns:
    count = path.stat().st_size // POINT_BYTES
    if not count:
        return Columns(*(np.zeros(0, each) for each in _TYPES))
    whole = np.asarray(np.memmap(path, np.uint8, "r+" if writable else "r"))
    columns, start = [], 0
    for kind in _TYPES:
        columns.append(whole[start : start + count * kind.itemsize].view(kind))
        start += count * kind.itemsize
    return Columns(*columns)


def blank_out(path: Path, numbers: Collection[int]) -> None:
    """Overwrite these pictures' points. Their cells stay for the order's sake, until a merge."""
    columns = read_segment(path, writable=True)
    theirs = np.flatnonzero(np.isin(columns.pictures, list(numbers)))
    if len(theirs):
        columns.signatures[theirs] = columns.places[theirs] = 0
        columns.pictures[theirs] = _NOBODY


def hits_in(segments: Sequence[Columns], cells: Array, signatures: Array) -> Hits:
    """`cells` should be sorted, which makes the search several times quicker."""
    starts = np.array([np.searchsorted(each.cells, cells) for each in segments])
    counts = np.array([np.searchsorted(each.cells, cells, "right") for each in segments]) - starts
    most = max(_CROWDED, _CROWDED_SHARE * sum(len(each.cells) for each in segments))
    counts[:, counts.sum(0) > most] = 0
    found = [_near(*each, signatures) for each in zip(segments, starts, counts, strict=True)]
    return Hits(*map(np.concatenate, zip(*found, strict=True)))


def _near(columns: Columns, starts: Array, counts: Array, signatures: Array) -> Hits:
    probes = np.repeat(np.arange(len(counts)), counts)
    rows = np.arange(len(probes)) + (starts - np.cumsum(counts) + counts)[probes]
    distances = np.bitwise_count(columns.signatures[rows] ^ signatures[probes])
    near = np.flatnonzero(distances <= _MOST_DIFFERING_BITS)
    near = near[columns.pictures[rows[near]] != _NOBODY]
    rows = rows[near]
    return Hits(probes[near], columns.pictures[rows], columns.places[rows], distances[near])
