"""From typed words to a tantivy query that finds and ranks."""

import re
from collections.abc import Iterator
from math import log

from tantivy import Occur, Query

from aggregator.search.analysis.facet_values import number_of
from aggregator.search.analysis.links import concept_link, number_link
from aggregator.search.analysis.text import respellings, stems
from aggregator.search.analysis.written import folded, joined_words
from aggregator.search.analysis.years import shifted
from aggregator.search.indexing.schema import FORM_FIELDS, SCHEMA, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, all_of, any_of, term
from aggregator.search.querying.concepts import LONGEST_NAME, ConceptWords
from aggregator.search.querying.filters import at_least, at_most, in_area
from aggregator.search.querying.syntax import Term, parse
from aggregator.search.querying.variants import Variant, Variants

_WHOLE_NUMBER_SCORE = 10_000.0
_CONCEPT_SCORE = 1.0
_PREFIX_SCORE = 3.0
_JOINED_SCORE = _AREA_SCORE = 0.002
MOST_WIDENED = 10  # Words of one query whose variants are looked for.
# Folded words. Not 1900s, which may as well be a century.
_DECADE = re.compile("([12][0-9][1-9]0) ?(?:s|er|tall?(?:et)?|ar(?:ene|a))")


class Matcher:
    def __init__(
        self, snapshot: Snapshot, concepts: ConceptWords, variants: Variants, scored: bool = True
    ) -> None:
        """Unless `scored`, its queries find the same records faster, but cannot rank them."""
        self._scored = scored
        self._snapshot = snapshot
        self._concepts = concepts
        self._variants = variants
        self._widened: set[str] = set()
        self._frequency = snapshot.searcher.doc_freq

    def query(self, text: str) -> Query | None:
        """None if the text asks for nothing in particular."""
        required, excluded = parse(text)
        number = number_link(text.strip().strip('"'))
        if not (required or excluded or self._frequency("links", number)):
            return None if text.strip("* \t\n") == "" else Query.empty_query()
        wanted = all_of(self._required(required))
        clauses = [(Occur.Must, wanted if required or excluded else Query.empty_query())]
        clauses += [(Occur.MustNot, self.term(each)) for each in excluded]
        if len(required) > 1 and self._scored:
            as_typed = tuple(word for choices in required for word in choices[0].words)
            clauses += [(Occur.Should, query) for query in self._phrases(as_typed, ("title",))]
        query = Query.boolean_query(clauses) if len(clauses) > 1 else clauses[0][1]
        if self._frequency("links", number):
            # An inventory number may hold anything, even what looks like an operator.
            whole = Query.const_score_query(term("links", number), _WHOLE_NUMBER_SCORE)
            return any_of([query, whole])
        return query

    def _required(self, required: list[list[Term]]) -> list[Query]:
        """Neighbouring words may together name a concept, as "albumen print" does."""
        alternatives = [list(map(self.term, choices)) for choices in required]
        for start, end, name in _neighbours(required):
            together = self._concept_queries(name._replace(quoted=False))
            if end <= MOST_WIDENED:
                together += self._area_queries(name)
                together += self._variant_queries(self._variants.of(name))
            for queries in alternatives[start:end]:
                queries += together
        return list(map(any_of, alternatives))

    def variants(self, required: list[list[Term]]) -> list[list[Variant]]:
        """What else each word, and each run of words, is found by."""
        runs = [name for _, end, name in _neighbours(required) if end <= MOST_WIDENED]
        words = [self._variants_of(typed) for choices in required for typed in choices]
        return words + list(map(self._variants.of, runs))

    def _variants_of(self, typed: Term) -> list[Variant]:
        if len(self._widened) < MOST_WIDENED:
            self._widened.add(typed.text)
        return self._variants.of(typed) if typed.text in self._widened else []

    def _variant_queries(self, variants: list[Variant]) -> list[Query]:
        return [self._variants.query(variants)] if variants else []

    def term(self, typed: Term) -> Query:
        if typed.prefix:
            queries = self._prefixed(typed.words)
        elif len(typed.words) > 1:
            queries = self._phrases(typed.words, tuple(WORD_FIELDS))
            if not typed.quoted and "-" in typed.text and typed.text.replace("-", "").isalpha():
                # A compound such as "sort-hvite" is inflected like any word.
                parts = [any_of(self._word(Term(word, (word,)))) for word in typed.words]
                queries.append(Query.boost_query(all_of(parts), 0.3))
            if not typed.quoted:  # Names are not among the variants: O'Brien finds OBrien here.
                joined = (term("names", folded(word)) for word in joined_words(typed.text))
                queries += [Query.const_score_query(each, _JOINED_SCORE) for each in joined]
        else:
            queries = self._word(typed)
        variants, hyphenated = self._variants.beyond(typed, self._variants_of(typed))
        if self._scored:
            others = self._variant_queries(variants) + hyphenated
        else:
            anywhere, others = self._variants.unscored(variants)
            queries += anywhere + hyphenated
        others += self._area_queries(typed) + self._concept_queries(typed) + _decade_queries(typed)
        # Kept apart, since tantivy joins plain terms several times faster than a mixture.
        return any_of([any_of(queries), *others] if queries else others)

    def _area_queries(self, typed: Term) -> list[Query]:
        """Records from anywhere in the place that was typed."""
        found = [] if typed.quoted or typed.prefix else in_area(typed.text, self._snapshot)
        return [Query.const_score_query(query, _AREA_SCORE) for query in found]

    def _word(self, typed: Term) -> list[Query]:
        word = typed.words[0]
        spellings = [word, *respellings(typed.text)]
        places = [(field, spelling) for field in WORD_FIELDS for spelling in spellings]
        forms = spellings if typed.quoted else spellings + stems(word)
        places += [(field, form) for field in FORM_FIELDS for form in forms]
        counts = {place: count for place in places if (count := self._frequency(*place))}
        # tantivy rates a word's rarity by field, which would let a note outrank a title when the
        # word is common in titles. Rate it once instead.
        rarity = self._rarity(max(counts.values(), default=0))
        weights = WORD_FIELDS | FORM_FIELDS
        return [
            Query.boost_query(term(field, text), weights[field] * rarity / self._rarity(count))
            for (field, text), count in counts.items()
        ]

    def _rarity(self, count: int) -> float:
        """BM25's inverse document frequency."""
        return log(1 + (max(self._snapshot.documents - count, 0) + 0.5) / (count + 0.5))

    def _phrases(self, words: tuple[str, ...], fields: tuple[str, ...]) -> list[Query]:
        counts = {field: [self._frequency(field, word) for word in words] for field in fields}
        rarities = {f: sum(map(self._rarity, each)) for f, each in counts.items() if all(each)}
        return [
            Query.boost_query(
                Query.phrase_query(SCHEMA, field, list(words)),
                WORD_FIELDS[field] * min(rarities.values()) / rarity,
            )
            for field, rarity in rarities.items()
        ]

    def _prefixed(self, words: tuple[str, ...]) -> list[Query]:
        # Words hold only letters and digits, so none needs escaping.
        *whole, pattern = *words[:-1], f"{words[-1]}.*"
        return [
            Query.const_score_query(
                Query.regex_phrase_query(SCHEMA, field, [*whole, pattern])
                if whole
                else Query.regex_query(SCHEMA, field, pattern),
                weight * _PREFIX_SCORE,
            )
            for field, weight in WORD_FIELDS.items()
            if all(self._frequency(field, word) for word in whole)
        ]

    def _concept_queries(self, typed: Term) -> list[Query]:
        """Records with a concept that has these words in any language."""
        named = self._concepts.named(typed)
        terms: list[tuple[str, str | int]] = [
            (kind, number_of(kind, concept))
            if kind == "technique"
            else ("links", concept_link(kind, concept))
            for kind, concept in named
        ]
        queries = [term(*each) for each in terms if self._frequency(*each)]
        if work_types := {concept for kind, concept in named if kind == "work_type"}:
            queries.append(self._snapshot.of_kinds(lambda kind: kind.work_type in work_types))
        return [Query.const_score_query(any_of(queries), _CONCEPT_SCORE)] if queries else []


def _neighbours(required: list[list[Term]]) -> Iterator[tuple[int, int, Term]]:
    """Each run of words without OR between them, as one term, with where it starts and ends."""
    for start in range(len(required)):
        for end in range(start + 2, min(start + LONGEST_NAME, len(required)) + 1):
            if any(len(choices) > 1 for choices in required[start:end]):
                break
            run = [each for (each,) in required[start:end]]
            words = tuple(word for each in run for word in each.words)
            quoted = any(each.quoted for each in run)
            yield start, end, Term(" ".join(e.text for e in run), words, quoted, run[-1].prefix)


def _decade_queries(typed: Term) -> list[Query]:
    """Queries for a typed decade: "1950s" also finds what is dated 1953."""
    decade = _DECADE.fullmatch(" ".join(typed.words))
    if typed.quoted or not decade:
        return []
    first = shifted(int(decade[1]))
    bounds = [at_least("first_year", first), at_most("last_year", first + 9)]
    return [
        Query.const_score_query(all_of([*bounds, at_least("last_year", first)]), _CONCEPT_SCORE)
    ]
