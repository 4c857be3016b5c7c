"""The lists of words.toml, as patterns over folded text."""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any

from transforms.vocabulary.folding import fold


@cache
def _lists() -> dict[str, Any]:
    lists: dict[str, Any] = tomllib.loads(
        Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    )
    lists |= lists.pop("headers")
    return lists


def _expression(entry: str) -> str:
    return " ".join(r"\w*".join(map(fold, word.split("*"))) for word in entry.split())


def any_of(*lists: str) -> str:
    """An expression for any entry of these lists, as whole words and the longest first."""
    entries = {entry.strip() for name in lists for entry in _lists()[name].split(",")}
    ordered = sorted(entries, key=lambda entry: (-len(entry), entry))
    return rf"\b(?:{'|'.join(map(_expression, ordered))})\b"


@cache
def pattern(*lists: str) -> re.Pattern[str]:
    return re.compile(any_of(*lists))


def has(folded: str, *lists: str) -> bool:
    return any(pattern(name).search(folded) for name in lists)


def is_one_of(folded: str, *lists: str) -> bool:
    return any(pattern(name).fullmatch(folded) for name in lists)


def without(folded: str, *lists: str) -> str:
    """What is left when the entries of these lists are taken out, in this order."""
    for name in lists:
        folded = pattern(name).sub("", folded)
    return " ".join(folded.split())
