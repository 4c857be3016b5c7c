"""Terms that say where a word stands as a name: of a person, or as the whole name of a place."""

import re
from functools import lru_cache

from aggregator.search.analysis.text import words

GIVEN, FAMILY, PLACE = "+", "*", "!"  # Each is followed by the folded word.

_BRACKETS = re.compile(r"\(.*?\)|\[.*?\]")
_AREAS = re.compile(r"[,;>()/]|--| [-–] ")
_MOST_WORDS = 4  # A longer name is seldom a person's.


@lru_cache(maxsize=4_000)
def person_terms(name: str) -> str:
    """For "Lund, Kari" or "Kari Lund". A name with a word in lower case may be a firm's."""
    first, _, rest = _BRACKETS.sub("", name).partition(",")
    given, family = first.split()[:-1], first.split()[-1:]
    if not given:
        given = [each for each in rest.partition(",")[0].split() if not each.islower()]
    if not family or len(given) >= _MOST_WORDS or any(map(str.islower, given + family)):
        return ""
    marked = [(GIVEN, each) for each in given] + [(FAMILY, family[0])]
    return " ".join(mark + word for mark, text in marked for word in words(text) if word[1:])


@lru_cache(maxsize=4_000)
def place_name_terms(name: str) -> str:
    """For each area that has a name of one word: both of "Vik, Sogn", and none of "Vik kirke"."""
    areas = (words(area) for area in _AREAS.split(name) if not area.islower())
    return " ".join(PLACE + area[0] for area in areas if len(area) == 1)
