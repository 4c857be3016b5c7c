"""Makes the codebook from the tuning half. A new one changes the stored format of pictures."""

import numpy as np

from aggregator.pictures.motifs.codebook import PATH, WORDS
from aggregator.pictures.motifs.points import VARIANTS, Array, grey_of, points_of
from aggregator.pictures.previews.rendering import render
from benchmarks.motifs import photographs

_ROUNDS = 8
_SAMPLE = 160_000


def _centres(vectors: Array, chance: np.random.Generator) -> Array:
    """By k-means."""
    centres = chance.choice(vectors, WORDS, replace=False)
    for _ in range(_ROUNDS):
        lengths = (centres**2).sum(1) / 2
        pieces = np.array_split(vectors, 200)
        nearest = np.concatenate([(piece @ centres.T - lengths).argmax(1) for piece in pieces])
        sums, counts = np.zeros_like(centres), np.bincount(nearest, minlength=WORDS)
        np.add.at(sums, nearest, vectors)
        centres[counts > 0] = sums[counts > 0] / counts[counts > 0, None]
    return centres


def train() -> None:
    chance = np.random.default_rng(0)
    previews = (render(photographs.read(name)).webp for name in photographs.names("tuning"))
    described = [points_of(grey_of(preview)) for preview in previews]
    every = [each.seen_as(variant).descriptors for each in described for variant in VARIANTS]
    descriptors = chance.permutation(np.concatenate(every))[:_SAMPLE]
    mean = descriptors.mean(0)
    principal = np.linalg.eigh(np.cov(descriptors.T))[1][:, ::-1]
    # The halves take the main axes by turns. A random turn then gives each bit an equal share.
    turns = [np.linalg.qr(chance.normal(size=(32, 32)))[0] for _ in range(2)]
    axes = np.hstack([principal[:, half:64:2] @ turns[half] for half in (0, 1)])
    reduced = ((descriptors - mean) @ axes).astype(np.float32)
    words = np.stack([_centres(half.copy(), chance) for half in np.hsplit(reduced, 2)])
    np.savez_compressed(PATH, mean=mean, axes=axes.astype("f2"), words=words.astype("f2"))


if __name__ == "__main__":
    train()
