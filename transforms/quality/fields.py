"""Which of the standard's 21 fields a record fills, and how."""

from collections.abc import Sequence
from typing import Literal

from transforms.profile.model import AdminNote, Agent, Copy, Date, Place, Record, Rights, Subject

Fill = Literal["empty", "own", "inherited", "unknown"]

# In the standard's order: the JSON name and a label.
FIELDS = (
    ("identifier", "Identifier"),
    ("titles", "Title"),
    ("level", "Level"),
    ("parent", "Relations"),
    ("agents", "Photographer and other agents"),
    ("description", "Description"),
    ("depicted", "Depicted persons"),
    ("subjects", "Subjects"),
    ("classifications", "Classification"),
    ("motif_date", "Motif date"),
    ("places", "Places"),
    ("notes", "Notes"),
    ("production_date", "Production date"),
    ("material", "Material"),
    ("dimensions", "Dimensions"),
    ("condition", "Condition"),
    ("location", "Location"),
    ("rights", "Rights"),
    ("admin_notes", "Administrative notes"),
    ("cataloguing", "Cataloguer and date"),
    ("images", "Image"),
)
PRIVATE = ("location", "admin_notes", "cataloguing")


def fills(record: Record) -> tuple[Fill, ...]:
    """One for each of FIELDS."""
    copies = record.copies
    return (
        _own(record.identifier),
        _own(record.titles),
        _own(record.level),
        _own(record.parent or record.part_of or record.has_parts),
        _answers(record.agents),
        _own(record.description),
        _answers(record.depicted),
        _answers(record.subjects),
        _own(record.classifications),
        _answers([record.motif_date] if record.motif_date else ()),
        _answers(record.places),
        _own(record.notes),
        _answers([copy.production_date for copy in copies if copy.production_date]),
        _own(any(map(_has_material, copies))),
        _own(any(copy.dimensions for copy in copies)),
        _own(any(copy.condition for copy in copies)),
        _own(any(copy.location for copy in copies)),
        _heritable([record.rights] if record.rights else ()),
        _heritable(record.admin_notes),
        _own(record.cataloguing),
        _own(record.images),
    )


def _own(value: object) -> Fill:
    return "own" if value else "empty"


def _heritable(values: Sequence[Agent | Subject | Date | Place | Rights | AdminNote]) -> Fill:
    if not values:
        return "empty"
    return "inherited" if all(value.inherited_from for value in values) else "own"


def _answers(values: Sequence[Agent | Subject | Date | Place]) -> Fill:
    if not values:
        return "empty"
    known = [value for value in values if not value.unknown]
    return _heritable(known) if known else "unknown"


def _has_material(copy: Copy) -> bool:
    return bool(
        copy.technique
        or copy.support
        or copy.colour
        or copy.technical_note
        or copy.count
        or copy.number
        or copy.copy_of
    )
