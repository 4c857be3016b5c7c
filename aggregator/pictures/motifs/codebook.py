"""Turning points into index entries: a cell of a product codebook, and a 64-bit signature.

codebook.npz is part of the stored format. `python -m benchmarks.motifs.training` makes it, and a
new one needs a new `LAYOUT` in storage/tables.py.
"""

from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from aggregator.pictures.motifs.points import Array, Points

PATH = Path(__file__).with_name("codebook.npz")
WORDS = 2048  # For each half of a descriptor. A cell is a pair of words.
INDEXED_POINTS = 96

ENTRY = np.dtype([("cell", "<u4"), ("signature", "<u8"), ("place", "<u4")])
_STEPS = np.array([1, 1, 32, 256 / (2 * np.pi)], np.float32)  # Of x, y, log2(size) and angle.
_NEAREST_WORDS = 3
# Which of each half's nearest words are tried together, the likeliest pair first.
_PROBED = np.array([(0, 0), (0, 1), (1, 0), (1, 1), (0, 2), (2, 0), (1, 2), (2, 1)])


class _Codebook(NamedTuple):
    mean: Array
    axes: Array  # From 128 dimensions to 64.
    words: Array  # For each half, WORDS centres of 32 dimensions.


@cache
def _codebook() -> _Codebook:
    with np.load(PATH) as stored:
        return _Codebook(*(stored[name].astype(np.float32) for name in _Codebook._fields))


def entries_of(points: Points) -> bytes:
    """What the index keeps of a picture: 16 bytes for each of its best points."""
    best = points.first(INDEXED_POINTS)
    cells, signatures = probes_of(best.descriptors)
    entries = np.zeros(len(cells), ENTRY)
    entries["cell"], entries["signature"] = cells[:, 0], signatures[:, 0]
    places = best.places.copy()
    places[:, 2] = np.log2(np.maximum(places[:, 2], 1))
    steps = np.rint(places * _STEPS).astype(np.int64).astype(np.uint8)
    entries["place"] = steps.view("<u4").ravel()
    return entries.tobytes()


def unpacked_places(packed: Array) -> Array:
    places: Array = np.ascontiguousarray(packed).view(np.uint8).reshape(-1, 4) / _STEPS
    places[:, 2] = 2 ** places[:, 2]
    return places


def probes_of(descriptors: Array) -> tuple[Array, Array]:
    """For each descriptor, the cells where its like may lie, and its signature in each of them."""
    book = _codebook()
    reduced = (descriptors - book.mean) @ book.axes
    (left, left_signs), (right, right_signs) = (
        _nearest(reduced[:, 32 * half : 32 * half + 32], book.words[half]) for half in (0, 1)
    )
    in_left, in_right = _PROBED.T
    cells = (left[:, in_left] * WORDS + right[:, in_right]).astype(np.uint32)
    return cells, left_signs[:, in_left] << np.uint64(32) | right_signs[:, in_right]


def _nearest(halves: Array, words: Array) -> tuple[Array, Array]:
    """The nearest words, and on which side of each word the half lies in every dimension."""
    nearness = halves @ words.T
    nearness -= (words**2).sum(1) / 2
    rows, nearest = np.arange(len(halves)), np.zeros((len(halves), _NEAREST_WORDS), np.int64)
    for rank in range(_NEAREST_WORDS):
        nearest[:, rank] = nearness.argmax(1)
        nearness[rows, nearest[:, rank]] = -np.inf
    signs = np.packbits(halves[:, None] > words[nearest], axis=2).view("<u4")
    return nearest, signs[:, :, 0].astype(np.uint64)
