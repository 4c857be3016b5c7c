"""Laying one picture on another, and telling where their fine detail agrees."""

import cv2
import numpy as np

from aggregator.pictures.motifs.points import Array

COMPARED_SIDE = 160
TEXTURED = 0.12  # The least mean square of fine detail that is more than noise.


def zoom(factor: float) -> Array:
    offset = (factor - 1) / 2  # Resizing keeps the corners of pixels in place, not their centres.
    return np.array([[factor, 0, offset], [0, factor, offset], [0, 0, 1]])


def laid(picture: Array, onto: Array, frame: Array) -> Array:
    """`onto` leads from a place in the frame to that in the picture."""
    flags = cv2.INTER_LINEAR | cv2.WARP_INVERSE_MAP
    return cv2.warpPerspective(picture, onto, frame.shape[::-1], flags=flags)


def nearby(values: Array) -> Array:
    """The mean around each pixel."""
    return cv2.GaussianBlur(values, (0, 0), 3)


def fine_detail(grey: Array) -> Array:
    """Edges and texture at an even strength, so that toning and contrast do not matter."""
    tones = grey.astype(np.float32)
    detail = cv2.GaussianBlur(tones, (0, 0), 0.8) - cv2.GaussianBlur(tones, (0, 0), 2.4)
    even: Array = detail / np.sqrt(nearby(detail * detail) + 4)
    return even


def agreement(ours: Array, theirs: Array) -> Array:
    """The correlation of two fine details around each pixel."""
    energies = nearby(ours * ours) * nearby(theirs * theirs)
    return np.asarray(nearby(ours * theirs) / np.sqrt(energies + 1e-6))


def without_rim(covered: Array) -> Array:
    """The edge of a print looks different on each mount."""
    return cv2.erode(covered.astype(np.uint8), np.ones((11, 11), np.uint8), borderValue=0) > 0
