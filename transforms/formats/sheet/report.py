"""What an operator must be told about a sheet's columns."""

import re
from collections.abc import Callable, Iterator
from functools import partial

from transforms.dates import read_date
from transforms.formats.sheet.cells import DATES, DAY_NUMBER, date_text
from transforms.formats.sheet.headers import TEXT
from transforms.formats.sheet.plan import Plan
from transforms.formats.sheet.points import may_be_turned, settled
from transforms.formats.sheet.targets import is_doubtful_location

Doubt = Callable[[tuple[str, ...]], str | None]

_MAX_NAMED = 60
_MONTHS = 12
_SLASHED = re.compile(r"(\d\d?)/(\d\d?)/\d{4}")
_EXPONENT = re.compile(r"\d[.,]\d+E\+\d\d", re.IGNORECASE)
_EFFECTS = {
    "withheld": "a row with anything but no in it is withheld",
    "marking": "a row with yes in it is withheld",
    "refusing": "a row with no in it is withheld",
    "outlet": "a row with anything but yes or an empty cell in it is withheld",
    "status": "a row with a word such as closed in it is withheld",
}


def column_warnings(headers: tuple[str, ...], plan: Plan) -> Iterator[str]:
    if names := list(dict.fromkeys(headers[at] for at in plan.unmapped if headers[at])):
        shown = ", ".join(repr(name[:80]) for name in names[:_MAX_NAMED])
        more = f" and {len(names) - _MAX_NAMED} more" if len(names) > _MAX_NAMED else ""
        yield f"unmapped columns are not published: {shown}{more}; map them with --columns"
    for at, reader in plan.suspects.items():
        yield (
            f"the column {headers[at]!r} may be a restriction, so {_EFFECTS[reader]}; "
            "say what it means with --columns"
        )
    for group in plan.groups:
        at = min(group.columns.values())
        if group.field.name == "public":
            yield f"only rows with yes in the column {headers[at]!r} are published"
        elif group.field.private and at not in plan.chosen and is_doubtful_location(headers[at]):
            yield (
                f"the column {headers[at]!r} is taken for where the picture is stored, and is not "
                'published; if it is the place shown, map it to "place" with --columns'
            )
    if plan.absent:
        absent = ", ".join(map(repr, plan.absent[:_MAX_NAMED]))
        yield f"the column mapping names columns that are not here: {absent}"
    if not any(group.field.element == "identifier" for group in plan.groups):
        yield (
            "no column gives an identifier, so a record may get a new id when its row changes; "
            "add one, or name it with --columns"
        )


def row_doubts(plan: Plan, language: str | None) -> tuple[Doubt, ...]:
    """Each gives a warning about a row whose cell could be read in another way."""
    dates = plan.positions(DATES, (TEXT, "from", "to"))
    numbers = plan.positions(("identifier", "other_identifier"), (TEXT,))
    checks = [
        (dates, _day_number),
        (dates, partial(_other_order, language) if language else _day_or_month),
        (numbers, _rounded),
        ([at for at in plan.positions(("place",), ("point",)) if at not in plan.chosen], _turned),
    ]
    return tuple(partial(_first, check, positions) for positions, check in checks if positions)


def _first(
    check: Callable[[str], str | None], positions: list[int], cells: tuple[str, ...]
) -> str | None:
    return next(filter(None, (check(cells[at]) for at in positions if at < len(cells))), None)


def _day_number(cell: str) -> str | None:
    if not DAY_NUMBER.fullmatch(cell):
        return None
    return (
        f"the date {cell} is read as a spreadsheet's day number, {date_text(cell)}, "
        "and so is any other that is too large for a year"
    )


def _day_or_month(cell: str) -> str | None:
    match = _SLASHED.fullmatch(cell)
    if not match or int(match[1]) == int(match[2]) or max(map(int, match.groups())) > _MONTHS:
        return None
    return (
        f"{cell} may have the day or the month first, so only the year of such dates is read; "
        "give --language, or write them as 1932-11-05"
    )


def _other_order(language: str, cell: str) -> str | None:
    """A date that can be read only one way shows how the sheet writes the others."""
    match = _SLASHED.fullmatch(cell)
    if not match or (int(match[1]) > _MONTHS) == (int(match[2]) > _MONTHS):
        return None
    day_first = int(match[1]) > _MONTHS
    read = read_date("05/11/1932", language).edtf
    if read != ("1932-05-11" if day_first else "1932-11-05"):
        return None
    return (
        f"{cell} has the {'day' if day_first else 'month'} first, but in the language {language} "
        f"05/11/1932 is read as {read}; change --language, or write such dates year first"
    )


def _turned(cell: str) -> str | None:
    if not may_be_turned(cell):
        return None
    result = "are read so" if settled(cell) else "are left out"
    return (
        f"{cell} may have the latitude first, and such positions {result}; map the column to "
        '"place.lat_lon" if it has, or to "place.point" if it has not, with --columns'
    )


def _rounded(cell: str) -> str | None:
    if not _EXPONENT.fullmatch(cell):
        return None
    return (
        f"the identifier {cell} has been rounded by a spreadsheet program; "
        "format the column as text, and enter the numbers again"
    )
