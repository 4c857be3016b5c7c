"""From text to the profile's dates."""

import re

from msgspec.structs import replace

from transforms.profile.model import Date


def read_date(text: str, language: str | None = None) -> Date:
    if re.fullmatch(r"[12]\d{3}", text):
        return Date(text, text, f"{text}-01-01", f"{text}-12-31")
    return Date(text)


def read_span(start: str | None, end: str | None, language: str | None = None) -> Date:
    span = join_bounds(read_date(start or "", language), read_date(end or "", language))
    return replace(span, text=f"{start or ''} - {end or ''}".strip())


def join_bounds(start: Date, end: Date) -> Date:
    return Date(earliest=start.earliest, latest=end.latest)


def is_date(text: str, language: str | None = None) -> bool:
    return read_date(text, language).edtf is not None
