"""The data files of this package, read when a sheet is first met."""

import re
import tomllib
import unicodedata
from functools import cache
from pathlib import Path
from typing import Any

import msgspec

TEXT = "text"  # The part of a field that is its own value.
IGNORE = "ignore"

_LETTERS = str.maketrans({"ø": "o", "æ": "a", "ð": "d", "đ": "d"})
_WORD = re.compile(r"[^\W\d_]+|\d+")
_CAMEL = re.compile(r"(?<=[a-zæøåäö])(?=[A-ZÆØÅÄÖ])")


class Field(msgspec.Struct, frozen=True):
    name: str
    rank: int
    element: str
    set: dict[str, str] = {}
    parts: tuple[str, ...] = ()
    split: str | None = None
    copy: bool = False
    private: bool = False


class Target(msgspec.Struct, frozen=True):
    """Where a column's values go."""

    field: Field
    part: str = TEXT
    language: str | None = None
    index: str | None = None  # As in "Rolle 2", which belongs with "Navn 2".
    unit: str | None = None

    @property
    def name(self) -> str:
        """As a mapping writes it."""
        if self.part != TEXT:
            return f"{self.field.name}.{self.part}"
        return f"{self.field.name}@{self.language}" if self.language else self.field.name


def words(text: str) -> tuple[str, ...]:
    """Its words and numbers, without case or accents."""
    plain = unicodedata.normalize("NFKD", _CAMEL.sub(" ", text).casefold().translate(_LETTERS))
    return tuple(_WORD.findall("".join(c for c in plain if not unicodedata.combining(c))))


def fold(text: str) -> str:
    return "".join(words(text))


def by_word(table: dict[str, list[str]]) -> dict[str, str]:
    """Each key of the table, under its own name and under each of its words."""
    listed = {fold(word): key for key, each in table.items() for word in each}
    return {fold(key): key for key in table} | listed


@cache
def table(name: str) -> dict[str, Any]:
    return tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))


@cache
def word_set(name: str) -> frozenset[str]:
    return frozenset(fold(word) for word in table("words")[name])


@cache
def fields() -> dict[str, Field]:
    listed = table("fields")
    found = {}
    for rank, (name, entry) in enumerate(listed.items()):
        element = entry.get("element", name)
        shared = {k: v for k, v in listed.get(element, {}).items() if k in ("parts", "split")}
        values = {"name": name, "rank": rank, "element": element, **shared, **entry}
        found[name] = msgspec.convert(values, Field)
    return found


def field_names() -> list[str]:
    return [*fields(), *(f"{f.name}.{part}" for f in fields().values() for part in f.parts)]


def named_target(name: str) -> Target | None:
    """The target written as "field", "field.part" or "field@language"."""
    path, _, language = name.partition("@")
    field_name, _, part = path.partition(".")
    field = fields().get(field_name)
    if field is None or (part and part not in field.parts):
        return None
    return Target(field, part or TEXT, language or None)
