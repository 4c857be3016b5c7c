"""Nested columns, whose meaning depends on the names around them."""

import json
from functools import lru_cache

from transforms.formats.sheet.headers import TEXT
from transforms.formats.sheet.lists import listed
from transforms.formats.sheet.plan import Plan, plan_columns
from transforms.formats.sheet.tables import fold, word_set, words
from transforms.options import NamedText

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


@lru_cache(maxsize=256)
def of_attached_files(headers: tuple[str, ...], columns: NamedText | None) -> tuple[int, ...]:
    """In a record with an id of its own, "image.id" and "image.width" are only its file's."""
    plan = plan_columns(headers, columns)
    attached = {at for at, header in enumerate(headers) if _outer(header) in word_set("attached")}
    if attached.issuperset(plan.positions(("identifier",), (TEXT,))):
        return ()
    groups = (group for group in plan.groups if group.field.element not in _OF_THE_PICTURE)
    return tuple(
        attached.intersection(at for g in groups for at in g.columns.values()) - plan.chosen
    )


def _outer(header: str) -> str:
    outer, dot, _ = header.partition(".")
    return fold(outer).removesuffix("s") if dot else ""
