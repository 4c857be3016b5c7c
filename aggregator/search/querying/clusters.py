"""What a search found, grouped by where it is on the map."""

from collections import Counter, defaultdict
from typing import NamedTuple

from tantivy import Query

from aggregator.search.analysis.positions import LEVELS, box_of, cell_of, level_for
from aggregator.search.boxes import WORLD, Box
from aggregator.search.indexing.snapshot import Snapshot

_ACROSS = 12
_FINER = 3  # A cluster is drawn where its records are densest, found so many levels down.


class Cluster(NamedTuple):
    box: Box
    densest: Box  # The part of it that has most records.
    places: int  # A record with two places counts for each.
    exact: int  # Those with coordinates of their own. The rest are at the centre of their town.


def clusters_of(snapshot: Snapshot, query: Query, view: Box | None) -> list[Cluster]:
    """The largest first. With no view, they span all that was found."""
    view = view or _extent(snapshot, query)
    level = level_for(view, _ACROSS)
    fine = max(level - _FINER, 0)
    groups: defaultdict[int, Counter[int]] = defaultdict(Counter)
    exact: Counter[int] = Counter()
    for number, count in _counts(snapshot, query, fine).items():
        cell, is_exact = cell_of(number)
        if _overlap(box_of(cell, fine), view):
            group = cell >> 2 * level << 2 * level
            groups[group][cell] += count
            exact[group] += count * is_exact
    clusters = []
    for group, cells in groups.items():
        densest = box_of(cells.most_common(1)[0][0], fine)
        box = _around([box_of(cell, fine) for cell in cells])
        clusters.append(Cluster(box, densest, cells.total(), exact[group]))
    return sorted(clusters, key=lambda cluster: (-cluster.places, cluster.box))


def _counts(snapshot: Snapshot, query: Query, level: int) -> dict[int, int]:
    request = {"cells": {"histogram": {"field": "cell", "interval": 4**level, "min_doc_count": 1}}}
    buckets = snapshot.searcher.aggregate(query, request)["cells"]["buckets"]
    return {int(bucket["key"]): bucket["doc_count"] for bucket in buckets}


def _extent(snapshot: Snapshot, query: Query) -> Box:
    level = LEVELS - 8
    boxes = [box_of(cell_of(number)[0], level) for number in _counts(snapshot, query, level)]
    return _around(boxes) if boxes else WORLD


def _around(boxes: list[Box]) -> Box:
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return Box(min(wests), min(souths), max(easts), max(norths))


def _overlap(cell: Box, view: Box) -> bool:
    across = (cell.west - view.west) % 360 <= view.width or (
        view.west - cell.west
    ) % 360 <= cell.width
    return across and cell.south <= view.north and view.south <= cell.north
