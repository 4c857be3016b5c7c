"""A motif date as the numbers that filter, count and order by it."""

import re
from functools import lru_cache
from typing import NamedTuple

from aggregator.search.query import MAX_YEAR
from transforms.profile.model import Date

CIRCA = 5  # Years by which an approximate date is widened on each side.

# Years are shifted to be positive, by a whole number of decades.
_SHIFT = 10_020
_OPEN_START, _OPEN_END = 1, 2 * _SHIFT
_DECADE_BITS = 12
_LAST_DAY = 2**23 - 1
_DAY = re.compile(r"(-?[0-9]{1,4})(?:-([0-9]{2}))?(?:-([0-9]{2}))?")


class Dating(NamedTuple):
    first_year: int
    last_year: int
    decades: int  # The first and the last, in one number.
    oldest: int  # Both orders put the undated last.
    latest: int


# Its bounds overlap no period.
UNDATED = Dating(_OPEN_END + 1, 0, 0, _LAST_DAY, _LAST_DAY)


def shifted(year: int) -> int:
    return year + _SHIFT


def _day(text: str | None) -> tuple[int, int] | None:
    """The shifted year, and a number that orders days."""
    parts = _DAY.fullmatch(text) if text else None
    if parts is None:
        return None
    year = shifted(int(parts[1]))
    return year, year * 416 + int(parts[2] or 0) * 32 + int(parts[3] or 0)


@lru_cache(maxsize=2_000)
def _dating(earliest: str | None, latest: str | None, approximate: bool) -> Dating:
    start, end = _day(earliest), _day(latest)
    if start and end and end < start:
        start, end = end, start
    known = start or end
    if known is None:
        return UNDATED
    margin = CIRCA if approximate else 0
    first = start[0] - margin if start else _OPEN_START
    last = end[0] + margin if end else _OPEN_END
    decades = first // 10 << _DECADE_BITS | last // 10
    return Dating(first, last, decades, known[1], _LAST_DAY - 1 - known[1])


def dating(date: Date | None) -> Dating:
    return _dating(date.earliest, date.latest, date.approximate) if date else UNDATED


def decade_counts(spans: dict[int, int]) -> dict[int, int]:
    """From records by `Dating.decades` to records by each decade that they overlap."""
    bounds = [(*divmod(span, 1 << _DECADE_BITS), count) for span, count in spans.items() if span]
    stated = {end for *ends, _ in bounds for end in ends} - {_OPEN_START // 10, _OPEN_END // 10}
    changes: dict[int, int] = {}
    for first, last, count in bounds:
        start = first if first in stated else min(stated)
        changes[start] = changes.get(start, 0) + count
        changes[last + 1] = changes.get(last + 1, 0) - count
    counts, running = {}, 0
    for decade in range(min(stated, default=0), max(stated, default=-1) + 1):
        running += changes.get(decade, 0)
        if running and abs(year := decade * 10 - _SHIFT) <= MAX_YEAR:
            counts[year] = running
    return counts
