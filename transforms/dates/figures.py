"""Dates written in figures: 1932-05-17, 17/5-1932, 05.1932, 19320517, 193-, 19xx."""

import re
from collections.abc import Callable

from transforms.dates.words import Token

FIRST_YEAR, LAST_YEAR = 1000, 2099

_NEVER = Token("!")
_OPEN = Token("Z")
_PART = r"(\d\d?|xx|uu|\?\?|__)"
_MONTH = r"(0?\d|1[0-2]|xx|uu|\?\?|__)"
_SLASHED = re.compile(r"(?<![\d/.-])(\d\d?)([/-])(\d\d?)\2\d{4}|-(\d\d?)/(\d\d?)/\d{4}")

Reader = Callable[[re.Match[str], bool | None], Token]


def order_shown(text: str) -> bool | None:
    """Whether the month comes first, where one date in the text can be read only one way."""
    for match in _SLASHED.finditer(text):
        first, second = int(match[1] or match[4]), int(match[3] or match[5])
        if (first > 12) != (second > 12):
            return second > 12
    return None


def read_figures(text: str, position: int, month_first: bool | None) -> tuple[Token, int] | None:
    """The date that starts at this position, and where it ends."""
    for pattern, read in _FORMS:
        if match := pattern.match(text, position):
            return read(match, month_first), match.end()
    return None


def _number(part: str) -> int:
    return int(part) if part.isdigit() else 0


def _date(year: int, month: int, day: int) -> Token:
    if year in (0, 1, 9999):
        return _OPEN
    if not FIRST_YEAR <= year <= LAST_YEAR or month > 12 or day > 31:
        return _NEVER
    return Token("D", year, 0, month, day) if month else Token("Y", year)


def _year_first(match: re.Match[str], _: bool | None) -> Token:
    return _date(int(match[1]), _number(match[3]), _number(match[4]))


def _year_last(match: re.Match[str], month_first: bool | None) -> Token:
    first, second, year = _number(match[1]), _number(match[3]), int(match[4])
    if match[2] == ".":
        month_first = bool(month_first) and second > 12
    elif first > 12 or second > 12:
        month_first = second > 12
    elif month_first is None and first != second:
        return _date(year, 0, 0)
    return _date(year, first, second) if month_first else _date(year, second, first)


def _day_first(match: re.Match[str], _: bool | None) -> Token:
    return _date(int(match[3]), int(match[2]), int(match[1]))


def _without_year(match: re.Match[str], month_first: bool | None) -> Token:
    day, month = int(match[1]), int(match[3])
    if match[2] == "/" and month_first is None:
        return _NEVER
    if match[2] == "/" and month_first:
        day, month = month, day
    return Token("D", 0, 0, month, day) if 0 < month <= 12 and day else _NEVER


def _month_and_year(match: re.Match[str], _: bool | None) -> Token:
    return _date(int(match["year"]), _number(match["month"]), 0)


def _masked(match: re.Match[str], _: bool | None) -> Token:
    if match["decade"]:
        year = int(match["decade"]) * 10
        return Token("E", year) if FIRST_YEAR <= year <= LAST_YEAR else _NEVER
    year = int(match["century"]) * 100
    return Token("K", year) if 0 < year <= LAST_YEAR else _NEVER


_FORMS: list[tuple[re.Pattern[str], Reader]] = [
    (re.compile(pattern), read)
    for pattern, read in (
        (rf"(\d{{4}})([-/_]){_MONTH}\2{_PART}(?!\d|\.\d)", _year_first),
        # Unpadded, 1994.12.3 is an accession number.
        (r"(\d{4})(\. ?| )(0\d|1[0-2])\2(\d\d)(?!\d|\.\d)", _year_first),
        (r"(\d{4})()(\d\d)(\d\d)(?:t?\d{6}z?)?(?!\d)", _year_first),
        (rf"{_PART}([./-]) ?{_PART}\2 ?(\d{{4}})(?!\d)", _year_last),
        (r"(\d\d?)( )(\d\d?) (\d{4})(?!\d)", _year_last),
        (r"(\d\d?)[./](\d\d?)(?: ?- ?| )(\d{4})(?![\d.]\d|\d)", _day_first),
        (r"(\d\d?)(\.)(\d\d?)(?![\d.]?\d)", _without_year),
        (r"(\d\d?)(/)(\d\d?)(?= ?- ?\d\d?/\d\d?[/ -]\d{4})", _without_year),
        (rf"(?P<month>{_MONTH}(?=[./])|0\d|1[0-2])[./-](?P<year>\d{{4}})(?!\d)", _month_and_year),
        (r"(?P<year>\d{4})[-.](?P<month>0[1-9]|1[0-2]|xx|uu|\?\?)(?![.:]?\d)", _month_and_year),
        (
            r"(?:(?P<decade>\d{3})[-?xu_*]|(?P<century>\d\d?)(?:--|\?\?|xx|uu|__|\*\*|\.\.)"
            r"(?<!\b\d[^-]{2}))(?![\da-z])",
            _masked,
        ),
    )
]
