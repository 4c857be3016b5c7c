"""Whether a word is a compound of another: hengebrua is of bru, and februar is not."""

from collections.abc import Iterator
from functools import lru_cache

from aggregator.search.language.grammar import Grammar, changed

_SHORTEST_PART = 3
_TELLING_PART = 5  # So long a part is seldom in a word by chance.
_SAME_INFLECTION = 0.4  # The share of a compound's forms that its last part must have too.
_ALWAYS_WITH_S = ("ings", "ungs", "ions", "jons", "hets", "heits", "skaps")
# From a Nordic or German loanword to the English one.
_AS_IN_ENGLISH = (("sjon", "tion"), ("k", "c"), ("f", "ph"))


class Compounds:
    def __init__(self, grammar: Grammar, english: Grammar) -> None:
        self._grammar, self._english = grammar, english
        self._can_begin = lru_cache(maxsize=10_000)(self._is_first_part)

    def beginnings(self, lemma: str) -> list[str]:
        """The shapes that a word takes as a first part: kyrka, kyrk and kyrko."""
        grammar = self._grammar
        shapes = dict.fromkeys(changed(lemma, grammar.links))
        return [
            shape
            for shape in shapes
            if self._long_enough(shape)
            and shape not in grammar.prefixes
            and not self._is_another_word(shape, lemma)
        ]

    def ends_with(self, word: str, form: str, lemma: str) -> bool:
        """Whether the word's last part is this form of the lemma."""
        grammar, first = self._grammar, word.removesuffix(form)
        if first == word or not self._long_enough(lemma) or lemma in grammar.suffixes:
            return False
        if first in grammar.prefixes:
            return False
        if listed := grammar.lemmas(word):
            heads = {lemma, *grammar.lemmas(form)}
            fitting = [head for head in heads if first + head in listed]
            if not any(self._is_made_of(first, head) for head in fitting):
                return False
        elif form == lemma and grammar.is_name(word):
            return False  # Tønsberg is no berg, while Oslofjorden is a fjord.
        elif form == lemma and max(len(first), len(lemma)) <= _SHORTEST_PART:
            return False  # Barbro
        # The first part may be a name, or a word that stands only in compounds.
        unlisted_part = len(first) >= _TELLING_PART and len(lemma) >= _TELLING_PART - bool(listed)
        return (unlisted_part or self._can_begin(first)) and not self._has_longer_end(word, first)

    def begins_with(self, word: str, beginning: str, lemma: str) -> bool:
        """Whether the word's first part is this shape of the lemma."""
        grammar, rest = self._grammar, word.removeprefix(beginning)
        if rest == word or word in grammar.forms(lemma) or grammar.is_name(word):
            return False
        if listed := grammar.lemmas(word):
            heads = [each.removeprefix(beginning) for each in listed if each.startswith(beginning)]
            if not any(self._can_end(h) and self._is_made_of(beginning, h) for h in heads):
                return False
        elif not self._can_end(rest) or max(len(beginning), len(rest)) <= _SHORTEST_PART:
            return False
        return not self._has_longer_beginning(word, beginning, lemma)

    def splits(self, word: str) -> Iterator[tuple[str, str]]:
        """Each way to read a word as a first part and a lemma: (jernbane, bro)."""
        for cut in range(2, len(word) - 1):
            first, form = word[:cut], word[cut:]
            for lemma in sorted(self._grammar.lemmas(form)):
                if self._can_begin(first) and self.ends_with(word, form, lemma):
                    yield first, lemma

    def _long_enough(self, part: str) -> bool:
        return len(part) >= _SHORTEST_PART or part in self._grammar.short

    def _is_another_word(self, shape: str, lemma: str) -> bool:
        """Brus is not bru with a linking s, nor is kart the first part karta."""
        grammar = self._grammar
        if shape == f"{lemma}s":
            return bool(grammar.lemmas(shape) - {lemma}) and not self._takes_s(lemma)
        return len(shape) < min(len(lemma), _TELLING_PART) and shape in grammar.lemmas(shape)

    def _takes_s(self, lemma: str) -> bool:
        return self._grammar.extent(f"{lemma}s") * 4 > self._grammar.extent(lemma)

    def _is_made_of(self, first: str, head: str) -> bool:
        """A listed word is no compound if it is borrowed whole, or inflected unlike its head."""
        grammar, lemma = self._grammar, first + head
        if lemma in grammar.whole or self._is_borrowed(lemma, first, head):
            return False
        endings = {form.removeprefix(first) for form in grammar.listed_forms(lemma)}
        if grammar.code == "de" and endings == {f"{head}s"} and grammar.forms(head)[3:]:
            return False  # Greifswald has no plural: German lists its names as it does nouns.
        if endings and not any(map(grammar.lemmas, grammar.forms(head)[1:])):
            return False  # Broderi is inflected, and deri is not.
        shared = endings & {*grammar.forms(head), *grammar.listed_forms(head)}
        return len(shared) >= _SAME_INFLECTION * len(endings) or len(head) >= _TELLING_PART

    def _is_borrowed(self, lemma: str, first: str, head: str) -> bool:
        """English has "transport" too, but no "tran". It has both parts of "sandstorm"."""
        spellings = [lemma]
        for ours, theirs in _AS_IN_ENGLISH:
            spellings += [each.replace(ours, theirs) for each in spellings if ours in each]
        known = self._english.lemmas
        if not any(known(each) or known(f"{each}e") for each in spellings):
            return False
        return not (len(first) > _SHORTEST_PART and known(first) and known(head))

    def _is_word(self, part: str) -> bool:
        """Short inflected forms are too many to be told from chance."""
        lemmas = self._grammar.lemmas(part)
        return (
            self._long_enough(part)
            and bool(lemmas)
            and (len(part) > _SHORTEST_PART or self._grammar.is_lemma(part))
        )

    def _is_first_part(self, part: str) -> bool:
        grammar = self._grammar
        if part in grammar.prefixes or not self._long_enough(part):
            return False
        for old, new in grammar.links:
            word = part.removesuffix(new) + old
            if part.endswith(new) and word not in grammar.prefixes:
                named = len(word) > _SHORTEST_PART and grammar.is_name(word)
                if named or self._is_word(word):
                    return True
        cuts = range(_SHORTEST_PART, len(part) - _SHORTEST_PART + 1)
        return any(self._can_begin(part[:cut]) and self._can_begin(part[cut:]) for cut in cuts)

    def _is_last_part(self, part: str) -> bool:
        grammar = self._grammar
        lemmas = grammar.lemmas(part)
        if part in grammar.suffixes or lemmas & grammar.suffixes:
            return False
        if len(part) <= _SHORTEST_PART and not grammar.listed_forms(part):
            return False  # An abbreviation or a particle.
        return any(map(self._long_enough, lemmas)) and self._is_word(part)

    def _can_end(self, rest: str) -> bool:
        if self._is_last_part(rest):
            return True
        if len(rest) <= 2 * _SHORTEST_PART + 1:
            return False
        cuts = range(_SHORTEST_PART, len(rest) - _SHORTEST_PART + 1)
        return any(self._is_last_part(rest[cut:]) and self._can_begin(rest[:cut]) for cut in cuts)

    def _has_longer_end(self, word: str, first: str) -> bool:
        """Besteprestasjon ends with prestasjon, which has no stasjon in it."""
        for cut in range(_SHORTEST_PART, len(first)):
            before, between = word[:cut], first[cut:]
            if between == "s" and (self._takes_s(before) or first.endswith(_ALWAYS_WITH_S)):
                continue
            if self._is_last_part(word[cut:]) and self._can_begin(before):
                opaque = self._grammar.lemmas(word[cut:]) & self._grammar.whole
                if opaque or not self._can_begin(between):
                    return True
        return False

    def _has_longer_beginning(self, word: str, beginning: str, lemma: str) -> bool:
        """Skipsfart begins with skip, which has no ski in it."""
        grammar = self._grammar
        own = {*changed(lemma, grammar.links), *grammar.forms(lemma)}
        for cut in range(len(beginning) + 1, len(word) - _SHORTEST_PART + 1):
            longer = word[:cut]
            if longer in own or not (grammar.lemmas(longer) and grammar.is_lemma(longer)):
                continue
            ends = [word[cut:], word[cut:].removeprefix("s"), word[cut:].removeprefix("e")]
            compound = self._can_end(longer[len(beginning) :]) and longer not in grammar.whole
            if not compound and any(map(self._is_last_part, ends)):
                return True
        return False
