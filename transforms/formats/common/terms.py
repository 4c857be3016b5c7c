"""Telling a stylesheet what a museum's free-text types mean, from terms.toml."""

import fnmatch
import re
import tomllib
from collections.abc import Iterable
from functools import cache, lru_cache
from pathlib import Path

from lxml.etree import _Element as Element

from transforms.questions import Answers, Topic

_LONGEST_TERM = 200
_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_QUALIFIER = re.compile(r"\s*[(,].*")


@cache
def _terms() -> dict[str, dict[str, list[str]]]:
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


@cache
def _tables() -> dict[str, dict[str, re.Pattern[str]]]:
    return {
        name: {
            kind: re.compile("|".join(map(fnmatch.translate, terms)))
            for kind, terms in table.items()
        }
        for name, table in _terms().items()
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


def picture_of(
    types: Iterable[str | None], classes: Iterable[str | None], answers: Answers
) -> tuple[str, str]:
    """Whether a work is a photograph or a poster, and the word that says so.

    A camera may well be classified under photography.
    """
    types = list(types)
    for term in types if kind_of("thing", types) else (*types, *classes):
        if kind := kind_of("work", (term,)):
            return kind, term or ""
    for term in filter(None, types):
        if (answer := answers.get(Topic("term", term, "work_type"))) in ("photograph", "poster"):
            return answer, term
    return "", ""


def mark_unknown_event(event: Element, term: str | None, answers: Answers) -> None:
    """An event whose type the table lacks is a question, and has the kind that was answered."""
    if term := " ".join((term or "").split()):
        event.set("unknown", term)
        event.set("kind", answers.get(Topic("term", term, "event")) or "")


def event_terms() -> dict[str, list[str]]:
    """The kinds of event, and the terms for each."""
    return _terms()["event"]


def mark_year(element: Element, texts: Iterable[str | None]) -> None:
    """The first year named: enough for a stylesheet to tell an old view from a recent scan."""
    if year := _YEAR.search(" ".join(filter(None, texts))):
        element.set("year", year[0])


def mark(element: Element, table: str, terms: Iterable[str | None]) -> None:
    element.set("kind", kind_of(table, terms) or "")
