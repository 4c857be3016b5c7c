"""Whether two pictures show the same motif: lay one on the other, and compare fine detail.

Points alone would join different photographs on the same mount, or beside the same colour chart.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from typing import NamedTuple

import cv2
import numpy as np

from aggregator.pictures.motifs.forms import differing_in_window, only_print_agrees
from aggregator.pictures.motifs.overlay import (
    COMPARED_SIDE,
    TEXTURED,
    fine_detail,
    laid,
    without_rim,
    zoom,
)
from aggregator.pictures.motifs.points import SIDE, Array, scaled
from aggregator.pictures.motifs.voting import Candidate

_SMALLEST_SIDE = 40
_GRID = 8
_LEAST_OVERLAP = 0.4
_AGREEING = 0.6
_ALIKE = 0.4  # The least share of squares that agree in a copy.
# A look-up ends when this many candidates in a row were other pictures.
_PATIENCE = 8
_MOST_FOUND = 40


class Likeness(NamedTuple):
    """Detail is compared in the squares of a grid, where either picture has texture."""

    whole: float  # The share of the squares that agree.
    middle: float  # The mean correlation of the squares in the middle.
    clashes: int  # The squares near the middle in which the two have different things.
    shapes: float  # The correlation of the larger shapes, with thin lines and lettering taken out.
    onto: Array  # From a place in the given picture to that in the candidate.
    inset: bool = False  # They hold different things in one part, as two prints on one form do.

    @property
    def same(self) -> bool:
        # A shared mount agrees all round, and is told by the middle.
        if self.middle < 0.7 or self.clashes > 2 or self.inset:
            return False
        # A shared watermark agrees in the middle, and is told by the rest or by the shapes.
        return (self.whole >= _ALIKE and self.shapes >= 0.8) or min(self.whole, self.shapes) >= 0.68


def verified(
    grey: Array, candidates: Iterable[Candidate], grey_of: Callable[[int], Array | None]
) -> list[int]:
    """The numbers of the candidates that show the same motif as `grey`."""
    found, misses = list[int](), 0
    misleading = Counter[int]()
    alike: dict[int, tuple[Array, Array]] = {}
    for candidate in candidates:
        if misses >= _PATIENCE or len(found) == _MOST_FOUND:
            break
        # Points that have twice led to other pictures are those of a mount or a watermark.
        trusted = sum(misleading[point] < 2 for point in candidate.points)
        if candidate.number in found or trusted < min(len(candidate.points), 4):
            continue
        if (other := grey_of(candidate.number)) is None:
            continue
        likeness = likeness_of(grey, other, candidate)
        if likeness and likeness.whole >= _ALIKE:
            alike[candidate.number] = (
                255 - other if candidate.variant.negative else other,
                likeness.onto,
            )
        if likeness and likeness.same:
            found.append(candidate.number)
            misses = 0
        else:
            misleading.update(candidate.points)
            misses += 1 if len(candidate.points) > 2 else 3  # Two votes are mostly chance.
    on_same_form = differing_in_window(grey, alike) if found else set()
    return [number for number in found if number not in on_same_form]


def likeness_of(ours: Array, theirs: Array, candidate: Candidate) -> Likeness | None:
    """None if they cannot be laid on each other."""
    mirror = np.eye(3)
    if candidate.variant.mirrored:
        mirror[0] = -1, 0, ours.shape[1] - 1
        ours = np.ascontiguousarray(ours[:, ::-1])
    if candidate.variant.negative:
        ours = 255 - ours
    turn, shift = candidate.turn, candidate.shift
    if not 0.15 < abs(turn) < 6:
        return None
    voted = np.array(
        [[turn.real, -turn.imag, shift.real], [turn.imag, turn.real, shift.imag], [0, 0, 1]]
    )
    onto = zoom(max(theirs.shape) / SIDE) @ voted @ zoom(SIDE / max(ours.shape))
    # The one that shows less is the frame: a detail, or a print without its mount.
    if swapped := ours.size * np.linalg.det(onto) > theirs.size:
        ours, theirs, onto = theirs, ours, np.linalg.inv(onto)
    enlargement = np.sqrt(np.linalg.det(onto))
    factor = min(COMPARED_SIDE / max(ours.shape), 0.8, 0.8 * enlargement)
    frame, other = scaled(ours, factor), scaled(theirs, factor / enlargement)
    if min(frame.shape) < _SMALLEST_SIDE // 2 or max(frame.shape) < _SMALLEST_SIDE:
        return None
    onto = zoom(factor / enlargement) @ onto @ zoom(1 / factor)
    detail, other_detail = fine_detail(frame), fine_detail(other)
    for levels in (2, 0):
        correction = _correction(detail, laid(other_detail, onto, frame), levels)
        if correction is None:
            return None
        onto = onto @ correction
    covered = laid(np.ones_like(other_detail), onto, frame) > 0.99
    if covered.mean() < _LEAST_OVERLAP:
        return None
    tones, details = (frame, laid(other, onto, frame)), (detail, laid(other_detail, onto, frame))
    agreement = _detail_compared(*details, covered)
    if agreement is None:
        return None
    onto = zoom(enlargement / factor) @ onto @ zoom(factor)
    onto = (np.linalg.inv(onto) if swapped else onto) @ mirror
    likeness = Likeness(*agreement, _shapes_compared(*tones, covered), onto)
    inset = likeness.same and (
        (likeness.whole > 0.7 and _has_inset(tones, details, covered))
        or only_print_agrees(tones, details, covered)
    )
    return likeness._replace(inset=inset)


def _correction(detail: Array, other: Array, levels: int) -> Array | None:
    """The change of perspective that makes them fit, from where small patches have moved."""
    first, second = (cv2.convertScaleAbs(each + 3, alpha=42) for each in (detail, other))
    height, width = detail.shape
    steps = np.linspace(0.1, 0.9, 9)
    grid = np.array([(x * width, y * height) for y in steps for x in steps], np.float32)
    moved, tracked, _ = cv2.calcOpticalFlowPyrLK(
        first, second, grid, grid.copy(), winSize=(15, 15), maxLevel=levels, criteria=(3, 10, 0.03)
    )
    kept = tracked.ravel() > 0
    if kept.sum() < 12:
        return None
    correction, fitting = cv2.findHomography(grid[kept], moved[kept], cv2.RANSAC, 1.0, maxIters=150)
    if correction is None or fitting.sum() < 12 or not 0.6 < np.linalg.det(correction) < 1.6:
        return None
    return correction


def _detail_compared(
    detail: Array, other: Array, covered: Array
) -> tuple[float, float, int] | None:
    left, top, width, height = cv2.boundingRect(covered.astype(np.uint8))

    def squares(values: Array) -> Array:
        part = (values * covered)[top : top + height, left : left + width]
        return cv2.resize(part, (_GRID, _GRID), interpolation=cv2.INTER_AREA)

    ours, theirs = squares(detail * detail), squares(other * other)
    correlation = squares(detail * other) / np.sqrt(ours * theirs + 1e-6)
    # Texture on one side only is a difference too.
    textured = (np.maximum(ours, theirs) > TEXTURED) & (squares(np.ones_like(detail)) > 0.7)
    middle = correlation[2:-2, 2:-2][textured[2:-2, 2:-2]]
    if len(middle) < 4:
        return None
    clashing = (np.minimum(ours, theirs) > TEXTURED) & (correlation < 0.3)
    whole = (correlation[textured] > _AGREEING).mean()
    return float(whole), float(middle.mean()), int(clashing[2:-2, 2:-2].sum())


def _has_inset(tones: tuple[Array, Array], details: tuple[Array, Array], covered: Array) -> bool:
    """Whether they differ in one compact part. Captions and watermarks are long, or several."""
    _, _, width, height = cv2.boundingRect(covered.astype(np.uint8))
    window = max(width // 7, 8), max(height // 7, 8)

    def around(values: Array) -> Array:
        return cv2.blur(values, window, borderType=cv2.BORDER_CONSTANT)

    def correlation(ours: Array, theirs: Array) -> Array:
        spreads = [around(each * each) - around(each) ** 2 for each in (ours, theirs)]
        together = around(ours * theirs) - around(ours) * around(theirs)
        return np.asarray(together / np.sqrt(abs(spreads[0] * spreads[1]) + 1e-4))

    inside = without_rim(covered).astype(np.float32)
    fine, texture = correlation(*details), [around(each * each) for each in details]
    differing = (fine < 0.8) & (np.maximum(*texture) > TEXTURED) & covered
    # Under a watermark the tones still agree.
    smooth = (cv2.medianBlur(each, 5).astype(np.float64) for each in tones)
    clashing = differing & (fine < 0.25) & (correlation(*smooth) < 0.3) & (around(inside) > 0.99)
    clashing &= np.minimum(*texture) > TEXTURED / 2
    if clashing.sum() < 0.05 * window[0] * window[1]:
        return False
    _, regions, boxes, _ = cv2.connectedComponentsWithStats(differing.astype(np.uint8))
    _, _, wide, high, area = boxes[np.bincount(regions[clashing]).argmax()]
    return bool(wide < 0.68 * width and high < 0.68 * height and area > 0.7 * differing.sum())


def _shapes_compared(frame: Array, other: Array, covered: Array) -> float:
    """Away from the rim, where a shared mount would agree."""
    left, top, width, height = cv2.boundingRect(covered.astype(np.uint8))
    inner = np.s_[
        top + height // 6 : top + height * 5 // 6, left + width // 6 : left + width * 5 // 6
    ]
    shapes = []
    for grey in (frame, other):
        tones = cv2.equalizeHist(cv2.medianBlur(np.ascontiguousarray(grey[inner]), 5))
        smooth = cv2.GaussianBlur(tones.astype(np.float32), (0, 0), 1.5)
        shapes.append((smooth - cv2.blur(smooth, (25, 25)))[covered[inner]])
    ours, theirs = shapes
    return float(ours @ theirs / np.sqrt((ours @ ours) * (theirs @ theirs) + 1))
