"""Undoing what spreadsheet programs do to values on their way into a text file."""

import re
from datetime import date, timedelta

DATES = ("motif_date", "date", "production_date")
# 1906 to 2036. A smaller one may be a year, and 9999 often stands for an unknown one.
DAY_NUMBER = re.compile(r"([1-4]\d{4}|(?:2[2-9]|[3-9]\d)\d\d(?<!9999))(?:[.,]\d+)?")

LIST = re.compile(r"(?<!&amp)[;|\n]")
# What databases and people write in a cell that must not be empty.
PLACEHOLDERS = frozenset({"0", "-", "--", "–", "N/A", "n/a", "None", "none", "null", "00:00:00"})
DAY_FIRST, MONTH_FIRST = "day_first", "month_first"
FIGURES = re.compile(r"(?<![\d./-])([0-3]?\d)([./-])([0-3]?\d)\2(\d{4})(?!\d)")
MONTHS = 12

_DAY_ZERO = date(1899, 12, 30)
_MANGLED_DATE = re.compile(r"(\d{4})\.0|(\d{4}-\d\d-\d\d)[ T]00:00(?::00)?|(\d{4})\.(\d\d)(\d\d)")
_ERROR = re.compile(
    r"#(?:N/[AD]|I/T|DIV(?:ISION)?/0!|[A-Z]{3,9}[!?]|#{3,})|NULL|NaN|nan|NaT|<NA>|\\N"
)
_WIKI_LINK = re.compile(r"\[\[(?:[^\[\]|]*\|)?([^\[\]|]*)\]\]")
_WIKI_TEXT = re.compile(r"\{\{(?:[a-z]{2}\|(?:1=)?|(?:[Cc]reator|[Ii]nstitution):)([^{}|]*)\}\}")
_WIKI_DATE = re.compile(
    r"\{\{(?:[Oo]ther[ _]date\|)?(circa|ca|before|after|between)\|([\d|-]+)\}\}"
)


def without_wiki_markup(cell: str) -> str:
    """Sheets made for Wikimedia Commons wrap their text: "{{sv|Hamnen}}", "{{Creator:A. Lund}}"."""
    if "{{" not in cell and "[[" not in cell:
        return cell
    cell = _WIKI_TEXT.sub(r"\1 ", _WIKI_LINK.sub(r"\1", cell))
    return _WIKI_DATE.sub(lambda date: f"{date[1]} {date[2].replace('|', ' and ')}", cell).strip()


def has_value(cell: str) -> bool:
    return bool(cell) and not _ERROR.fullmatch(cell)


def day_orders(text: str) -> set[bool]:
    """Whether the day is first, in each date such as 7/28/1988 that can be read only one way."""
    pairs = {(int(a) > MONTHS, int(b) > MONTHS) for a, _, b, _ in FIGURES.findall(text)}
    return {first for first, second in pairs if first != second}


def date_text(cell: str) -> str:
    if number := DAY_NUMBER.fullmatch(cell):
        return (_DAY_ZERO + timedelta(days=int(number[1]))).isoformat()
    match = _MANGLED_DATE.fullmatch(cell)
    return "-".join(filter(None, match.groups())) if match else cell
