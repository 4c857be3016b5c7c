"""Which indexed pictures have points like a given picture's, in the same arrangement."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from aggregator.pictures.motifs.codebook import probes_of, unpacked_places
from aggregator.pictures.motifs.points import VARIANTS, Array, Points, Variant
from aggregator.pictures.motifs.segment import Columns, hits_in

_LEAST_VOTES = 2
_MOST_EXAMINED = 100
_MOST_HITS_EACH = 80


class Candidate(NamedTuple):
    number: int
    variant: Variant
    score: float
    # As complex numbers: a point p of the variant lies at turn * p + shift in the candidate.
    turn: complex
    shift: complex
    points: list[int]  # Which of the given picture's points agree.


def candidates_for(points: Points, segments: Sequence[Columns]) -> list[Candidate]:
    """The likeliest first. How the pictures are numbered makes no difference."""
    if not (len(points.places) and segments):
        return []
    variants = [points.seen_as(variant) for variant in VARIANTS]
    places = np.concatenate([each.places for each in variants])
    cells, signatures = probes_of(np.concatenate([each.descriptors for each in variants]))
    order = np.argsort(cells.ravel())
    asked = cells.ravel()[order], signatures.ravel()[order]
    hits = hits_in(segments, *asked)
    own = order[hits.probes] // cells.shape[1]
    # A point that many pictures have, such as one of a shared mount, counts for less.
    weights = np.exp(-((hits.distances / 16.0) ** 2)) / np.bincount(own)[own] ** 0.7
    ballots = hits.pictures.astype(np.int64) * len(VARIANTS) + own // len(points.places)
    candidates = []
    for ballot, rows in _fullest(ballots, weights):
        theirs = unpacked_places(hits.places[rows])
        if agreed := _agreement(places[own[rows]], theirs, weights[rows]):
            number, variant = divmod(ballot, len(VARIANTS))
            agreeing, turn, shift = agreed
            voters = rows[agreeing]
            score, which = weights[voters].sum(), own[voters] % len(points.places)
            candidates.append(
                Candidate(number, VARIANTS[variant], score, turn, shift, which.tolist())
            )
    return sorted(candidates, key=lambda c: (-c.score, c.turn.real, c.shift.real, c.variant))


def _fullest(ballots: Array, weights: Array) -> Iterator[tuple[int, Array]]:
    """The pictures and variants with most weight, each with the rows of its best hits."""
    order = np.lexsort((-weights, ballots))
    names, starts, counts = np.unique(ballots[order], return_index=True, return_counts=True)
    enough = np.flatnonzero(counts >= _LEAST_VOTES)
    if len(enough):
        totals = np.add.reduceat(weights[order], starts)
        if len(enough) > _MOST_EXAMINED:
            enough = enough[totals[enough] > np.sort(totals[enough])[-_MOST_EXAMINED - 1]]
        for each in enough:
            start = starts[each]
            yield int(names[each]), order[start : start + min(counts[each], _MOST_HITS_EACH)]


def _agreement(ours: Array, theirs: Array, weights: Array) -> tuple[Array, complex, complex] | None:
    """The most hits that agree, with their turn and shift. Each hit proposes a pair of these."""
    here, there = ours[:, 0] + 1j * ours[:, 1], theirs[:, 0] + 1j * theirs[:, 1]
    turns = theirs[:, 2] / ours[:, 2] * np.exp(1j * (theirs[:, 3] - ours[:, 3]))
    expected = turns[:, None] * (here - here[:, None])
    agree = abs(there - there[:, None] - expected) < 4 + 0.2 * abs(expected)
    agree &= abs(turns / turns[:, None] - 1) < 0.35
    rows = np.flatnonzero(agree[(agree @ weights).argmax()])
    # SIFT gives a point twice if it has two directions, and that is still one vote.
    rows = rows[np.unique(there[rows], return_index=True)[1]]
    if len(rows) < _LEAST_VOTES:
        return None
    here, there = here[rows], there[rows]
    spread = here - here.mean()
    if abs(spread).max() < 4:
        return None
    turn = np.vdot(spread, there - there.mean()) / np.vdot(spread, spread)
    return rows, complex(turn), complex(there.mean() - turn * here.mean())
