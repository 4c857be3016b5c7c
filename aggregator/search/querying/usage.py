"""Whether a word is a name or a common word, from the word lists, the gazetteer and the records."""

from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache, partial

from tantivy import Query

from aggregator.search.analysis import written
from aggregator.search.analysis.names import FAMILY, GIVEN, PLACE
from aggregator.search.analysis.text import LANGUAGES
from aggregator.search.indexing.schema import FORM_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, all_of, any_of, but, term
from aggregator.search.language import things
from aggregator.search.language.fillers import is_linking
from aggregator.search.language.related import NORDIC, RelatedWords
from aggregator.search.language.spellings import listed_spellings
from aggregator.search.querying.forms import abroad, in_languages, with_forms

# A place counts as if it were named in its share of the records: its people, out of so many.
_PEOPLE_AT_HOME, _PEOPLE_ABROAD = 10_000_000, 2_000_000_000
_HOME = ("NO", "SE", "DK", "FI", "IS", "FO", "AX", "GL", "SJ")
_NORDIC = NORDIC | {written.ANY_NORDIC}
_SHORTEST_OWN_WORD = 3
_REMEMBERED = 5_000
_FEWEST_RECORDS = 10_000  # A small index says too little to outweigh the gazetteer.


class Usage:
    """How one word is used. It is given as written, in lower case.

    The counts may include withdrawn records, so they decide how to search, and are never shown.
    """

    def __init__(self, word: str, snapshot: Snapshot, related: RelatedWords) -> None:
        self.word, self._snapshot, self._related = word, snapshot, related
        self._plain = written.folded(word)

    def _records(self, text: str) -> int:
        return sum(self._snapshot.searcher.doc_freq(field, text) for field in FORM_FIELDS)

    def _named(self, mark: str) -> int:
        return self._snapshot.searcher.doc_freq("forms", mark + self._plain)

    # What the records do

    @cached_property
    def given(self) -> int:
        return self._named(GIVEN)

    @cached_property
    def family(self) -> int:
        return self._named(FAMILY)

    @cached_property
    def place(self) -> float:
        """The records that have it as their place, with those that the gazetteer stands for."""
        return self._named(PLACE) + self.in_gazetteer

    @cached_property
    def inner_capital(self) -> int:
        """Records that give it a capital within a sentence."""
        return self._records(written.INNER_CAPITAL + self.word)

    @cached_property
    def capital(self) -> int:
        return self._records(written.CAPITAL + self.word)

    @cached_property
    def lower(self) -> int:
        return self._records(written.written_term(self.word)) - self.capital

    # What the word lists and the gazetteer say

    @cached_property
    def in_gazetteer(self) -> float:
        records, shares = max(self._snapshot.documents, _FEWEST_RECORDS), [0.0]
        for spot, own in self._snapshot.locator.gazetteer.named(self.word):
            # Many provinces are called Centre or Coast.
            is_telling = spot.point or spot.kind == "country" or "en" not in self.languages
            if own and is_telling and (self.word.isascii() or spot.name.lower() == self.word):
                people = _PEOPLE_AT_HOME if spot.country in _HOME else _PEOPLE_ABROAD
                shares.append(spot.population / people)
        return records * max(shares)

    @cached_property
    def listings(self) -> int:
        """How many languages list it as a name."""
        return sum(each.lists_name(self.word) for each in self._related.grammars.values())

    @cached_property
    def languages(self) -> set[str]:
        """Those that have it as a common word."""
        return {code for code, each in self._related.grammars.items() if each.is_common(self.word)}

    @cached_property
    def is_thing(self) -> bool:
        return bool(self._related.labels_of(self.word))

    @cached_property
    def is_form_of_thing(self) -> bool:
        lemmas = {e for each in self._related.grammars.values() for e in each.lemmas(self.word)}
        return any(map(self._related.labels_of, lemmas))

    @cached_property
    def needs_accents(self) -> bool:
        """Whether it is another word without them: a bat is no båt, and "as" is not Ås."""
        if self._plain == self.word:
            return False
        plain = usage_of(self._plain, self._snapshot, self._related)
        spellings = listed_spellings(self.word, "no")
        return bool(plain.languages) and self._plain not in spellings

    # What follows

    @property
    def is_known_name(self) -> bool:
        """Someone here has this name, or some place that visitors may look for."""
        return bool(self.given or self.family or self.place >= 1)

    @property
    def is_genitive(self) -> bool:
        """Of a name with an s after it: Hamsuns is, but Williams is a name of its own."""
        return self.capital > self.lower and not (self.is_known_name or self.listings)

    @cached_property
    def is_name(self) -> bool:
        """Whether someone who types it more likely means a name.

        Mostly, its uses as a name are counted against those in lower case.
        """
        named = self.given + self.family + self.place
        if self.is_thing:  # It may be mentioned in any language. The gazetteer does not count.
            others = self._related.labels_of(self.word) - {self.word}
            mentions = self.lower + sum(self._records(written.written_term(e)) for e in others)
            return self.given + self.family + self._named(PLACE) > 1 + mentions
        if not self.languages:
            if named or self.listings:
                return named + self.capital + 1 > self.lower
            return self.inner_capital > self.lower and not self._related.is_compound(self.word)
        return self._is_unlikely_search() or self._outnumbers_the_word(named)

    def _is_unlikely_search(self) -> bool:
        """Nobody searches for "the valley" or the Spanish "os", if there is a Dalen or an Os."""
        if self.is_known_name and len(self.word) < _SHORTEST_OWN_WORD:
            return True
        is_farm_name = self._capital_means_name and self._related.is_farm_name(self.word)
        return is_farm_name and bool(self.is_known_name or self.inner_capital)

    def _outnumbers_the_word(self, named: float) -> bool:
        spellings = {self.word, *listed_spellings(self.word, "en")}
        as_word = sum(usage_of(each, self._snapshot, self._related).lower for each in spellings)
        if as_word and not self.is_known_name:  # A capital alone makes no name of Universitetet.
            return False
        if self.listings or not self._related.is_headword(self.word):
            if self._capital_means_name:
                named += self.inner_capital + (0 if as_word else self.listings)
            elif self.is_known_name:
                named += self._unnamed(written.INNER_CAPITAL, _NORDIC)
        if "de" in self.languages:
            as_word += self._unnamed(written.CAPITAL, ["de"])
        return named >= 1 and named > as_word  # A village far away is not enough.

    @property
    def _capital_means_name(self) -> bool:
        """English and Italian titles give capitals freely, and German gives one to every noun."""
        return "en" not in self.languages and not self.languages <= {"de", "it"}

    def _unnamed(self, capital: str, languages: Iterable[str]) -> int:
        """Records in these languages that give it this capital, and have nobody of that name."""
        snapshot = self._snapshot
        having = with_forms([capital + self.word], snapshot)
        query = all_of([any_of(having), any_of(in_languages(languages, snapshot))])
        return snapshot.count(but(query, with_forms(self.name_terms, snapshot))) if having else 0

    @cached_property
    def name_terms(self) -> tuple[str, ...]:
        """The terms of the records in which it surely stands as a name."""
        if not self.is_known_name:
            return ()
        terms = [mark + self._plain for mark in (GIVEN, FAMILY, PLACE) if self._named(mark)]
        if self.inner_capital and self._capital_means_name and "de" not in self.languages:
            terms.append(written.INNER_CAPITAL + self.word)
        return tuple(terms)

    def other_meanings(self) -> list[Query]:
        """Queries for the records in which it is a name, or a word of another language."""
        snapshot, own = self._snapshot, self.own_languages
        found = with_forms(self.name_terms, snapshot)
        if self.is_name:  # The visitor has asked for the less likely reading.
            return [*found, *with_forms(self.capital_terms, snapshot), term("names", self._plain)]
        inner = with_forms([written.INNER_CAPITAL + self.word], snapshot)
        # A capital tells in "skolen på Strand", and in "Jessie Vann", which is English.
        telling = in_languages(_NORDIC, snapshot) if self.is_known_name and own & NORDIC else []
        if own and "en" not in own:  # English words are at home in any record.
            found += abroad(self._foreign, own, snapshot)
            telling += abroad(LANGUAGES - own, own, snapshot)
        return found + ([all_of([any_of(inner), any_of(telling)])] if inner and telling else [])

    @cached_property
    def _foreign(self) -> frozenset[str]:
        """For a thing, the languages in which the same letters are some other word: rev is no fox
        in English. A record of no known language is taken for English against the smallest words.
        """
        others = self.languages - self.own_languages if self.is_thing else set()
        is_small = is_linking(self.word) or len(self.word) < _SHORTEST_OWN_WORD
        return frozenset(others | {written.UNDECLARED} if is_small and "en" in others else others)

    @cached_property
    def own_languages(self) -> frozenset[str]:
        """Those in which it names a thing, or else all that have it. The Nordic go together."""
        labels = things.labels_like(self.word) if self.is_thing else ()
        own = frozenset({e.language for e in labels if e.text == self.word} or self.languages)
        return own | NORDIC if own & NORDIC else own

    @property
    def capital_terms(self) -> tuple[str, ...]:
        return (written.CAPITAL + self.word,)

    @cached_property
    def name_terms_as_variant(self) -> tuple[str, ...]:
        """The terms of the records in which it is not to be found by another word.

        With a capital, Ulla is no form of ull. But Church is mostly a church.
        """
        if not self.capital:
            return ()
        if self.is_thing or (self._related.is_headword(self.word) and not self.is_name):
            return self.name_terms
        if not self.languages:
            is_name = self.listings or self.given or self.family or self.place
        else:  # A list that has a common word may also have it as the name of something: Slottet.
            is_place = self.place >= max(self.lower, 1)
            is_name = self.listings > 1 or self.given or self.family or is_place
        return self.capital_terms if is_name else ()


def usage_of(word: str, snapshot: Snapshot, related: RelatedWords) -> Usage:
    """Remembered apart, since one search looks at so many that they would push out all else."""

    def make() -> Callable[[str], Usage]:
        return lru_cache(maxsize=_REMEMBERED)(partial(Usage, snapshot=snapshot, related=related))

    return snapshot.remembered("usages", make)(word)
