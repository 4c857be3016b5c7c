"""A record's places as the index holds them: by their usual names, with the areas around them."""

from typing import NamedTuple

from aggregator.places.records import Locator, Named
from aggregator.places.resolving import Located
from aggregator.places.spots import Point, distance
from aggregator.search.analysis.facet_values import parts_of, place_names, stated
from transforms.profile.model import Record
from transforms.profile.places import pictured

_SAME_NEIGHBOURHOOD_KM = 30


class Whereabouts(NamedTuple):
    values: dict[str, str]  # For the place facet, as `stated` gives other facets.
    points: list[Point]
    exact: bool  # The points are the cataloguer's, and not the centres of towns.
    links: tuple[str, ...] = ()  # Terms for the field `links`.


def whereabouts_of(record: Record, locator: Locator) -> Whereabouts:
    given = [
        (place.name, (place.latitude, place.longitude))
        for place in pictured(record.places)
        if place.latitude is not None and place.longitude is not None
    ]
    points = dict(given)
    named: list[Named] = [(name, points.get(name)) for name in place_names(record)]
    values: dict[str, str] = {}
    centres: list[Point] = []
    for (name, _), found in zip(named, locator.locate(record, named) if named else (), strict=True):
        values |= _values(name, found, locator)
        centre = found.centre.point if found and found.centre else None
        if centre and all(distance(centre, each) > _SAME_NEIGHBOURHOOD_KM for each in centres):
            centres.append(centre)
    return Whereabouts(values, [point for _, point in given] or centres, exact=bool(given))


def values_of(record: Record, facet: str, locator: Locator) -> dict[str, str]:
    """What a record counts under in a facet: what it states, and for places what we derive."""
    return whereabouts_of(record, locator).values if facet == "place" else stated(record, facet)


def _values(name: str, found: Located | None, locator: Locator) -> dict[str, str]:
    """Kristiania counts as Oslo. A part that may mean something else stays as it was written."""
    spots = found.spots if found else ()
    as_written = [
        part
        for part in parts_of("place", name)
        if not (
            spots and (meant := locator.meaning(part)) and meant.whole and meant.spots[0] in spots
        )
    ]
    return {text: text for text in (*(spot.name for spot in spots), *as_written)}


def names_meant(text: str, locator: Locator) -> list[str]:
    """The usual names of a typed place, and of the areas that tell it from its namesakes."""
    meant = locator.meaning(text)
    if not (meant and meant.whole):
        return []
    telling = ("region", "country") if "(" in text else ("country",)
    return [meant.spots[0].name, *(s.name for s in meant.spots[1:] if s.kind in telling)]
