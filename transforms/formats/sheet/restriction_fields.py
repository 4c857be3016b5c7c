"""What a row has that may bear on who can see it, besides its mapped text, as a draft's <rights>.

Nothing is judged here: `transforms.access` reads it, as it does for every format.
"""

from collections.abc import Iterator
from functools import lru_cache

from lxml.etree import _Element as Element

from transforms.access.release_dates import day_of_release, in_full
from transforms.formats.sheet.cells import has_value
from transforms.formats.sheet.lists import listed
from transforms.formats.sheet.plan import Plan
from transforms.formats.sheet.restrictions import RESTRICTING, asks_for_release, question_of
from transforms.formats.sheet.tables import TEXT
from transforms.formats.sheet.values import Value, own_value

_OPENING = ("public", "access", "outlet", "refusing")  # Where a date tells when it may be shown.


def restriction_fields(row: Element, cells: list[str], plan: Plan) -> Iterator[Value]:
    if name := row.get("closed_by"):
        yield name, {"asks": "name", "field": "name of the sheet"}
    if mark := row.get("set_aside"):
        yield mark, {"asks": "doubt", "field": "layout of the sheet"}
    for at, text, asks in _statements(row, cells, plan):
        for each in listed(text) or [text]:
            yield own_value(each), {"asks": asks, "field": plan.headers[at] or f"column {at + 1}"}
    for cell in row.iterfind("*[@comment]"):
        yield cell.get("comment", ""), {"asks": "remark", "field": "comment on a cell"}


def _statements(row: Element, cells: list[str], plan: Plan) -> Iterator[tuple[int, str, str]]:
    """A column's position, a text, and the question that the text answers."""
    headers = plan.headers
    restricting = (group for group in plan.groups if group.field.name in RESTRICTING)
    asked = {
        g.columns[TEXT]: question_of(g.field.name, headers[g.columns[TEXT]]) for g in restricting
    } | plan.suspects
    coded = plan.positions(("rights",), ("scope", "code"))
    dated = [at for at in _release_columns(headers) if at not in plan.chosen and at not in asked]
    for at, asks in asked.items():
        text = _text(row, cells, at)
        if asks in _OPENING and asks_for_release(headers[at]) and day_of_release(in_full(text)):
            yield at, in_full(text), "release"
        elif asks == "public" or has_value(text) or text.startswith("#"):
            yield at, text, asks
    for at in (*coded, *dated):
        text, is_free = _text(row, cells, at), at in plan.unmapped
        if text.startswith("#") and (is_free or at in coded):
            yield at, text, "doubt"
        elif text and at in dated:  # In a column that is mapped as a date, "60" may be 1960.
            yield at, in_full(text) if is_free else text, "release"


def _text(row: Element, cells: list[str], at: int) -> str:
    """An error value such as #REF! may stand where a restriction stood."""
    return cells[at] or row[at].get("error", "")


@lru_cache(maxsize=256)
def _release_columns(headers: tuple[str, ...]) -> list[int]:
    return [at for at, header in enumerate(headers) if asks_for_release(header)]
