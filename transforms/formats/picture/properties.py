"""A picture's properties by their XMP names, from wherever each is first given."""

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


def layers(picture: Element) -> list[Item]:
    """What each XMP packet says, the sidecar's first, and then what IIM says."""
    packets = [
        _merged([_structure(each) for each in rdf.iterchildren(etree.Element)])
        for rdf in picture.iter(f"{_RDF}RDF")
    ]
    iim = Item()
    for dataset in picture.iterchildren("iim"):
        if (name := table()["iim"].get(dataset.get("dataset"))) and _is_written(dataset.text or ""):
            iim.parts.setdefault(name, []).append(Item(dataset.text or ""))
    return [*packets, iim]


def properties_of(picture: Element) -> Item:
    return _merged(layers(picture))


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
