"""The words that a typed one may stand for, before the index is asked which of them it has."""

from collections.abc import Iterable
from enum import IntEnum
from typing import NamedTuple

from aggregator.search.analysis.text import LANGUAGES, written_words
from aggregator.search.analysis.written import folded
from aggregator.search.language import spellings, things
from aggregator.search.language.compounds import Compounds
from aggregator.search.language.english import EnglishCompounds
from aggregator.search.language.fillers import is_linking
from aggregator.search.language.grammar import grammars
from aggregator.search.language.loaded import LoadedVocabularies, stems_key
from aggregator.search.language.things import Label

# A word of these is taken as it stands, not as an inflection in some other language.
_LEADING = ("no", "en")
NORDIC = frozenset({"no", "da", "sv"})
_SHORTEST_UNKNOWN = 4
_LONGEST_NAME = 14
_AFTER_NAME = ("", "s", "en", "et", "a")  # The genitive and the definite article.


class Distance(IntEnum):
    """How far a word is from the one typed. The nearest ranks first."""

    FORM = 0
    SPELLING = 1
    COMPOUND = 2
    TRANSLATION = 3
    BEGUN_COMPOUND = 4  # A cowbell is no cow, so it comes after one in any language.
    TRANSLATED_COMPOUND = 5


class Relative(NamedTuple):
    language: str
    lemma: str  # Or several words, which must stand together.
    forms: tuple[str, ...]
    distance: Distance


class RelatedWords:
    def __init__(self, loaded: LoadedVocabularies) -> None:
        self.loaded = loaded
        self.grammars = grammars(loaded.folder / "lists")
        self.compounds: dict[str, Compounds | EnglishCompounds] = {
            code: Compounds(grammar, self.grammars["en"])
            for code, grammar in self.grammars.items()
            if grammar.links
        }
        self._name_endings = tuple(e for each in self.grammars.values() for e in each.name_endings)
        self.compounds["en"] = EnglishCompounds(self.grammars["en"])

    def is_word(self, word: str) -> bool:
        return any(self.grammars[code].lemmas(word) for code in _LEADING)

    def is_headword(self, word: str) -> bool:
        """Whether some language has it uninflected."""
        return any(
            each.is_common(word) and word in each.lemmas(word) for each in self.grammars.values()
        )

    def is_compound(self, word: str) -> bool:
        return any(next(each.splits(word), None) for each in self.compounds.values())

    def ends_as_name(self, word: str) -> bool:
        """Whether it is built as the names of farms and families are: Skoglund, Kirkevatnet."""
        return len(word) <= _LONGEST_NAME and any(
            word.removesuffix(ending).endswith(self._name_endings) for ending in _AFTER_NAME
        )

    def is_farm_name(self, word: str) -> bool:
        """Whether it is one of the words that names end in, or a form of one: Nes, Dalen."""
        lemmas = {word, *(e for code in NORDIC for e in self.grammars[code].lemmas(word))}
        return not lemmas.isdisjoint(self._name_endings)

    def labels_of(self, word: str) -> set[str]:
        """All built-in labels of the things that a word or its singular surely names."""
        singulars = [
            Label(code, word.removesuffix(ending) + dropped)
            for code, grammar in self.grammars.items()
            for dropped, ending in grammar.plurals
            if word.endswith(ending) and grammar.lemmas(word)
        ]
        spelt = [Label(code, word) for code in self.grammars]
        respelt = [other for label in spelt + singulars for other in self._listed(label)]
        labels = {label.text for label in _same_things(spelt + singulars + respelt)}
        is_sure = not labels.isdisjoint(label.text for label in spelt + singulars + respelt)
        return labels | {word} if is_sure else set()

    def is_one_thing(self, words: list[str]) -> bool:
        """Whether words name one thing together: "town halls", or "saw mill" for sawmill."""
        return bool(self._phrase_labels(" ".join(words))) or (
            may_be_joined(words) and bool(self.labels_of("".join(words)))
        )

    def languages_of(self, word: str) -> set[str]:
        """Those whose stemmer may be tried on a word: kirke is no form of the English kirk."""
        listing = {code for code, grammar in self.grammars.items() if grammar.lemmas(word)}
        listing |= {label.language for label in things.labels_like(word)}
        if not listing:
            return set(LANGUAGES)
        return (
            listing | (NORDIC if listing & NORDIC else set()) | (LANGUAGES - self.grammars.keys())
        )

    def may_be_form(self, word: str, typed: str, language: str) -> bool:
        """Of two words with one stem. Belle is no form of bell, nor training of the noun train."""
        grammar = self.grammars.get(language)
        if grammar is None:
            return True
        if not grammar.lemmas(typed):  # It lacks its accents, or is of a neighbouring language.
            roots = [folded(each)[:-1] for each in grammar.lemmas(word)]
            return not roots or folded(typed).startswith(tuple(roots))
        lemmas = {typed, *grammar.lemmas(typed)}
        if nouns := {each for each in lemmas if things.same_thing(Label(language, each))}:
            return any(grammar.is_noun_form(word, each) for each in nouns & {typed} or nouns)
        if typed.isascii() and not word.isascii():  # It may be typed without its accents.
            return bool(grammar.lemmas(word))
        return not lemmas.isdisjoint({word, *grammar.lemmas(word)}) or any(
            word in grammar.forms(each) for each in lemmas
        )

    def belongs_elsewhere(self, word: str, language: str) -> bool:
        """Whether another language lists a word that this one does not, so that it is theirs."""
        own = self.grammars[language]
        if own.lemmas(word) or own.is_name(word):
            return False
        return any(each.lemmas(word) or each.is_name(word) for each in self.grammars.values())

    def prepare(self) -> None:
        """Compile the word lists that no process has yet, so that no search has to."""
        for grammar in self.grammars.values():
            grammar.lemmas("a")

    def of_word(self, word: str) -> list[Relative]:
        own = self._lemmas(word)
        found = dict.fromkeys(own, Distance.FORM)
        respelt = [other for label in own for other in self._respelt(label)]
        if not self.is_word(word):
            respelt += self._modernised(word)
        for label in respelt:
            found.setdefault(label, Distance.SPELLING)
        for label in self._translations(word, list(found)):
            for each in (label, *self._listed(label)):
                found.setdefault(each, Distance.TRANSLATION)
        relatives = [self._inflected(label, distance) for label, distance in found.items()]
        for label, distance in found.items():
            if distance <= Distance.SPELLING and (grammar := self.grammars.get(label.language)):
                for old in spellings.older_spellings(label.text, grammar):
                    relatives.append(self._inflected(Label(grammar.code, old), Distance.SPELLING))
        if not own and len(word) >= _SHORTEST_UNKNOWN:  # A name may begin a compound.
            relatives += [Relative(code, word, (word,), Distance.FORM) for code in self.compounds]
        return relatives

    def of_phrase(self, text: str) -> list[Relative]:
        """What several words name together, as "town hall" does."""
        own = self._phrase_labels(text)
        labels = [e for x in self._translations(text, own) for e in (x, *self._listed(x))]
        return [
            self._inflected(label, Distance.FORM if label in own else Distance.TRANSLATION)
            for label in dict.fromkeys(labels)
        ]

    def other_names(self, name: str) -> list[str]:
        """What else the operator's vocabularies call it."""
        labels = self.loaded.same_thing([things.key_of(name)], ())
        return [" ".join(written_words(label.text)) for label in labels]

    def _phrase_labels(self, text: str) -> list[Label]:
        singulars = dict.fromkeys(text.removesuffix(ending) for ending in ("", "s", "es", "en"))
        return [label for each in singulars for label in things.labels_like(each)]

    def _lemmas(self, word: str) -> list[Label]:
        """What the word is a form of, in each language that has it."""
        alike = things.labels_like(word)
        found = [label for label in alike if label.text == word]
        for code, grammar in self.grammars.items():
            if grammar.is_lemma(word) or spellings.listed_spellings(word, code):
                found.append(Label(code, word))
        if tabled := [label for label in found if self._is_tabled(label)]:
            return list(dict.fromkeys(tabled))  # Bru is also listed as Swedish.
        settled = any(label.language in _LEADING for label in found)
        for code, grammar in self.grammars.items():
            if Label(code, word) not in found and (code in _LEADING or not settled):
                lemmas = [Label(code, each) for each in sorted(grammar.lemmas(word))]
                found += [label for label in lemmas if label.text.isalpha()]
        if not self.is_word(word):
            found += alike  # Typed without its accents.
        if not found:
            for code, compounds in self.compounds.items():
                found += [Label(code, first + last) for first, last in compounds.splits(word)]
        return list(dict.fromkeys(found))

    def _is_tabled(self, label: Label) -> bool:
        return bool(things.same_thing(label) or self._listed(label))

    def _listed(self, label: Label) -> list[Label]:
        others = spellings.listed_spellings(label.text, label.language)
        return [Label(label.language, other) for other in sorted(others)]

    def _respelt(self, label: Label) -> list[Label]:
        """Also by its parts: jernbanebro is jernbanebru."""
        code, word = label
        texts = spellings.listed_spellings(word, code)
        texts |= spellings.other_endings(word, self.grammars[code])
        for first, last in self.compounds[code].splits(word) if code in self.compounds else ():
            firsts = {first}
            for link in ("", "s", "e"):
                if first.endswith(link):
                    others = spellings.listed_spellings(first.removesuffix(link), code)
                    firsts |= {other + link for other in others}
            lasts = {last, *spellings.listed_spellings(last, code)}
            texts |= {one + other for one in firsts for other in lasts}
        return [Label(code, text) for text in sorted(texts - {word})]

    def _modernised(self, word: str) -> list[Label]:
        found = [
            Label(code, lemma)
            for code, grammar in self.grammars.items()
            for modern in spellings.modern_spellings(word, grammar)[:1]
            for lemma in sorted(grammar.lemmas(modern))
        ]
        return found + [other for label in found for other in self._listed(label)]

    def _translations(self, typed: str, own: list[Label]) -> list[Label]:
        """From the built-in vocabulary and the loaded ones, which meet where they share a label."""
        found = _same_things(own)
        keys = {things.key_of(text) for text in (typed, *(label.text for label in own))}
        stems = {stems_key(typed, code) for code in self.grammars}
        loaded = self.loaded.same_thing(keys, stems)
        lemmas = [lemma for label in loaded for lemma in self._singular(label)]
        through = self.loaded.same_thing((), {stems_key(e.text, e.language) for e in found})
        others = [lemma for label in through for lemma in self._singular(label)]
        return list(dict.fromkeys([*found, *lemmas, *_same_things(lemmas), *others]))

    def _singular(self, label: Label) -> list[Label]:
        grammar = self.grammars.get(label.language)
        if grammar is None or self._is_tabled(label):
            return [label]
        return [Label(label.language, e) for e in sorted(grammar.lemmas(label.text))] or [label]

    def _inflected(self, label: Label, distance: Distance) -> Relative:
        code, lemma = label
        grammar = self.grammars.get(code)
        if grammar is None or not lemma.isalpha():
            first, _, last = lemma.rpartition(" ")
            ends = grammar.forms(last) if grammar and first and last.isalpha() else ()
            return Relative(code, lemma, (lemma, *(f"{first} {e}" for e in ends[1:])), distance)
        forms = grammar.forms(lemma)
        if code == "en":  # Sawmill is also written saw mill.
            for first, _ in self.compounds[code].splits(lemma):
                forms += tuple(f"{first} {form.removeprefix(first)}" for form in forms[:2])
        if code == "en" and distance == Distance.SPELLING:  # Colour finds colored, like coloured.
            forms = (*forms, *sorted(grammar.listed_forms(lemma) - set(forms)))
        return Relative(code, lemma, forms, distance)


def may_be_joined(words: list[str]) -> bool:
    """Whether two words may be a compound that is written apart."""
    return len(words) == 2 and not any(len(each) < 2 or is_linking(each) for each in words)


def _same_things(labels: Iterable[Label]) -> list[Label]:
    return [other for label in labels for other in things.same_thing(label)]
