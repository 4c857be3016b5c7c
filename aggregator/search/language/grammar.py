"""One language's words: which it has, and how they are inflected."""

import tomllib
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache
from importlib.resources import files
from pathlib import Path

from aggregator.search.language.word_lists import WordList, word_list

_TABLES = tomllib.loads(files(__package__).joinpath("grammar.toml").read_text("utf-8"))
_MOST_FORMS = 40  # The shortest. A Finnish noun has over a hundred.
# How many of its last letters an inflection may change: seter and setra, datter and døtre.
_REGULAR, _IRREGULAR = 2, 5

Change = tuple[str, str]  # What leaves the end of a word, and what is added.


def _changes(texts: list[str]) -> list[Change]:
    pairs = (text[1:].partition(" ")[::2] if text[:1] == "-" else ("", text) for text in texts)
    return list(pairs)


def changed(word: str, changes: list[Change]) -> Iterator[str]:
    return (word.removesuffix(old) + new for old, new in changes if word.endswith(old))


class Grammar:
    """Words are given and returned in lower case, German nouns too."""

    def __init__(self, code: str, spare_folder: Path) -> None:
        self.code = code
        self._spare_folder = spare_folder
        table = _TABLES[code]
        self._endings = _changes(table["endings"])
        self.plurals = _changes(table.get("plurals", []))
        self.links = _changes(table.get("links", []))
        self.short, self.prefixes, self.suffixes, self.whole, self.heads, self.compounds = (
            frozenset(table.get(name, "").split())
            for name in ("short", "prefixes", "suffixes", "whole", "heads", "compounds")
        )
        self.name_endings = table.get("names", "").split()
        self._verbal = tuple(table.get("verbal", "").split())
        self._verbs = table.get("verbs", "").split()
        self._listed = table.get("listed", True)
        self.lemmas = lru_cache(maxsize=5_000)(self._lemmas)
        self.is_name = lru_cache(maxsize=5_000)(self._is_name)
        self.listed_forms = lru_cache(maxsize=1_000)(self._listed_forms)
        self.is_lemma = lru_cache(maxsize=2_000)(self._is_lemma)
        self.forms = lru_cache(maxsize=2_000)(self._forms)

    @cached_property
    def _lists(self) -> list[WordList]:
        return [word_list(code, self._spare_folder) for code in _TABLES[self.code]["lists"]]

    def _cases(self, word: str) -> tuple[str, ...]:
        return (word.capitalize(), word) if self.code == "de" else (word,)

    def _lemmas(self, word: str) -> frozenset[str]:
        """The words that it is a form of. None, if it is unknown or only a name."""
        found = [each.lemma(case) for case in self._cases(word) for each in self._lists]
        return frozenset([lemma.lower() for lemma in found if lemma])

    def _is_name(self, word: str) -> bool:
        return not self.lemmas(word) and any(each.lemma(word.capitalize()) for each in self._lists)

    def lists_name(self, word: str) -> bool:
        """Whether it is a name, be it a common word too. German's list cannot tell."""
        name = word.capitalize()
        return self.code != "de" and any(each.lemma(name) == name for each in self._lists)

    def is_common(self, word: str) -> bool:
        """Whether it is a common word, be it a name too. A German name takes no ending but s."""
        if any((each.lemma(word) or "").islower() for each in self._lists):
            return True
        lemmas = self.lemmas(word) if self.code == "de" else ()
        return any(self.listed_forms(each) - {f"{each}s"} for each in lemmas)

    def is_noun_form(self, word: str, lemma: str) -> bool:
        return word in self.forms(lemma) or (
            lemma in self.lemmas(word) and not word.endswith(self._verbal)
        )

    def _listed_forms(self, lemma: str, changing: int = _REGULAR) -> set[str]:
        if changing == _REGULAR:  # All words of one initial would be too many to read.
            changing = min(changing, max(len(lemma) - 2, 0))
        # A German verb may be spelt as a noun is.
        for case in self._cases(lemma):
            if found := {
                form.lower() for each in self._lists for form in each.forms(case, changing)
            }:
                return set(filter(str.isalpha, found)) - {lemma}
        return set()

    def _is_lemma(self, word: str) -> bool:
        """A list may give "seter" as a form of "sete", and still have forms of "seter"."""
        return word in self.lemmas(word) or bool(self.listed_forms(word))

    def _forms(self, lemma: str) -> tuple[str, ...]:
        """The word and its inflections, but for those that are other words: no brus for bru."""
        # The lists give "stasjoner" only as a form of the verb "stasjonere".
        own = {lemma, *(lemma + ending for ending in self._verbs)}
        regular = {
            form
            for form in changed(lemma, self._endings)
            if own & (known := self.lemmas(form)) - {form}
            or not (known or self.is_name(form))
            or not self._listed
        }
        forms = regular | {
            form
            for form in (self._listed_forms(lemma, _IRREGULAR) if self._listed else ())
            if len(form) >= len(lemma)
            and not form.endswith(self._verbal)
            and form not in self.lemmas(form)
        }
        return (lemma, *sorted(forms - {lemma}, key=lambda form: (len(form), form))[:_MOST_FORMS])

    def extent(self, beginning: str) -> int:
        return sum(each.extent(case) for each in self._lists for case in self._cases(beginning))


@cache
def grammars(spare_folder: Path) -> dict[str, Grammar]:
    """By the codes of analysis/languages.toml. No word list is opened until it is asked."""
    return {code: Grammar(code, spare_folder) for code in _TABLES}
