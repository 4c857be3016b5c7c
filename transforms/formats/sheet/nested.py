"""Nested columns, whose meaning depends on the names around them."""

import json

from transforms.formats.sheet.lists import listed
from transforms.formats.sheet.plan import Plan
from transforms.formats.sheet.tables import TEXT, word_set, words

_OF_THE_PICTURE = ("image", "link", "rights", "description")


def hide_private_items(cells: list[str], plan: Plan) -> None:
    """Empty each value that its neighbour labels private: "notes.type" is "internal"."""
    for at, labelling in plan.nested.items():
        for label_at in labelling:
            private = [_is_private(each) for each in listed(cells[label_at]) or [cells[label_at]]]
            if not any(private):
                continue
            items = listed(cells[at]) or ()
            if len(items) == len(private):
                cells[at] = json.dumps(["" if private[n] else item for n, item in enumerate(items)])
            else:
                cells[at] = ""


def _is_private(label: str) -> bool:
    return any(word.startswith(tuple(word_set("private_items"))) for word in words(label))


def of_attached_files(plan: Plan) -> tuple[int, ...]:
    """In a record with an id of its own, "image.id" and "image.width" are only its file's."""
    attached = plan.attached
    if not attached or attached.issuperset(plan.positions(("identifier",), (TEXT,))):
        return ()
    groups = (group for group in plan.groups if group.field.element not in _OF_THE_PICTURE)
    return tuple(
        attached.intersection(at for g in groups for at in g.columns.values()) - plan.chosen
    )
