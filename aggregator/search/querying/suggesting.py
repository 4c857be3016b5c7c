"""Suggestions for what is being typed. The index proposes, and public records give the words."""

import re
from collections import Counter
from collections.abc import Iterator
from functools import partial

from tantivy import Query

from aggregator.search.analysis.facet_values import stated
from aggregator.search.analysis.text import words, written_words
from aggregator.search.indexing.document import words_in
from aggregator.search.indexing.schema import WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, all_of, any_of, term
from aggregator.search.language.fillers import fillers_among
from aggregator.search.querying.public_records import PublicRecords
from aggregator.search.results import Suggestion
from transforms.profile.model import Record

MOST = 8
_SHORTEST = 2
_MOST_WORDS = 6
_MOST_VALUES = 3
_LONGEST_VALUE = 60
_SAMPLE = 4  # Records read for each word.
_FACETS = ("photographer", "place", "subject")
_BEGUN = re.compile(r"[^\W_]+$")


def suggestions(text: str, snapshot: Snapshot, public: PublicRecords) -> list[Suggestion]:
    """Names, places and subjects that begin as the words do; then ways to end the last word."""
    text = text.rstrip(" ,.-")  # The list stays while the next word is awaited.
    typed, begun = words(text), _BEGUN.search(text)
    if not begun or not 0 < len(typed) <= _MOST_WORDS or len("".join(typed)) < _SHORTEST:
        return []
    *earlier, last = typed
    fillers = fillers_among([*written_words(text)[:-1], ""])
    earlier = [word for place, word in enumerate(earlier) if place not in fillers]
    context = [_anywhere(word) for word in earlier]
    complete = partial(_completions, last, context, snapshot)
    candidates = snapshot.remembered(("completions", *typed), complete)
    values: dict[str, Suggestion] = {}
    endings: list[Suggestion] = []
    for word in candidates:
        records = public.best(all_of([_anywhere(word), *context]), _SAMPLE)
        spellings = Counter(each for record in records for each in _spellings(record, word))
        if spellings:
            ending = spellings.most_common(1)[0][0]
            endings.append(Suggestion(f"{text[: begun.start()]}{ending}", "word"))
        for value in (each for record in records for each in _values(record, {*earlier, word})):
            values.setdefault(" ".join(sorted(words(value.text))), value)
        if len(endings) == MOST:
            break

    def order(value: Suggestion) -> tuple[bool, int]:
        own = words(value.text)
        return not " ".join(own).startswith(" ".join([*earlier, last])), len(own)

    named = sorted(values.values(), key=order)[:_MOST_VALUES]
    taken = [sorted(words(each.text)) for each in named]
    return [*named, *(each for each in endings if sorted(words(each.text)) not in taken)][:MOST]


def _anywhere(word: str) -> Query:
    return any_of([term(field, word) for field in WORD_FIELDS])


def _completions(beginning: str, context: list[Query], snapshot: Snapshot) -> list[str]:
    """The commonest words that begin so. A title or a name counts for more than a note."""
    scores: dict[str, float] = {}
    beside = all_of(context) if context else None
    for field, weight in WORD_FIELDS.items():
        for word, count in snapshot.searcher.terms_with_prefix(field, beginning, beside, 3 * MOST):
            if count and word[1:]:
                scores[word] = scores.get(word, 0) + count * weight
    return sorted(scores, key=lambda word: (-scores[word], word))[: 2 * MOST]


def _spellings(record: Record, word: str) -> set[str]:
    candidates = words_in(record).union(written_words(record.identifier or ""))
    return {
        each
        for each in candidates
        if each == word or (not each.isascii() and words(each) == [word])
    }


def _values(record: Record, wanted: set[str]) -> Iterator[Suggestion]:
    for facet in _FACETS:
        for label in stated(record, facet).values():
            if len(label) <= _LONGEST_VALUE and wanted <= set(words(label)):
                yield Suggestion(label, facet)
