"""Queries for a typed word's variants, which rank below the word itself."""

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple, Self

from tantivy import Query

from aggregator.search.analysis import written
from aggregator.search.analysis.text import words
from aggregator.search.indexing.schema import FORM_FIELDS, SCHEMA, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, any_of, but, one_of, term
from aggregator.search.language.related import RelatedWords
from aggregator.search.querying.forms import abroad, with_forms
from aggregator.search.querying.syntax import Term
from aggregator.search.querying.variant_finder import Variant, VariantFinder

# Far below the score of the word as typed, in whatever field. Each step away halves it.
_SCORE = 0.002
_WEIGHTS = dict.fromkeys([*FORM_FIELDS, *WORD_FIELDS], 1.0) | {"title": 1.5, "title_forms": 1.5}
_WEIGHTS |= {"inherited": 1e-5, "inherited_forms": 1e-5}
_WORTH_A_SET = 24  # Fewer terms are looked up one by one: a set is costly to open in each segment.
_LETTER = re.compile(r"[A-Za-z]\.?")


class _Limits(NamedTuple):
    """What decides which records a variant finds. Those with the same limits are asked together."""

    languages: frozenset[str]
    foreign: frozenset[str]
    may_be_name: bool

    @classmethod
    def of(cls, variant: Variant) -> Self:
        languages = variant.languages if variant.foreign else frozenset()
        return cls(languages, variant.foreign, bool(variant.unless))


class Variants:
    def __init__(self, snapshot: Snapshot, related: RelatedWords) -> None:
        self._snapshot, self._related = snapshot, related
        self._frequency = snapshot.searcher.doc_freq

    def of(self, typed: Term) -> list[Variant]:
        """The nearest first, and then the commonest."""
        if typed.quoted or typed.prefix or typed.reading in ("person", "filler"):
            return []
        if not any(map(str.isalpha, typed.words)) or _LETTER.fullmatch(typed.text):
            return []
        is_name = typed.reading in ("name", "part of name")

        def find() -> list[Variant]:
            finder = VariantFinder(self._snapshot, self._related)
            return finder.of_name(typed.text) if is_name else finder.of_word(typed.text)

        return self._snapshot.remembered(("variants", typed.text.lower(), is_name), find)

    def beyond(self, typed: Term, variants: list[Variant]) -> tuple[list[Variant], list[Query]]:
        """The variants that find more than the typed word does, and what stands for the others.

        The word's own spellings would walk all its records again, for the few that hyphenate it.
        """
        word = typed.words[0]
        others = [each for each in variants if written.folded(each.text) != word]
        if typed.words[1:] or len(others) == len(variants):
            return variants, []
        joined = written.joined_term(word)
        return others, [
            Query.const_score_query(term(field, joined), _WEIGHTS[field] * _SCORE)
            for field in FORM_FIELDS
            if self._frequency(field, joined)
        ]

    def query(self, variants: list[Variant]) -> Query:
        """Scores a record by the nearest variant that it has."""
        groups = defaultdict(list)
        for each in variants:
            groups[each.distance, _Limits.of(each)].append(each)
        queries = []
        for (distance, _), alike in groups.items():
            by_field = [
                Query.const_score_query(any_of(having), weight * _SCORE / 2**distance)
                for having, weight in self._having(alike)
            ]
            queries.append(but(_best_of(by_field), self._unwanted(alike)))
        return _best_of(queries)

    def unscored(self, variants: list[Variant]) -> tuple[list[Query], list[Query]]:
        """What `query` finds, as alternatives: for any record, and for some records only."""
        groups = defaultdict(list)
        for each in variants:
            groups[each.distance if each.unless else None, _Limits.of(each)].append(each)
        anywhere, limited = [], []
        for alike in groups.values():
            if not (unwanted := self._unwanted(alike)):
                anywhere += alike
            elif having := self._alternatives(alike):
                limited.append(but(any_of(having), unwanted))
        return self._alternatives(anywhere), limited

    def _alternatives(self, variants: list[Variant]) -> list[Query]:
        return [query for having, _ in self._having(variants) for query in having]

    def _having(self, variants: list[Variant]) -> Iterator[tuple[list[Query], float]]:
        """For each field, the ways to have one of the variants in it, and the field's weight."""
        for field, weight in _WEIGHTS.items():
            texts = [each.text for each in variants if field in each.fields]
            if field in WORD_FIELDS:
                found = [Query.phrase_query(SCHEMA, field, [*words(text)]) for text in texts]
            elif len(texts) > _WORTH_A_SET:
                found = [one_of(field, map(written.written_term, texts))]
            else:
                found = [term(field, written.written_term(text)) for text in texts]
            if found:
                yield found, weight

    def _unwanted(self, alike: list[Variant]) -> list[Query]:
        """Queries for the records in which variants with the same limits are something else."""
        names = [name for each in alike for name in each.unless]
        languages, foreign, _ = _Limits.of(alike[0])
        return abroad(foreign, languages, self._snapshot) + with_forms(names, self._snapshot)


def _best_of(queries: list[Query]) -> Query:
    return queries[0] if len(queries) == 1 else Query.disjunction_max_query(queries)
