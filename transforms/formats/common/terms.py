"""Telling a stylesheet what a museum's free-text types mean, from terms.toml."""

import fnmatch
import re
import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from lxml.etree import _Element as Element

_LONGEST_TERM = 200
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_QUALIFIER = re.compile(r"\s*[(,].*")


@cache
def _tables() -> dict[str, dict[str, re.Pattern[str]]]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {
        name: {
            kind: re.compile("|".join(map(fnmatch.translate, terms)))
            for kind, terms in table.items()
        }
        for name, table in tables.items()
    }


@lru_cache(maxsize=4096)
def _kind(table: str, term: str) -> str | None:
    term = " ".join(term.lower().replace("_", " ").split())
    if "://" in term:
        term = re.split("[/#]", term.rstrip("/"))[-1]
    for form in (term, _QUALIFIER.sub("", term)):
        for kind, pattern in _tables()[table].items():
            if pattern.match(form):
                return kind
    return None


def kind_of(table: str, terms: Iterable[str | None]) -> str | None:
    """The kind of the first term that the table knows."""
    for term in terms:
        if term and len(term) <= _LONGEST_TERM and (kind := _kind(table, term)):
            return kind
    return None


def picture_of(types: Iterable[str | None], classes: Iterable[str | None]) -> tuple[str, str]:
    """Whether a work is a photograph or a poster, and the word that says so.

    A camera may well be classified under photography.
    """
    types = list(types)
    for term in types if kind_of("thing", types) else (*types, *classes):
        if kind := kind_of("work", (term,)):
            return kind, term or ""
    return "", ""


def mark_year(element: Element, texts: Iterable[str | None]) -> None:
    """The first year named: enough for a stylesheet to tell an old view from a recent scan."""
    if year := _YEAR.search(" ".join(filter(None, texts))):
        element.set("year", year[0])


def mark(element: Element, table: str, terms: Iterable[str | None]) -> None:
    element.set("kind", kind_of(table, terms) or "")
