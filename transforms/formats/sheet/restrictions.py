"""Reading the columns that restrict a record. In doubt, the record is withheld."""

import re
from collections.abc import Callable

from transforms.formats.sheet.tables import fold, table, word_set, words

Rights = tuple[str, dict[str, str]]  # The text and attributes of a draft's <rights>.

_WITHHELD: Rights = ("", {"restricted": "yes", "scope": "record"})
_CODE = re.compile(r"(?:\w+[\s,.:;(-]+){0,2}?([1-6])(?![\d\w])(?![./-]\d)")
_TRUE = "1"


def _is(value: str, *kinds: str) -> bool:
    key = fold(value)
    return any(key in word_set(kind) for kind in kinds)


def is_yes(value: str) -> bool:
    return value == _TRUE or _is(value, "yes")


def is_answer(value: str) -> bool:
    return _is(value, "yes", "no")


def _is_closed(value: str) -> bool:
    text = f" {' '.join(words(value))} "
    return any(f" {' '.join(words(word))} " in text for word in table("words")["closed"])


def _restricted(value: str) -> Rights | None:
    if not fold(value):
        return None
    if _is(value, "no", "open"):
        return "", {"restricted": "no"}
    if _is(value, "yes"):
        return "", {"restricted": "yes"}
    if code := _CODE.match(value):
        return "" if value == code[1] else value, {"restricted": "yes", "code": code[1]}
    return (value, _WITHHELD[1]) if _is_closed(value) else (value, {"restricted": "yes"})


def _access(value: str) -> Rights | None:
    if not fold(value) or _is(value, "open", "yes"):
        return None
    return _WITHHELD if _is(value, "no") or _is_closed(value) else _restricted(value)


def _public(value: str) -> Rights | None:
    return None if is_yes(value) or _is(value, "open") else _WITHHELD


def _withheld(value: str) -> Rights | None:
    return None if value in ("", "-") or _is(value, "no", "open") else _WITHHELD


def _marking(value: str) -> Rights | None:
    return _WITHHELD if _is(value, "yes") else None


def _refusing(value: str) -> Rights | None:
    return _WITHHELD if _is(value, "no") or _is_closed(value) else None


READERS: dict[str, Callable[[str], Rights | None]] = {
    "restricted": _restricted,
    "access": _access,
    "public": _public,
    "withheld": _withheld,
    "refusing": _refusing,
    "marking": _marking,
}


def suspicion(header: str) -> str | None:
    """The reader for an unmapped column whose header sounds like a restriction."""
    found = [word for word in words(header) if not word.startswith(tuple(word_set("unrelated")))]
    if any(stem in word for word in found for stem in word_set("closing")):
        return "withheld"
    if word_set("marking").intersection(found):
        return "marking"
    if word_set("aspects").intersection(found):
        return None
    if any(word.startswith(tuple(word_set("opening"))) for word in found):
        return "withheld" if word_set("negations").intersection(found) else "refusing"
    return None
