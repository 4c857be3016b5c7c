"""Reading what someone typed. Anything is a valid query; stray signs are ignored."""

import re
from typing import Literal, NamedTuple

from aggregator.search.analysis.text import words
from aggregator.search.query import QueryError

MAX_WORDS = 100
MAX_PREFIXES = 8

_QUOTES = '"“”„«»'
_PIECE = re.compile(f"(-?)(?:[{_QUOTES}]([^{_QUOTES}]*)[{_QUOTES}]?(\\*?)|([^\\s,;{_QUOTES}]+))")
_OPERATORS = ("AND", "OR", "NOT")
_STATED = re.compile(r"(?:(name)|word):(?=[^\W\d_])", re.IGNORECASE)

# The first two can be typed, as in name:Strand. See reading.py for the rest.
Reading = Literal["name", "word", "part of name", "person", "filler"]


class Term(NamedTuple):
    """Words that must stand together. Unquoted, they were joined by signs, as in NF.123-4."""

    text: str
    words: tuple[str, ...]
    quoted: bool = False
    prefix: bool = False
    reading: Reading | None = None


class Parsed(NamedTuple):
    required: list[list[Term]]  # One from each list.
    excluded: list[Term]


def parse(text: str) -> Parsed:
    parsed = Parsed([], [])
    pieces = _PIECE.findall(text)
    operator, total, prefixes = None, 0, 0
    for place, (minus, phrase, star, bare) in enumerate(pieces, 1):
        # An operator with nothing to work on is a word: "Portland OR".
        has_operands = place < len(pieces) and (place > 1 or bare == "NOT")
        if bare in _OPERATORS and not minus and has_operands:
            operator = bare
            continue
        written, reading = _without_reading(bare) if bare else (phrase, None)
        prefix = bool(star) or written.endswith("*")
        term = Term(written, tuple(words(written)), not bare, prefix, reading)
        if not term.words:
            continue
        if minus or operator == "NOT":
            parsed.excluded.append(term)
        elif operator == "OR" and parsed.required:
            parsed.required[-1].append(term)
        else:
            parsed.required.append([term])
        operator, total, prefixes = None, total + len(term.words), prefixes + prefix
    if total > MAX_WORDS:
        raise QueryError("q", f"may have at most {MAX_WORDS} words")
    if prefixes > MAX_PREFIXES:
        raise QueryError("q", f"may have at most {MAX_PREFIXES} words that end in *")
    return parsed


def _without_reading(bare: str) -> tuple[str, Reading | None]:
    stated = _STATED.match(bare)
    return (bare[stated.end() :], "name" if stated[1] else "word") if stated else (bare, None)


def with_reading(text: str, word: str, reading: str) -> str:
    """The same query, with one of its words read as a name or as a word."""

    def state(piece: re.Match[str]) -> str:
        is_it = piece[4] and not piece[1] and _without_reading(piece[4])[0] == word
        return f"{reading}:{word}" if is_it else piece[0]

    return _PIECE.sub(state, text)


def quoted(text: str) -> str:
    """The same query with each word in quotes, which ask for it as typed."""

    def quote(piece: re.Match[str]) -> str:
        minus, bare = piece[1], piece[4]
        stays = not bare or bare in _OPERATORS or bare.endswith("*") or not words(bare)
        return piece[0] if stays else f'{minus}"{_without_reading(bare)[0]}"'

    return _PIECE.sub(quote, text)
