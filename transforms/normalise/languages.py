"""The language that a record is described in."""

import tomllib
from collections import Counter
from functools import cache
from pathlib import Path

from transforms.normalise.findings import Slots
from transforms.normalise.lexicon import Lexicon
from transforms.profile.model import Record
from transforms.vocabulary.folding import words

UNDETERMINED = "und"
NO_WORDS = "zxx"

_SAMPLE = 200
_FEWEST_SIGNS = 2


def record_language(record: Record, slots: Slots, lexicon: Lexicon) -> str | None:
    """A picture of a Yiddish poster may be described in English, so its own language comes last."""
    if stated := slots.get("language"):
        return str(stated[0])
    if "language_in_doubt" in slots:
        return lexicon.language
    of_title = record.titles[0].language if record.titles else None
    if known := (of_title != UNDETERMINED and of_title) or lexicon.language:
        return known
    if (own := resource_language(slots)) in (None, NO_WORDS):
        return None
    text = f"{(record.title or '')[:_SAMPLE]} {(record.description or '')[:_SAMPLE]}"
    return None if is_in_another(text, own or "") else own


def resource_language(slots: Slots) -> str | None:
    """That of the words on the thing itself, if the source states just one."""
    stated = set(slots.get("resource_language", ()))
    stated = stated - {NO_WORDS} or stated
    return stated.pop() if len(stated) == 1 else None


def is_in_another(text: str, language: str) -> bool:
    """Enough to doubt a language, though not to name one."""
    table = _groups_by_word()
    signs = Counter([table[word] for word in words(text) if word in table])
    if not signs:
        return False
    group, count = signs.most_common(1)[0]
    own = sum(found for each, found in signs.items() if language in each)
    return language not in group and count >= _FEWEST_SIGNS + own


@cache
def _groups_by_word() -> dict[str, tuple[str, ...]]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text("utf-8"))
    return {word: tuple(codes.split()) for codes, signs in table.items() for word in signs.split()}
