"""What differs between two versions of records, field by field."""

from collections.abc import Iterator
from typing import Any

import msgspec

from transforms.profile.model import Record

_EXAMPLES = 3
_LONGEST_TEXT = 300
_LEADING = ("text", "name", "url", "title")  # The part of a value that says what it is.


class Example(msgspec.Struct, frozen=True):
    record: str
    before: str
    after: str


class FieldChange(msgspec.Struct):
    """How many records get a value in one field, have it altered, or lose it."""

    filled: int = 0
    altered: int = 0
    emptied: int = 0
    examples: list[Example] = []


class Changes(msgspec.Struct):
    fields: dict[str, FieldChange] = {}  # By the names of the profile.

    def add(self, name: str, before: Record, after: Record) -> None:
        for field in Record.__struct_fields__:
            old, new = getattr(before, field), getattr(after, field)
            if old == new or field == "label":  # The label is made from the other fields.
                continue
            change = self.fields.setdefault(field, FieldChange())
            change.filled += not old
            change.emptied += not new
            change.altered += bool(old and new)
            if len(change.examples) < _EXAMPLES:
                change.examples.append(Example(name, *_in_words(old, new)))

    def in_order(self) -> list[tuple[str, FieldChange]]:
        return [
            (name, self.fields[name]) for name in Record.__struct_fields__ if name in self.fields
        ]


def _in_words(old: Any, new: Any) -> list[str]:
    """The two values in a few words, or with their details if only those differ."""
    values = msgspec.to_builtins((old, new))
    for brief in (True, False):
        texts = ["; ".join(_texts(value, brief)) for value in values]
        if texts[0] != texts[1]:
            break
    # Long texts are cut so that the place where they part is seen.
    same = next((at for at, pair in enumerate(zip(*texts, strict=False)) if pair[0] != pair[1]), -1)
    start = (same if same >= 0 else min(map(len, texts))) - _LONGEST_TEXT // 2
    return [
        f"…{text[start:]}"[:_LONGEST_TEXT] if start > 0 else text[:_LONGEST_TEXT] for text in texts
    ]


def _texts(value: Any, brief: bool) -> Iterator[str]:
    if isinstance(value, dict):
        leading = [value[name] for name in _LEADING if brief and name in value]
        value = leading[:1] or list(value.values())
    if isinstance(value, list | tuple):
        for part in value:
            yield from _texts(part, brief)
    elif value is not None:
        yield str(value)
