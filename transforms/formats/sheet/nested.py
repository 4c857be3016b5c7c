"""Nested columns, where one item of a list may be private and the next not."""

import json

from transforms.formats.sheet.lists import listed
from transforms.formats.sheet.plan import Plan
from transforms.formats.sheet.tables import word_set, words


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
