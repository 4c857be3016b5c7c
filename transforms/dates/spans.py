"""A span between two bounds, and its EDTF and ISO forms."""

from calendar import monthrange
from typing import NamedTuple

from transforms.dates.terms import Day
from transforms.profile.model import Date


class Bound(NamedTuple):
    day: Day  # 0 for a month or day that is not stated.
    circa: bool = False
    doubt: bool = False

    @property
    def first(self) -> str:
        year, month, day = self.day
        return f"{year:04}-{month or 1:02}-{day or 1:02}"

    @property
    def last(self) -> str:
        year, month, day = self.day
        return f"{year:04}-{month or 12:02}-{day or monthrange(year, month or 12)[1]:02}"

    @property
    def edtf(self) -> str:
        year, month, day = self.day
        parts = "".join(f"-{part:02}" for part in (month, day) if part)
        return f"{year:04}{parts}{('', '~', '?', '%')[self.circa + 2 * self.doubt]}"


class Span(NamedTuple):
    start: Bound | None = None
    end: Bound | None = None
    unknown: bool = False
    period: bool = False  # Given in decades or centuries.

    @property
    def reversed(self) -> bool:
        return bool(self.start and self.end and self.start.first > self.end.last)

    def date(self, text: str | None) -> Date:
        start, end = self.start, self.end
        stated = [bound for bound in (start, end) if bound]
        if not stated or self.reversed:
            return Date(text, unknown=self.unknown)
        doubt = any(bound.doubt for bound in stated)
        return Date(
            text,
            self._edtf(),
            start.first if start else None,
            end.last if end else None,
            approximate=doubt or any(bound.circa for bound in stated),
            uncertain=doubt,
        )

    def _edtf(self) -> str:
        first, last = (bound.edtf if bound else ".." for bound in (self.start, self.end))
        if first == last:
            return first
        if self.period and len(first) == len(last) == 4:
            for digits in (3, 2):
                stem, rest = first[:digits], 4 - digits
                if (first, last) == (stem + "0" * rest, stem + "9" * rest):
                    return stem + "X" * rest
        return f"{first}/{last}"


def bound_of(date: Date, side: int) -> Bound | None:
    """The start (side 0) or end (-1) of a date, as precise and as qualified as it was written."""
    iso = date.latest if side else date.earliest
    if not iso:
        return None
    year, month, day = map(int, iso.split("-"))
    edtf = date.edtf or iso
    written = edtf.split("/")[side]
    precision = written.count("-")
    circa, doubt = written.endswith(("~", "%")), written.endswith(("?", "%"))
    if not any(mark in edtf for mark in "~?%"):  # Flags that the source gave beside the text.
        circa, doubt = date.approximate and not date.uncertain, date.uncertain
    return Bound((year, month * (precision > 0), day * (precision > 1)), circa, doubt)
