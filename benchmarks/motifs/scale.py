"""Look-ups in an index of a million pictures, nearly all of them SIMULATED.

A simulated point takes its cell from a real one, with each half of the cell moved to a neighbouring
word, so that cells are about as unevenly filled as with photographs. Its signature and place are
random. Real pictures resemble each other more than that, so the figures are probably optimistic.
"""

import statistics
import time
from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np

from aggregator.pictures.motifs import codebook, segment
from aggregator.pictures.motifs.index import SEGMENT_PICTURES
from aggregator.pictures.motifs.points import Array, grey_of, points_of
from aggregator.pictures.motifs.verifying import verified
from aggregator.pictures.motifs.voting import candidates_for
from aggregator.pictures.previews.rendering import render
from benchmarks.motifs import photographs
from benchmarks.motifs.alterations import ALTERATIONS, altered

_NEIGHBOURS = 12
_COPIES_OF_EACH_KIND = 20


def _simulated(real_cells: Array, first: int, count: int) -> segment.Columns:
    chance, points = np.random.default_rng(first), count * codebook.INDEXED_POINTS
    with np.load(codebook.PATH) as stored:
        halves = stored["words"].astype(np.float32)
    moved = []
    for words, own in zip(
        halves, divmod(chance.choice(real_cells, points), codebook.WORDS), strict=True
    ):
        near = np.argsort((words**2).sum(1) / 2 - words @ words.T, axis=1)[:, :_NEIGHBOURS]
        moved.append(near[own, chance.integers(_NEIGHBOURS, size=points)])
    return segment.Columns(
        signatures=np.frombuffer(chance.bytes(8 * points), "<u8"),
        cells=np.sort((moved[0] * codebook.WORDS + moved[1]).astype("<u4")),
        pictures=chance.integers(first, first + count, points, np.uint32),
        places=chance.integers(2**32, size=points, dtype=np.uint32) & np.uint32(0xFF7F_FFFF),
    )


def _picture(greys: list[Array], sought: int, number: int) -> Array:
    """A simulated entry has no picture, so an unrelated one stands in and is turned down."""
    return greys[number - 1] if number <= len(greys) else greys[sought - len(greys) // 2]


def among(pictures: int, scratch: Path) -> Iterator[str]:
    names = photographs.large("reported")
    greys = [grey_of(render(photographs.read(name)).webp) for name in names]
    real = segment.columns_of(
        [(n, codebook.entries_of(points_of(g))) for n, g in enumerate(greys, 1)]
    )
    paths = []
    for first in range(len(names) + 1, pictures + 1, SEGMENT_PICTURES):
        parts = [_simulated(real.cells, first, min(SEGMENT_PICTURES, pictures + 1 - first))]
        paths.append(scratch / f"simulated-{first}.segment")
        segment.write_segment(paths[-1], parts if paths[1:] else [real, *parts])
    index, times, hits = list(map(segment.read_segment, paths)), [], 0
    for turn, kind in enumerate(list(ALTERATIONS) * _COPIES_OF_EACH_KIND):
        n = turn * 7 % len(names)
        grey = grey_of(render(altered(photographs.read(names[n]), kind, names[n])).webp)
        points, began = points_of(grey), time.process_time()
        candidates = candidates_for(points, index)
        times.append(1000 * (time.process_time() - began))
        hits += n + 1 in verified(grey, candidates, partial(_picture, greys, n))
    size = sum(path.stat().st_size for path in paths)
    yield f"{pictures:,} pictures, {len(names)} real and the rest SIMULATED: {size / 1e9:.2f} GB"
    yield (
        f"Look-up, before verifying: median {statistics.median(times):.0f} ms of processor time, "
        f"95th percentile {statistics.quantiles(times, n=20)[-1]:.0f} ms"
    )
    yield f"Copies that found their original: {hits} of {len(times)}"
