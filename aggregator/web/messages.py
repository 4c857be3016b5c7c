"""Translating English that was written far from any page: errors, warnings and a report's texts.

Such text is stored, logged and given as JSON in English. A page looks it up whole, or else by the
patterns in `translations/LANGUAGE-messages.po`, where `{name}` stands for any text.
"""

import re
from functools import cache

from babel.messages.pofile import read_po
from flask_babel import get_translations

from aggregator.web.languages import TRANSLATIONS, page_language

PLACEHOLDER = re.compile(r"\{(\w+)\}")

# What fills these is English of ours too. Anything else is a name or a value, and stays as it is.
_NESTED = ("cause", "place", "records")
_MAX_NESTING = 5
_NUMBERS = ("count", "number")
_NUMBER = re.compile("[0-9,]+")


def translated(text: str) -> str:
    """In the page's language. Text that has no translation stays in English."""
    return _translated(text, _patterns(page_language()), _MAX_NESTING) if text else text


def _translated(text: str, patterns: list[tuple[list[str], str]], depth: int) -> str:
    if (whole := get_translations().gettext(text)) != text or not depth:
        return str(whole)
    for pieces, translation in patterns:
        if (values := _values_in(text, pieces)) is not None:
            for name in filter(values.get, _NESTED):
                values[name] = _translated(values[name], patterns, depth - 1)
            return translation.format_map(values)
    return text


def _values_in(text: str, pieces: list[str]) -> dict[str, str] | None:
    """`pieces` are fixed words and names by turns. One pass, as the text may quote a file."""
    if not (text.startswith(pieces[0]) and text.endswith(pieces[-1])):
        return None
    rest, values = text[len(pieces[0]) : len(text) - len(pieces[-1])], {}
    for name, words in zip(pieces[1:-2:2], pieces[2:-1:2], strict=True):
        values[name], found, rest = rest.partition(words)
        if not found:
            return None
    values[pieces[-2]] = rest
    # Messages begin with "place: ", which a pattern that begins with a name must not swallow.
    swallows = not pieces[0] and ": " in values[pieces[1]]
    numbers = all(_NUMBER.fullmatch(values[name]) for name in _NUMBERS if name in values)
    return values if numbers and not swallows else None


@cache
def _patterns(language: str) -> list[tuple[list[str], str]]:
    """Those with the most fixed words first."""
    path = TRANSLATIONS / f"{language}-messages.po"
    if not path.exists():
        return []
    with path.open("rb") as file:
        entries = [(PLACEHOLDER.split(str(each.id)), str(each.string)) for each in read_po(file)]
    patterns = [(pieces, translation) for pieces, translation in entries if len(pieces) > 1]
    return sorted(patterns, key=lambda pattern: -sum(map(len, pattern[0][::2])))
