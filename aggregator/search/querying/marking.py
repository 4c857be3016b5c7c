"""Where in a record a search's words are found."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from aggregator.search.analysis.bulk import having
from aggregator.search.analysis.text import APOSTROPHES, respellings, typed_spellings, words
from aggregator.search.analysis.text import written_words as written_words_of
from aggregator.search.analysis.written import folded, joined_words
from aggregator.search.indexing.document import texts_of
from aggregator.search.language.fillers import is_particle
from aggregator.search.querying.syntax import Term
from aggregator.search.results import Match
from transforms.profile.model import Record

_LETTER = f"(?:[^\\W_{APOSTROPHES}]|[\u0300-\u036f\u00ad])"
_WORD = re.compile(f"{_LETTER}+")
_RUN = re.compile(f"{_LETTER}+(?:[-\u2010\u2011{APOSTROPHES}]{_LETTER}+)*")
_CHUNK = re.compile(r"\S+")
_JOINED = re.compile(f"[-\u2010\u2011{APOSTROPHES}][^\\W\\d]")
_LONGEST_TEXT = 20_000

Span = tuple[int, int]


class _Text(NamedTuple):
    field: str
    text: str


class Marker:
    def __init__(self, terms: list[Term], others: set[str]) -> None:
        """`others` are the terms' inflections and variants, as written and in lower case."""
        single = [each for each in terms if len(each.words) == 1]
        self._typed = {word for each in single for word in typed_spellings(each.text)}
        people = (each for each in terms if each.reading == "person")
        self._typed |= {
            word for each in people for word in each.words if word[1:] and not is_particle(word)
        }
        self._prefixes = tuple(each.words[-1] for each in single if each.prefix)
        self._phrases = [(each.words, each.prefix) for each in terms if each.words[1:]]
        self._phrases += [(tuple(words(each)), False) for each in others if " " in each]
        self._variants = others
        self._folded_variants = set(map(folded, others))
        self._starts = {*self._typed, *self._prefixes, *(phrase[0] for phrase, _ in self._phrases)}

    def matches(self, record: Record) -> list[Match]:
        """The title's, and the first other value that has a word which the title has not."""
        found: list[Match] = []
        shown: set[str] = set()
        texts = [_Text(field, text[:_LONGEST_TEXT]) for field, text in _texts(record)]
        for number in self._likely([text for _, text in texts]):
            field, text = texts[number]
            if not (spans := self._spans(text)):
                continue
            marked = {text[start:end].lower() for start, end in spans}
            if marked - shown:
                found.append(Match(field, text, tuple(spans)))
                shown |= marked
                if field != "title":
                    break
        return found

    def _likely(self, texts: list[str]) -> list[int]:
        """The numbers of the texts, less those that can be seen at a glance to have no match."""
        found = having(texts, self._starts, self._folded_variants)
        if self._variants and _JOINED.search(" ".join(texts)):
            found.update(number for number, text in enumerate(texts) if _JOINED.search(text))
        return sorted(number for number in found if number < len(texts))

    def _spans(self, text: str) -> list[Span]:
        spans = list(self._phrase_spans(text)) if self._phrases else []
        for run in self._likely_runs(text):
            if run[0].isalnum() and run[0].isascii():
                parts = [run]
            elif self._variants.intersection(joined_words(run[0])):
                spans.append(run.span())
                continue
            else:
                parts = list(_WORD.finditer(text, *run.span()))
            spans += (each.span() for each in parts if self._is_wanted(each[0]))
        merged: list[Span] = []
        for start, end in sorted(spans):
            if merged and start <= merged[-1][1]:
                start, end = merged[-1][0], max(end, merged.pop()[1])
            merged.append((start, end))
        return merged

    def _likely_runs(self, text: str) -> Iterator[re.Match[str]]:
        chunks = list(_CHUNK.finditer(text))
        for number in self._likely([each[0] for each in chunks]):
            yield from _RUN.finditer(text, *chunks[number].span())

    def _phrase_spans(self, text: str) -> Iterator[Span]:
        places = [(word, each.span()) for each in _WORD.finditer(text) for word in words(each[0])]
        plain = [word for word, _ in places]
        for (*whole, last), prefix in self._phrases:
            for end in range(len(whole), len(plain)):
                fits = plain[end].startswith(last) if prefix else plain[end] == last
                if fits and plain[end - len(whole) : end] == whole:
                    yield places[end - len(whole)][1][0], places[end][1][1]

    def _is_wanted(self, word: str) -> bool:
        plain, spellings, written = _readings(word)
        return bool(
            self._typed.intersection(spellings)
            or self._variants.intersection(written)
            or plain.startswith(self._prefixes)
        )


@lru_cache(maxsize=10_000)
def _readings(word: str) -> tuple[str, tuple[str, ...], list[str]]:
    """A word folded, in each of its spellings, and as written."""
    plain = "".join(words(word))
    return plain, (plain, *respellings(word)), written_words_of(word)


def _texts(record: Record) -> Iterator[_Text]:
    """What the index finds a record by, the most telling first."""
    labelled: dict[str, Sequence[str | None]] = {
        "title": [record.title],
        "other_title": [title.text for title in record.titles if title.text != record.title],
        "subject": [subject.text for subject in record.subjects],
        "place": [place.name for place in record.places],
        "name": [agent.name for agent in (*record.agents, *record.depicted)],
        "description": [record.description],
        "note": record.notes,
        "number": [record.identifier, *record.other_identifiers],
        "institution": [record.institution],
        "other": texts_of(record).prose,
    }
    return (_Text(field, text) for field, texts in labelled.items() for text in texts if text)


def as_written(record: Record, variant: str) -> str | None:
    """How the record has a variant, in lower case: nord-norge for nordnorge. None if it has not."""
    for _, text in _texts(record):
        written = written_words_of(text)
        if variant in written or f" {variant} " in f" {' '.join(written)} ":
            return variant
        for run in _RUN.findall(text) if variant in "".join(written) else ():
            if variant in joined_words(run):
                return str(run.lower())
    return None
