"""What a column's values look like, for a person who is mapping it. Nothing is read by this."""

import re
from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from transforms.dates import read_date
from transforms.vocabulary.licences import canonical_rights

_AGREEING = 0.66
_FIRST_PHOTOGRAPH = "1826"
_FIRST_DATABASE = "1990"
_NAME = r"[^\W\d_][^\W\d_'’.-]*(?:['’.-][^\W\d_]*)*"
_NAMES = re.compile(rf"{_NAME}(?:,? {_NAME}){{1,3}}")
_PARTICLES = ("von", "van", "de", "der", "den", "af", "di", "da")
_DATES = {"motif_date", "year", "approximate_date", "date"}
_MAKERS = {"photographer", "creator", "agent"}
_DEGREES = r"-?\d{1,3}[.,]\d{3,}"
_PATTERNS = {
    "contact": r".*[\w.+-]@[\w-]+\.\w.*",
    "picture": r"https?://\S+\.(?:jpe?g|png|gif|tiff?|webp|jp2)(?:\?\S*)?",
    "link": r"https?://\S+",
    "point": rf"POINT ?\({_DEGREES} {_DEGREES}\)",
    "lat_lon": rf"\(?{_DEGREES}[,; ]+{_DEGREES}\)?",
    "degrees": _DEGREES,
    "size": r"\d+(?:[.,]\d+)? ?(?:[cm]m)? ?[x×] ?\d+(?:[.,]\d+)? ?(?:[cm]m|in)?\.?",
    "number": r"(?=.*\d)\S{1,30}(?: \S{1,12})?",
}


class Suggestion(NamedTuple):
    looks_like: str
    target: str | None  # As a column mapping writes it. None where it could be one of many.


def suggest(
    values: Sequence[str], unique: bool, taken: Collection[str], language: str | None
) -> Suggestion | None:
    """`values` are some distinct ones. `unique`: every row has one of its own.

    `taken` are the targets that other columns have, or have been suggested for.
    """

    def mostly(test: Callable[[str], object]) -> bool:
        return bool(values) and sum(bool(test(each)) for each in values) >= _AGREEING * len(values)

    def like(kind: str) -> bool:
        return mostly(re.compile(_PATTERNS[kind], re.IGNORECASE | re.DOTALL).fullmatch)

    if mostly(canonical_rights):
        return Suggestion("licences", "rights.uri")
    if like("picture"):
        return Suggestion("pictures", "image")
    if like("link"):
        return Suggestion("links", "landing_page")
    if like("contact"):
        return Suggestion("contacts", "admin_note")
    if part := next(filter(like, ("point", "lat_lon")), None):
        return Suggestion("coordinates", f"place.{part}")
    if like("degrees") and (axis := _axis(values, taken)):
        return Suggestion("coordinates", axis)
    if like("size"):
        return Suggestion("sizes", "dimensions")
    if mostly(lambda value: _is_recent_day(value, language)):
        return Suggestion("recent days", "cataloguing.date")
    if mostly(lambda value: _is_date(value, language)) and not (unique and _count_up(values)):
        return Suggestion("dates", None if _DATES.intersection(taken) else "motif_date")
    if unique and like("number") and not {"identifier", "id"} & set(taken):
        return Suggestion("numbers", "identifier")
    if mostly(_is_name):
        return Suggestion("names", None if _MAKERS.intersection(taken) else "photographer")
    return None


def _axis(values: Sequence[str], taken: Collection[str]) -> str | None:
    """Latitude is written first, and ends at 90 degrees."""
    numbers = [each for each in values if re.fullmatch(_DEGREES, each)]
    largest = max(abs(float(each.replace(",", "."))) for each in numbers)
    axes = (("place.latitude", 90), ("place.longitude", 180))
    return next((axis for axis, end in axes if largest <= end and axis not in taken), None)


def _is_date(value: str, language: str | None) -> bool:
    date = read_date(value, language)
    bound = date.latest or date.earliest
    return date.unknown or (bound is not None and _FIRST_PHOTOGRAPH <= bound < "2100")


def _is_recent_day(value: str, language: str | None) -> bool:
    date = read_date(value, language)
    return date.earliest == date.latest and (date.earliest or "") >= _FIRST_DATABASE


def _count_up(values: Sequence[str]) -> bool:
    """Running numbers such as 1901, 1902, 1903 only look like years."""
    numbers = sorted(int(each) for each in values if re.fullmatch("[0-9]{1,9}", each))
    return len(numbers) == len(values) > 2 and numbers[-1] - numbers[0] == len(numbers) - 1


def _is_name(value: str) -> bool:
    first = value.partition(";")[0].strip()
    words = [word for word in first.split() if word not in _PARTICLES]
    return bool(_NAMES.fullmatch(first)) and all(word[0].isupper() for word in words)
