"""Weighing namesakes against each other.

A place is accepted if it is large enough for what is known of its surroundings, and far outweighs
its namesakes. Its size matters because the gazetteer lacks most farms, streets and villages: the
smaller a place and the wider the area, the likelier that one of those is meant.
"""

from collections.abc import Iterable
from typing import NamedTuple

from aggregator.places.built_in import extents, farm_names
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.spots import (
    COUNTY,
    HAMLET,
    MUNICIPALITY,
    Candidate,
    Point,
    Spot,
    distance,
    is_inside,
)
from transforms.vocabulary.folding import fold

# The least population that a place must have:
KNOWN = 20_000  # with nothing to speak for it,
_ONLY_ONE = 2_000  # or this, if no other place in the world has its name;
KNOWN_ABROAD = 100_000  # away from where its record or its source lies;
_SHARE = 1 / 10_000  # in a likely area, as a share of that area's people,
_IN_ANOTHER_REGION = 10  # and so many times that outside its source's regions, if it has namesakes.

# A place weighs its population times these.
_IN_A_LIKELY_AREA, _IN_A_HOME_COUNTRY, _BY_ANOTHER_NAME = 1_000, 15, 0.2
# It must weigh so many times as much as the next. The two Portlands are in one country.
_LEAD, _LEAD_IN_ONE_COUNTRY = 5, 20

_MUNICIPALITY_KM = 45  # How far a town may be from the middle of its municipality,
_NEIGHBOURS_KM = 30  # and a village from the town that it is said to be in.
_SEAT = 1 / 10  # A town with this share of an area's people is what their common name means.


class Context(NamedTuple):
    """What else is known of where a record is from. Areas are given by their keys."""

    home: frozenset[str] = frozenset()  # Where its source's records mostly lie.
    named: frozenset[str] = frozenset()  # What its other places name.
    point: Point | None = None  # The coordinates given with the name.


class Option(NamedTuple):
    """One place that a name may mean, with any others that are the same thing."""

    spots: list[Spot]
    weight: float
    nearness: int  # How strongly the context speaks for it.
    believable: bool  # It is large enough.
    own: bool  # The name is its own, and not an old or foreign one.


class Weighing:
    """Ranks namesakes in one context."""

    def __init__(self, gazetteer: Gazetteer, context: Context) -> None:
        self.gazetteer, self.context = gazetteer, context

    def sure(self, candidates: Iterable[Candidate]) -> list[Spot]:
        """The one place that they can be taken for, if any."""
        options = self.ranked(candidates)
        at_home = (each.spots[0] for each in options if each.own and each.nearness > 1)
        if any(spot.population >= MUNICIPALITY for spot in at_home):
            # Tana is no question, though Antananarivo is called that too.
            options = [each for each in options if each.own or each.nearness > 1]
        best = next((each for each in options if each.believable), None)
        if best is None or any(rivals(each, best) for each in options if each is not best):
            return []
        return best.spots

    def ranked(self, candidates: Iterable[Candidate]) -> list[Option]:
        groups = grouped(candidates)
        options = (self._option(group, is_only=len(groups) == 1) for group in groups)
        return sorted(options, key=lambda each: -each.weight)

    def _option(self, group: list[Candidate], is_only: bool) -> Option:
        spots, size = _meant(group), max(each.spot.population for each in group)
        own = any(each.own for each in group)
        nearness, least = self._standing(spots[0], is_only and own)
        if least and spots[0].name in farm_names():
            least = max(least, KNOWN)
        elif spots[0].loaded and (nearness > 1 or not self.context.home | self.context.named):
            least = min(least, 1)  # An operator loads the places that the records name.
        elif not own and least and not self.context.named:
            least = max(least / _BY_ANOTHER_NAME, KNOWN)  # Villages have names that nobody uses.
        elif is_only and least == KNOWN:
            least = _ONLY_ONE
        weight = max(size, 1) * nearness * (1 if own else _BY_ANOTHER_NAME)
        believable = size >= least or spots[0] in self.gazetteer.chosen
        return Option(spots, weight, nearness, believable, own)

    def is_likely(self, spot: Spot) -> bool:
        return self._standing(spot)[0] > 1

    def _standing(self, spot: Spot, is_only: bool = False) -> tuple[int, float]:
        """What the spot's population is multiplied by, and the least population it must have."""
        home, named, point = self.context
        keys = (spot.key, *spot.within) if spot.is_area else spot.within
        if point and spot.point:
            return _IN_A_LIKELY_AREA, 0
        if key := next((key for key in keys if key in named), None):
            return _IN_A_LIKELY_AREA, self._share_of(key) if key == spot.country else 0
        if named and not spot.is_area:
            return 1, float("inf")
        if key := next((key for key in keys if key in home), None):
            if key != spot.country:
                return _IN_A_LIKELY_AREA, self._share_of(key)
            has_regions = any(each.startswith(f"{key}.") for each in home)
            elsewhere = has_regions and not (spot.is_area or is_only)
            least = self._share_of(key) * (_IN_ANOTHER_REGION if elsewhere else 1)
            return _IN_A_HOME_COUNTRY, min(least, KNOWN_ABROAD)
        if home or named:
            return 1, KNOWN_ABROAD
        return 1, KNOWN if spot.within else 0

    def _share_of(self, key: str) -> float:
        area = self.gazetteer.area(key)
        return max(area.population * _SHARE if area else 0, 1)

    def within(self, *keys: str) -> "Weighing":
        return Weighing(self.gazetteer, self.context._replace(named=frozenset(keys)))


def rivals(other: Option, best: Option) -> bool:
    """Whether a namesake casts doubt on the best. One that is too small does, if it is as near."""
    rival, first = other.spots[0], best.spots[0]
    if rival.loaded and rival.population <= HAMLET < first.population:
        return False  # Or else loading a country's farms would unsettle its towns.
    is_town = other.believable or rival.population >= MUNICIPALITY
    if is_town and other.nearness > best.nearness and not first.is_area:
        return True  # In an American catalogue, Moscow is a question.
    if not other.believable and other.nearness < best.nearness:
        return False
    alike = rival.point and (rival.country, other.nearness) == (first.country, best.nearness)
    return other.weight * (_LEAD_IN_ONE_COUNTRY if alike else _LEAD) > best.weight


def grouped(candidates: Iterable[Candidate]) -> list[list[Candidate]]:
    """Namesakes that are one place, or an area and what bears its name there. Areas come first."""
    groups: list[list[Candidate]] = []
    for each in sorted(candidates, key=lambda e: (not e.spot.is_area, -e.spot.population)):
        same = (
            g for g in groups if g[0].spot.country == each.spot.country and _coincide(g, each.spot)
        )
        if group := next(same, None):
            group.append(each)
        else:
            groups.append([each])
    return groups


def _coincide(group: list[Candidate], spot: Spot) -> bool:
    first = group[0].spot
    if first.is_area:  # A file may list a former county as though it were a town.
        return (
            (spot.loaded and spot.population > HAMLET) or holds(first, spot) or holds(spot, first)
        )
    if first.point and spot.point:
        wide = "district" in (first.kind, spot.kind)
        return distance(first.point, spot.point) <= (
            _MUNICIPALITY_KM if wide else _NEIGHBOURS_KM / 2
        )
    return first.within[-2:] == spot.within[-2:]


def _meant(group: list[Candidate]) -> list[Spot]:
    """Hamburg is the city and the state. Québec and New York may be just the province and state."""
    first = group[0].spot
    towns = [each.spot for each in group if each.own and not each.spot.is_area]
    if not first.is_area:
        return list(dict.fromkeys((first, *(t for t in towns if fold(t.name) == fold(first.name)))))
    least = max(first.population * _SEAT, KNOWN)
    if first.kind == "unbounded" and not towns:  # ISO has Genève, and GeoNames Geneva.
        towns = [each.spot for each in group if not each.spot.is_area]
    seats = [town for town in towns if not town.loaded and town.population >= least]
    return [seats[0], first] if seats and first.within else [first]


def holds(area: Spot, spot: Spot) -> bool:
    """Whether the spot lies in the area, or may."""
    if area.key in spot.within:
        return True
    if area.kind == "unbounded" and (spot.is_area or area.within[0] not in spot.within):
        return False
    if spot.point and (box := extents().get(area.key)):
        return area.country == spot.country and is_inside(spot.point, box)
    if area.point and spot.point and _breadth(area) >= _breadth(spot) and area.key != spot.key:
        beside = set(area.within[-2:]) <= set(spot.within) or len(spot.within) == 1
        return beside and distance(area.point, spot.point) <= _NEIGHBOURS_KM
    return area.kind == "unbounded"


def _breadth(spot: Spot) -> int:
    """A municipality holds its towns, and only a city holds a municipality."""
    return COUNTY if spot.kind == "district" else spot.population
