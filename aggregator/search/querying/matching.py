"""From typed words to a tantivy query that finds and ranks."""

from collections.abc import Iterable, Iterator
from math import log

from tantivy import Occur, Query

from aggregator.search.analysis.facet_values import number_of
from aggregator.search.analysis.links import concept_link, number_link
from aggregator.search.analysis.text import typed_spellings
from aggregator.search.analysis.written import folded, joined_words, written_term
from aggregator.search.indexing.schema import FORM_FIELDS, SCHEMA, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, all_of, any_of, but, term
from aggregator.search.language.related import RelatedWords
from aggregator.search.querying.concepts import ConceptWords
from aggregator.search.querying.filters import in_area
from aggregator.search.querying.forms import with_forms
from aggregator.search.querying.inflections import Inflection, inflections_of
from aggregator.search.querying.periods import period_queries
from aggregator.search.querying.reading import MOST_READ, QueryReader, Required, joined, runs_from
from aggregator.search.querying.syntax import Term
from aggregator.search.querying.variant_finder import Variant
from aggregator.search.querying.variants import Variants

_WHOLE_NUMBER_SCORE = 10_000.0
_NAME_SCORE = 100.0  # Puts the town of Reading above a reading room.
_CONCEPT_SCORE = 1.0
_PREFIX_SCORE = 3.0
_JOINED_SCORE = _AREA_SCORE = 0.002
_OTHER_READING_SCORE = 0.00002  # Below any variant.
_WEIGHTS = WORD_FIELDS | FORM_FIELDS


class Matcher:
    def __init__(
        self, snapshot: Snapshot, concepts: ConceptWords, related: RelatedWords, scored: bool = True
    ) -> None:
        """Unless `scored`, its queries find the same records faster, but cannot rank them."""
        self._scored = scored
        self._snapshot, self._concepts, self._related = snapshot, concepts, related
        self._reader = QueryReader(snapshot, related, concepts)
        self._variants = Variants(snapshot, related)
        self._frequency = snapshot.searcher.doc_freq

    def query(self, text: str) -> Query | None:
        """None if the text asks for nothing in particular."""
        required, excluded = self._reader.read(text)
        number = number_link(text.strip().strip('"'))
        if not (required or excluded or self._frequency("links", number)):
            return None if text.strip("* \t\n") == "" else Query.empty_query()
        wanted = all_of(self._required(required))
        clauses = [(Occur.Must, wanted if required or excluded else Query.empty_query())]
        clauses += [(Occur.MustNot, self.term(each, alone=True)) for each in excluded]
        if len(required) > 1 and self._scored:
            as_typed = tuple(word for choices in required for word in choices[0].words)
            clauses += [(Occur.Should, query) for query in self._phrases(as_typed, ["title"])]
        query = Query.boolean_query(clauses) if len(clauses) > 1 else clauses[0][1]
        if self._frequency("links", number):
            # An inventory number may hold anything, even what looks like an operator.
            whole = Query.const_score_query(term("links", number), _WHOLE_NUMBER_SCORE)
            return any_of([query, whole])
        return query

    def _required(self, required: Required) -> list[Query]:
        """Neighbouring words may together name a concept, as "albumen print" does."""
        needed = [n for n, choices in enumerate(required) if choices[0].reading != "filler"]
        alternatives = {
            n: [self.term(e, alone=not needed[1:]) for e in required[n]] for n in needed
        }
        for places, name in _neighbours(required):
            together = self._concept_queries(name._replace(quoted=False))
            if places.stop <= MOST_READ:
                together += self._area_queries(name) + self._period_queries(name)
                if variants := self._variants.of(name):
                    together.append(self._variants.query(variants))
            for place in alternatives.keys() & places:
                alternatives[place] += together
        return list(map(any_of, alternatives.values()))

    def variants(self, required: Required) -> list[list[Variant]]:
        """What else each word, and each run of words, is found by."""
        runs = [name for places, name in _neighbours(required) if places.stop <= MOST_READ]
        return [self._variants.of(e) for e in (*(t for each in required for t in each), *runs)]

    def inflections(self, typed: Term) -> list[Inflection]:
        if typed.reading != "word" or typed.quoted or typed.prefix or typed.words[1:]:
            return []
        return inflections_of(self._reader.usage(typed).word, self._snapshot, self._related)

    def term(self, typed: Term, alone: bool = False) -> Query:
        """`alone`: there is no other word to tell a name from the common word of its spelling."""
        if typed.reading == "person":
            queries = [self._reader.full_names.query(typed), *self._phrases(typed.words)]
        elif typed.prefix:
            queries = self._prefixed(typed.words)
        elif len(typed.words) > 1:
            queries = self._several(typed)
        elif typed.reading == "name":
            queries = self._name(typed, alone)
        else:
            queries = self._word(typed)
        variants, hyphenated = self._variants.beyond(typed, self._variants.of(typed))
        if self._scored:
            others = ([self._variants.query(variants)] if variants else []) + hyphenated
        else:
            anywhere, others = self._variants.unscored(variants)
            queries += anywhere + hyphenated
        if typed.reading != "name":
            others += self._concept_queries(typed) + self._period_queries(typed)
        if typed.reading != "word" or typed.words[1:] or not self._reader.usage(typed).languages:
            others += self._area_queries(typed)
        # Kept apart, since tantivy joins plain terms several times faster than a mixture.
        return any_of([any_of(queries), *others] if queries else others)

    def _area_queries(self, typed: Term) -> list[Query]:
        """Records from anywhere in the place that was typed."""
        found = [] if typed.quoted or typed.prefix else in_area(typed.text, self._snapshot)
        return [Query.const_score_query(query, _AREA_SCORE) for query in found]

    def _period_queries(self, typed: Term) -> list[Query]:
        return [Query.const_score_query(each, _CONCEPT_SCORE / 2) for each in period_queries(typed)]

    def _several(self, typed: Term) -> list[Query]:
        queries = self._phrases(typed.words)
        if typed.quoted:
            return queries
        if "-" in typed.text and typed.text.replace("-", "").isalpha():
            # A compound such as "sort-hvite" is inflected like any word.
            parts = [self._reader.alone(Term(word, (word,))) for word in typed.words]
            queries.append(Query.boost_query(all_of([any_of(self._word(e)) for e in parts]), 0.3))
        # Names are not among the variants: O'Brien finds OBrien here.
        together = (term("names", folded(word)) for word in joined_words(typed.text))
        return queries + [Query.const_score_query(each, _JOINED_SCORE) for each in together]

    def _name(self, typed: Term, alone: bool) -> list[Query]:
        queries, usage = self._word(typed), self._reader.usage(typed)
        if not usage.languages:
            return queries
        if alone and usage.lower:
            # Keywords are often in lower case, be they names or not.
            kept = [*with_forms(usage.capital_terms, self._snapshot), term("names", typed.words[0])]
            in_lower_case = any_of(with_forms([written_term(usage.word)], self._snapshot))
            queries = [but(any_of(queries), [but(in_lower_case, kept)])]
        if self._scored and (named := with_forms(usage.name_terms, self._snapshot)):
            found = all_of([any_of(queries), any_of(named)])
            queries.append(Query.const_score_query(found, _NAME_SCORE))
        return queries

    def _word(self, typed: Term) -> list[Query]:
        """The word as typed, and for a common word its inflections."""
        spellings = typed_spellings(typed.text)
        if spellings[1:] and not typed.quoted and self._reader.usage(typed).needs_accents:
            del spellings[0]  # Spelt out, it is among the forms of all that have the accents.
        places: dict[tuple[str, ...], list[tuple[str, str]]] = {
            (): [(field, spelling) for field in _WEIGHTS for spelling in spellings]
        }
        for each in self.inflections(typed):
            places.setdefault(each.unless, []).extend(each.terms)
        counts = {place: self._frequency(*place) for alike in places.values() for place in alike}
        # tantivy rates a word's rarity by field, which would let a note outrank a title when the
        # word is common in titles. Rate it once instead.
        rarity = self._rarity(max(counts.values()))

        def weighed(field: str, text: str) -> Query:
            weight = _WEIGHTS[field] * rarity / self._rarity(counts[field, text])
            return Query.boost_query(term(field, text), weight)

        queries = [weighed(*place) for place in places.pop(()) if counts[place]]
        for unless, alike in places.items():
            having = any_of([weighed(*place) for place in alike])
            queries.append(but(having, with_forms(unless, self._snapshot)))
        return self._others_last(queries, typed) if typed.reading == "word" else queries

    def _others_last(self, queries: list[Query], typed: Term) -> list[Query]:
        """A search for dal gives valleys before people called Dal, and before the Italian word."""
        if not (self._scored and queries):
            return queries
        usage = self._reader.usage(typed)
        others = usage.other_meanings()
        if usage.lower:  # Records have sag itself, so såg is hardly what was meant.
            forms = (each.word for each in self.inflections(typed))
            accented = [written_term(e) for e in forms if e != usage.word == folded(e)]
            if having := with_forms(accented, self._snapshot):
                as_typed = with_forms([written_term(usage.word)], self._snapshot)
                others.append(but(any_of(having), as_typed))
        if not others:
            return queries
        found = any_of(queries)
        return [
            but(found, others),
            Query.const_score_query(all_of([found, any_of(others)]), _OTHER_READING_SCORE),
        ]

    def _rarity(self, count: int) -> float:
        """BM25's inverse document frequency."""
        return log(1 + (max(self._snapshot.documents - count, 0) + 0.5) / (count + 0.5))

    def _phrases(self, words: tuple[str, ...], fields: Iterable[str] = WORD_FIELDS) -> list[Query]:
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


def _neighbours(required: Required) -> Iterator[tuple[range, Term]]:
    """Each run of words without OR between them, as one term, with the places that it covers."""
    for start in range(len(required)):
        for run in runs_from(required, start):
            yield range(start, start + len(run)), joined(run)
