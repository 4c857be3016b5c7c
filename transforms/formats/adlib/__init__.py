"""Adlib and Axiell Collections XML: unstructured, structured or grouped.

A record becomes one element for each value, named by fields.toml, for adlib.xsl to read.
"""

import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import in_best_language, language_code, text_of
from transforms.formats.common.terms import mark, picture_of
from transforms.formats.format import Format
from transforms.options import MappingOptions

# A linked record is known by the first of these that it has. The rest of it is not read.
_VALUE_TAGS = ("value", "text", "term", "name", "object_number", "reference_number")
_FLAGS = ("published", "excluded")

Occurrences = dict[object, str]  # A field's values, by their group or their position.


@cache
def _table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("fields.toml").read_text("utf-8"))


@cache
def _known() -> frozenset[str]:
    entries = _table()["fields"].values()
    return frozenset(name for entry in entries for names in entry.values() for name in names)


def _is_record(record: Element) -> bool:
    numbered = record.iterchildren("{*}priref", "{*}object_number", "{*}objectnummer")
    return "priref" in record.attrib or next(numbered, None) is not None


def _prepare(record: Element, options: MappingOptions) -> None:
    found: defaultdict[str, Occurrences] = defaultdict(dict)
    for name, occurrence, field in _fields(record):
        found[name][occurrence] = _value(field, language_code(options.language))
    record[:] = [
        each for tag, entry in _table()["fields"].items() for each in _elements(tag, entry, found)
    ]
    for name in sorted(found.keys() - _known()):
        # An "lref" is the number of a linked term, which the field beside it spells out.
        passed_over = name.startswith(tuple(_table()["passed_over"])) or name.endswith(".lref")
        if not passed_over:
            for text in filter(None, found[name].values()):
                etree.SubElement(record, "unmapped", name=name).text = text
    types = [each.text for each in record.iterchildren("type")]
    record.set("picture", picture_of(types, (), options.answers)[0])
    for maker in record.iterchildren("maker"):
        mark(maker, "role", (maker.get("role"),))
    for dimension in record.iterchildren("dimension"):
        mark(dimension, "extent", (dimension.get("part"),))
    for subject in record.iterchildren("subject"):
        mark(subject, "subject", (subject.get("type"),))


def _fields(record: Element) -> Iterator[tuple[str, object, Element]]:
    """Fields belong together by their group, their `occurrence`, or their position."""
    seen: Counter[str] = Counter()
    for child in record.iterchildren(etree.Element):
        tag = str(child.tag)
        # A group's name has a capital, and a linked record's has none.
        if tag[0].isupper() and len(child) and child[0].tag not in _VALUE_TAGS:
            for field in child.iterchildren(etree.Element):
                name = str(field.tag).lower()
                # In a group about another record, a title or a maker is that record's.
                dotted = ("." in name or "_" in name) and name != "object_number"
                if dotted or _is_own_group(tag.lower(), name):
                    yield name, child, field
        else:
            seen[tag] += 1
            yield tag.lower(), child.get("occurrence") or seen[tag], child


def _is_own_group(group: str, name: str) -> bool:
    makers = group in ("production", "vervaardiging") and name in ("creator", "vervaardiger")
    return makers or group == name


def _value(field: Element, language: str) -> str:
    for tag in _VALUE_TAGS:
        if labels := [each for each in field.iterchildren(tag) if text_of(each)]:
            # A fixed list gives its code as "neutral", and its words in numbered languages.
            worded = [each for each in labels if each.get("lang") != "neutral"] or labels
            return _value(in_best_language(worded, language)[0], language)
    return (field.text or "").strip()


def _elements(
    tag: str, entry: dict[str, list[str]], found: dict[str, Occurrences]
) -> Iterator[Element]:
    for name in entry["text"]:
        occurrences = found.get(name, {})
        for occurrence, text in occurrences.items():
            if not text and tag != "published":  # An empty box is one that is not ticked.
                continue
            element = etree.Element(tag, field=name)
            element.text = text
            for attribute in entry.keys() - {"text"}:
                for each in filter(None, map(found.get, entry[attribute])):
                    if (value := _beside(occurrence, occurrences, each, attribute)) is not None:
                        element.set(attribute, value)
            yield element


def _beside(occurrence: object, own: Occurrences, other: Occurrences, attribute: str) -> str | None:
    """Where an export drops empty fields, positions no longer tell which value is whose."""
    if isinstance(occurrence, int) and len(other) != len(own):
        return {"published": "", "excluded": "".join(other.values())}.get(attribute)
    return other.get(occurrence, "" if attribute in _FLAGS else None)


FORMAT = Format(
    "adlib",
    "Adlib and Axiell XML",
    "adlib.xsl",
    ("record",),
    _is_record,
    prefixes=("adlib", "oai_adlib", "adlibxml"),
    richness=35,
    plain=True,
    yields_to_own=True,
    prepare=_prepare,
)
