"""Finding the date among what else a cataloguer wrote: brackets, places, counts."""

import re
from collections.abc import Iterator
from itertools import islice, product

from transforms.dates.grammar import parse
from transforms.dates.spans import Span
from transforms.dates.terms import kinds
from transforms.dates.tokens import Choice
from transforms.dates.words import ACQUIRED, LETTER_CODE, SMALL_WORD, Token

_MOST_TOKENS = 400  # In all the readings that are tried of a text with ambiguous words.
_BRACKET = re.compile(r"\([^()]*\)?|\[[^\[\]]*\]?")
_FIGURES = re.compile(r"[YDEKn#!]")


def find_span(choices: list[Choice], strict: bool) -> Span | None:
    """With `strict`, no word may be passed over as being about something else."""
    most = _MOST_TOKENS // (len(choices) + 1) + 1
    readings = [list(reading) for reading in islice(product(*choices), most)]
    if strict and any(token.kind == "x" for token in readings[0]):
        return None
    for attempt in (_whole, _beside_brackets, _among_words):
        for tokens in readings:
            if span := attempt(tokens):
                return span
    return None


def _whole(tokens: list[Token]) -> Span | None:
    """Figures in round brackets after a date are a note on it, and no part of it."""
    shape = kinds(tokens)
    if "I" not in shape and re.search(r"[YDEKCTr].*\([^)]*([YDEK#]|n(?![FMP]))", shape):
        return _beside_brackets(tokens) or _unless_prose(tokens)
    return parse(tokens)


def _unless_prose(tokens: list[Token]) -> Span | None:
    return None if re.search(r"\(n\)", kinds(tokens)) else parse(tokens)


def _beside_brackets(tokens: list[Token]) -> Span | None:
    brackets = [match.span() for match in _BRACKET.finditer(kinds(tokens))]
    if not brackets:
        return None
    outside = list(tokens)
    for start, end in reversed(brackets):
        outside[start:end] = _qualifiers(tokens[start:end])
    outer = parse(outside)
    for start, end in brackets:
        note = tokens[start:end]
        inner = parse(note)
        if outer and re.fullmatch(r"\[_*x[x_]*Y\]", kinds(note)):
            return None  # "1947 [vielm. 1948]" is corrected, in words that we do not know.
        if inner is None or inner.unknown:
            continue
        if outer is None or outer.unknown:
            # "Taishō 10 [1921]" supplies the date; "Wilse (1865-1949)" does not.
            rest = kinds(outside)
            if note[0].kind == "[" or not re.search("[xYD!]", rest) or re.search("x[n#]", rest):
                return None if re.search("[<>]", rest) else inner
        elif "B" not in kinds(note) and _replaces(inner, outer, note[0].kind == "["):
            return inner
    return outer or _among_words(outside)


def _qualifiers(note: list[Token]) -> list[Token]:
    """What a bracket still says about the date, when the rest of it is left out."""
    shape = kinds(note).replace("_", "")
    if re.fullmatch(r".[~?<>]+[)\]]?", shape):
        return note
    return [] if _FIGURES.search(shape) else [token for token in note if token.kind in "~?B"]


def _replaces(inner: Span, outer: Span, supplied: bool) -> bool:
    """A bracket narrows a century, or gives the Gregorian year for that of another calendar."""
    if not (inner.start and inner.end and outer.start and outer.end):
        return False
    if outer.period:
        return outer.start.first <= inner.start.first and inner.end.last <= outer.end.last
    gap = inner.start.day[0] - outer.start.day[0]
    return 560 <= gap <= 640 or (supplied and abs(gap) > 100)


def _among_words(tokens: list[Token]) -> Span | None:
    for candidate in _without_words(tokens):
        if (span := parse(candidate)) and not span.unknown:
            return span
    return None


def _without_words(tokens: list[Token]) -> Iterator[list[Token]]:
    """Leave out words before and after the date, unless they could change its meaning."""
    shape = kinds(tokens)
    figure = re.search(r"[YDEK]|[nr]_*C", shape)
    if not figure or "x" not in shape:
        return
    start, end = shape.rfind("x", 0, figure.start()) + 1, len(shape)
    if start and not _may_precede(tokens, shape, start):
        return
    if (word := shape.find("x", figure.end())) >= 0:
        clause = max(shape.rfind(sign, figure.end(), word) for sign in ",;:")
        whole_clause = clause >= 0 and not re.search("[YDEK]", shape[clause:word])
        end = clause if whole_clause else word
        if re.search("[YDEK]", shape[end:]) and "B" not in shape[end:]:
            return
        if not whole_clause and not re.fullmatch(r".*([YDEKTC][_f]+|D|M.?n?,?Y|T)x[x_f,&]*", shape):
            return  # "1500 prints", "1932 - the war"
    doubts = [token for token in tokens[:start] + tokens[end:] if token.kind == "?"]
    date = tokens[start:end]
    while start and date[0].kind in "_f,;:" + ("-" if shape[start] == "-" else ""):
        del date[0]
    yield date + doubts


def _may_precede(tokens: list[Token], shape: str, start: int) -> bool:
    if re.fullmatch(r"n[x_]+", shape[:start]) and shape[start] in ",;":
        return True  # "2 photographs, 1932"
    if re.search(r"[<>PH!n#]", shape[:start]) or ACQUIRED in tokens[:start]:
        return False
    if not shape.startswith(("Y", "-Y"), start):
        return True
    # "SM 1929" is an inventory number, and "enne 1931" is "before" in a language with no table.
    look = tokens[start - 1].value
    if look == LETTER_CODE or (look == SMALL_WORD and "Y-" not in shape):
        return False
    return tokens[shape.index("Y", start)].value >= 1800
