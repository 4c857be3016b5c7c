"""How many altered copies are found, and how many unrelated pictures joined, beside two hashes.

Every picture is looked for in an index of all the others: the copies and all the originals.
"""

import io
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image

from aggregator.pictures.motifs import segment
from aggregator.pictures.motifs.codebook import entries_of
from aggregator.pictures.motifs.points import Array, grey_of, points_of
from aggregator.pictures.motifs.verifying import verified
from aggregator.pictures.motifs.voting import candidates_for
from aggregator.pictures.previews.rendering import render
from benchmarks.motifs import photographs
from benchmarks.motifs.alterations import ALTERATIONS, altered


class Sample(NamedTuple):
    original: str
    kind: str | None  # None for the original itself.
    data: bytes


class Result(NamedTuple):
    joined: Array  # At [a, b]: looking for sample a found sample b.
    milliseconds: dict[str, float]  # Of processor time, for each large original.
    size: int  # Bytes of index for each picture.


def samples_of(half: photographs.Half) -> list[Sample]:
    """For tuning, no photograph of the other half is looked at."""
    names = photographs.names("tuning" if half == "tuning" else None)
    return [Sample(name, None, photographs.read(name)) for name in names] + [
        Sample(name, kind, altered(photographs.read(name), kind, name))
        for name in photographs.large(half)
        for kind in ALTERATIONS
    ]


class _Watch:
    """Sums the time of each step over the large originals, which every method is timed on."""

    def __init__(self, samples: list[Sample]) -> None:
        large = {*photographs.large("tuning"), *photographs.large("reported")}
        self._timed = [each.kind is None and each.original in large for each in samples]
        self.milliseconds: dict[str, float] = defaultdict(float)

    def each(self, step: str) -> Iterator[int]:
        for number, timed in enumerate(self._timed):
            began = time.process_time()
            yield number
            if timed:
                self.milliseconds[step] += 1000 * (time.process_time() - began) / sum(self._timed)


def lysbord(samples: list[Sample], scratch: Path) -> Result:
    watch = _Watch(samples)
    previews = [render(samples[n].data).webp for n in watch.each("decode")]
    grey = cache(lambda number: grey_of(previews[number - 1]))  # The index numbers from 1.
    points, entries = [], []
    for n in watch.each("describe"):
        points.append(points_of(grey(n + 1)))
        entries.append((n + 1, entries_of(points[n])))
    path = scratch / "samples.segment"
    segment.write_segment(path, [segment.columns_of(entries)])
    index, joined = [segment.read_segment(path)], np.zeros((len(samples),) * 2, bool)
    for n in watch.each("look up"):
        others = [each for each in candidates_for(points[n], index) if each.number != n + 1]
        joined[n, [number - 1 for number in verified(grey(n + 1), others, grey)]] = True
    return Result(joined, watch.milliseconds, path.stat().st_size // len(samples))


def _hashed(samples: list[Sample], hashes: Callable[[Image.Image], Array]) -> Result:
    """At the loosest threshold that joins no unrelated pictures, which flatters the hash."""
    watch = _Watch(samples)
    pictures = [
        Image.open(io.BytesIO(samples[n].data)).convert("RGB") for n in watch.each("decode")
    ]
    bits = np.array([hashes(pictures[n]) for n in watch.each("describe")], np.float32) * 2 - 1
    alike = np.max([bits[:, turn] @ bits[:, 0].T for turn in range(bits.shape[1])], axis=0)
    return Result(alike > alike[unrelated(samples)].max(), watch.milliseconds, bits.shape[2] // 8)


def phash(samples: list[Sample]) -> Result:
    import imagehash

    return _hashed(samples, lambda picture: imagehash.phash(picture).hash.reshape(1, -1))


def pdq(samples: list[Sample]) -> Result:
    """With all eight turns and mirrorings of the picture that is looked for."""
    import pdqhash

    return _hashed(samples, lambda each: np.array(pdqhash.compute_dihedral(np.asarray(each))[0]))


def unrelated(samples: list[Sample]) -> Array:
    names = sorted({each.original for each in samples})
    related = np.eye(len(names), dtype=bool)
    for one, other in (pair for pair in photographs.same_scenes() if pair <= set(names)):
        related[names.index(one), names.index(other)] = True
    which = [names.index(each.original) for each in samples]
    apart: Array = ~(related | related.T)[np.ix_(which, which)]
    return apart


def found(samples: list[Sample], joined: Array, kind: str | None = None) -> float:
    """The percentage of look-ups that joined a copy and its original, from either side."""
    originals = {each.original: n for n, each in enumerate(samples) if each.kind is None}
    copies = [n for n, each in enumerate(samples) if each.kind and kind in (None, each.kind)]
    theirs = [originals[samples[n].original] for n in copies]
    return float(50 * (joined[copies, theirs].mean() + joined[theirs, copies].mean()))
