"""Days on which a record is to be released."""

import re
from datetime import UTC, date, datetime, timedelta

from transforms.dates import read_date

YEAR = re.compile(r"\b(?:1[89]\d\d|2[01]\d\d|2999|9999)(?=s?\b)")
# A day, month, year or decade, with a few words such as "etter" or a month's name. Not "2051.jpg".
_DATE = re.compile(
    r"(?:[^\W\d]+\.? |\d\d?\w{0,2}[.,/ -]+){0,4}\d{4}(?:(?<=0)(?:s|-[^\W\d]+))?"
    r"(?:[\d ./:+TZ?-]| [^\W\d]+)*"
)
_DAY_NUMBER = re.compile(r"[3-9]\d{4}(?:[.,]\d+)?")
_COMPACT = re.compile(r"^(2\d{3})([01]\d)([0-3]\d)$")
_SHORT_YEAR = re.compile(r"^(\d\d?[./]\d\d?[./])(\d\d)$")


def today() -> date:
    return datetime.now(UTC).date()


def has_year_to_come(text: str, this_year: bool = True) -> bool:
    return any(int(year) > today().year - this_year for year in YEAR.findall(text))


def day_of_release(text: str) -> str | None:
    """The last ISO day that a date can mean. None if the text is no date."""
    if not (_DATE.fullmatch(text) and (years := YEAR.findall(text))):
        return None
    year = max(years)
    latest = read_date(text).latest if has_year_to_come(year) else None
    return latest if latest and latest >= year else f"{year}-12-31"


def in_full(cell: str) -> str:
    """A day of release with its year in four digits, however a spreadsheet has saved it."""
    if _DAY_NUMBER.fullmatch(cell):
        return (date(1899, 12, 30) + timedelta(days=int(cell[:5]))).isoformat()
    return _SHORT_YEAR.sub(r"\g<1>20\2", _COMPACT.sub(r"\1-\2-\3", cell))


def has_come(day: str) -> bool:
    return day <= today().isoformat()
