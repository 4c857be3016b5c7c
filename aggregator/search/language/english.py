"""English compounds, which are few enough to be told by their last part: steamboat is a boat."""

from collections.abc import Iterator

from aggregator.search.language.grammar import Grammar

_SHORTEST = 3


class EnglishCompounds:
    """The last part must be one that the grammar names, and the first a word that is inflected."""

    def __init__(self, grammar: Grammar) -> None:
        self._grammar = grammar

    def ends_with(self, word: str, form: str, lemma: str) -> bool:
        grammar, first = self._grammar, word.removesuffix(form)
        whole = first + lemma
        if whole in grammar.compounds:
            return True
        if lemma not in grammar.heads or first in grammar.prefixes or whole in grammar.whole:
            return False
        if min(len(first), len(lemma)) < _SHORTEST or max(len(first), len(lemma)) == _SHORTEST:
            return False
        return any(map(grammar.listed_forms, {first, first.removesuffix("s")}))

    def splits(self, word: str) -> Iterator[tuple[str, str]]:
        for cut in range(_SHORTEST, len(word) - _SHORTEST + 1):
            for lemma in sorted(self._grammar.lemmas(word[cut:])):
                if self.ends_with(word, word[cut:], lemma):
                    yield word[:cut], lemma

    def beginnings(self, lemma: str) -> list[str]:
        """None, since a boathouse is no boat, and a carpet has nothing of a car."""
        return []

    def begins_with(self, word: str, beginning: str, lemma: str) -> bool:
        return False
