"""Taking off the punctuation that ISBD puts between the parts of a description."""

import re
import tomllib
from functools import cache, lru_cache
from pathlib import Path

_SEPARATORS = " \t\r\n,:;/=+"
_NON_SORT_MARKS = re.compile("<<|>>|[\x88\x89\x98\x9c]")
_LAST_WORD = re.compile(r"(?<![\w.'’&\u0300-\u036f])[\w.'’&\u0300-\u036f]*\Z")
_INITIAL = re.compile(r"[^\W\d][\u0300-\u036f]*")
_LONGEST_ABBREVIATION = 12


@cache
def _abbreviations() -> frozenset[str]:
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return frozenset(tomllib.loads(text)["abbreviations"])


def trim(text: str) -> str:
    """`Stockholm :` and `(Stockholm` are `Stockholm`; `Taber, I. W.` keeps its full stop."""
    text = text.strip(_SEPARATORS)
    if not text:
        return text
    if "<<" in text or not text.isascii():
        text = _NON_SORT_MARKS.sub("", text)
    if text.endswith(".") and not _needs_full_stop(text[-_LONGEST_ABBREVIATION:-1]):
        text = text[:-1].rstrip(_SEPARATORS)
    if "(" in text or ")" in text:
        text = _balanced(text, "(", ")")
    if "[" in text or "]" in text:
        text = _balanced(text, "[", "]")
    return text


def unbracketed(text: str) -> str | None:
    """The text inside, if the cataloguer supplied all of it."""
    inside = text[1:-1]
    return trim(inside) if text[:1] + text[-1:] == "[]" and "]" not in inside else None


@lru_cache(maxsize=8192)
def _needs_full_stop(before: str) -> bool:
    word = found[0] if (found := _LAST_WORD.search(before)) else ""
    if "." in word:  # An ellipsis, or N.Y.
        return not word[-1].isdigit()
    return bool(_INITIAL.fullmatch(word)) or word.lower() in _abbreviations()


def _balanced(text: str, opening: str, closing: str) -> str:
    """Brackets may open in one subfield and close in a later one."""
    excess = text.count(opening) - text.count(closing)
    if excess > 0:
        return text.removeprefix(opening).strip(_SEPARATORS)
    if excess < 0:
        return text.removesuffix(closing).strip(_SEPARATORS)
    return text
