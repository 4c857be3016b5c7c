"""The words of the index that a typed one also finds: compounds, spellings and translations.

They are worked out when asked, from the index's dictionary. That still holds the words of
withdrawn records, so none may be shown until a public record is seen to have it.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from itertools import product
from typing import NamedTuple, Self

from tantivy import Occur, Query

from aggregator.places.built_in import other_names
from aggregator.search.analysis import written
from aggregator.search.analysis.text import TABLES, words, written_words
from aggregator.search.indexing.schema import FORM_FIELDS, SCHEMA, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, any_of, one_of, term
from aggregator.search.language.related import Distance, RelatedWords, Relative
from aggregator.search.querying.syntax import Term

# Far below the score of the word as typed, in whatever field. Each step away halves it.
_SCORE = 0.002
_IN_TITLE = 1.5
_FORM_WEIGHTS = {"title_forms": _IN_TITLE, "forms": 1.0}
# The commonest words with each beginning and ending that are looked at.
_CANDIDATES = {Distance.COMPOUND: 600, Distance.TRANSLATED_COMPOUND: 120}
_LONGER_COMPOUNDS = 20
_WORTH_A_SET = 24  # Fewer terms are looked up one by one: a set is costly to open in each segment.
_SHORT = 3  # So short a word is not looked for in records of another language.
_MAY_COINCIDE = 7  # A longer word seldom means something else in another language.
_LANGUAGES = {codes[0] for codes in TABLES["stemmers"].values()}
_NORDIC = {"no", "da", "sv"}


class Variant(NamedTuple):
    text: str  # As written, in lower case. Several words stand together.
    distance: Distance
    languages: frozenset[str]
    # Where it would be another word, as barn is in English. Unless they have `languages` too.
    foreign: frozenset[str]


class _Limits(NamedTuple):
    """The languages that decide which records a variant finds."""

    languages: frozenset[str]
    foreign: frozenset[str]

    @classmethod
    def of(cls, variant: Variant) -> Self:
        return cls(variant.languages if variant.foreign else frozenset(), variant.foreign)


class Variants:
    def __init__(self, snapshot: Snapshot, related: RelatedWords) -> None:
        self._snapshot, self._related = snapshot, related
        self._frequency = snapshot.searcher.doc_freq

    def of(self, typed: Term) -> list[Variant]:
        """The nearest first, and then the commonest."""
        if typed.quoted or typed.prefix or not "".join(typed.words).isalpha():
            return []
        return self._snapshot.remembered(
            ("variants", typed.text.lower()),
            lambda: _Finder(self._snapshot, self._related).variants(typed.text),
        )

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
            Query.const_score_query(term(field, joined), weight * _SCORE)
            for field, weight in _FORM_WEIGHTS.items()
            if self._frequency(field, joined)
        ]

    def query(self, variants: list[Variant]) -> Query:
        """Scores a record by the nearest variant that it has."""
        groups = defaultdict(list)
        for each in variants:
            groups[each.distance, _Limits.of(each)].append(each.text)
        queries = []
        for (distance, limits), texts in groups.items():
            abroad = self._abroad(limits)
            for having, weight in self._having(texts):
                score = weight * _SCORE / 2**distance
                queries.append(Query.const_score_query(_but(any_of(having), abroad), score))
        return queries[0] if len(queries) == 1 else Query.disjunction_max_query(queries)

    def unscored(self, variants: list[Variant]) -> tuple[list[Query], list[Query]]:
        """What `query` finds, as alternatives: for any record, and for some languages only."""
        groups = defaultdict(list)
        for each in variants:
            groups[_Limits.of(each)].append(each.text)
        anywhere, limited = [], []
        for limits, texts in groups.items():
            if not (abroad := self._abroad(limits)):
                anywhere += texts
            elif having := self._alternatives(texts):
                limited.append(_but(any_of(having), abroad))
        return self._alternatives(anywhere), limited

    def _alternatives(self, texts: list[str]) -> list[Query]:
        return [query for having, _ in self._having(texts) for query in having]

    def _having(self, texts: list[str]) -> Iterator[tuple[list[Query], float]]:
        """For each field, the ways to have one of the texts in it, and the field's weight."""
        terms = [written.written_term(text) for text in texts if text.isalpha()]
        for field, weight in _FORM_WEIGHTS.items():
            if len(terms) > _WORTH_A_SET:
                yield [one_of(field, terms)], weight
            elif found := [each for each in terms if self._frequency(field, each)]:
                yield [term(field, each) for each in found], weight
        for phrase in (words(text) for text in texts if " " in text):
            for field in WORD_FIELDS:
                weight = _IN_TITLE if field == "title" else 1.0
                yield [Query.phrase_query(SCHEMA, field, [*phrase])], weight

    def _abroad(self, limits: _Limits) -> list[Query]:
        """Queries for the records in which a variant would be another word."""
        abroad, at_home = self._in_languages(limits.foreign), self._in_languages(limits.languages)
        return [_but(any_of(abroad), at_home)] if abroad and at_home else abroad

    def _in_languages(self, codes: frozenset[str]) -> list[Query]:
        def find() -> list[Query]:
            places = product(FORM_FIELDS, map(written.language_term, codes))
            return [term(*each) for each in places if self._frequency(*each)]

        return self._snapshot.remembered(("languages", codes), find)


def _but(wanted: Query, unwanted: list[Query]) -> Query:
    clauses = [(Occur.MustNot, each) for each in unwanted]
    return Query.boolean_query([(Occur.Must, wanted), *clauses]) if clauses else wanted


def _shared_start(texts: list[str]) -> str:
    start = texts[0]
    while not all(text.startswith(start) for text in texts):
        start = start[:-1]
    return start


class _Finder:
    """Looks one typed word's relatives up in the dictionary."""

    def __init__(self, snapshot: Snapshot, related: RelatedWords) -> None:
        self._searcher, self._related = snapshot.searcher, related
        self._found: defaultdict[str, dict[str, Distance]] = defaultdict(dict)
        self._well_founded: set[str] = set()  # Found by more than three plain letters.
        self._ending = cache(self._words_ending)
        self._beginning = cache(self._words_beginning)
        self._spellings = cache(self._written_as)

    def variants(self, text: str) -> list[Variant]:
        parts = written_words(text)
        word = "".join(parts)
        relatives = self._related.of_phrase(" ".join(parts)) if parts[1:] else []
        plain: list[str] = []
        if not parts[1:] or word in written.joined_words(text):
            plain = self._spellings(written.folded(word))
            # Typed without its accents, a word has the relatives of what the records write.
            for each in [word] if self._related.is_word(word) else dict.fromkeys([word, *plain]):
                relatives += self._related.of_word(each)
        for relative in relatives:
            self._add_forms(relative)
            if relative.language in self._related.compounds and relative.lemma.isalpha():
                self._add_compounds(relative)
        found = [self._variant(*each) for each in self._found.items() if each[0] not in plain]
        # The word itself, for records that have it with a hyphen or an apostrophe.
        found += [Variant(each, Distance.FORM, frozenset(), frozenset()) for each in plain]
        names = [name for name in other_names(word) if self._count(name)]
        found += [Variant(name, Distance.SPELLING, frozenset(), frozenset()) for name in names]
        return sorted(found, key=lambda each: (each.distance, -self._count(each.text), each.text))

    def _add(self, word: str, relative: Relative, distance: Distance) -> None:
        language, lemma = relative.language, relative.lemma
        if len(lemma) > _SHORT or not lemma.isascii():
            self._well_founded.add(word)
        self._found[word][language] = min(distance, self._found[word].get(language, distance))

    def _count(self, text: str) -> int:
        if " " in text:
            counts = ([self._searcher.doc_freq(f, w) for w in words(text)] for f in WORD_FIELDS)
            return max(map(min, counts))
        return sum(self._searcher.doc_freq(f, written.written_term(text)) for f in FORM_FIELDS)

    def _add_forms(self, relative: Relative) -> None:
        for form in relative.forms:
            parts = written_words(form)
            for text in {" ".join(parts), *written.joined_words(form if " " not in form else "")}:
                if self._count(text):
                    self._add(text, relative, relative.distance)

    def _add_compounds(self, relative: Relative) -> None:
        language, lemma, forms, _ = relative
        compounds = self._related.compounds[language]
        translated = relative.distance == Distance.TRANSLATION
        distance = Distance.TRANSLATED_COMPOUND if translated else Distance.COMPOUND
        limit = _CANDIDATES[distance]
        # Asked last, since it looks the word up in every language.
        foreign = partial(self._related.belongs_elsewhere, language=language)
        longer: dict[str, None] = {}
        for form in forms:
            for word in self._ending(form, limit):
                if compounds.ends_with(word, form, lemma) and not foreign(word):
                    self._add(word, relative, distance)
                    longer[word.removesuffix(form) + lemma] = None
        # A word in the middle is reached through the compound that it ends: stavkirke-portal.
        for first in (lemma, *list(longer)[: 0 if translated else _LONGER_COMPOUNDS]):
            shapes = compounds.beginnings(first)
            for word in self._beginning(_shared_start(shapes), limit) if shapes else ():
                fitting = (shape for shape in shapes if word.startswith(shape))
                begins = any(compounds.begins_with(word, shape, first) for shape in fitting)
                if begins and not foreign(word):
                    self._add(word, relative, distance)

    def _listed(self, fields: dict[str, float], prefix: str, limit: int) -> list[str]:
        listed = (self._searcher.terms_with_prefix(f, prefix, limit=limit) for f in fields)
        return list(dict.fromkeys(text for terms in listed for text, _ in terms))

    def _words_ending(self, ending: str, limit: int) -> list[str]:
        return list(
            map(written.word_of, self._listed(FORM_FIELDS, written.ending_term(ending), limit))
        )

    def _words_beginning(self, beginning: str, limit: int) -> list[str]:
        plain = self._listed(WORD_FIELDS, written.folded(beginning), limit)
        return [word for each in plain if each.isalpha() for word in self._spellings(each)]

    def _written_as(self, folded: str) -> list[str]:
        terms = self._listed(FORM_FIELDS, f"{written.ending_term(folded)}:", 10)
        return list(map(written.word_of, terms))

    def _variant(self, text: str, distances: dict[str, Distance]) -> Variant:
        grammars, distance = self._related.grammars, min(distances.values())
        languages = set(distances)
        if languages & _NORDIC:  # Neighbours share words, and their records are often mislabelled.
            languages |= {code for code in _NORDIC if not grammars[code].lemmas(text)}
        foreign = self._foreign(text, distances.keys() & grammars.keys(), distance)
        if "en" in languages:  # Notes are often in English, whatever a record declares.
            foreign &= grammars.keys()
        return Variant(text, distance, frozenset(languages), frozenset(foreign - languages))

    def _foreign(self, text: str, languages: set[str], distance: Distance) -> set[str]:
        """The languages in which these letters may well be some other word, or a name."""
        grammars, brief = self._related.grammars, len(text) < _MAY_COINCIDE
        foreign = {code for code in (grammars if brief else ("en",)) if grammars[code].lemmas(text)}
        listed = not languages or any(grammars[code].lemmas(text) for code in languages)
        short = len(text) <= _SHORT and text.isascii()
        # A record that declares no language is most often in English.
        like_english = "en" in foreign or (not listed and (brief or text not in self._well_founded))
        if like_english and "en" not in languages and not (short and distance <= Distance.SPELLING):
            foreign.add(written.UNDECLARED)
        if not languages:  # Of a language without a word list, nothing more can be said.
            return foreign
        if short or not listed:
            return foreign | _LANGUAGES
        return foreign | (_LANGUAGES - grammars.keys()) if brief else foreign
