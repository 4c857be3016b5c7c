"""The words of the index that a typed one also finds: compounds, spellings and translations.

They are worked out when asked, from the index's dictionary. That still holds the words of
withdrawn records, so none may be shown until a public record is seen to have it.
"""

from collections import defaultdict
from functools import cache, partial
from typing import NamedTuple

from aggregator.places.built_in import other_names
from aggregator.search.analysis import written
from aggregator.search.analysis.text import LANGUAGES, words, written_words
from aggregator.search.indexing.schema import FORM_FIELDS, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot
from aggregator.search.language.related import (
    NORDIC,
    Distance,
    RelatedWords,
    Relative,
    may_be_joined,
)
from aggregator.search.querying.usage import usage_of

# The commonest words with each beginning and ending that are looked at.
_CANDIDATES = {Distance.COMPOUND: 600, Distance.TRANSLATED_COMPOUND: 120}
_LONGER_COMPOUNDS = 20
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


def _shared_start(texts: list[str]) -> str:
    start = texts[0]
    while not all(text.startswith(start) for text in texts):
        start = start[:-1]
    return start


class VariantFinder:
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
                meant = [word] if self._related.is_word(word) else [word, *plain]
                for each in dict.fromkeys(meant):
                    relatives += self._related.of_word(each)
        for relative in relatives:
            self._add_forms(relative)
            if relative.language in self._related.compounds and relative.lemma.isalpha():
                self._add_compounds(relative)
        found = [
            v
            for each in self._found.items()
            if each[0] not in plain
            for v in self._apart_from_names(*each)
        ]
        # The word itself, for records that have it with a hyphen or an apostrophe.
        return self._in_order(found + [self._anywhere(each, Distance.FORM) for each in plain])

    def of_name(self, text: str) -> list[Variant]:
        """Its other names, and its genitive, as in "Göteborgs hamn"."""
        name = "".join(written_words(text))
        plain = self._spellings(written.folded(name))
        others = [*other_names(name), *self._related.other_names(name)]
        genitives = (self._usage(f"{each}s") for each in dict.fromkeys([name, *plain]))
        others += [each.word for each in genitives if each.is_genitive]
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
        is_by_chance = usage.inner_capital and language != "de" and len(word) <= _MAY_COINCIDE
        return bool(is_by_chance) or self._related.ends_as_name(word)

    def _apart_from_names(self, text: str, distances: dict[str, Distance]) -> list[Variant]:
        """The variant, kept from the records in which it is a name."""
        variant = self._variant(text, distances)
        if " " in text:
            return [variant]
        usage = self._usage(text)
        in_lower_case = [variant._replace(unless=usage.capital_terms)] if usage.lower else []
        is_family_name = usage.family and self._related.ends_as_name(text)
        if text in self._named_after and not (is_family_name or usage.in_gazetteer):
            return [variant]
        if usage.name_terms_as_variant == usage.capital_terms:
            return in_lower_case
        variant = variant._replace(unless=usage.name_terms_as_variant)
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
