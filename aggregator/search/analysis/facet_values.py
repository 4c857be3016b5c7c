"""The facets of which a record may have many values: what they are, and when two are the same."""

import re
import unicodedata
from functools import lru_cache

from aggregator.packing import digest
from aggregator.search.analysis.headings import heading_of
from aggregator.search.analysis.text import words
from transforms.profile.model import Record
from transforms.profile.places import pictured

_AREAS = re.compile(r"(?:[,;>]|--| [-–/] )(?![^()]{0,200}\))")


@lru_cache(maxsize=4_000)
def parts_of(facet: str, text: str) -> tuple[str, ...]:
    """Each area of a place, since one catalogue's "Tromsø, Troms" is another's "Tromsø"."""
    if facet != "place":
        return (text,)
    areas = [area.strip() for area in _AREAS.split(text)]
    return tuple(area for area in areas if any(map(str.isalpha, area))) or (text,)


def value_of(facet: str, text: str) -> str:
    """What a filter takes. A label gives the same as its value, so either can be asked for."""
    if facet == "photographer":
        return " ".join(sorted(words(text))) or text
    # Accents stay: Ås is not As.
    return " ".join(unicodedata.normalize("NFC", text.lower()).split()).rstrip(". ") or text


@lru_cache(maxsize=8_000)
def number_of(facet: str, text: str) -> int:
    """The number that stands for a value, since numbers are counted faster than text."""
    return digest(value_of(facet, text).encode()) % 2**52


def place_names(record: Record) -> list[str]:
    names = [place.name for place in pictured(record.places) if place.name and not place.unknown]
    return names + [name for each in record.subjects for name in heading_of(each.text).places]


def stated(record: Record, facet: str) -> dict[str, str]:
    """A record's values, as texts for `value_of`, with their labels."""
    if facet == "photographer":
        return {
            agent.key or agent.name: agent.name
            for agent in record.agents
            if agent.role == "photographer" and not agent.unknown
        }
    if facet == "place":
        return {area: area for name in place_names(record) for area in parts_of(facet, name)}
    if facet == "subject":
        headings = (heading_of(each.text) for each in record.subjects if not each.unknown)
        return {topic: topic for heading in headings for topic in heading.topics}
    return {concept: concept for copy in record.copies for concept in copy.technique_concepts}
