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


def ask(code: str, field: str, value: str, lexicon: Lexicon) -> tuple[str | None, Finding]:
    """What has been answered about this value, if anything, and the warning that asks."""
    question = warning(code, field, value)
    return lexicon.answers.to(question[1]), question


def ask_term(kind: str, term: str, lexicon: Lexicon) -> tuple[str | None, Finding]:
    """The concept that a term which the vocabulary lacks has been said to mean."""
    concept, question = ask("unknown_term", kind, term, lexicon)
    return concept if concept and lexicon.vocabulary.has(kind, concept) else None, question


def as_text(slot: str) -> Reader:
    return lambda text, *_: [(slot, text)] if text else []
