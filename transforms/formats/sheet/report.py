"""What an operator must be told about a sheet's columns."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial

from messages import Message
from transforms.formats.sheet.cells import DAY_NUMBER, date_text
from transforms.formats.sheet.plan import Plan
from transforms.formats.sheet.points import may_be_turned, settled
from transforms.formats.sheet.tables import TEXT

Doubt = Callable[[tuple[str, ...]], str | None]
_Check = Callable[[str], str | None]

_EXPONENT = re.compile(r"\d[.,]\d+E\+\d\d", re.IGNORECASE)
_EFFECTS = {
    "withheld": Message("a row with anything but no in it is withheld"),
    "marking": Message("a row with yes in it is withheld"),
    "refusing": Message("a row with no or a date still to come in it is withheld"),
    "outlet": Message("a row with anything but yes or an empty cell in it is withheld"),
    "status": Message("a row with a word such as closed in it is withheld"),
}


def column_warnings(headers: tuple[str, ...], plan: Plan) -> Iterator[str]:
    for at, reader in plan.suspects.items():
        yield (
            Message(
                "the column {header!r} may be a restriction, so {effect}; say what it means "
                "with --columns",
                header=headers[at],
                effect=_EFFECTS[reader],
            )
        )
    for group in plan.groups:
        if group.field.name == "public":
            header = plan.headers[group.columns[TEXT]]
            yield Message(
                "only rows with yes in the column {header!r} are published", header=header
            )
    if not (plan.positions(("identifier",), (TEXT,)) or plan.likely_naming):
        yield (
            Message(
                "no column gives an identifier, so a record may get a new id when its row "
                "changes; add one, or name it with --columns"
            )
        )


def row_doubts(plan: Plan) -> tuple[Doubt, ...]:
    """Each gives a warning about a row whose cell could be read in another way."""
    numbers = plan.positions(("identifier", "other_identifier"), (TEXT,))
    checks = [
        (plan.dates, _day_number),
        (numbers, _rounded),
        ([at for at in plan.positions(("place",), ("point",)) if at not in plan.chosen], _turned),
    ]
    return tuple(partial(_first, check, positions) for positions, check in checks if positions)


def _first(check: _Check, positions: Sequence[int], cells: tuple[str, ...]) -> str | None:
    return next(filter(None, (check(cells[at]) for at in positions if at < len(cells))), None)


def _day_number(cell: str) -> str | None:
    if not DAY_NUMBER.fullmatch(cell):
        return None
    return Message(
        "the date {cell} is read as a spreadsheet's day number, {date}, and so is any other "
        "that is too large for a year",
        cell=cell,
        date=date_text(cell),
    )


def _turned(cell: str) -> str | None:
    if not may_be_turned(cell):
        return None
    result = Message("are read so") if settled(cell) else Message("are left out")
    return Message(
        "{cell} may have the latitude first, and such positions {result}; map the column to "
        '"place.lat_lon" if it has, or to "place.point" if it has not, with --columns',
        cell=cell,
        result=result,
    )


def _rounded(cell: str) -> str | None:
    if not _EXPONENT.fullmatch(cell):
        return None
    return Message(
        "the identifier {cell} has been rounded by a spreadsheet program; format the column "
        "as text, and enter the numbers again",
        cell=cell,
    )
