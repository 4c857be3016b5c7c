"""Whether a word is a compound of another: hengebrua is of bru, and februar is not.

Almost any word can be cut into two that a large list has. So a cut must also survive the tests
here: the whole is inflected as its last part, is not a loanword or a name, and has no better cut.
"""

from collections.abc import Iterator
from functools import lru_cache

from aggregator.search.language.grammar import Grammar, changed

_SHORT = 3  # The shortest part, but for those that the grammar names. Many are there by chance.
_TELLING = 5  # So long a part is seldom in a word by chance.
_SAME_INFLECTION = 0.4  # The share of a compound's forms that its last part must have too.
_PRODUCTIVE = 300  # The extent of a dozen forms.
# No word begins with s and one of these, so an s before them is a link.
_NEVER_AFTER_S = "bdfgr"
# From a Nordic or German loanword to the English one.
_AS_IN_ENGLISH = (("sjon", "tion"), ("k", "c"), ("f", "ph"))


class Compounds:
    def __init__(self, grammar: Grammar, english: Grammar) -> None:
        self._grammar, self._english = grammar, english
        self._can_begin = lru_cache(maxsize=5_000)(self._is_first_parts)
        # Remembered here, since each commit of the index has its words looked at again.
        self.ends_with = lru_cache(maxsize=10_000)(self._ends_with)
        self.begins_with = lru_cache(maxsize=10_000)(self._begins_with)
        self._compounds_of = lru_cache(maxsize=5_000)(self._extent_as_first_part)

    def beginnings(self, lemma: str) -> list[str]:
        """The shapes that a word takes as a first part: kyrka, kyrk and kyrko."""
        grammar = self._grammar
        return [
            shape
            for shape in dict.fromkeys(changed(lemma, grammar.links))
            if self._long_enough(shape)
            and shape not in grammar.prefixes
            and not self._is_another_word(shape, lemma)
        ]

    def _ends_with(self, word: str, form: str, lemma: str) -> bool:
        """Whether the word's last part is this form of the lemma."""
        grammar, first = self._grammar, word.removesuffix(form)
        if first == word or first in grammar.prefixes:
            return False
        if not self._long_enough(lemma) or lemma in grammar.suffixes:
            return False
        if listed := grammar.lemmas(word) or grammar.lemmas(first + lemma):
            heads = [head for head in {lemma, *grammar.lemmas(form)} if first + head in listed]
            if not any(self._is_made_of(first, head) for head in heads):
                return False
        elif form == lemma and (grammar.is_name(word) or max(len(first), len(lemma)) <= _SHORT):
            return False  # Tønsberg is no berg, nor Barbro a bro, while Oslofjorden is a fjord.
        if len(lemma) < _SHORT or (len(lemma) == _SHORT and not listed and form == lemma):
            sound = self._is_plain_first_part(first)
        else:
            # The first part may be an unlisted name, or a word that stands only in compounds.
            telling = len(first) >= _TELLING and len(lemma) >= _TELLING - bool(listed)
            sound = telling or self._can_begin(first)
        return sound and not self._has_longer_end(word, form, lemma)

    def _begins_with(self, word: str, beginning: str, lemma: str) -> bool:
        """Whether the word's first part is this shape of the lemma."""
        grammar, rest = self._grammar, word.removeprefix(beginning)
        if rest == word or word in grammar.forms(lemma) or grammar.is_name(word):
            return False
        if listed := grammar.lemmas(word):
            heads = [each.removeprefix(beginning) for each in listed if each.startswith(beginning)]
            if not any(self._can_end(h) and self._is_made_of(beginning, h) for h in heads):
                return False
        elif not self._can_end(rest) or max(len(beginning), len(rest)) <= _SHORT:
            return False
        return not self._has_longer_beginning(word, beginning, lemma)

    def splits(self, word: str) -> Iterator[tuple[str, str]]:
        """Each way to read a word as a first part and a lemma: (jernbane, bro)."""
        for cut in range(2, len(word) - 1):
            first, form = word[:cut], word[cut:]
            for lemma in sorted(self._grammar.lemmas(form)):
                if self._can_begin(first) and self.ends_with(word, form, lemma):
                    yield first, lemma

    # The whole

    def _is_made_of(self, first: str, head: str) -> bool:
        """A listed word is no compound if it is borrowed, derived, or inflected unlike its head."""
        grammar, lemma = self._grammar, first + head
        if lemma in grammar.whole or self._is_borrowed(lemma, first, head):
            return False
        if len(head) < _TELLING and self._is_of_a_verb(lemma):
            return False
        endings = {form.removeprefix(first) for form in grammar.listed_forms(lemma)}
        if not endings:
            return len(head) >= _SHORT
        forms = grammar.forms(head)
        if grammar.code == "de" and endings == {f"{head}s"} and forms[3:]:
            return False  # Greifswald has no plural: German lists its names as it does nouns.
        if not any(map(grammar.lemmas, forms[1:])):
            return False  # Broderi is inflected, and deri is not.
        shared = endings & {*forms, *grammar.listed_forms(head)}
        return len(shared) >= _SAME_INFLECTION * len(endings) or len(head) >= _TELLING

    def _is_of_a_verb(self, noun: str) -> bool:
        """Vandring is of vandre, and has no ring in it."""
        verbs = (noun.removesuffix("ing") + ending for ending in ("e", "a", "en"))
        return noun.endswith("ing") and any(map(self._grammar.is_lemma, verbs))

    def _is_borrowed(self, lemma: str, first: str, head: str) -> bool:
        """English has "kultur" too, but no "kul". It has both parts of "sandstorm"."""
        spellings = [lemma]
        for ours, theirs in _AS_IN_ENGLISH:
            spellings += [each.replace(ours, theirs) for each in spellings if ours in each]
        known = self._english.lemmas
        if not any(known(each) or known(f"{each}e") for each in spellings):
            return False
        return not (min(len(first), len(head)) > _SHORT and known(first) and known(head))

    # The parts

    def _long_enough(self, part: str) -> bool:
        return len(part) >= _SHORT or part in self._grammar.short

    def _is_word(self, part: str) -> bool:
        """Short inflected forms are too many to be told from chance."""
        grammar = self._grammar
        known = self._long_enough(part) and bool(grammar.lemmas(part))
        return known and (len(part) > _SHORT or grammar.is_lemma(part))

    def _takes_s(self, lemma: str) -> bool:
        return 2 * self._compounds_of(f"{lemma}s") > self._compounds_of(lemma)

    def _extent_as_first_part(self, first: str) -> int:
        """A measure of how many listed compounds begin with this."""
        return sum(self._grammar.extent(first + letter) for letter in _NEVER_AFTER_S)

    def _is_another_word(self, shape: str, lemma: str) -> bool:
        """Brus is not bru with a linking s, nor is kart the first part karta."""
        grammar = self._grammar
        if shape == f"{lemma}s":
            doubtful = len(lemma) <= _SHORT or grammar.lemmas(shape) - {lemma}
            return bool(doubtful) and not self._takes_s(lemma)
        return len(shape) < min(len(lemma), _TELLING) and shape in grammar.lemmas(shape)

    def _words_behind(self, part: str) -> Iterator[str]:
        """What a first part may be, without its link."""
        grammar = self._grammar
        for old, new in grammar.links:
            word = part.removesuffix(new) + old
            if not part.endswith(new) or word in grammar.prefixes:
                continue
            if len(part) <= _SHORT and word != part and self._compounds_of(part) < _PRODUCTIVE:
                continue
            if new != "s" or len(word) >= _TELLING or self._takes_s(word):
                yield word

    def _is_plain_first_part(self, part: str) -> bool:
        """An inflected word in its own right, as it must be before a very short last part."""
        grammar = self._grammar
        words = self._words_behind(part) if len(part) >= _SHORT else ()
        return any(grammar.lemmas(word) and grammar.listed_forms(word) for word in words)

    def _is_first_part(self, part: str) -> bool:
        grammar = self._grammar
        if part in grammar.prefixes or not self._long_enough(part):
            return False
        return any(
            self._is_word(word) or (len(word) > _SHORT and grammar.is_name(word))
            for word in self._words_behind(part)
        )

    def _is_first_parts(self, text: str) -> bool:
        return self._is_first_part(text) or any(
            self._is_first_part(text[cut:]) and self._can_begin(text[:cut]) for cut in _cuts(text)
        )

    def _is_last_part(self, part: str) -> bool:
        grammar = self._grammar
        lemmas = grammar.lemmas(part)
        if not lemmas or part in grammar.suffixes or lemmas & grammar.suffixes:
            return False
        if len(part) <= _SHORT and not grammar.listed_forms(part):
            return False  # An abbreviation or a particle.
        return any(map(self._long_enough, lemmas)) and self._is_word(part)

    def _can_end(self, text: str) -> bool:
        return self._is_last_part(text) or any(
            self._is_last_part(text[cut:]) and self._can_begin(text[:cut]) for cut in _cuts(text)
        )

    # Better cuts

    def _has_longer_end(self, word: str, form: str, lemma: str) -> bool:
        """Besteprestasjon ends with prestasjon, which has no stasjon in it."""
        grammar = self._grammar
        for cut in range(2, len(word) - len(form)):
            before, longer = word[:cut], word[cut:]
            if not self._is_last_part(longer):
                continue
            if not (self._can_begin(before) or before in grammar.prefixes):
                continue
            if longer == f"s{form}":
                if not self._takes_s(before):
                    return True
            elif not self.ends_with(longer, form, lemma):
                return True
        return False

    def _has_longer_beginning(self, word: str, beginning: str, lemma: str) -> bool:
        """Skipsfart begins with skip, which has no ski in it."""
        grammar = self._grammar
        own = {*self.beginnings(lemma), *grammar.forms(lemma)}
        for cut in range(len(beginning) + 1, len(word) - _SHORT + 1):
            longer, rest = word[:cut], word[cut:]
            if longer in own or not grammar.lemmas(longer):
                continue
            ends = {rest, rest.removeprefix("s"), rest.removeprefix("e")}
            rival = any(map(self._can_end, ends)) and grammar.is_lemma(longer)
            if rival and not self.begins_with(longer, beginning, lemma):
                return True
        return False


def _cuts(text: str) -> list[int]:
    """Where a part may itself be cut in two. Two short pieces would fit almost anything."""
    return list(range(_SHORT, len(text) - _SHORT + 1)) if len(text) > 2 * _SHORT + 1 else []
