"""Subdivided subject headings, such as "Women--Pennsylvania--Pittsburgh", taken apart."""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import NamedTuple

_DIVIDER = re.compile(r"\s*(?:--(?!-)|—)\s*|\s[-–]\s")
_QUALIFIED = re.compile(r"(?P<name>[^(),]+?)(?: \((?P<area>[^():]+)(?::[^()]*)?\)|, (?P<last>.+))")


class Heading(NamedTuple):
    topics: tuple[str, ...]  # With periods and forms: "20th century", "Maps".
    places: tuple[str, ...] = ()


class _Words(NamedTuple):
    areas: frozenset[str]
    abbreviations: frozenset[str]
    subdivisions: frozenset[str]
    particles: frozenset[str]


@cache
def _words() -> _Words:
    from babel import Locale

    tables = tomllib.loads(files(__package__).joinpath("headings.toml").read_text("utf-8"))
    lists = {name: frozenset(map(_key, text.split(","))) for name, text in tables.items()}
    countries = {
        _key(name)
        for code, name in Locale("en").territories.items()
        if code not in ("001", "EU", "EZ", "UN", "ZZ", "XA", "XB")
    }
    return _Words(**lists | {"areas": lists["areas"] | countries})


def _key(text: str) -> str:
    return " ".join(text.lower().split()).rstrip(".")


@lru_cache(maxsize=8_000)
def heading_of(text: str) -> Heading:
    """A part is a place if it is a known area, or a name that follows one. Else it is a topic."""
    parts = [part.strip() for part in _DIVIDER.split(text) if any(map(str.isalnum, part))]
    # "1914 - 1918" is one period.
    if len(parts) < 2 or not any(map(str.isalpha, text)):
        return Heading((text,))
    topics: list[str] = []
    places: list[str] = []
    within_place = False
    for part in parts:
        within_place = _is_area(part) or (within_place and _is_name(part))
        if part[0].isdigit() and topics and topics[-1][-4:].isdigit():
            topics[-1] += f"-{part}"
        else:
            (places if within_place else topics).append(_without_full_stop(part))
    return Heading(tuple(topics), tuple(places))


def _is_area(part: str) -> bool:
    """A country or state, or a name that is said to lie in one: "Bloomsburg (Pa.)"."""
    known = _words()
    if _key(part) in known.areas:
        return True
    qualified = _QUALIFIED.fullmatch(part.removesuffix(").") + ")" if part[-2:] == ")." else part)
    if not qualified or not _is_name(qualified["name"]):
        return False
    area = _key(qualified["area"] or qualified["last"])
    # "Washington, Georgia" may be a person, and "Fair (Reno, Nev.)" is not a town.
    return area in known.abbreviations or (bool(qualified["area"]) and area in known.areas)


def _is_name(part: str) -> bool:
    """Topics have one capital, as in "Social life and customs". Places have one in each word."""
    known = _words()
    return (
        _key(part) not in known.subdivisions
        and "," not in part
        and not any(map(str.isdigit, part))
        and all(word[0].isupper() or word in known.particles for word in _name_words(part))
    )


def _name_words(part: str) -> list[str]:
    return part.replace("(", " ").split()


def _without_full_stop(part: str) -> str:
    """A heading's final stop goes, and an abbreviation's stays."""
    last = part.rpartition(" ")[2]
    return (
        part.rstrip(".")
        if last.endswith(".") and len(last) > 4 and last.rstrip(".").isalpha()
        else part
    )
