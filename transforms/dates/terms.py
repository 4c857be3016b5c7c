"""One date of an expression, as far as it is written out: "late 1950s", "May 26", "45"."""

import re
from calendar import monthrange
from dataclasses import dataclass
from typing import Literal

from transforms.dates.words import Token

Unit = Literal["day", "month", "year", "decade", "century"]
Day = tuple[int, int, int]

MODIFIERS = "~?<>fGH:"
_YEARS = {"decade": 10, "century": 100}
_THIRDS = {10: ((0, 3), (4, 6), (7, 9)), 100: ((0, 33), (34, 66), (67, 99))}
_CALENDAR = re.compile(r"Y|D|MY?|YM|[nM]Y|(nM|Mn)Y?|Y(Mn|nM)|n?rY|SY?|YS")


class UnreadableError(Exception):
    """The tokens do not make a date that can be read without guessing."""


@dataclass(slots=True)
class Term:
    unit: Unit | None = None  # None until a neighbour tells what `number` or `part` is of.
    year: int | None = None
    month: int = 0
    day: int = 0
    number: Token | None = None  # A bare number, or a decade without its century.
    part: tuple[int, int] | None = None  # The second of three is (2, 3).
    marks: str = ""  # The kinds of its modifiers.
    shape: str = ""  # The kinds of its other tokens.


def kinds(tokens: list[Token]) -> str:
    return "".join([token.kind for token in tokens])


def read_term(tokens: list[Token]) -> Term | None:
    term = Term(marks=kinds([token for token in tokens if token.kind in MODIFIERS]))
    rest = _take_part(term, [token for token in tokens if token.kind not in MODIFIERS])
    if rest is None:
        return None
    term.shape = kinds(rest)
    if term.shape in ("", "U", "Z"):
        return term
    if term.shape in ("n", "#"):
        term.number = rest[0]
        return term
    if _CALENDAR.fullmatch(term.shape):
        return _calendar_term(term, rest)
    return _period_term(term, _join_periods(rest))


def _take_part(term: Term, tokens: list[Token]) -> list[Token] | None:
    match = re.search(r"[nrP]F|P", kinds(tokens))
    if not match:
        return tokens
    first, last = tokens[match.start()], tokens[match.end() - 1]
    index = first.value
    if first.kind == "P" and first is not last:  # "last quarter"
        index = 1 if first.value == 1 else last.per if first.value == first.per else 0
    term.part = (index, last.per)
    return tokens[: match.start()] + tokens[match.end() :] if 0 < index <= last.per else None


def _calendar_term(term: Term, tokens: list[Token]) -> Term | None:
    for token in tokens:
        if token.kind in "YD":
            term.year = token.value or None
        if token.kind == "D":
            term.month, term.day = token.month, token.day
        elif token.kind in "Mr":
            term.month = token.value
        elif token.kind == "n":
            term.day = token.value or -1
    term.unit = "day" if term.day else "month" if term.month else "year"
    return term if term.month <= 12 else None


def _join_periods(tokens: list[Token]) -> list[Token]:
    """Make one token of each century and decade, however it is spelt."""
    while match := re.search(r"[nr]C|C[nr]|[Yn]T|A[nW]|WT|KC|CK", kinds(tokens)):
        pair = tokens[match.start() : match.end()]
        number = next(token for token in pair if token.kind not in "CTA")
        if number.kind == "K":
            joined = number
        elif "C" in match[0]:
            joined = Token("K" if 2 <= number.value <= 21 else "!", (number.value - 1) * 100)
        elif number.value % 10:
            joined = Token("!")
        elif number.kind == "Y":
            joined = Token("E" if number.value % 100 or pair[1].value else "K", number.value)
        else:
            joined = Token("W", number.value)
        tokens = [*tokens[: match.start()], joined, *tokens[match.end() :]]
    return tokens


def _period_term(term: Term, tokens: list[Token]) -> Term | None:
    shape = kinds(tokens)
    if re.fullmatch(r"(S|n?M|Mn)[EK]|[EK]S", shape):  # "May 193-" can only be held as its decade.
        shape = shape.strip("SnM")
    values = {token.kind: token.value for token in tokens}
    if "r" in values and "K" not in values and 10 < values["r"] <= 21:
        shape, values["K"] = shape.replace("r", "K"), (values["r"] - 1) * 100
    if shape == "nK" and values["n"] in (1, 2) and not term.part:  # "primo Novecento"
        shape, term.part = "K", (1, 3) if values["n"] == 1 else (2, 2)
    elif shape == "nK" and values["n"] % 10 == 0:  # "[anni '50 e] '60 del Novecento"
        shape, values["W"] = "WK", values["n"]
    elif shape == "nW" and 15 <= values["n"] <= 19:  # "nineteen twenties"
        shape, values["K"] = "KW", values["n"] * 100
    if shape == "K":
        term.unit, term.year = "century", values["K"]
    elif shape in ("WK", "KW"):
        term.unit, term.year = "decade", values["K"] + values["W"]
    elif shape in ("E", "EK", "KE") and values.get("K", 0) in (
        0,
        values["E"] // 100 * 100,
    ):
        term.unit, term.year = "decade", values["E"]
    elif shape == "W":
        term.unit, term.number = "decade", tokens[0]
    elif shape == "AY":
        term.unit, term.year = "year", values["Y"]
    else:
        return None
    return term


def bounds(term: Term) -> tuple[Day, Day]:
    """The first and last day, with 0 for a month or day that the term does not narrow."""
    year = term.year
    if year is None or term.unit is None:
        raise UnreadableError
    if term.unit in _YEARS:
        first, last = _years_of_part(_YEARS[term.unit], term.part)
        return (year + first, 0, 0), (year + last, 0, 0)
    if term.unit == "year" and term.part and term.part[1] in (2, 4):
        index, months = term.part[0], 12 // term.part[1]
        return (year, (index - 1) * months + 1, 0), (year, index * months, 0)
    if term.unit == "day" and not (term.month and 0 < term.day <= monthrange(year, term.month)[1]):
        raise UnreadableError
    return (year, term.month, term.day), (year, term.month, term.day)


def _years_of_part(years: int, part: tuple[int, int] | None) -> tuple[int, int]:
    if part and part[1] == 3:
        return _THIRDS[years][part[0] - 1]
    if part is None or years % part[1]:
        return 0, years - 1
    length = years // part[1]
    return (part[0] - 1) * length, part[0] * length - 1
