"""Proposing what a wording may mean. A person decides."""

import re
from collections.abc import Iterator, Sequence
from difflib import get_close_matches
from typing import get_args

from transforms.access.words import pattern, without
from transforms.options import MappingOptions
from transforms.profile.model import Settlement
from transforms.questions import Asker, Proposal, Topic
from transforms.vocabulary.folding import fold

_ALIKE = 0.85
# The lists of words that point to an answer, the most cautious first, and the reason's code.
_CUES: tuple[tuple[Settlement, str, tuple[str, ...]], ...] = (
    ("record", "speaks_of_people", ("sensitive", "concerned")),
    ("record", "speaks_of_closing", ("secret", "closed", "ban")),
    ("image", "speaks_of_reading_room", ("reading_room",)),
    ("use", "speaks_of_original", ("physical", "lending")),
    ("use", "speaks_of_reuse", ("copyright", "reuse", "visit")),
    ("open", "speaks_of_opening", ("open", "lifted")),
)


class WordingAsker(Asker):
    def __init__(self, options: MappingOptions) -> None:
        self._settled = {_shape(each): (each, how) for each, how in options.wordings.items()}

    def choices(self, topic: Topic) -> Sequence[str]:
        return get_args(Settlement)

    def propose(self, topic: Topic, values: Sequence[str]) -> Sequence[Proposal]:
        best: dict[str, Proposal] = {}
        cautious = Proposal("record", "stays_withheld")
        for each in (*self._like_settled(topic.subject), *_by_words(topic.subject), cautious):
            best.setdefault(each.value, each)
        return list(best.values())

    def _like_settled(self, wording: str) -> Iterator[Proposal]:
        """ "Se avtale 12" is like "Se avtale 7". "Ikke avklart" is not like "Avklart"."""
        shape, negations = _shape(wording), pattern("negations").findall
        for near in get_close_matches(shape, self._settled, cutoff=_ALIKE):
            settled, how = self._settled[near]
            if settled != wording and negations(near) == negations(shape):
                yield Proposal(how, "like_settled_wording", settled)


def _shape(wording: str) -> str:
    return re.sub(r"\d+", "0", fold(wording))


def _by_words(wording: str) -> Iterator[Proposal]:
    folded = without(fold(wording), "terms_of_use")
    qualified = pattern("negations", "doubtful", "only", "partly").search(folded) or "?" in wording
    for answer, reason, lists in _CUES:
        if (word := pattern(*lists).search(folded)) and not (qualified and answer == "open"):
            written = (each for each in re.findall(r"\w+", wording) if fold(each) == word[0])
            yield Proposal(answer, reason, next(written, word[0]))
