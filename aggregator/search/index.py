"""The search index: a disposable copy of the change feed that keeps itself current."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from aggregator.errors import LysbordError
from aggregator.places.installation import Places
from aggregator.places.records import Locator
from aggregator.search.indexing.keeper import Keeper, SearchIndexError, from_tantivy
from aggregator.search.indexing.snapshot import Snapshot
from aggregator.search.language.loaded import LoadedVocabularies
from aggregator.search.language.related import RelatedWords
from aggregator.search.query import QueryError, SearchQuery
from aggregator.search.querying.clusters import Cluster
from aggregator.search.querying.concepts import ConceptWords
from aggregator.search.querying.reader import Reader
from aggregator.search.querying.short_links import Withdrawn
from aggregator.search.results import (
    FacetValue,
    IndexStatus,
    Institution,
    Neighbours,
    Person,
    SearchResults,
    Suggestion,
    Work,
)
from aggregator.store.feed import Feed
from transforms.profile.model import Record

if TYPE_CHECKING:
    from transforms.vocabulary import Vocabulary

T = TypeVar("T")

log = logging.getLogger(__name__)

_PATIENCE_SECONDS = 0.15


class SearchIndex:
    """Searches the feed. Threads may share it, and several processes may have it open."""

    def __init__(
        self,
        path: Path,
        feed: Feed,
        vocabulary: "Vocabulary",
        places: Places,
        words: LoadedVocabularies,
    ) -> None:
        self.words = RelatedWords(words)
        self._withdrawn = Withdrawn(feed)
        self._keeper = Keeper(path, feed, places, self.words.loaded.stamp)
        self._feed = feed
        self._places = places
        self._vocabulary = vocabulary

    # Reading

    def search(
        self, query: SearchQuery, language: str = "en", facets: bool = True
    ) -> SearchResults:
        """`language` is that of the labels. Without `facets`: only the records and their total."""
        results, current = self._read(lambda reader: reader.search(query, language, facets))
        results.current = current
        return results

    def search_for_page(self, query: SearchQuery, language: str) -> SearchResults:
        """With `matches`, and without waiting long. Unless `counted`, `search` gives the rest."""

        def ask(reader: Reader) -> SearchResults:
            results = reader.search(query, language, facets=True, patience=_PATIENCE_SECONDS)
            results.matches = reader.matches(query.q, results.records)
            return results

        results, current = self._read(ask)
        results.current = current
        return results

    def all_found(self, query: SearchQuery) -> Iterator[Record]:
        """Every record that a search finds, newest first, in bounded memory."""
        query = query.changed(sort="newest", size=1000)
        while True:
            results = self.search(query, facets=False)
            yield from results.records
            if not results.next:
                return
            query = query.changed(cursor=results.next)

    def neighbours(self, query: SearchQuery, id: str, place: int) -> Neighbours | None:
        """The records beside one that a search gave at `place`. None if it no longer finds it."""
        return self._read(lambda reader: reader.neighbours(query, id, place))[0]

    def suggestions(self, text: str) -> list[Suggestion]:
        """Ways to go on from what has been typed."""
        return self._read(lambda reader: reader.suggestions(text))[0]

    def photographers(self, text: str = "") -> list[FacetValue]:
        """Those with most records, narrowed to the names whose words begin as `text`'s do."""
        return self._read(lambda reader: reader.photographers.listed(text))[0]

    def people_named(self, name: str) -> list[Person]:
        """The photographers of a name or a URI, told apart by their URIs and life dates."""
        people, current = self._read(lambda reader: reader.photographers.named(name))
        if not people and not current and self._keeper.best()[1] is None:
            raise SearchIndexError("The search index is being built.")
        return people

    def work_of(self, person: Person) -> Work:
        return self._read(lambda reader: reader.photographers.work_of(person))[0]

    def by_short_number(self, number: int) -> tuple[str | None, bool]:
        """The id that a short link means, if the index has it, and whether it was withdrawn."""
        id, current = self._read(lambda reader: reader.by_short_number(number))
        if id is None and not current:
            raise SearchIndexError("The search index is catching up, and lacks a short link.")
        return id, id is None and self._withdrawn.has(number)

    def clusters(self, query: SearchQuery) -> list[Cluster]:
        """What a search finds, grouped for a map that shows its `bbox`."""
        return self._read(lambda reader: reader.clusters(query))[0]

    def parts(self, id: str, size: int = 24, cursor: str | None = None) -> SearchResults:
        """A record's direct parts, by identifier."""
        query = SearchQuery(parent=id, sort="identifier", size=size, cursor=cursor)
        return self.search(query, facets=False)

    def collections(self, query: SearchQuery | None = None, language: str = "en") -> SearchResults:
        """Collections and series that are part of nothing, narrowed and paged by `query`."""
        query = query or SearchQuery()
        return self.search(query.changed(top_level=True, cursor=query.cursor), language)

    def by_identifier(self, source: str, identifier: str) -> Record | None:
        """The record that a source means by a number, with or without its signature."""
        return self._read(lambda reader: reader.by_identifier(source, identifier))[0]

    def reproductions(self, record: Record, limit: int = 24) -> list[Record]:
        """Records that say they are copies of this one."""
        return self._read(lambda reader: reader.reproductions(record, limit))[0]

    def same_work(self, record: Record, limit: int = 24) -> list[Record]:
        """Other records that depict or reproduce what this one does."""
        return self._read(lambda reader: reader.same_work(record, limit))[0]

    def institutions(self) -> list[Institution]:
        """All that have public records, by name."""
        return self._read(Reader.institutions)[0]

    def newest_pictures(self, institutions: list[str], limit: int) -> dict[str, list[Record]]:
        """For each institution, the records with an image that it added last. A dozen at most."""
        return self._read(lambda reader: reader.newest_pictures(institutions, limit))[0]

    def is_medium(self, subject: str) -> bool:
        """Whether a subject says what a picture is, and not what it shows."""
        return self._concepts.is_medium(subject)

    def look(self, ask: Callable[[Snapshot], T]) -> T:
        """Ask the index itself. It may have what is withdrawn, so this is not for visitors."""
        return self._read(lambda reader: ask(reader.photographers.snapshot))[0]

    def locator(self) -> Locator:
        """It places records as the index has, knowing where each source is at home."""
        snapshot = self._keeper.best()[1]
        return snapshot.locator if snapshot else self._places.locator()

    def status(self, thorough: bool = False) -> IndexStatus:
        """With `thorough`, every file is checked against its checksum."""
        return self._keeper.status(thorough)

    @cached_property
    def _concepts(self) -> ConceptWords:
        return ConceptWords(self._vocabulary)

    def _read(self, ask: Callable[[Reader], T], again: bool = True) -> tuple[T, bool]:
        """The answer, and whether the index was current."""
        progress = self._feed.progress()
        head, (position, snapshot) = progress.head, self._keeper.best(progress)
        if position < head:
            self._keeper.follower.nudge()
            position, snapshot = self._keeper.best()
        snapshot = snapshot or Snapshot(None, self._places.locator())
        current = position >= head
        reader = Reader(snapshot, self._feed, self._vocabulary, self._concepts, self.words, current)
        try:
            return ask(reader), current
        except BaseException as error:
            if "max expansions" in str(error):
                raise QueryError("q", "has a * after too few letters: add some") from None
            if again and from_tantivy(error) and self.status(thorough=True).state == "damaged":
                return self._read(ask, again=False)
            raise

    # Writing

    def catch_up(self, keep_going: Callable[[], bool] | None = None, wait: bool = True) -> int:
        """Bring the index up to the feed, and give the number of entries applied.

        While `keep_going()` is true, more entries are awaited. If another is writing, this waits
        until that one has come far enough or has left, or with `wait` off returns at once.
        """
        return self._keeper.catch_up(keep_going, wait)

    def rebuild(self) -> int:
        """Build the index afresh. Searches use the present one until the new one is complete."""
        return self._keeper.rebuild()

    def following(self) -> AbstractContextManager[None]:
        """Keep the index current from a background thread for the length of a block."""
        threading.Thread(target=self._prepare_words, name="word-lists", daemon=True).start()
        return self._keeper.follower.following()

    def _prepare_words(self) -> None:
        try:
            self.words.prepare()
        except LysbordError as error:
            log.error("%s", error)

    def close(self) -> None:
        self._keeper.close()
