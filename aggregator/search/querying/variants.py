"""The words of the index that a typed one also finds: compounds, spellings and translations.

They are worked out when asked, from the index's dictionary. That still holds the words of
withdrawn records, so none may be shown until a public record is seen to have it.
"""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache, partial
from typing import NamedTuple, Self

from tantivy import Query

from aggregator.places.built_in import other_names
from aggregator.search.analysis import written
from aggregator.search.analysis.text import LANGUAGES, words, written_words
from aggregator.search.indexing.schema import FORM_FIELDS, SCHEMA, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, any_of, one_of, term
from aggregator.search.language.related import (
    NORDIC,
    Distance,
    RelatedWords,
    Relative,
    may_be_joined,
)
from aggregator.search.querying.forms import abroad, but, with_forms
from aggregator.search.querying.syntax import Term
from aggregator.search.querying.usage import usage_of

# Far below the score of the word as typed, in whatever field. Each step away halves it.
_SCORE = 0.002
_WEIGHTS = dict.fromkeys([*FORM_FIELDS, *WORD_FIELDS], 1.0) | {"title": 1.5, "title_forms": 1.5}
_WEIGHTS |= {"inherited": 1e-5, "inherited_forms": 1e-5}
# The commonest words with each beginning and ending that are looked at.
_CANDIDATES = {Distance.COMPOUND: 600, Distance.TRANSLATED_COMPOUND: 120}
_LONGER_COMPOUNDS = 20
_WORTH_A_SET = 24  # Fewer terms are looked up one by one: a set is costly to open in each segment.
_SHORT = 3  # So short a word is not looked for in records of another language.
_MAY_COINCIDE = 7  # A longer word seldom means something else in another language.


class Variant(NamedTuple):
    text: str  # As written, in lower case. Several words stand together.
    distance: Distance
    fields: tuple[str, ...]  # Those that have it.
    languages: frozenset[str] = frozenset()
    # Where it would be another word, as barn is in English. Unless they have `languages` too.
    foreign: frozenset[str] = frozenset()
    unless: tuple[str, ...] = ()  # The terms of the records in which it is a name.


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
        if not any(map(str.isalpha, typed.words)):
            return []
        is_name = typed.reading in ("name", "part of name")

        def find() -> list[Variant]:
            finder = _Finder(self._snapshot, self._related)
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
            unwanted = self._unwanted(alike)
            for having, weight in self._having(alike):
                score = weight * _SCORE / 2**distance
                queries.append(Query.const_score_query(but(any_of(having), unwanted), score))
        return queries[0] if len(queries) == 1 else Query.disjunction_max_query(queries)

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
        self._named_after: set[str] = set()  # Oslofjorden is a name, and a fjord all the same.
        self._usage = partial(usage_of, snapshot=snapshot, related=related)
        self._counts = cache(self._count_by_field)
        self._ending = cache(self._words_ending)
        self._beginning = cache(self._words_beginning)
        self._spellings = cache(self._written_as)

    def of_word(self, text: str) -> list[Variant]:
        parts = written_words(text)
        word = "".join(parts)
        relatives = self._related.of_phrase(" ".join(parts)) if parts[1:] else []
        plain: list[str] = []
        is_one_word = not parts[1:] or word in written.joined_words(text)
        if word.isalpha() and (is_one_word or may_be_joined(parts)):
            plain = self._spellings(written.folded(word))
            if is_one_word or plain or self._related.labels_of(word):
                # Typed without its accents, a word has the relatives of what the records write.
                for each in (
                    [word] if self._related.is_word(word) else dict.fromkeys([word, *plain])
                ):
                    relatives += self._related.of_word(each)
        for relative in relatives:
            self._add_forms(relative)
            if relative.language in self._related.compounds and relative.lemma.isalpha():
                self._add_compounds(relative)
        found = [
            v for each in self._found.items() if each[0] not in plain for v in self._judged(*each)
        ]
        # The word itself, for records that have it with a hyphen or an apostrophe.
        return self._in_order(found + [self._anywhere(each, Distance.FORM) for each in plain])

    def of_name(self, text: str) -> list[Variant]:
        """Its other names, and for a place its genitive, as in "Göteborgs hamn"."""
        name = "".join(written_words(text))
        plain = self._spellings(written.folded(name))
        others = [*other_names(name), *self._related.other_names(name)]
        if self._usage(name).place > self._usage(name).given + self._usage(name).family:
            genitives = (self._usage(f"{each}s") for each in dict.fromkeys([name, *plain]))
            others += [e.word for e in genitives if e.capital > e.lower and not e.is_known_name]
        found = [self._anywhere(each, Distance.FORM) for each in plain]
        found += [self._anywhere(e, Distance.SPELLING) for e in dict.fromkeys(others) if e != name]
        return self._in_order([each for each in found if each.fields])

    def _in_order(self, variants: list[Variant]) -> list[Variant]:
        def order(each: Variant) -> tuple[Distance, int, str]:
            return each.distance, -sum(self._counts(each.text).values()), each.text

        return sorted(variants, key=order)

    def _anywhere(self, text: str, distance: Distance) -> Variant:
        return Variant(text, distance, tuple(self._counts(text)))

    def _add(self, word: str, relative: Relative, distance: Distance) -> None:
        language, lemma = relative.language, relative.lemma
        if len(lemma) > _SHORT or not lemma.isascii():
            self._well_founded.add(word)
        self._found[word][language] = min(distance, self._found[word].get(language, distance))

    def _count_by_field(self, text: str) -> dict[str, int]:
        """For several words, as many records as may have them together."""
        count = self._searcher.doc_freq
        if " " in text:
            counts = {f: min(count(f, word) for word in words(text)) for f in WORD_FIELDS}
        else:
            counts = {f: count(f, written.written_term(text)) for f in FORM_FIELDS}
        return {field: count for field, count in counts.items() if count}

    def _add_forms(self, relative: Relative) -> None:
        for form in relative.forms:
            parts = written_words(form)
            for text in {" ".join(parts), *written.joined_words(form if " " not in form else "")}:
                if self._counts(text):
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
                if not compounds.ends_with(word, form, lemma) or foreign(word):
                    continue
                if form != lemma and language in NORDIC:
                    self._named_after.add(word)
                elif self._is_built_as_name(word, language):
                    continue
                self._add(word, relative, distance)
                longer[word.removesuffix(form) + lemma] = None
        # A word in the middle is reached through the compound that it ends: stavkirke-portal.
        for first in (lemma, *list(longer)[: 0 if translated else _LONGER_COMPOUNDS]):
            shapes = compounds.beginnings(first)
            for word in self._beginning(_shared_start(shapes), limit) if shapes else ():
                fitting = (shape for shape in shapes if word.startswith(shape))
                begins = any(compounds.begins_with(word, shape, first) for shape in fitting)
                if begins and not foreign(word) and not self._is_built_as_name(word, language):
                    self._add(word, relative, max(distance, Distance.BEGUN_COMPOUND))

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

    def _is_built_as_name(self, word: str, language: str) -> bool:
        """Whether a seeming compound is a name: Skoglund, but not Skogmuseum."""
        usage = self._usage(word)
        if usage.lower or usage.is_thing or (usage.languages and not usage.listings):
            return False
        is_by_chance = usage.inner and language != "de" and len(word) <= _MAY_COINCIDE
        return bool(is_by_chance) or self._related.ends_as_name(word)

    def _judged(self, text: str, distances: dict[str, Distance]) -> list[Variant]:
        """The variant, kept from the records in which it is a name."""
        variant = self._variant(text, distances)
        if " " in text:
            return [variant]
        usage = self._usage(text)
        in_lower_case = [variant._replace(unless=usage.capital_terms)] if usage.lower else []
        is_family_name = usage.family and self._related.ends_as_name(text)
        if text in self._named_after and not (is_family_name or usage.in_gazetteer):
            return [variant]
        if usage.not_a_variant == usage.capital_terms:
            return in_lower_case
        variant = variant._replace(unless=usage.not_a_variant)
        if variant.distance < Distance.TRANSLATION or "en" in variant.languages:
            return [variant]
        if not (
            usage.capital and usage.is_thing and (usage.listings or usage.given or usage.family)
        ):
            return [variant]
        # Donna is a woman only where the record is seen to be in Italian.
        elsewhere = (LANGUAGES | {written.UNDECLARED}) - variant.languages
        return [*in_lower_case, variant._replace(foreign=frozenset(elsewhere))]

    def _variant(self, text: str, distances: dict[str, Distance]) -> Variant:
        grammars, distance = self._related.grammars, min(distances.values())
        languages = set(distances)
        if languages & NORDIC:  # Neighbours share words, and their records are often mislabelled.
            languages |= {code for code in NORDIC if not grammars[code].lemmas(text)}
        foreign = self._foreign(text, distances.keys() & grammars.keys(), distance)
        # Bergen is a name in Norwegian and Barnes in English, however they are written.
        named = {e for e in grammars.keys() - distances.keys() if grammars[e].is_name(text)}
        languages, foreign = languages - named, foreign | named
        if "en" in languages:  # Notes are often in English, whatever a record declares.
            foreign &= grammars.keys()
        fields = tuple(self._counts(text))
        return Variant(text, distance, fields, frozenset(languages), frozenset(foreign - languages))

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
            return foreign | LANGUAGES
        return foreign | (LANGUAGES - grammars.keys()) if brief else foreign
