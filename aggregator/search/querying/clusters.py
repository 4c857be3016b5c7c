"""What a search found, grouped by where it is on the map."""

from collections import Counter, defaultdict
from typing import Any, NamedTuple

from tantivy import Query

from aggregator.places.spots import Point, distance
from aggregator.search.analysis.positions import LEVELS, box_of, cell_of, level_for
from aggregator.search.boxes import WORLD, Box
from aggregator.search.indexing.snapshot import Snapshot

_ACROSS = 12
_FINER = 3  # A cluster's box is made of the cells so many levels down.
_SPOTS = 12  # Of each cluster, the commonest points that are looked at.
_ONE_PLACE_KM = 40


class Cluster(NamedTuple):
    box: Box
    point: Point  # Where most of its records are.
    spread: bool  # It has records far from there too.
    places: int  # A record with two places counts for each.
    exact: int  # Those with coordinates of their own. The rest are at the centre of their town.


def clusters_of(snapshot: Snapshot, query: Query, view: Box | None) -> list[Cluster]:
    """The largest first. With no view, they span all that was found."""
    view = view or _extent(snapshot, query)
    level = level_for(view, _ACROSS)
    fine = max(level - _FINER, 0)
    groups: defaultdict[int, list[_Cell]] = defaultdict(list)
    for cell in _cells(snapshot, query, fine, _SPOTS):
        if _overlap(cell.box, view):
            groups[cell_of(cell.number)[0] >> 2 * level].append(cell)
    return sorted(map(_cluster, groups.values()), key=lambda each: (-each.places, each.box))


class _Cell(NamedTuple):
    number: int
    box: Box
    records: int
    points: dict[int, int]  # Its commonest cells of the smallest size, with their records.


def _cluster(cells: list[_Cell]) -> Cluster:
    counts: Counter[int] = Counter()
    for cell in cells:
        counts.update({cell_of(number)[0]: count for number, count in cell.points.items()})
    point, *others = (_middle(box_of(number, 0)) for number, _ in counts.most_common())
    return Cluster(
        _around([cell.box for cell in cells]),
        point,
        spread=any(distance(point, other) > _ONE_PLACE_KM for other in others),
        places=sum(cell.records for cell in cells),
        exact=sum(cell.records for cell in cells if cell_of(cell.number)[1]),
    )


def _middle(box: Box) -> Point:
    return round((box.south + box.north) / 2, 5), round((box.west + box.east) / 2, 5)


def _cells(snapshot: Snapshot, query: Query, level: int, points: int = 0) -> list[_Cell]:
    cells: dict[str, Any] = {
        "histogram": {"field": "cell", "interval": 4**level, "min_doc_count": 1}
    }
    if points:
        cells["aggs"] = {"points": {"terms": {"field": "cell", "size": points}}}
    return [
        _Cell(
            number := int(bucket["key"]),
            box_of(cell_of(number)[0], level),
            bucket["doc_count"],
            {int(e["key"]): e["doc_count"] for e in bucket.get("points", {}).get("buckets", ())},
        )
        for bucket in snapshot.searcher.aggregate(query, {"cells": cells})["cells"]["buckets"]
    ]


def _extent(snapshot: Snapshot, query: Query) -> Box:
    boxes = [cell.box for cell in _cells(snapshot, query, LEVELS - 8)]
    return _around(boxes) if boxes else WORLD


def _around(boxes: list[Box]) -> Box:
    wests, souths, easts, norths = zip(*boxes, strict=True)
    return Box(min(wests), min(souths), max(easts), max(norths))


def _overlap(cell: Box, view: Box) -> bool:
    across = (cell.west - view.west) % 360 <= view.width or (
        view.west - cell.west
    ) % 360 <= cell.width
    return across and cell.south <= view.north and view.south <= cell.north
