"""The facets of which a record may have many values: what they are, and when two are the same."""

import re
import unicodedata
from functools import lru_cache

from aggregator.packing import digest
from aggregator.people.names import Life
from aggregator.search.analysis.headings import heading_of
from aggregator.search.analysis.text import words
from transforms.identities import plain_uri
from transforms.profile.model import Agent, Record
from transforms.profile.places import pictured
from transforms.vocabulary import load_vocabulary
from transforms.vocabulary.folding import fold

_AREAS = re.compile(r"(?:[,;>]|--| [-–/] )(?![^()]{0,200}\))")
_OTHER_THAN_NORDIC = re.compile(r"[^\W\x00-\x7fåäöæø]")  # Chichén is Chichen, but Ås is not As.
_FIRST_PHOTOGRAPHS = "1839"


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
        return plain_uri(text) or " ".join(sorted(words(text))) or text
    return " ".join(unicodedata.normalize("NFC", text.lower()).split()).rstrip(". ") or text


@lru_cache(maxsize=8_000)
def number_of(facet: str, text: str) -> int:
    """The number that stands for a value, since numbers are counted faster than text."""
    value = value_of(facet, text)
    if facet == "place" and not value.isascii():
        value = _OTHER_THAN_NORDIC.sub(lambda letter: fold(letter[0]) or letter[0], value)
    return digest(value.encode()) % 2**52


def photographers_of(record: Record) -> list[Agent]:
    """Where a photograph names none, its creator is taken to be that."""
    named = [agent for agent in record.agents if agent.role == "photographer"]
    if not named and record.work_type == "photograph":
        named = [agent for agent in record.agents if _may_be_photographer(agent)]
    return [agent for agent in named if not agent.unknown]


@lru_cache(maxsize=2_000)
def _may_be_photographer(agent: Agent) -> bool:
    """Not the architect, nor the painter of what a slide shows."""
    term = agent.role_term and load_vocabulary().by_term("role", agent.role_term)
    died = Life.of(agent.born, agent.died).died or _FIRST_PHOTOGRAPHS
    return (
        agent.role == "creator"
        and term in (None, "creator", "artist")
        and died >= _FIRST_PHOTOGRAPHS
    )


def identity_of(agent: Agent) -> str:
    """A URI, or else a name."""
    return agent.same_as or agent.uri or agent.key or agent.name


def _shown(agent: Agent) -> str:
    return agent.same_as if agent.same_as and not plain_uri(agent.same_as) else agent.name


def place_names(record: Record) -> list[str]:
    names = [place.name for place in pictured(record.places) if place.name and not place.unknown]
    return names + [name for each in record.subjects for name in heading_of(each.text).places]


def stated(record: Record, facet: str) -> dict[str, str]:
    """A record's values, as texts for `value_of`, with their labels."""
    if facet == "photographer":
        return {identity_of(agent): _shown(agent) for agent in photographers_of(record)}
    if facet == "place":
        return {area: area for name in place_names(record) for area in parts_of(facet, name)}
    if facet == "subject":
        headings = (heading_of(each.text) for each in record.subjects if not each.unknown)
        return {topic: topic for heading in headings for topic in heading.topics}
    return {concept: concept for copy in record.copies for concept in copy.technique_concepts}
