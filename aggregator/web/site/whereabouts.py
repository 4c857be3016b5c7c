"""Where we take a record's places to lie, for showing beside what the cataloguer wrote."""

from typing import NamedTuple

from aggregator.places.spots import shown_name
from aggregator.search.analysis.text import words
from aggregator.search.analysis.whereabouts import whereabouts_of
from aggregator.web.context import current_home
from aggregator.web.languages import page_language
from transforms.profile.model import Place, Record
from transforms.profile.places import pictured


class Area(NamedTuple):
    label: str
    value: str  # For the place filter.


def areas_of(record: Record, place: Place) -> list[Area]:
    """The areas around a place that its name does not give itself, narrowest first."""
    found = whereabouts_of(record, current_home().index.locator()).found.get(place.name or "")
    written = set(words(place.name or ""))
    spots = found.spots if found and pictured((place,)) else ()
    areas = (Area(shown_name(spot, page_language()), spot.name) for spot in spots)
    return [area for area in dict.fromkeys(areas) if not written.issuperset(words(area.label))]
