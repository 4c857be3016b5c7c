"""Recognising one column by its header."""

import re
from functools import cache, lru_cache

from msgspec.structs import replace

from transforms.formats.sheet.tables import (
    TEXT,
    Field,
    Target,
    by_word,
    fields,
    fold,
    named_target,
    table,
    words,
)

_NUMBERED = re.compile(
    r"\s*(?:felt\s*)?(\d{1,2})?[\s.:_]*(?:[a-g](?:[.):]|(?(1)[\s_]|(?!))))?", re.IGNORECASE
)
_MAX_WORDS = 16
_FLATTENED = "metadatamods"  # Flattened XML can run its path into the last word.

__all__ = ["TEXT", "Target", "named_target"]

Words = tuple[str, ...]


def own_names() -> dict[str, str]:
    """A field's name is one of its headers, unless such a column often holds something private."""
    return {
        fold(name): name for name in fields() if name not in ("file_name", "picture_file", "source")
    }


class _Tables:
    def __init__(self) -> None:
        data = table("headers")
        self.names = own_names() | by_word(data["fields"])
        self.adlib = self.names | by_word(data["adlib"]["fields"])
        self.parts = {fold(part): {part} for field in fields().values() for part in field.parts}
        for part, listed in data["parts"].items():
            for word in (part, *listed):
                self.parts.setdefault(fold(word), set()).add(part)
        self.values = {name: set(map(fold, listed)) for name, listed in data["values"].items()}
        self.languages = by_word(data["languages"])
        self.prefixes = {fold(word) for word in data["prefixes"]}
        self.hints = {fold(word) for word in data["hints"]}
        self.units = by_word(data["units"])
        self.joiner = re.compile(rf"/|\s(?:{'|'.join(data['joiners'])})\s", re.IGNORECASE)
        self.akin = [set(elements) for elements in data["akin"]]
        self.numbers: dict[str, str] = data["numbers"]


_tables = cache(_Tables)


@lru_cache(maxsize=4096)
def recognise(header: str, adlib: bool = False) -> Target | None:
    """What the header means wherever it stands."""
    names = _tables().adlib if adlib else _tables().names
    if len(whole := words(header)) > _MAX_WORDS:
        return None
    number, rest = _without_number(header)
    if number and (found := _exact(f"{number}{fold(rest)}", names) or _numbered(number, rest)):
        return found
    found = _recognise(whole, names) or _recognise(words(rest), names) or _joined(rest, names)
    if found and found.language == "no" and found.field.element in ("image", "link"):
        return None  # A number, not Norwegian.
    return found


def _joined(header: str, names: dict[str, str]) -> Target | None:
    """Two names for one column, such as "Dato/år". The first decides."""
    found = [_recognise(words(each), names) for each in _tables().joiner.split(header)]
    targets = [each for each in found if each and each.part == TEXT]
    if len(targets) < len(found):
        return None
    elements = {each.field.element for each in targets}
    if elements == {"rights"} or any(each.field.private for each in targets):
        return None  # One of the two may restrict, or be private.
    return targets[0] if len(elements) == 1 or any(map(elements.issubset, _tables().akin)) else None


def _numbered(number: str, rest: str) -> Target | None:
    name = _tables().numbers.get(number)
    return part_of(fields()[name], rest) if name else None


def part_of(field: Field, header: str) -> Target | None:
    """The part of this field that a header such as "Fra" or "c. Født" names."""
    found = words(_without_number(header)[1])
    index = found[-1] if found and found[-1].isdigit() else None
    target = _part(field, found[:-1] if index else found)
    return target and replace(target, index=index)


def _without_number(header: str) -> tuple[str | None, str]:
    match = _NUMBERED.match(header)
    return (match[1], header[match.end() :]) if match else (None, header)


def _exact(key: str, names: dict[str, str]) -> Target | None:
    return named_target(names[key]) if key in names else None


def _part(field: Field, found: Words) -> Target | None:
    key = "".join(found)
    if key in _tables().values.get(field.element, ()):
        return Target(field)
    if key == "url" and "uri" in field.parts:
        return Target(field, "uri")
    named = _tables().parts.get(key, set())
    part = next((each for each in field.parts if each in named), None)
    return Target(field, part) if part else None


def _recognise(found: Words, names: dict[str, str]) -> Target | None:
    tables = _tables()
    if target := _exact("".join(found), names):
        return target
    if len(found) < 2:
        return None
    if (at := next((i for i, word in enumerate(found) if i and word.isdigit()), None)) is not None:
        target = _recognise(found[:at] + found[at + 1 :], names)
        if target:
            return replace(target, index=found[at])
    for cut in range(len(found) - 1, 0, -1):
        if (head := _exact("".join(found[:cut]), names)) and (
            target := _qualified(head, found[cut:])
        ):
            return target
    for cut in range(min(len(found) - 1, 2), 0, -1):
        if "".join(found[:cut]) in tables.prefixes:
            return _recognise(found[cut:], names)
    return _exact("".join(found).removeprefix(_FLATTENED), names)


def _qualified(target: Target, tail: Words) -> Target | None:
    """What the words after a known header make of it: a part, a language, a unit or nothing."""
    tables = _tables()
    if target.part == TEXT and (part := _part(target.field, tail)):
        return part
    if target.field.element == "dimensions":
        unit = tables.units.get(tail[-1])
        if unit and tables.hints.issuperset(tail[:-1]):
            return replace(target, unit=unit)
    if tail[0] in tables.languages and (len(tail) == 1 or (len(tail), len(tail[1])) == (2, 2)):
        return replace(target, language=tables.languages[tail[0]])
    return target if tables.hints.issuperset(tail) else None
