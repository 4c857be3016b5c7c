"""Photographers as the index knows them: each form in which the records give one."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, Self

from aggregator.packing import digest
from aggregator.people.names import Life
from aggregator.search.analysis.facet_values import identity_of, number_of, photographers_of
from transforms.identities import plain_uri, topics_of
from transforms.profile.model import Agent, Record
from transforms.questions import Topic

PERSON = "p "  # How the terms of forms begin.
WITH_URI = "with uri"  # Any record that identifies a photographer has this term.

_LONGEST = 300
_SEPARATOR = "\x1f"


class Form(NamedTuple):
    name: str  # As written.
    key: str  # Its words, with the family name last.
    identity: str  # Who it is: a URI, the name that an answer gave, or else the key.
    life: Life

    @property
    def uri(self) -> str | None:
        return plain_uri(self.identity)

    @property
    def number(self) -> int:
        """What it is counted under in the facet."""
        return number_of("photographer", self.identity)

    def term(self, filed_under: str | None = None) -> str:
        """A form is filed under its identity, and also under its own name and URI."""
        number = number_of("photographer", filed_under or self.identity)
        return form_prefix(number) + _SEPARATOR.join((*self[:3], *self.life))

    @classmethod
    def read(cls, term: str) -> Self:
        name, key, identity, *life = term.split(" ", 2)[2].split(_SEPARATOR)
        return cls(name, key, identity, Life(*life))


def form_prefix(number: int) -> str:
    return f"{PERSON}{number} "


def life_of(agent: Agent) -> Life:
    return Life.of(agent.born, agent.died)


@lru_cache(maxsize=2_000)
def form_of(agent: Agent) -> Form:
    texts = (agent.name, agent.key or agent.name, identity_of(agent))
    name, key, identity = (text[:_LONGEST].replace(_SEPARATOR, " ") for text in texts)
    return Form(name, key, identity, life_of(agent))


def person_links(record: Record) -> list[str]:
    links = [link for agent in photographers_of(record) for link in _filings(agent)]
    return links + [link for agent in record.agents for link in _topic_links(agent)]


@lru_cache(maxsize=2_000)
def _filings(agent: Agent) -> tuple[str, ...]:
    form = form_of(agent)
    terms = {form.term(), form.term(form.key), form.term(agent.uri)}
    return (*terms, WITH_URI) if form.uri else tuple(terms)


@lru_cache(maxsize=2_000)
def _topic_links(agent: Agent) -> tuple[str, ...]:
    return tuple(map(topic_link, topics_of(agent)))


def topic_link(topic: Topic) -> str:
    """The term for the records that an answer on this topic may change."""
    return f"q {digest(topic.key.encode())}"


def name_and_life(value: str) -> tuple[str, Life] | None:
    """Reads the filter's value for one of several namesakes: "Lund, Kari (1850-1920)"."""
    name, _, years = value.removesuffix(")").rpartition(" (")
    life = Life.read(years) if name and value.endswith(")") else None
    return None if life is None else (name, life)


def people_among(lives: Iterable[Life]) -> dict[Life, set[Life]]:
    """The people of one name, by their fullest dates, with the dates that mean each.

    "1945-" joins "1945-2016". Dates that would fit several people join none of them.
    """
    given = set(lives)
    fullest = [life for life in given if not any(life.fits(other) for other in given - {life})]
    people: dict[Life, set[Life]] = {}
    for life in sorted(given):
        fitting = [each for each in fullest if life.fits(each)]
        people.setdefault(fitting[0] if len(fitting) == 1 else life, set()).add(life)
    return people
