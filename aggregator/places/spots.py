"""An entry of the gazetteer, and the form in which its names are looked up."""

import math
import re
from collections.abc import Iterable
from typing import Literal, NamedTuple

from transforms.vocabulary.folding import fold

# An `unbounded` area is one whose towns we do not know, such as a former county.
Kind = Literal["country", "region", "unbounded", "district", "town"]
Point = tuple[float, float]  # Latitude and longitude.

_KM_PER_DEGREE = 111.2
_GENERIC = re.compile(r" (?:kommune?|fylke|herred|herad|sogn|socken|by|state|city)$")


class Spot(NamedTuple):
    key: str
    name: str
    kind: Kind
    within: tuple[str, ...] = ()  # The keys of the areas around it, nearest first.
    point: Point | None = None  # A town's or district's centre.
    population: int = 0
    loaded: bool = False  # From an operator's file, so of interest however small.

    @property
    def country(self) -> str:
        return self.within[-1] if self.within else self.key

    @property
    def is_area(self) -> bool:
        return self.kind in ("country", "region")


class Entry(NamedTuple):
    """A spot with all that it is called."""

    spot: Spot
    names: Iterable[str] = ()  # As good as its own name.
    other_names: Iterable[str] = ()  # Old and foreign ones, which other places may have too.
    abbreviations: Iterable[str] = ()


def spellings(name: str) -> list[str]:
    """The forms to look a name up by, best first."""
    folded = fold(name)
    short = _GENERIC.sub("", folded)
    return list(dict.fromkeys((folded, short, short.replace("aa", "a"))))


def abbreviation(text: str) -> str:
    """Capitals count, so that Mo. is not the town of Mo."""
    return "=" + text.replace(".", "").replace(" ", "")


def distance(one: Point, other: Point) -> float:
    """In kilometres. Close enough for telling neighbours from namesakes."""
    across = (one[1] - other[1] + 180) % 360 - 180
    narrowing = math.cos(math.radians((one[0] + other[0]) / 2))
    return math.hypot(one[0] - other[0], across * narrowing) * _KM_PER_DEGREE


def shown_name(spot: Spot, language: str) -> str:
    """A country has its name in the reader's language, and any other place its own."""
    if spot.kind != "country" or language == "en":
        return spot.name
    from babel import Locale

    return str(Locale(language).territories.get(spot.key, spot.name))
