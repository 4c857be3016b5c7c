"""Describing a picture by its distinctive points (SIFT)."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import cv2
import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]

# Positions and sizes are those in a copy of the picture whose longer side is this.
SIDE = 256
_MOST_POINTS = 400
_GRID = 4

cv2.setNumThreads(1)  # This is background work, and must leave the other cores alone.


class Variant(NamedTuple):
    mirrored: bool
    negative: bool


VARIANTS = tuple(
    Variant(mirrored, negative) for negative in (False, True) for mirrored in (False, True)
)


class Points(NamedTuple):
    """The best come first, so that any first part of them is spread over the picture."""

    places: Array  # For each: x, y, size, and angle in radians.
    descriptors: Array
    width: int

    def first(self, count: int) -> "Points":
        return Points(self.places[:count], self.descriptors[:count], self.width)

    def seen_as(self, variant: Variant) -> "Points":
        """The points of the mirrored or inverted picture. Either only permutes a descriptor."""
        places, cells = self.places.copy(), self.descriptors.reshape(-1, 4, 4, 8)
        if variant.mirrored:
            places[:, 0], places[:, 3] = self.width - 1 - places[:, 0], np.pi - places[:, 3]
            cells = cells[:, ::-1, :, -np.arange(8)]
        if variant.negative:
            places[:, 3] += np.pi
            cells = cells[:, ::-1, ::-1]
        return Points(places, cells.reshape(-1, 128), self.width)


def grey_of(preview: bytes) -> Array:
    """Only for previews of our own making: others' files are decoded in a child process."""
    grey = cv2.imdecode(np.frombuffer(preview, np.uint8), cv2.IMREAD_GRAYSCALE)
    if grey is None:
        raise ValueError("The stored preview is damaged.")
    return grey


def scaled(grey: Array, factor: float) -> Array:
    size = [max(round(side * factor), 1) for side in grey.shape[::-1]]
    return cv2.resize(grey, size, interpolation=cv2.INTER_AREA if factor < 1 else cv2.INTER_CUBIC)


def is_plain(grey: Array) -> bool:
    """Whether its middle is nearly all of one tone, as in a sign that says "no image"."""
    height, width = grey.shape
    middle = grey[height // 8 : height - height // 8, width // 8 : width - width // 8]
    tones = np.bincount(middle.ravel(), minlength=256)
    return bool(np.convolve(tones, np.ones(3)).max() > 0.7 * middle.size)


def points_of(grey: Array) -> Points:
    small = scaled(grey, SIDE / max(grey.shape))
    found: Sequence[cv2.KeyPoint] = ()
    descriptors = None
    if min(small.shape) >= 16 and not is_plain(grey):
        even = cv2.createCLAHE(clipLimit=2.0, tileGridSize=(4, 4)).apply(small)
        sift = cv2.SIFT.create(
            _MOST_POINTS + 150, contrastThreshold=0.015, enable_precise_upscale=True
        )
        found, descriptors = sift.detectAndCompute(even, None)
    if descriptors is None or not found:
        return Points(np.zeros((0, 4), np.float32), np.zeros((0, 128), np.float32), small.shape[1])
    places = np.array([(*each.pt, each.size, np.radians(each.angle)) for each in found], np.float32)
    best = _best_first(places, np.array([each.response for each in found]), small.shape)
    best = best[:_MOST_POINTS]
    # Square roots (RootSIFT) keep a few strong edges from deciding the distance.
    roots = np.sqrt(descriptors[best] / np.maximum(descriptors[best].sum(1, keepdims=True), 1))
    return Points(places[best], roots, small.shape[1])


def _best_first(places: Array, responses: Array, shape: tuple[int, ...]) -> Array:
    """Strong and fairly large points survive copying. Each gives way to better ones near it."""
    x, y, size = places[:, 0] / shape[1], places[:, 1] / shape[0], places[:, 2]
    worth = responses * np.sqrt(np.minimum(size, 8))
    # The rim is often a mount or a frame, and is the first to be cropped away.
    worth *= np.where(np.maximum(abs(x - 0.5), abs(y - 0.5)) > 0.42, 0.4, 1)
    square = (y * _GRID).astype(int) * _GRID + (x * _GRID).astype(int)
    order = np.lexsort((-worth, square))
    better_nearby = np.arange(len(order)) - np.searchsorted(square[order], square[order])
    return order[np.argsort(-worth[order] / np.sqrt(2 + better_nearby), kind="stable")]
