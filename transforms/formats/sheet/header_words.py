"""Recognising a header by its words, where it is not known as a whole.

Every word must be understood. "Fotograf adresse" therefore stays unmapped, as does any header
that joins a known word to one that could make it private.
"""

import re
from functools import cache, lru_cache

from msgspec.structs import replace

from transforms.formats.sheet.headers import (
    TEXT,
    Target,
    Words,
    named_target,
    own_names,
    part_of,
    recognise,
)
from transforms.formats.sheet.restrictions import RESTRICTING
from transforms.formats.sheet.tables import by_word, fields, fold, table, words

_NEEDLESS = frozenset({"picture", "own", "filler"})
_GUARDED_ELEMENTS = ("rights", "sector")
_MAX_WORDS = 8
_LONGEST_HEADER = 150
_SHORTEST_STEM = 4
_OUTER = re.compile(r"([^.:]+)[.:](.+)")


class _Words:
    def __init__(self) -> None:
        data, known = table("header_words"), table("headers")
        self.phrases: dict[str, str] = {
            fold(w): name for name, each in data["fields"].items() for w in each
        }
        self.qualifiers: dict[str, str] = {
            fold(w): kind for kind, each in data["qualifiers"].items() for w in each
        }
        self.names = self.phrases | own_names() | by_word(known["fields"])
        self.combinations: dict[frozenset[str], str] = {
            frozenset(kinds.split()): name
            for name, each in data["combinations"].items()
            for kinds in each
        }
        self.wrappers = set(map(fold, data["wrappers"]))
        self.endings: list[str] = data["endings"]
        self.languages = by_word(known["languages"])
        self.units = by_word(known["units"])


_words = cache(_Words)


def unwrapped(header: str) -> str:
    """The header without outer names that add nothing: "fields.title" is "title"."""
    header = header.removeprefix("_source.")
    while (
        len(header) <= _LONGEST_HEADER
        and (match := _OUTER.fullmatch(header))
        and fold(match[1]) in _words().wrappers
    ):
        header = match[2]
    return header


@lru_cache(maxsize=4096)
def recognise_by_words(header: str) -> Target | None:
    if len(header) > _LONGEST_HEADER:
        return None
    inner = unwrapped(header)
    if inner != header and (target := recognise(inner)):
        return target
    found = words(inner)
    if not found or len(found) > _MAX_WORDS:
        return None
    index = next((word for word in found[1:] if word.isdigit() and len(word) < 3), None)
    found = tuple(word for word in found if word != index)
    target = _whole(found) or _with_ending(found)
    return target and replace(target, index=index)


def _whole(found: Words) -> Target | None:
    if name := _words().phrases.get("".join(found)):
        return named_target(name)
    kinds = _kinds(found)
    name = _combined(frozenset(kinds)) if kinds else None
    return named_target(name) if name else None


def _with_ending(found: Words) -> Target | None:
    """A header that ends in a part, a language or a unit: "Aufnahmedatum bis", "Maße (cm)"."""
    for cut in range(len(found) - 1, max(len(found) - 3, 0), -1):
        head, tail = found[:cut], found[cut:]
        target = recognise(" ".join(head)) or _whole(head)
        if not target or target.field.private or target.field.element in _GUARDED_ELEMENTS:
            continue
        if target.field.element == "dimensions" and (unit := _words().units.get("".join(tail))):
            return replace(target, unit=unit)
        if len(tail) == 1 and _is_language(tail[0], target):
            return replace(target, language=_words().languages[tail[0]])
        named = " ".join(word for word in tail if _words().qualifiers.get(word) != "filler")
        if target.part == TEXT and named and (part := part_of(target.field, named)):
            return part
    return _compound_part(found)


def _is_language(word: str, target: Target) -> bool:
    """After most words, "no" is a number."""
    prose = target.field.element in ("title", "description", "subject")
    return word in _words().languages and (word != "no" or prose)


def _compound_part(found: Words) -> Target | None:
    """A date and its part in one word: "Datierungszusatz"."""
    for head, tail in _halves(found[0]) if len(found) == 1 else ():
        target = named_target(_words().names.get(_stem(head) or "", ""))
        if target and target.field.element == "motif_date" and target.part == TEXT:
            return part_of(target.field, tail)
    return None


def _kinds(found: Words) -> list[str] | None:
    """The field or qualifier that each word stands for, the longest phrases first."""
    if not found:
        return []
    for cut in range(len(found), 0, -1):
        key = "".join(found[:cut])
        first = _word_kinds(key) if cut == 1 else [kind] if (kind := _kind(key)) else None
        if first and (rest := _kinds(found[cut:])) is not None:
            return first + rest
    return None


def _word_kinds(word: str) -> list[str] | None:
    if kind := _kind(_stem(word) or ""):
        return [kind]
    for head, tail in _halves(word):
        first, second = _stem(head), _stem(tail)
        # "Stadtarchiv" is no town, so a compound must begin with a qualifier, or end in a name.
        if first and second and (first in _words().qualifiers or _kind(second) in ("own", "link")):
            return [_kind(first), _kind(second)]
    return None


def _halves(word: str) -> list[tuple[str, str]]:
    return [(word[:cut], word[cut:]) for cut in range(len(word) - 2, 2, -1)]


def _stem(word: str) -> str | None:
    if _kind(word):
        return word
    stems = (word.removesuffix(ending) for ending in _words().endings)
    return next((stem for stem in stems if len(stem) >= _SHORTEST_STEM and _kind(stem)), None)


def _kind(key: str) -> str:
    return _words().qualifiers.get(key) or _words().names.get(key, "")


def _combined(kinds: frozenset[str]) -> str | None:
    needed = kinds - _NEEDLESS
    combinations = _words().combinations
    if name := combinations.get(kinds - {"own", "filler"}) or combinations.get(needed):
        return name
    if len(needed) != 1 or needed & {*table("header_words")["qualifiers"]}:
        return None
    [name] = needed
    field = fields()[name.partition(".")[0]]
    return None if field.private or field.name in (*RESTRICTING, "owner") else name
