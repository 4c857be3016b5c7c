"""Telling mods.xsl what free-text labels mean, in a `kind` attribute from labels.toml."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

from lxml.etree import _Element as Element

from transforms.options import MappingOptions

_LABELS = ("type", "displayLabel", "access", "usage", "note", "eventType", "altRepGroup", "USE")
_LONGEST_TEXT = 300
# The Royal Danish Library writes life dates as 1866-1-1/1931-2-18 and 1945-0-0/, or after
# the name with an occupation: "Johnsen, John R. (1945) fotograf".
_LIFE_SPAN = re.compile(r"(?:(\d{4})-\d\d?-\d\d?)?/(?:(\d{4})-\d\d?-\d\d?)?")
_NAME_WITH_OCCUPATION = re.compile(r"(.{1,200}?) \((\d{4})(?:-(\d{4})?)?\) ([a-zæøå][^()]*)")


def prepare_mods(root: Element, options: MappingOptions) -> None:
    tables = _tables()
    for element in root.iter(*tables["label"], *tables["text"]):
        element.set("kind", _kind(element))
    for part in list(root.iter("namePart")):
        _separate_life_dates(part)


def _kind(element: Element) -> str:
    name = str(element.tag)
    if (attributes := element.items()) and (kind := _kind_by_labels(name, *attributes)):
        return kind
    if name not in _tables()["text"]:
        return ""
    text = (element.text or "").strip()
    return _match("text", name, text) if len(text) <= _LONGEST_TEXT else ""


@lru_cache(maxsize=4096)
def _kind_by_labels(name: str, *attributes: tuple[str, str]) -> str:
    names = (*_LABELS, "authority") if name == "form" else _LABELS
    labels = "|".join([value for label, value in attributes if label in names])
    return _match("label", name, labels[:_LONGEST_TEXT]) if labels else ""


@lru_cache(maxsize=4096)
def _match(table: str, name: str, text: str) -> str:
    kinds = _tables()[table].get(name, {})
    return next((kind for kind, pattern in kinds.items() if pattern.search(text)), "")


def _separate_life_dates(part: Element) -> None:
    text = (part.text or "").strip()
    if part.get("type") == "date":
        if span := _LIFE_SPAN.fullmatch(text):
            part.text = "-".join(span.groups(""))
    elif "(" in text and (found := _NAME_WITH_OCCUPATION.fullmatch(text)):
        part.text, born, died, occupation = found.groups("")
        for kind, value in (("date", f"{born}-{died}"), ("termsOfAddress", occupation)):
            added = part.makeelement("namePart", {"type": kind})
            added.text = value
            part.addnext(added)


@cache
def _tables() -> dict[str, dict[str, dict[str, re.Pattern[str]]]]:
    tables = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))
    return {
        table: {
            name: {kind: re.compile(pattern, re.IGNORECASE) for kind, pattern in kinds.items()}
            for name, kinds in elements.items()
        }
        for table, elements in tables.items()
    }
