"""Photographers as the index knows them: each form of a name, with the life dates given to it."""

import re
from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple, Self

from aggregator.search.analysis.facet_values import number_of
from transforms.profile.model import Agent, Record

PERSON = "p "  # How the terms begin. A number, the life dates and the name follow.

_LONGEST = 300
_YEAR = re.compile("(?<![0-9])[12][0-9]{3}(?![0-9])")
_LIFE = re.compile("([0-9]{4})?-([0-9]{4})?")


class Life(NamedTuple):
    """Years of birth and death, each of which may be empty."""

    born: str = ""
    died: str = ""

    def __str__(self) -> str:
        return f"{self.born}-{self.died}"

    @classmethod
    def read(cls, text: str) -> Self | None:
        years = _LIFE.fullmatch(text)
        return cls(years[1] or "", years[2] or "") if years else None

    def fits(self, fuller: "Life") -> bool:
        return self.born in ("", fuller.born) and self.died in ("", fuller.died)


def name_and_life(value: str) -> tuple[str, Life] | None:
    """Reads the filter's value for one of several namesakes: "Lund, Kari (1850-1920)"."""
    name, _, years = value.removesuffix(")").rpartition(" (")
    life = Life.read(years) if name and value.endswith(")") else None
    return None if life is None else (name, life)


def life_of(agent: Agent) -> Life:
    years = (_YEAR.search(day or "") for day in (agent.born, agent.died))
    return Life(*(year[0] if year else "" for year in years))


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


def photographers_of(record: Record) -> list[Agent]:
    return [agent for agent in record.agents if agent.role == "photographer" and not agent.unknown]


def name_prefix(name: str) -> str:
    """How the terms for all forms of a name begin."""
    return f"{PERSON}{number_of('photographer', name)} "


@lru_cache(maxsize=2_000)
def person_link(agent: Agent) -> str:
    return f"{name_prefix(agent.key or agent.name)}{life_of(agent)} {agent.name[:_LONGEST]}"


def number_in(link: str) -> int:
    return int(link.split(" ")[1])


def name_in(link: str) -> str:
    return link.split(" ", 3)[3]


def life_in(link: str) -> Life:
    return Life(*link.split(" ")[2].split("-"))
