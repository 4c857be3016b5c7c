"""What an operator must be told about a sheet's columns."""

from collections.abc import Iterator

from transforms.columns.cells import DATES, DAY_NUMBER, date_text
from transforms.columns.plan import Plan

_MAX_NAMED = 60
_EFFECTS = {
    "withheld": "a row with anything but no in it is withheld",
    "marking": "a row with yes in it is withheld",
    "refusing": "a row with no in it is withheld",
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
        if group.field.name == "public":
            name = headers[min(group.columns.values())]
            yield f"only rows with yes in the column {name!r} are published"
    if not any(group.field.element == "identifier" for group in plan.groups):
        yield (
            "no column gives an identifier, so a record may get a new id when its row changes; "
            "add one, or name it with --columns"
        )


def row_warning(plan: Plan, cells: tuple[str, ...]) -> str | None:
    dates = (at for g in plan.groups if g.field.element in DATES for at in g.columns.values())
    for at in dates:
        if at < len(cells) and DAY_NUMBER.fullmatch(cells[at]):
            return (
                f"the date {cells[at]} is read as a spreadsheet's day number, "
                f"{date_text(cells[at])}, and so is any other of five digits"
            )
    return None
