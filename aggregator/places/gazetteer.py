"""The built-in places and an operator's, as one gazetteer."""

import math
from collections import ChainMap
from collections.abc import MutableMapping, Sequence
from functools import cached_property, lru_cache

from aggregator.loaded import Lookup
from aggregator.places.compiled import spot_in
from aggregator.places.spots import COUNTY, Candidate, Point, Spot, abbreviation, around, distance
from transforms.vocabulary.folding import fold

Corrections = MutableMapping[str, Spot | None]

NEAR_KM = 100  # A name and a point further apart than this are not the same place.
_COAST_KM = 30  # A point further from any town may be at sea, or across a border.
_LARGEST_TOWN_KM = 30
_REACHES_KM = (300, 1_000)  # The second is for deserts and ice.
_MOST_NAMESAKES = 500
_OTHER_VOWEL = str.maketrans("åäÅÄ", "äåÄÅ")
_NAMED = f"""SELECT spots.*, own FROM names JOIN spots ON spots.rowid = spot
    WHERE names.name = ? AND accented >= ? ORDER BY population DESC LIMIT {_MOST_NAMESAKES}"""
_TOWNS = "FROM spots WHERE kind = 'town' AND latitude BETWEEN ? AND ? AND longitude BETWEEN ? AND ?"


class Gazetteer:
    def __init__(self, files: Sequence[Lookup], corrections: Corrections | None = None) -> None:
        """The built-in file comes first. `corrections` say what folded names mean, if anything."""
        self._files = files
        self.corrections = {} if corrections is None else corrections
        self.named = lru_cache(maxsize=2048)(self._named)
        self.area = lru_cache(maxsize=4096)(self._area)
        self._areas_near = lru_cache(maxsize=256)(self._find_areas_near)

    def corrected(self, corrections: Corrections) -> "Gazetteer":
        return Gazetteer(self._files, ChainMap(corrections, self.corrections))

    @cached_property
    def chosen(self) -> frozenset[Spot | None]:
        """What the operator's own lists name, which is believed however small it is."""
        return frozenset(self.corrections.values())

    def is_corrected(self, name: str) -> bool:
        return bool(self.corrections) and fold(name) in self.corrections

    def _named(self, name: str) -> list[Candidate]:
        """Accents may be left out, but not added: Bodo may be Bodø. Bø is not Bo, nor Näs Nås."""
        if (folded := fold(name)) in self.corrections:
            meant = self.corrections[folded]
            return [Candidate(meant)] if meant else []
        accented = any(each.isalpha() and not each.isascii() for each in name)
        found = self._under(folded, accented) or self._under(folded.replace("aa", "a"), True)
        other = name.translate(_OTHER_VOWEL)
        return [each for each in found if other == name or each.spot.name != other]

    def _under(self, name: str, accented: bool) -> list[Candidate]:
        rows = (row for file in self._files for row in file.rows(_NAMED, name, accented))
        return [Candidate(spot_in(row), bool(row[-1])) for row in rows]

    def abbreviated(self, text: str) -> list[Candidate]:
        return self._under(abbreviation(text), False)

    def _area(self, key: str) -> Spot | None:
        query = "SELECT * FROM spots WHERE key = ? AND kind != 'town' LIMIT 1"
        return next((spot_in(row) for file in self._files for row in file.rows(query, key)), None)

    def is_near(self, spot: Spot, point: Point) -> bool:
        """Whether the point could be in or by the spot."""
        if spot.point:
            return distance(spot.point, point) <= NEAR_KM
        if spot.kind == "expanse" or (spot.kind == "country" and spot.population < COUNTY):
            return True  # We know too few of its towns.
        near = self._areas_near((round(point[0]), round(point[1])))
        if near is None:
            return True
        if spot.loaded:  # The built-in towns know nothing of its areas.
            return spot.country in near
        return (spot.key if spot.is_bounded else spot.within[0]) in near

    def _find_areas_near(self, point: Point) -> frozenset[str] | None:
        """Those that have a town in reach. None if the gazetteer has no towns at all."""
        built_in = self._files[0]
        for reach in _REACHES_KM:
            if rows := built_in.rows(f"SELECT DISTINCT within {_TOWNS}", *around(point, reach)):
                return frozenset(key for (within,) in rows for key in within.split("|"))
        return (
            frozenset() if built_in.rows(f"SELECT 1 {_TOWNS} LIMIT 1", -90, 90, -180, 180) else None
        )

    def towns_near(self, point: Point, kilometres: float = _COAST_KM, most: int = 3) -> list[Spot]:
        """The nearest first. Only the built-in ones, whose sizes are known."""
        away = "(latitude - ?) * (latitude - ?) + (longitude - ?) * (longitude - ?) * ?"
        narrowing = math.cos(math.radians(point[0])) ** 2
        rows = self._files[0].rows(
            f"SELECT * {_TOWNS} ORDER BY {away} LIMIT {most}",
            *around(point, kilometres),
            *(point[0], point[0], point[1], point[1], narrowing),
        )
        return list(map(spot_in, rows))

    def at(self, point: Point) -> list[Spot]:
        """The town that a point is in, and the areas that the towns nearest to it all lie in."""
        if not (nearest := self.towns_near(point)):
            return []
        query = f"SELECT * {_TOWNS} AND within = ? ORDER BY population DESC LIMIT 30"
        box = around(point, _LARGEST_TOWN_KM)
        largest = map(spot_in, self._files[0].rows(query, *box, "|".join(nearest[0].within)))
        town = next((each for each in (*largest, *nearest[:1]) if _covers(each, point)), None)
        keys = (
            town.within
            if town
            else [key for key in nearest[0].within if all(key in each.within for each in nearest)]
        )
        return [spot for spot in (town, *map(self.area, keys)) if spot]


def _covers(town: Spot, point: Point) -> bool:
    """A town is taken to be a disc with 3,000 people to the square kilometre, and its outskirts."""
    radius = 1 + math.sqrt(town.population / 3_000 / math.pi)
    return town.point is not None and distance(town.point, point) <= radius
