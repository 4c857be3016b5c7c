"""A record's places as the index holds them: by their usual names, with the areas around them."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, Self

from aggregator.places.parts import LONGEST_NAME
from aggregator.places.records import Locator, Named
from aggregator.places.resolving import Located
from aggregator.places.spots import Point, distance, full_name
from aggregator.search.analysis.facet_values import number_of, parts_of, place_names, stated
from transforms.profile.model import Place, Record
from transforms.profile.places import pictured

# What has become of a name: it needs no answer, it needs one, or it has one.
SETTLED, OPEN, ANSWERED = ".", "?", "="

_SAME_NEIGHBOURHOOD_KM = 30
_SEPARATOR = "\x1f"


class Mention(NamedTuple):
    """A place name in a source's records. As terms, these tell its home and its questions."""

    source: str
    state: str
    language: str
    name: str

    def term(self) -> str:
        return self.prefix(*self[:3]) + self.name

    @staticmethod
    def prefix(*fields: str) -> str:
        """How the terms begin that have these as their first fields."""
        return _SEPARATOR.join(("m", *fields, ""))

    @classmethod
    def of(cls, term: str) -> Self:
        return cls(*term.split(_SEPARATOR, 4)[1:])


class Whereabouts(NamedTuple):
    values: dict[str, str]  # For the place facet, as `stated` gives other facets.
    points: list[Point]
    exact: bool  # The points are the cataloguer's, and not the centres of towns.
    links: list[str]  # Terms: its mentions, and the names that it is not counted under.
    found: dict[str, Located | None]  # By the names as written.


_NOWHERE = Whereabouts({}, [], False, [], {})


def whereabouts_of(record: Record, locator: Locator) -> Whereabouts:
    places, names = tuple(pictured(record.places)), tuple(dict.fromkeys(place_names(record)))
    if not (names or places):
        return _NOWHERE
    return _whereabouts(places, names, record.source, record.language, locator)


@lru_cache(maxsize=4_000)
def _whereabouts(
    places: tuple[Place, ...],
    names: tuple[str, ...],
    source: str | None,
    language: str | None,
    locator: Locator,
) -> Whereabouts:
    record = Record(source=source, language=language, places=places)
    wrong = astray(record, locator, names)
    given = [(p.name, point) for p in places if (point := _point(p)) and p not in wrong]
    own_points = dict(given)
    answers = {place.name: place.same_as for place in places}
    named = [Named(n, own_points.get(n) or own_points.get(None), answers.get(n)) for n in names]
    found = dict(zip(names, locator.locate(record, named), strict=True))
    centres = _centres(found)
    # A town that is named is surer than one that coordinates seem to lie in.
    covering = [] if centres else [locator.at(point) for _, point in given]
    points = [point for _, point in given] or ([] if wrong else centres)

    values = [spot.name for each in found.values() if each for spot in each.spots]
    values += (spot.name for each in covering for spot in each)
    said = [(SETTLED, full_name(each)) for each in covering if each]
    for name, each in found.items():
        values += each.rest if each else parts_of("place", name)
        if answers.get(name):
            said += [(ANSWERED, name), (SETTLED, full_name(each.spots) if each else name)]
        else:
            # A place in a subject heading has no field that could hold an answer.
            is_open = name in answers and not (points or wrong or (each and each.whole))
            is_open = is_open and not locator.gazetteer.is_corrected(name)
            said.append((OPEN if is_open else SETTLED, name))
    links = _mention_links(record, said) + _written_links(names, values)
    return Whereabouts({text: text for text in values}, points, bool(given), links, found)


def astray(record: Record, locator: Locator, names: Sequence[str] = ()) -> list[Place]:
    """The places whose coordinates are far from their own name, or else from the record's."""
    names = names or place_names(record)
    return [
        place
        for place in pictured(record.places)
        if (point := _point(place))
        and locator.is_astray(record, point, [place.name] if place.name else names)
    ]


def _point(place: Place) -> Point | None:
    if place.latitude is None or place.longitude is None:
        return None
    return place.latitude, place.longitude


def _centres(found: dict[str, Located | None]) -> list[Point]:
    centres: list[Point] = []
    for point in (each.centre.point for each in found.values() if each and each.centre):
        if point and all(distance(point, other) > _SAME_NEIGHBOURHOOD_KM for other in centres):
            centres.append(point)
    return centres


def _mention_links(record: Record, said: list[tuple[str, str]]) -> list[str]:
    source, language = record.source or "", (record.language or "")[:20]
    return [
        Mention(source, s, language, name).term() for s, name in said if len(name) <= LONGEST_NAME
    ]


def _written_links(names: tuple[str, ...], values: list[str]) -> list[str]:
    counted = {number_of("place", value) for value in values}
    written = {part for name in names for part in parts_of("place", name)}
    return [written_link(part) for part in written if number_of("place", part) not in counted]


def written_link(part: str) -> str:
    """The term that finds Kristiania where it was written so, though it is counted as Oslo."""
    return f"a {number_of('place', part)}"


def values_of(record: Record, facet: str, locator: Locator) -> dict[str, str]:
    """What a record counts under in a facet: what it states, and for places what we derive."""
    return whereabouts_of(record, locator).values if facet == "place" else stated(record, facet)


def names_meant(text: str, locator: Locator) -> list[str]:
    """The usual names of a typed place, and of the areas that tell it from its namesakes."""
    meant = locator.meaning(text)
    if not (meant and meant.whole):
        return []
    telling = ("region", "country") if "(" in text else ("country",)
    return [meant.spots[0].name, *(s.name for s in meant.spots[1:] if s.kind in telling)]
