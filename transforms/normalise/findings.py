"""What readers take and give.

A reader turns one element of a draft into findings, and depends on nothing else in the record,
so its answers can be remembered. The findings of a whole draft are then weighed together.
"""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from transforms.normalise.lexicon import Lexicon
from transforms.profile.model import Notice

Attributes = Mapping[str, str]  # Tidied, and none of them empty.
Finding = tuple[str, Any]  # The name of a slot, and a hashable value for it.
Findings = Sequence[Finding]
Reader = Callable[[str, Attributes, Lexicon], Findings]
Slots = dict[str, list[Any]]

_LONGEST_QUOTE = 200


def warning(code: str, field: str, value: str | None = None) -> Finding:
    return "warnings", Notice(code, field, value and value[:_LONGEST_QUOTE])


def as_text(slot: str) -> Reader:
    return lambda text, *_: [(slot, text)] if text else []
