"""Datestamps, held as whole seconds since 1970 UTC."""

import re
from datetime import UTC, datetime, timedelta
from functools import lru_cache

GRANULARITY = "YYYY-MM-DDThh:mm:ssZ"

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)
_STRICT = re.compile(r"\d{4}-\d\d-\d\d(T\d\d:\d\d:\d\dZ)?", re.ASCII)


@lru_cache(maxsize=1024)
def format_datestamp(seconds: int) -> str:
    return (_EPOCH + timedelta(seconds=seconds)).isoformat().replace("+00:00", "Z")


def parse_datestamp(text: str) -> tuple[int, int]:
    """The first and last second that a `from` or `until` argument covers."""
    if not (match := _STRICT.fullmatch(text)):
        raise ValueError(f"is not YYYY-MM-DD or {GRANULARITY}")
    try:
        moment = datetime.fromisoformat(text).replace(tzinfo=UTC)
    except ValueError:
        raise ValueError("is not a real date") from None
    first = (moment - _EPOCH) // timedelta(seconds=1)
    return first, first if match[1] else first + 86_399


def tidy_datestamp(text: str) -> str | None:
    """Another repository's datestamp in a legal form, or None if it is unreadable."""
    text = text.strip()
    try:
        moment = datetime.fromisoformat(text)
        if len(text) <= len("YYYY-MM-DD"):
            return moment.date().isoformat()
        moment = moment.astimezone(UTC) if moment.tzinfo else moment.replace(tzinfo=UTC)
    except (ValueError, OverflowError):
        return None
    return format_datestamp((moment - _EPOCH) // timedelta(seconds=1))
