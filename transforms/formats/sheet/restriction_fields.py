"""The cells of a row that bear on who may see it, as a draft's <rights>."""

from collections.abc import Iterator

from transforms.access.sentences import may_refuse
from transforms.access.words import has
from transforms.formats.sheet.cells import has_value
from transforms.formats.sheet.headers import TEXT
from transforms.formats.sheet.lists import listed
from transforms.formats.sheet.plan import Plan
from transforms.formats.sheet.restrictions import RESTRICTING, question_of
from transforms.formats.sheet.values import Value, own_value
from transforms.vocabulary.folding import fold

_REMARKS = ("note", "admin_note", "subject")
_CAPTIONS = ("title", "description")
_LONGEST_REMARK = 300


def restriction_fields(
    headers: tuple[str, ...], cells: list[str], plan: Plan, closed_by: str | None
) -> Iterator[Value]:
    """`closed_by` is the name of the row's file or worksheet, if that restricts it."""
    if closed_by:
        yield closed_by, {"asks": "name", "field": "name of the sheet"}
    asked = {}
    remarks = [at for at in plan.unmapped if at not in plan.suspects]
    captions = []
    for group in plan.groups:
        if group.field.name in RESTRICTING:
            at = group.columns[TEXT]
            asked[at] = question_of(group.field.name, headers[at])
        elif group.field.element in _REMARKS and TEXT in group.columns:
            remarks.append(group.columns[TEXT])
        elif group.field.element in _CAPTIONS and TEXT in group.columns:
            captions.append(group.columns[TEXT])
    for at in captions:
        if 0 < len(cells[at]) <= _LONGEST_REMARK and has(fold(cells[at]), "negations"):
            asked[at] = "caption"
    remarks = [at for at in remarks if 0 < len(cells[at]) <= _LONGEST_REMARK]
    if remarks and may_refuse(fold(" ".join([cells[at] for at in remarks]))):
        asked |= dict.fromkeys(remarks, "remark")
    for at, asks in (asked | plan.suspects).items():
        # An error value such as #REF! may stand where a restriction stood.
        if asks == "public" or has_value(cells[at]) or cells[at].startswith("#"):
            for cell in listed(cells[at]) or [cells[at]]:
                yield own_value(cell), {"asks": asks, "field": headers[at] or f"column {at + 1}"}
