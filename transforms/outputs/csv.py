"""One row for each record. Several values in a cell are joined with semicolons."""

from collections.abc import Callable, Iterable
from typing import get_args

from transforms.profile.model import Copy, Date, Record, Rights, Role
from transforms.profile.places import pictured

Cell = Callable[[Record], Iterable[str | None]]

_NO_RIGHTS = Rights()


def _field(name: str) -> Cell:
    return lambda record: [getattr(record, name)]


def _role(role: str) -> Cell:
    return lambda record: [a.name for a in record.agents + record.depicted if a.role == role]


def _copies(value: Callable[[Copy], str | None]) -> Cell:
    return lambda record: map(value, record.copies)


def _date(date: Date | None) -> str | None:
    return (date.text or date.edtf) if date else None


def _rights(name: str) -> Cell:
    return lambda record: [getattr(record.rights or _NO_RIGHTS, name)]


_CELLS: dict[str, Cell] = {
    **{name: _field(name) for name in ("id", "source", "institution", "sector", "identifier")},
    "other_identifiers": lambda record: record.other_identifiers,
    "title": _field("title"),
    "alternative_title": lambda record: [t.text for t in record.titles if t.text != record.title],
    "level": _field("level"),
    "parent": lambda record: [record.parent] if record.parent else record.part_of,
    **{role: _role(role) for role in get_args(Role) if role != "other"},
    "contributor": _role("other"),
    "description": _field("description"),
    "subjects": lambda record: [subject.text for subject in record.subjects],
    "classifications": lambda record: [each.code for each in record.classifications],
    "motif_date": lambda record: [_date(record.motif_date)],
    "earliest": lambda record: [record.motif_date.earliest] if record.motif_date else [],
    "latest": lambda record: [record.motif_date.latest] if record.motif_date else [],
    "places": lambda record: [place.name for place in pictured(record.places)],
    "notes": lambda record: record.notes,
    "production_date": _copies(lambda copy: _date(copy.production_date)),
    "count": _copies(lambda copy: copy.count),
    "colour": _copies(lambda copy: copy.colour),
    "technique": _copies(lambda copy: copy.technique),
    "support": _copies(lambda copy: copy.support),
    "technical_note": _copies(lambda copy: copy.technical_note),
    "dimensions": _copies(lambda copy: copy.dimensions.text if copy.dimensions else None),
    "condition": _copies(lambda copy: copy.condition),
    "restricted": lambda record: ["yes"] if (record.rights or _NO_RIGHTS).restricted else [],
    "rights_scope": _rights("scope"),
    "rights": _rights("comment"),
    "rights_holder": _rights("holder"),
    "rights_uri": _rights("uri"),
    "images": lambda record: [image.url for image in record.images],
    **{name: _field(name) for name in ("work_type", "landing_page", "language")},
}

CSV_HEADER = tuple(_CELLS)


def csv_row(record: Record) -> list[str]:
    return [_as_text("; ".join(filter(None, cell(record)))) for cell in _CELLS.values()]


def _as_text(value: str) -> str:
    """A spreadsheet would run these as formulas."""
    return f"'{value}" if value.lstrip(" ").startswith(tuple("=+-@\t\r\n")) else value
