"""Where a record's places lie, with the rest of the record as their context."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from aggregator.places.built_in import tables
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.resolving import Context, Located, resolve
from aggregator.places.spots import Point
from transforms.outputs.addresses import language_tag
from transforms.profile.model import Record

_COUNTRY_DOMAIN = re.compile(r"https?://[^/:]+\.(no|se|dk|fi|is|de|at|ch|nl|be|it|fr|uk|ca|au)[/:]")
_HOLDERS_TOWN = re.compile(r"(?: of | in | i |, |^Stadtarchiv |^Stadsarchief )(\w[\w .-]+)$")
_MOST_NAMES = 50

Named = tuple[str, Point | None]  # A place as written, with the coordinates that it was given.


class _Origin(NamedTuple):
    language: str | None
    domain: str | None
    institution: str | None


class Locator:
    """Resolves names with one gazetteer, and remembers the answers, since names recur."""

    def __init__(self, open_gazetteer: Callable[[], Gazetteer]) -> None:
        self._open_gazetteer = open_gazetteer
        self.meaning = lru_cache(maxsize=4096)(self._meaning)
        self._resolved = lru_cache(maxsize=4096)(self._resolve)
        self._home_areas = lru_cache(maxsize=256)(self._areas_of)
        self._together = lru_cache(maxsize=4096)(self._locate)

    @cached_property
    def gazetteer(self) -> Gazetteer:
        """Opened when the first name is met, since it may have to be compiled."""
        return self._open_gazetteer()

    def _meaning(self, name: str) -> Located | None:
        """What a name means to someone who gives nothing else."""
        return resolve(self.gazetteer, name)

    def _resolve(self, name: str, context: Context) -> Located | None:
        return resolve(self.gazetteer, name, context)

    def locate(self, record: Record, places: Sequence[Named]) -> tuple[Located | None, ...]:
        domain = _COUNTRY_DOMAIN.match(record.landing_page or "")
        origin = _Origin(record.language, domain[1] if domain else None, record.institution)
        # Half a degree is near enough to tell namesakes apart, and lets neighbours share an answer.
        rough = [(name, at and (round(at[0] * 2) / 2, round(at[1] * 2) / 2)) for name, at in places]
        return self._together(tuple(rough), origin)

    def _locate(self, places: tuple[Named, ...], origin: _Origin) -> tuple[Located | None, ...]:
        home = self._home_areas(origin)
        first = [self._resolved(name, Context(home, at)) for name, at in places[:_MOST_NAMES]]
        located: list[Located | None] = []
        for number, (name, at) in enumerate(places[:_MOST_NAMES]):
            # Of the record's other places, only areas are context: two towns may be far apart.
            others = [each for n, each in enumerate(first) if each and n != number]
            named = {s.key for each in others if not each.centre for s in each.spots if s.is_area}
            found = self._resolved(name, Context(frozenset(named), at)) if named else None
            located.append(found or (first[number] if _agrees(first[number], named) else None))
        return (*located, *[None] * (len(places) - len(located)))

    def _areas_of(self, origin: _Origin) -> frozenset[str]:
        language = (language_tag(origin.language) or "").partition("-")[0]
        areas = set(tables()["countries_of_language"].get(language, "").split())
        if origin.domain:
            areas.add({"uk": "GB"}.get(origin.domain, origin.domain.upper()))
        town = _HOLDERS_TOWN.search(origin.institution or "")
        if town and (home := self.meaning(town[1])):
            areas.add(home.spots[0].country)
        return frozenset(areas)


def _agrees(found: Located | None, named: set[str]) -> bool:
    """A town that was not found in the areas that its record names is doubtful."""
    return found is not None and not (named and found.centre)
