"""The lists of words.toml, as patterns over folded text."""

import re
import tomllib
import unicodedata
from collections import defaultdict
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

from transforms.vocabulary.folding import fold

_JOINT = re.compile(r"(?<=[a-zà-ÿ])(?=[A-ZÀ-Þ])|(?<=\d)(?=\D)|(?<=\D)(?=\d)")
_FOLDED = b"".join((fold(chr(at))[:1] or " ").encode("ascii", "replace") for at in range(256))


@cache
def _lists() -> dict[str, Any]:
    lists: dict[str, Any] = tomllib.loads(
        Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    )
    lists |= lists.pop("headers")
    return lists


def _expression(entry: str) -> str:
    return " ".join(r"\w*".join(map(fold, word.split("*"))) for word in entry.split())


def _entries(lists: tuple[str, ...]) -> set[str]:
    return {entry.strip() for name in lists for entry in _lists()[name].split(",")}


def any_of(*lists: str) -> str:
    """An expression for any entry of these lists, as whole words and the longest first."""
    ordered = sorted(_entries(lists), key=lambda entry: (-len(entry), entry))
    return rf"\b(?:{'|'.join(map(_expression, ordered))})\b"


@cache
def pattern(*lists: str) -> re.Pattern[str]:
    return re.compile(any_of(*lists))


def glancing_for(*lists: str) -> Callable[[str], bool]:
    """A test that is quick enough for every text: false if it has no entry of these lists.

    It takes text as written, and looks only for each entry's longest word. No entry may begin
    with a *.
    """

    @cache
    def search() -> Callable[[bytes], object]:
        by_letter = defaultdict(list)
        for entry in _entries(lists):
            word = _expression(max(entry.split(), key=len)).removesuffix(r"\w*")
            by_letter[word[0]].append(word[1:] + ("" if "*" in entry else r"\b"))
        tree = (f"{first}(?:{'|'.join(set(rest))})" for first, rest in by_letter.items())
        return re.compile(f" (?:{'|'.join(tree)})".encode()).search

    def glance(text: str) -> bool:
        if not text.isascii():
            text = unicodedata.normalize("NFC", text).replace("æ", "ae").replace("Æ", "ae")
        return search()(b" " + text.encode("latin-1", "replace").translate(_FOLDED)) is not None

    return glance


def folded_name(name: str) -> str:
    """A header or a file's name, folded, with "isPrivate" and "sperret2" as two words."""
    return fold(_JOINT.sub(" ", name))


def has(folded: str, *lists: str) -> bool:
    return any(pattern(name).search(folded) for name in lists)


def is_one_of(folded: str, *lists: str) -> bool:
    return any(pattern(name).fullmatch(folded) for name in lists)


def without(folded: str, *lists: str) -> str:
    """What is left when the entries of these lists are taken out, in this order."""
    for name in lists:
        folded = pattern(name).sub("", folded)
    return " ".join(folded.split())
