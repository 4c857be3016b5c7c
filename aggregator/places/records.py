"""Where a record's places lie, with the rest of the record and its source as their context."""

import copy
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, lru_cache
from typing import NamedTuple, Self

from aggregator.places.built_in import tables
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.parts import parts_of
from aggregator.places.resolving import Located, located, resolve
from aggregator.places.spots import Point, Spot, point_of
from aggregator.places.weighing import KNOWN, KNOWN_ABROAD, Context
from transforms.outputs.addresses import language_tag
from transforms.profile.model import Record

Homes = Mapping[str, frozenset[str]]  # By source: the keys of the areas that its records lie in.

_MOST_NAMES = 50
_MOST_VOTES = 3  # Of one name, however many records have it. A home needs as many.
_HOME, _REGION = 1 / 3, 1 / 10  # Shares of all votes.
_COORDINATES = re.compile(r"(?:(.+) \()?([-+]?[\d.]+) ?[,; ] ?([-+]?[\d.]+)\)?")


class Named(NamedTuple):
    """A place as a record gives it."""

    name: str
    point: Point | None = None
    same_as: str | None = None  # What somebody has answered that it means.


class Locator:
    """Resolves names with one gazetteer, and remembers the answers, since names recur."""

    def __init__(self, open_gazetteer: Callable[[], Gazetteer]) -> None:
        self.homes: Homes = {}
        self._gazetteer = cache(open_gazetteer)
        self._resolved = lru_cache(maxsize=8192)(lambda *asked: resolve(self.gazetteer, *asked))
        self._spots_at = lru_cache(maxsize=4096)(lambda point: self.gazetteer.at(point))

    @property
    def gazetteer(self) -> Gazetteer:
        """Opened when the first name is met, since it may have to be compiled."""
        return self._gazetteer()

    def with_homes(self, homes: Homes) -> Self:
        other = copy.copy(self)
        other.homes = homes
        return other

    def meaning(self, name: str) -> Located | None:
        """What a name means to a visitor, who gives nothing else."""
        found = self._resolved(name, Context())
        if found is None and self.homes:
            return self._resolved(name, Context(frozenset[str]().union(*self.homes.values())))
        return found

    def at(self, point: Point) -> list[Spot]:
        """The town and the areas that a point lies in."""
        return self._spots_at((round(point[0], 2), round(point[1], 2)))

    def home_of(self, source: str | None, language: str | None) -> frozenset[str]:
        """Where the source's records mostly lie, or else where the language is spoken."""
        return _with_territories(self.homes.get(source or "") or _spoken_in(language))

    def alone(self, name: str, home: frozenset[str]) -> Located | None:
        """What a name means in a record that says nothing else."""
        return self._resolved(name, Context(home))

    def locate(self, record: Record, places: Sequence[Named]) -> list[Located | None]:
        """Each name in the light of its coordinates, and of the areas that the others name."""
        home = self.home_of(record.source, record.language)
        places, surplus = places[:_MOST_NAMES], places[_MOST_NAMES:]

        def one(place: Named, named: frozenset[str] = frozenset()) -> Located | None:
            if place.same_as:
                return self.answered(place.name, place.same_as)
            point = place.point and _rough(place.point)
            return self._resolved(place.name, Context(home, named, point))

        found = list(map(one, places))
        # Only areas are context: a record's two towns may be far apart.
        areas = [
            {spot.key for spot in each.spots if spot.is_bounded} if each and not each.centre else ()
            for each in found
        ]
        for number, place in enumerate(places):
            if named := frozenset[str]().union(*areas[:number], *areas[number + 1 :]):
                # Beside Maine, "United States" does not speak for Oregon.
                found[number] = one(place, named - {key[:2] for key in named if key[2:]})
        return found + [None] * len(surplus)

    def is_astray(self, record: Record, point: Point, names: Iterable[str]) -> bool:
        """Whether coordinates are far from the place that these names surely mean."""
        home, point = self.home_of(record.source, record.language), _rough(point)
        read = {name: self._resolved(name, Context()) for name in names}
        sure = {n: found for n, found in read.items() if found and self._is_firm(n, found, KNOWN)}
        towns = {name: found for name, found in sure.items() if found.centre}
        for name, found in (towns or sure).items():
            if self.gazetteer.is_near(found.spots[0], point):
                return False
            if (namesake := self._resolved(name, Context(home, point=point))) and namesake.whole:
                return False
            if found.spots[0].country not in home and any(s.key in home for s in self.at(point)):
                return False  # A farm may be called Paris.
        return bool(sure)

    def home_among(self, names: Iterable[tuple[str, str | None, int]]) -> frozenset[str]:
        """Where a source is at home, by its place names with their language and their records.

        A sure name votes for its areas. A doubtful one shares one vote among all that it may
        mean, so that many small towns together tell of the one region that has them all.
        """
        votes: defaultdict[str, float] = defaultdict(float)
        cast, doubtful = 0, set[str]()
        for name, language, records in names:
            found = self.alone(name, self.home_of(None, language))
            if not found:
                doubtful.update(part.text for part in parts_of(name, self.gazetteer))
            elif keys := [spot.key for spot in found.spots if spot.is_bounded]:
                weight = (
                    min(records, _MOST_VOTES) if self._is_firm(name, found, KNOWN_ABROAD) else 1
                )
                cast += weight
                for key in keys:
                    votes[key] += weight
        for name in sorted(doubtful):
            if areas := {spot.within[-2:] for spot, own in self.gazetteer.named(name) if own}:
                cast += 1
                for key in (key for within in areas for key in within):
                    votes[key] += 1 / len(areas)
        return _elected(votes, cast)

    def answered(self, name: str, answer: str) -> Located | None:
        """What a name means by an answer, which is a fuller name, coordinates, or both."""
        if not (given := _COORDINATES.fullmatch(answer)):
            return self._resolved(answer, Context())
        point = point_of(given[2], given[3])
        spot = Spot(
            f"own:{name}", _first_part(given[1] or name, self.gazetteer), "town", point=point
        )
        return located(self.gazetteer, [spot, *self.at(point)])

    def _is_firm(self, name: str, found: Located, least: int) -> bool:
        """A small place with no qualifier has too many namesakes to build on."""
        return found.spots[0].population >= least or len(parts_of(name, self.gazetteer)) > 1


def _elected(votes: Mapping[str, float], cast: int) -> frozenset[str]:
    """A country needs a third of the votes. So do regions, but together."""
    enough = {key: count for key, count in votes.items() if round(count, 6) >= _MOST_VOTES}
    home = {key for key, count in enough.items() if "." not in key and count >= cast * _HOME}
    regions = {k: count for k, count in enough.items() if "." in k and count >= cast * _REGION}
    return frozenset(home.union(regions) if sum(regions.values()) >= cast * _HOME else home)


def _rough(point: Point) -> Point:
    """Near enough to tell namesakes apart, and lets neighbours share an answer."""
    return round(point[0] * 4) / 4, round(point[1] * 4) / 4


def _first_part(name: str, gazetteer: Gazetteer) -> str:
    return next((part.text for part in parts_of(name, gazetteer)), name)


@lru_cache(maxsize=256)
def _with_territories(home: frozenset[str]) -> frozenset[str]:
    return home.union(*(tables()["territories"].get(key, "").split() for key in home))


@lru_cache(maxsize=256)
def _spoken_in(language: str | None) -> frozenset[str]:
    code = (language_tag(language) or "").partition("-")[0]
    return frozenset(tables()["countries_of_language"].get(code, "").split())
