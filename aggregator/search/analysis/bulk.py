"""Whole texts as the index takes them: what text.py does for a word, done in bulk."""

import re
from collections.abc import Callable, Collection
from functools import cache

from aggregator.search.analysis.text import MAX_WORD, respellings, spelt_out, words
from aggregator.search.analysis.written import INNER_CAPITAL, joined_terms, written_terms

# Stands between a field's values, so that no phrase runs from one into the next.
_BREAK = "\x00"
_TYPOGRAPHY = re.compile("[\u2010-\u2015\u2018-\u201e\u2026]")
_TYPED_AS = {**dict.fromkeys("\u2010\u2011", "-"), **dict.fromkeys("‘’‛", "'")}
# What `words` makes of each Latin-1 character within a word. Most text has no others.
_FOLDS = {chr(code): " ".join(words(f"a{chr(code)}a"))[1:-1] for code in range(1, 256)}
_JOINERS = "-'`´"
_CASED = b"\0" + "".join(
    " " if to == " " and c not in _JOINERS else c for c, to in _FOLDS.items()
).encode("latin-1")
_BEFORE_INNER_CAPITAL = re.compile(r" (?=[A-ZÀ-Þ][a-zß-ÿ])(?<=[^\W\d] )")
# A dash, or a hyphen in a number. Left in, they would make each date a word to remember.
_NO_JOINER = re.compile(rb"-(?:-+|(?=[0-9]))")
_IRREGULAR = {c: to for c, to in _FOLDS.items() if len(to) != 1 or not to.isascii()}
_PLAIN = b"\0" + "".join(c if c in _IRREGULAR else to for c, to in _FOLDS.items()).encode("latin-1")
_MASK = bytes(ord(" " if chr(code) in f" {_JOINERS}" else "x") for code in range(256))
_LONG_WORD = b"x" * (MAX_WORD // 2 + 1)


class _Memo(dict[str, str]):
    """A bounded cache whose hits run no Python code. Most words of a catalogue recur."""

    def __init__(self, make: Callable[[str], str], limit: int) -> None:
        self._make = make
        self._limit = limit

    def __missing__(self, key: str) -> str:
        value = self._make(key)
        if len(key) <= 4 * MAX_WORD:
            if len(self) >= self._limit:
                self.clear()
            self[key] = value
        return value


_FOLDED = _Memo(lambda chunk: _BREAK if chunk == _BREAK else " ".join(words(chunk)), 50_000)


def _forms(chunk: str, language: str | None) -> str:
    if chunk.isascii() and chunk.isdigit():
        return ""
    terms = joined_terms(chunk) if language is None else written_terms(chunk, language)
    return " ".join([*respellings(chunk), *terms])


@cache
def _forms_memo(language: str | None) -> _Memo:
    return _Memo(lambda chunk: _forms(chunk, language), 100_000)


def analyse(texts: list[str], language: str | None) -> tuple[list[str], str]:
    """Each text's words, and the other forms by which they are found, for a field of each.

    `language` is None for names, which are neither inflected nor taken for compounds.
    """
    joined = f" {_BREAK} ".join(texts)
    exact, cased = _in_latin_1(joined) or _in_any_script(joined)
    chunks = _BEFORE_INNER_CAPITAL.sub(f" {INNER_CAPITAL}", cased).split()
    return exact.split(_BREAK), " ".join(map(_forms_memo(language).__getitem__, chunks))


def having(texts: list[str], beginnings: Collection[str], whole: set[str]) -> set[int]:
    """Which of the texts have a word that begins so, or is one of `whole`. All are given folded.

    A word counts when spelt out too.
    """
    joined, found = f" {_BREAK} ".join(texts), set()
    for text in (joined,) if joined.isascii() else {joined, spelt_out(joined)}:
        plain = f" {(_in_latin_1(text) or _in_any_script(text))[0]}"
        for sign in (*beginnings, *(whole and whole.intersection(plain.split()))):
            number = 0
            for before in plain.split(f" {sign}")[:-1]:
                number += before.count(_BREAK)
                found.add(number)
    return found


def _in_latin_1(text: str) -> tuple[str, str] | None:
    """The text's folded words, and the text with spaces for most of its punctuation."""
    try:
        data = text.encode("latin-1")
    except UnicodeEncodeError:
        plain, replaced = _TYPOGRAPHY.subn(lambda sign: _TYPED_AS.get(sign[0], " "), text)
        return _in_latin_1(plain) if replaced else None
    cased = data.translate(_CASED)
    if _LONG_WORD in cased.translate(_MASK):
        return None  # It may have to be cut.
    exact = cased.translate(_PLAIN).decode("latin-1")
    if not exact.isascii():
        for character in _IRREGULAR.keys() & set(exact):
            exact = exact.replace(character, _IRREGULAR[character])
    return exact, _NO_JOINER.sub(b" ", cased).decode("latin-1")


def _in_any_script(text: str) -> tuple[str, str]:
    return " ".join(map(_FOLDED.__getitem__, text.split())), text
