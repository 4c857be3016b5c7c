"""An entry of the gazetteer, and the form in which its names are looked up."""

import math
from collections.abc import Sequence
from contextlib import suppress
from typing import Literal, NamedTuple

# An `unbounded` area is one whose towns we do not know, such as a former county. An `expanse`, such
# as a continent or a state that is no more, lies in no one country. A `landmark` is a hill, a lake,
# a farm or a building.
Kind = Literal["landmark", "town", "district", "unbounded", "region", "country", "expanse"]
Point = tuple[float, float]  # Latitude and longitude.
Box = tuple[float, float, float, float]  # South, north, west and east.

# These stand in for populations that are not known, so that places can be weighed.
HAMLET, MUNICIPALITY, COUNTY = 400, 10_000, 50_000

_KM_PER_DEGREE = 111.2


class Spot(NamedTuple):
    key: str
    name: str
    kind: Kind
    within: tuple[str, ...] = ()  # The keys of the areas around it, nearest first.
    point: Point | None = None  # A town's or district's centre.
    population: int = 0
    loaded: bool = False  # From an operator's file.

    @property
    def country(self) -> str:
        return self.within[-1] if self.within else self.key

    @property
    def is_area(self) -> bool:
        """Whether it is too wide for a dot on the map."""
        return self.kind not in ("landmark", "town", "district")

    @property
    def is_bounded(self) -> bool:
        """Whether it is an area whose towns we know."""
        return self.kind in ("region", "country")


class Entry(NamedTuple):
    """A spot with all that it is called."""

    spot: Spot
    names: Sequence[str] = ()  # As good as its own name.
    other_names: Sequence[str] = ()  # Old and foreign ones, which other places may have too.
    abbreviations: Sequence[str] = ()


class Candidate(NamedTuple):
    spot: Spot
    own: bool = True  # The name asked for is its own, and not an old or foreign one.


def abbreviation(text: str) -> str:
    """Capitals count, so that Mo. is not the town of Mo."""
    return "=" + text.replace(".", "").replace(" ", "")


def point_of(latitude: str, longitude: str) -> Point:
    """Raises ValueError unless they are decimal degrees."""
    with suppress(ValueError):
        point = float(latitude.replace(",", ".")), float(longitude.replace(",", "."))
        if abs(point[0]) <= 90 and abs(point[1]) <= 180:
            return point
    raise ValueError(
        f"give latitude and longitude in decimal degrees, and not {latitude!r} and {longitude!r}"
    )


def distance(one: Point, other: Point) -> float:
    """In kilometres. Close enough for telling neighbours from namesakes."""
    across = (one[1] - other[1] + 180) % 360 - 180
    narrowing = math.cos(math.radians((one[0] + other[0]) / 2))
    return math.hypot(one[0] - other[0], across * narrowing) * _KM_PER_DEGREE


def around(point: Point, kilometres: float) -> Box:
    high = kilometres / _KM_PER_DEGREE
    wide = high / max(math.cos(math.radians(point[0])), 0.1)
    return point[0] - high, point[0] + high, point[1] - wide, point[1] + wide


def is_inside(point: Point, box: Box) -> bool:
    return box[0] <= point[0] <= box[1] and box[2] <= point[1] <= box[3]


def full_name(spots: Sequence[Spot]) -> str:
    """As "Tromsø, Troms, Norway"."""
    return ", ".join(dict.fromkeys(spot.name for spot in spots))


def shown_name(spot: Spot, language: str) -> str:
    """A country has its name in the reader's language, and any other place its own."""
    if spot.within or language == "en":
        return spot.name
    from babel import Locale

    return str(Locale(language).territories.get(spot.key, spot.name))
