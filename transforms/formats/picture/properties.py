"""A picture's properties by their XMP names, from wherever each is first given."""

import re
import tomllib
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
from lxml import etree
from lxml.etree import _Element as Element

from transforms.vocabulary.folding import fold

_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_DEFAULT_LANGUAGE = "x-default"


class Item(msgspec.Struct):
    """One value of a property: a text, or a structure with properties of its own."""

    text: str = ""
    language: str | None = None
    parts: dict[str, list["Item"]] = {}

    def all(self, name: str) -> list["Item"]:
        return self.parts.get(name, [])

    def texts(self, name: str) -> list[str]:
        return [each.text for each in self.all(name) if each.text]

    def first(self, name: str) -> str:
        return next(iter(self.texts(name)), "")


@cache
def table() -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name("properties.toml").read_text(encoding="utf-8"))


@cache
def _prefixes() -> dict[str, str]:
    return {f"{{{uri}": prefix for prefix, uri in table()["namespaces"].items()}


def blocks(picture: Element) -> list[Item]:
    """What each block of each file says, in order of preference.

    That is XMP, the sidecar's first, then IIM, then the rest. By the Metadata Working Group's rule,
    what has been changed in IIM since a file's XMP was saved comes before that XMP.
    """
    older: dict[tuple[str, ...], Item] = {}
    for part in (*picture.iterchildren("iim"), *picture.iterchildren("text", "exif")):
        name = table()[str(part.tag)].get(part.get("dataset") or part.get("name"))
        if name and _is_written(part.text or ""):
            key = (
                str(part.tag),
                part.get("file", ""),
                part.get("block", ""),
                part.get("newer", ""),
            )
            older.setdefault(key, Item()).parts.setdefault(name, []).append(Item(part.text or ""))
    newer = {file: iim for (_, file, _, is_newer), iim in older.items() if is_newer}
    files: dict[str, list[Item]] = {}
    for rdf in picture.iter(f"{_RDF}RDF"):
        packet = _merged([_structure(each) for each in rdf.iterchildren(etree.Element)])
        file = next((each.get("file", "") for each in rdf.iterancestors("xmp")), "")
        files.setdefault(file, []).append(packet)
    found = []
    for file, packets in files.items():
        found += [_changes(newer[file], _merged(packets)), *packets] if file in newer else packets
    return [*found, *older.values()]


def _changes(iim: Item, xmp: Item) -> Item:
    """The properties in which IIM is more than a poorer copy of XMP."""
    return Item(
        parts={
            name: items
            for name, items in iim.parts.items()
            if not all(any(_is_copy(i.text, x, name) for x in xmp.texts(name)) for i in items)
            or (name in table()["repeated_in_iim"] and len(items) != len(xmp.all(name)))
        }
    )


def _is_copy(iim: str, xmp: str, name: str) -> bool:
    """IIM cuts a long text short, has "?" for a letter that it lacks, and no dashes in a date."""
    if re.fullmatch(r"\d{8}", iim):
        return re.sub(r"\D", "", xmp).ljust(8, "0").startswith(iim)
    iim, xmp = (" ".join(each.split()) for each in (iim, xmp))
    cut = len(iim.encode()) > table()["longest_in_iim"].get(name, 32) - 4
    fits = len(iim) <= len(xmp) if cut else len(iim) == len(xmp)
    return fits and all(
        ours in (theirs, "?", "\ufffd") for ours, theirs in zip(iim, xmp, strict=False)
    )


def properties_of(picture: Element) -> Item:
    return _merged(blocks(picture))


def is_captioned(picture: Element) -> bool:
    return not properties_of(picture).parts.keys().isdisjoint(table()["describing"])


def _merged(items: list[Item]) -> Item:
    return Item(parts={name: each for item in reversed(items) for name, each in item.parts.items()})


def _is_written(text: str) -> bool:
    return bool(text.strip()) and fold(text[:50]) not in table()["defaults"]


def _name(tag: object) -> str | None:
    namespace, _, name = str(tag).partition("}")
    prefix = _prefixes().get(namespace)
    return prefix and f"{prefix}:{name}"


def _structure(element: Element) -> Item:
    """XMP may give a property as an attribute or as an element."""
    item = Item()
    for key, value in element.items():
        if (name := _name(key)) and _is_written(value):
            item.parts[name] = [Item(value.strip())]
    for child in element.iterchildren(etree.Element):
        if (name := _name(child.tag)) and (values := list(_items(child))):
            item.parts.setdefault(name, []).extend(values)
    return item


def _items(element: Element) -> Iterator[Item]:
    if (container := element.find(f"*[{_RDF}li]")) is not None:
        items = [item for each in container.iterfind(f"{_RDF}li") for item in _items(each)]
        # The default is most often a copy of one of the languages.
        tagged = {item.text: item.language for item in items if item.language}
        if container.tag == f"{_RDF}Alt":
            items = [Item(text, tagged.get(text)) for text in dict.fromkeys(i.text for i in items)]
        yield from items
        return
    nested = element.find(f"{_RDF}Description")
    inner = element if nested is None else nested
    text = inner.findtext(f"{_RDF}value") or element.get(f"{_RDF}resource") or element.text or ""
    language = element.get(_LANGUAGE, _DEFAULT_LANGUAGE)
    item = _structure(inner)
    item.text = text.strip() if _is_written(text) else ""
    item.language = None if language.lower().startswith("x-") else language
    if item.text or item.parts:
        yield item
