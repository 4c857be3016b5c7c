"""Where we take a record's places to lie, for showing beside what the cataloguer wrote."""

from typing import NamedTuple

from aggregator.places.spots import shown_name
from aggregator.search.analysis.facet_values import place_names
from aggregator.search.analysis.text import words
from aggregator.web.context import current_home
from aggregator.web.languages import page_language
from transforms.profile.model import Place, Record


class Area(NamedTuple):
    label: str
    value: str  # For the place filter.


def areas_of(record: Record, place: Place) -> list[Area]:
    """The areas around a place that its name does not give itself, narrowest first."""
    points = {
        each.name: (each.latitude, each.longitude)
        for each in record.places
        if each.latitude is not None and each.longitude is not None
    }
    names = place_names(record)
    if not place.name or place.name not in names:
        return []
    located = current_home().places.locator().locate(record, [(n, points.get(n)) for n in names])
    found, written = located[names.index(place.name)], set(words(place.name))
    areas = (
        [Area(shown_name(spot, page_language()), spot.name) for spot in found.spots]
        if found
        else []
    )
    return [area for area in dict.fromkeys(areas) if not written.issuperset(words(area.label))]
