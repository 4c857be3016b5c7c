"""A person's name of several words, in which initials and given names find each other."""

from typing import NamedTuple

from tantivy import Query

from aggregator.search.analysis.text import typed_spellings, words, written_words
from aggregator.search.indexing.schema import SCHEMA, WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, any_of, term
from aggregator.search.language.fillers import fillers_among, is_particle
from aggregator.search.language.related import RelatedWords
from aggregator.search.querying.syntax import Term
from aggregator.search.querying.usage import Usage, usage_of

_MOST_GIVEN = 3
_MOST_BY_INITIAL = 40
_BETWEEN = 2  # Words that may stand before the family name in prose: "Kari og Per Lund".
_WIDELY_LISTED = 2  # Languages. One alone also lists its own valleys and villages.
_SCORE = 3.0  # About that of a common word, so that the name as typed ranks above its other forms.


class FullName(NamedTuple):
    given: tuple[str, ...]  # As written, in lower case. An initial is one letter.
    family: str
    particles: tuple[str, ...] = ()  # Before the family name: von, di.


class FullNames:
    def __init__(self, snapshot: Snapshot, related: RelatedWords) -> None:
        self._snapshot, self._related = snapshot, related

    def _usage(self, word: str) -> Usage:
        return usage_of(word, self._snapshot, self._related)

    def parts(self, typed: Term) -> FullName | None:
        """None unless the words can be given names and a family name, in either order."""
        parts = written_words(typed.text)
        particles = tuple(each for each in parts[1:-1] if is_particle(each))
        parts = [each for each in parts if each not in particles]
        if not 1 < len(parts) <= _MOST_GIVEN + 1 or not all(map(str.isalpha, parts)):
            return None
        # Without a full stop or another initial beside them, "a" and "i" are words.
        chunks = [each for each in typed.text.lower().split() if each not in particles]
        fillers = [chunks[place] for place in fillers_among([*chunks, ""])]
        if any(each[1:] or sum(len(part) == 1 for part in parts) < 2 for each in fillers):
            return None
        for name in FullName(tuple(parts[:-1]), parts[-1]), FullName(tuple(parts[1:]), parts[0]):
            several = len(name.given) > 1
            if all(self._is_given(each, several) for each in name.given) and self._is_family(name):
                return name._replace(particles=particles)
        return None

    def _is_given(self, word: str, one_of_several: bool = False) -> bool:
        if len(word) == 1:
            return True
        usage = self._usage(word)
        if usage.given:
            return usage.given >= max(usage.place, usage.lower) or one_of_several
        if usage.is_thing or usage.family or usage.place >= 1 or usage.lower > usage.capital:
            return False
        return usage.listings >= _WIDELY_LISTED or (
            one_of_several and bool(usage.listings or not usage.languages)
        )

    def _is_family(self, name: FullName) -> bool:
        if len(name.family) == 1:
            return False
        usage = self._usage(name.family)
        if usage.family or sum(len(each) == 1 for each in name.given) > 1:
            return True
        return not usage.is_thing and usage.place < 1 and usage.inner_capital > usage.lower

    def forms(self, name: FullName) -> list[list[str]]:
        """For each given name, the folded words that may stand for it."""

        def find() -> list[list[str]]:
            return [self._forms_of(each, name.family) for each in name.given]

        return self._snapshot.remembered(name, find)

    def _forms_of(self, given: str, family: str) -> list[str]:
        own = _spellings(given)
        if given[1:]:
            return [*own, *words(given[0])]
        for field in ("names", "title"):
            beside = any_of([term(field, each) for each in _spellings(family)])
            found = self._snapshot.searcher.terms_with_prefix(
                field, own[0], beside, _MOST_BY_INITIAL
            )
            own += [word for word, count in found if count and self._may_be_given(word)]
        return list(dict.fromkeys(own))

    def _may_be_given(self, word: str) -> bool:
        usage = self._usage(word)
        return word.isalpha() and bool(usage.given or usage.listings or not usage.languages)

    def query(self, typed: Term) -> Query:
        name = self.parts(typed)
        if name is None:
            return Query.empty_query()
        spellings = _spellings(name.family)
        if self._usage(f"{name.family}s").is_genitive:
            spellings += [f"{each}s" for each in spellings]
        family = [*name.particles, "|".join(spellings)]
        any_form = ["|".join(each) for each in self.forms(name)]
        as_typed = ["|".join(_spellings(each)) for each in name.given]
        # `names` has each person both ways round, so its first given name follows the family name.
        phrases = [("names", [family[-1], *any_form], 0), ("names", [*as_typed, *family], 0)]
        for field in ("title", "text", "inherited"):
            phrases += [(field, [*any_form, *family], 0), (field, [*family, *as_typed], 0)]
            if all(each[1:] for each in name.given):
                phrases.append((field, [*as_typed, *family], _BETWEEN))
        return any_of(
            [
                Query.const_score_query(
                    Query.regex_phrase_query(SCHEMA, field, [*patterns], slop),
                    WORD_FIELDS[field] * _SCORE,
                )
                for field, patterns, slop in phrases
            ]
        )


def _spellings(word: str) -> list[str]:
    return typed_spellings(word) if word[1:] else words(word)
