"""Records that take several rows, with one more keyword or person on each."""

from collections.abc import Iterable, Iterator

from providers.sheets.rows import Roles, Row
from providers.sheets.table import Header, clean

_MAX_ROWS = 1000


def joined_rows(rows: Iterable[Row], header: Header, roles: Roles) -> Iterator[Row]:
    """Each row with the values of those that continue it, a line to a value."""
    if not (roles.listing and roles.identifying and roles.captions):
        yield from rows
        return
    names = set(filter(None, header.names))
    rows = iter(rows)
    held: Row | None = None
    for row in rows:
        if held and row.number - held.number < _MAX_ROWS and _continues(held, row, roles):
            _add(held, row, roles)
            continue
        if held:
            yield held
        held = row if row.number > header.number else None
        if held is None:
            yield row
        elif len(names.intersection(row.cells)) > 1 and tuple(row.cells) != header.names:
            break  # Another header, under which the columns may stand in another order.
    if held:
        yield held
    yield from rows


def _cell(row: Row, at: int) -> str:
    return clean(row.cells[at]) if at < len(row.cells) else ""


def _continues(first: Row, row: Row, roles: Roles) -> bool:
    """All its other cells are empty, or all are the same as in the first row."""
    if any(_cell(row, at) not in ("", _cell(first, at)) for at in roles.identifying):
        return False
    linked = any(name == "href" for _, name in row.marks)
    if first.problem or row.problem or linked or len(row.cells) > len(first.cells):
        return False
    if not any(_cell(first, at) for at in roles.identifying):
        return False
    others = [at for at in range(len(first.cells)) if at not in roles.listing]
    details = [at for at in others if at not in roles.identifying]
    bare = not any(_cell(row, at) for at in details)
    same = all(_cell(row, at) == _cell(first, at) for at in others)
    adds = any(_cell(row, at) not in ("", _cell(first, at)) for at in roles.listing)
    captioned = any(_cell(first, at) for at in roles.captions)
    return adds and captioned and (bare or same)


def _add(first: Row, row: Row, roles: Roles) -> None:
    first.set_aside = first.set_aside or row.set_aside
    for mark, text in row.marks.items():
        first.marks[mark] = f"{first.marks.get(mark, '')}\n{text}".strip()
    for at in roles.listing:
        if (value := _cell(row, at)) and value not in _cell(first, at).split("\n"):
            first.cells[at] = f"{_cell(first, at)}\n{value}".strip()
