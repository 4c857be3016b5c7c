"""Undoing what spreadsheet programs do to values on their way into a text file."""

import re
from datetime import date, timedelta

DATES = ("motif_date", "date", "production_date")
DAY_NUMBER = re.compile(r"([1-4]\d{4})(?:\.\d+)?")  # 1927 to 2036; a shorter one is a year.

_DAY_ZERO = date(1899, 12, 30)
_MANGLED_DATE = re.compile(r"(\d{4})\.0|(\d{4}-\d\d-\d\d)[ T]00:00(?::00)?|(\d{4})\.(\d\d)(\d\d)")
_ERRORS = frozenset({"#N/A", "#I/T", "#SAKNAS!", "#N/D", "#REF!", "#VALUE!", "#NAME?", "#DIV/0!", "NULL"})


def has_value(cell: str) -> bool:
    return bool(cell) and cell not in _ERRORS


def date_text(cell: str) -> str:
    if number := DAY_NUMBER.fullmatch(cell):
        return (_DAY_ZERO + timedelta(days=int(number[1]))).isoformat()
    match = _MANGLED_DATE.fullmatch(cell)
    return "-".join(filter(None, match.groups())) if match else cell
