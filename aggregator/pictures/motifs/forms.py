"""Telling different photographs on one printed form or mount from copies of one photograph.

On a form, nearly everything agrees, and only the photograph counts. It is found in two ways: as the
part that is not print, and as the part that is different in each of several pictures.
"""

from collections.abc import Mapping, Sequence

import cv2
import numpy as np

from aggregator.pictures.motifs.overlay import (
    COMPARED_SIDE,
    TEXTURED,
    agreement,
    fine_detail,
    laid,
    nearby,
    without_rim,
    zoom,
)
from aggregator.pictures.motifs.points import Array, scaled

_MOSTLY_PRINT = 0.55
_ONE_SIDED = 0.02  # The least share of the lines' energy that lies in their mean.
_SHORTFALL = 0.06  # By how much less a copy's photograph may agree than its print.
_AGREEING = 0.7
_LEAST_COVER = 0.6  # Another on the same form covers most of the picture.
_MOST_ALIKE = 0.25  # Of the pairs among the others. With more, they are copies of one photograph.
_LEAST_WINDOW = 0.01  # Of the picture.


def only_print_agrees(tones: Sequence[Array], details: Sequence[Array], covered: Array) -> bool:
    """Whether what two pictures share is mostly thin lines, and their shapes agree less well."""
    inside, local = without_rim(covered), agreement(*details)
    textured = inside & (nearby(details[0] * details[0]) > TEXTURED)
    if not (agreeing := textured & (local > 0.6)).any():
        return False
    without_lines = [cv2.medianBlur(each, 7).astype(np.float32) for each in tones]
    ours, theirs = (each - smooth for each, smooth in zip(tones, without_lines, strict=True))
    shapes = _bends(without_lines[0]) * _bends(without_lines[1]) * inside
    lines = nearby(ours * theirs)
    # Ink departs from the paper in one direction only, unlike grass or gravel.
    printed = (lines > shapes) & (nearby(ours) * nearby(theirs) > _ONE_SIDED * lines)
    if printed[agreeing].mean() < _MOSTLY_PRINT:
        return False
    in_shapes = (shapes * local).sum() / (shapes.sum() + 1e-6)
    return bool(np.percentile(local[textured], 75) - in_shapes > _SHORTFALL)


def _bends(tones: Array) -> Array:
    """How much the tone changes in every direction. Along a straight edge, it does in only one."""
    across, down = cv2.Sobel(tones, -1, 1, 0), cv2.Sobel(tones, -1, 0, 1)
    xx, yy, xy = nearby(across * across), nearby(down * down), nearby(across * down)
    return np.sqrt(np.maximum((xx + yy) / 2 - np.hypot((xx - yy) / 2, xy), 0))


def differing_in_window(grey: Array, others: Mapping[int, tuple[Array, Array]]) -> set[int]:
    """Those of the pictures that resemble `grey` which share with it only what recurs in them all.

    Each comes with the way from a place in `grey` to that in itself. The window is where most of
    them differ from `grey` and from each other. Under a watermark, they agree with each other.
    """
    if len(others) < 2:
        return set()
    factor = min(COMPARED_SIDE / max(grey.shape), 0.8)
    frame = scaled(grey, factor)
    overlaid = {
        number: found
        for number, (other, onto) in others.items()
        if (found := _in_frame(other, onto @ zoom(1 / factor), frame))[1].mean() > _LEAST_COVER
    }
    if len(overlaid) < 2:
        return set()
    own = fine_detail(frame)
    details, covered = (np.array(each) for each in zip(*overlaid.values(), strict=True))
    with_own = np.array([agreement(own, each) for each in details])
    count, energy = covered.sum(0), nearby((details * details).sum(0))
    together = details.sum(0)
    mutual = (nearby(together * together) / (energy + 1e-6) - 1) / np.maximum(count - 1, 1)
    differing = (covered & (with_own < 0.6)).sum(0)
    window = (differing >= 2) & (2 * differing > len(overlaid)) & (mutual < 0.6)
    window &= (nearby(own * own) > 3 * TEXTURED) & (energy > 3 * TEXTURED * count)
    seen, within = covered[:, window], np.array([own, *details])[:, window]
    # Each of the others against `grey` and against each other, where both cover the window.
    energies = (within * within) @ np.vstack([np.ones(seen.shape[1]), seen]).T
    alike = (within @ within.T > _AGREEING * np.sqrt(energies * energies.T))[1:]
    unseen = seen.sum(1) < _LEAST_WINDOW * window.size
    if alike[:, 1:][np.triu_indices(len(overlaid), 1)].mean() > _MOST_ALIKE:
        return set()
    kept = unseen | alike[:, 0]
    return {number for number, is_kept in zip(overlaid, kept, strict=True) if not is_kept}


def _in_frame(other: Array, onto: Array, frame: Array) -> tuple[Array, Array]:
    """Its fine detail, and which part of the frame it covers."""
    factor = 1 / np.sqrt(abs(np.linalg.det(onto[:2, :2] / onto[2, 2])))
    detail, onto = fine_detail(scaled(other, factor)), zoom(factor) @ onto
    covered = without_rim(laid(np.ones_like(detail), onto, frame) > 0.99)
    return laid(detail, onto, frame) * covered, covered
