"""The built-in places and an operator's, as one gazetteer."""

from collections import ChainMap
from collections.abc import MutableMapping, Sequence
from functools import lru_cache

from aggregator.places.compiled import Compiled
from aggregator.places.spots import Point, Spot, abbreviation, distance, spellings
from transforms.vocabulary.folding import fold

Candidate = tuple[Spot, bool]  # With whether the name asked for is its own.
Corrections = MutableMapping[str, Spot | None]

_REACHES = (0.1, 0.4, 1.5)  # In degrees of latitude.


class Gazetteer:
    def __init__(self, files: Sequence[Compiled], corrections: Corrections | None = None) -> None:
        """`corrections` say what folded names mean. None keeps a name unresolved."""
        self._files = files
        self.corrections = {} if corrections is None else corrections
        self.named = lru_cache(maxsize=1024)(self._named)
        self.area = lru_cache(maxsize=4096)(self._area)
        self.largest_town = lru_cache(maxsize=4096)(self._largest_town)

    def corrected(self, corrections: Corrections) -> "Gazetteer":
        return Gazetteer(self._files, ChainMap(corrections, self.corrections))

    def _named(self, name: str) -> list[Candidate]:
        if (folded := fold(name)) in self.corrections:
            meant = self.corrections[folded]
            return [(meant, True)] if meant else []
        for spelling in spellings(name):
            if found := [each for file in self._files for each in file.named(spelling)]:
                return found
        return []

    def abbreviated(self, text: str) -> list[Candidate]:
        return self._files[0].named(abbreviation(text))

    def _area(self, key: str) -> Spot | None:
        return next(filter(None, (file.area(key) for file in self._files)), None)

    def _largest_town(self, south_west: Point, north_east: Point) -> Spot | None:
        towns = [town for file in self._files for town in file.towns_in(south_west, north_east, 1)]
        return max(towns, key=lambda town: town.population, default=None)

    def town_near(self, point: Point) -> Spot | None:
        """The largest of the nearest towns, which is the one to call the neighbourhood by."""
        for reach in _REACHES:
            south_west = (point[0] - reach, point[1] - 2 * reach)
            north_east = (point[0] + reach, point[1] + 2 * reach)
            towns = [t for file in self._files for t in file.towns_in(south_west, north_east, 20)]
            if towns:
                return max(towns, key=lambda t: (t.population + 1) / _away(t, point))
        return None


def _away(town: Spot, point: Point) -> float:
    return (5 + distance(town.point or point, point)) ** 2
