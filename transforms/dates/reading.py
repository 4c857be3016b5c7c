"""From text to the profile's dates."""

import re
from datetime import date
from functools import lru_cache

from msgspec.structs import replace

from transforms.dates.notes import find_span
from transforms.dates.spans import Span, bound_of
from transforms.dates.tokens import could_be_date, tokenise
from transforms.dates.words import convention, lexicon
from transforms.profile.model import Date

LONGEST_TEXT = 300

_YEAR = r"(1[0-9]{3}|20[0-9]{2})"
_PLAIN = re.compile(
    rf"{_YEAR}(?:(-[0-9]{{2}}-[0-9]{{2}})(?:T[0-9:.]+(?:Z|[+-][0-9:]{{5}})?)?| ?[-/] ?{_YEAR})?"
)
_SPELT_DAY = re.compile(
    rf"(?:([0-9]{{1,2}})\.? ([A-Za-z]{{3,9}})|([A-Za-z]{{3,9}})\.? ([0-9]{{1,2}}),) {_YEAR}\.?"
)


def read_date(text: str, language: str | None = None) -> Date:
    """The text is always kept. `language` only settles what could be read in two ways."""
    return _read(text, language) if len(text) <= LONGEST_TEXT else Date(text)


@lru_cache(maxsize=16384)
def _read(text: str, language: str | None) -> Date:
    if plain := _plain(text) or _spelt_day(text, language):
        return plain
    span = find_span(tokenise(text, language), strict=False)
    return span.date(text) if span else Date(text)


def _plain(text: str) -> Date | None:
    """A year, two years or an ISO day: most dates are one of these, and need no grammar."""
    match = _PLAIN.fullmatch(text)
    if not match:
        return None
    year, last = match[1], match[3] or match[1]
    if match[2]:
        day = text[:10]
        try:
            date.fromisoformat(day)
        except ValueError:
            return None
        return Date(text, day, day, day)
    if last < year:
        return None
    return Date(text, year if last == year else f"{year}/{last}", f"{year}-01-01", f"{last}-12-31")


def _spelt_day(text: str, language: str | None) -> Date | None:
    """ "17. mai 1945" and "May 17, 1945" are common, and too many to be remembered."""
    match = _SPELT_DAY.fullmatch(text)
    if not match:
        return None
    meanings = lexicon(convention(language)[0]).meanings
    month = meanings.get(((match[2] or match[3]).lower(),), ())
    if len(month) != 1 or month[0].kind != "M":
        return None
    try:
        day = date(int(match[5]), month[0].value, int(match[1] or match[4])).isoformat()
    except ValueError:
        return None
    return Date(text, day, day, day)


def is_date(text: str, language: str | None = None) -> bool:
    """Whether the whole text is a date with a bound: "1920s" is, "Paris, 1920" is not."""
    return len(text) <= LONGEST_TEXT and _is_date(text, language)


@lru_cache(maxsize=16384)
def _is_date(text: str, language: str | None) -> bool:
    if _plain(text):
        return True
    if not could_be_date(text, language):
        return False
    span = find_span(tokenise(text, language), strict=True)
    return span is not None and not span.unknown


def join_bounds(start: Date, end: Date) -> Date:
    """From the earliest of one to the latest of the other. No bounds if that runs backwards."""
    return Span(bound_of(start, 0), bound_of(end, -1)).date(None)


def read_span(start: str | None, end: str | None, language: str | None = None) -> Date:
    """A date given as "from" and "to". An empty side is `blank`; an unknown one is just open."""
    start, end = (start or "").strip(), (end or "").strip()
    if start == end:
        return read_date(start, language) if start else Date()
    text = f"{start} - {end}".strip()
    first, last = read_date(start, language), read_date(end, language)
    sides = [side for side in (first, last) if side.text]
    if all(side.unknown for side in sides):
        return Date(text, unknown=True)
    if start and end and not all(side.edtf or side.unknown for side in sides):
        together = read_date(text, language)  # "1944" to "45", "mai" to "juni 1932"
        if together.edtf:
            return together
    joined = join_bounds(first, last)
    if joined.edtf and not (start and end):
        joined = replace(joined, blank="latest" if start else "earliest")
    return replace(joined, text=text)
