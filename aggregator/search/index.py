"""The search index: a disposable copy of the change feed that keeps itself current."""

import logging
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

from aggregator.errors import LysbordError
from aggregator.places.installation import Places
from aggregator.search.indexing.folder import Contents, IndexFolder, State, UnusableError
from aggregator.search.indexing.follower import Follower
from aggregator.search.indexing.snapshot import Snapshot
from aggregator.search.indexing.writer import FeedWriter
from aggregator.search.language.kin import Kin
from aggregator.search.query import QueryError, SearchQuery
from aggregator.search.querying.clusters import Cluster
from aggregator.search.querying.concepts import ConceptWords
from aggregator.search.querying.reader import Reader
from aggregator.search.querying.short_links import Withdrawn
from aggregator.search.results import (
    FacetValue,
    IndexStatus,
    Institution,
    Match,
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

_WAIT_SECONDS = 0.05


class SearchIndexError(LysbordError):
    """The index's folder cannot be written, or it has yet to take in what was asked for."""


def _never() -> bool:
    return False


def _from_tantivy(error: BaseException) -> bool:
    """Whether it is tantivy's error: a ValueError, or a panic of a class we cannot import."""
    return isinstance(error, ValueError | OSError) or type(error).__name__ == "PanicException"


class SearchIndex:
    """Searches the feed. Threads may share it, and several processes may have it open."""

    def __init__(self, path: Path, feed: Feed, vocabulary: "Vocabulary", places: Places) -> None:
        """The operator's vocabularies are kept beside the index, in `words`."""
        self.kin = Kin(path.with_name("words"))
        self._withdrawn = Withdrawn(feed)
        self._folder = IndexFolder(path)
        self._feed = feed
        self._places = places
        self._vocabulary = vocabulary
        self._snapshot: Snapshot | None = None
        self._opening = threading.Lock()
        self._follower = Follower(self._catch_up_if_free)

    # Reading

    def search(
        self, query: SearchQuery, language: str = "en", facets: bool = True
    ) -> SearchResults:
        """`language` is that of the labels. Without `facets`: only the records and their total."""
        results, current = self._read(lambda reader: reader.search(query, language, facets))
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

    def matches(self, text: str, records: list[Record]) -> list[list[Match]]:
        """For each record, where it has the words of the query `text`."""
        return self._read(lambda reader: reader.matches(text, records))[0]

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
        """The photographers of a name, told apart by their life dates."""
        people, current = self._read(lambda reader: reader.photographers.named(name))
        if not people and not current and self._best()[1] is None:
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

    def status(self, thorough: bool = False) -> IndexStatus:
        """With `thorough`, every file is checked against its checksum."""
        try:
            state, snapshot = self._open(thorough)
        except UnusableError as error:
            return IndexStatus(state=str(error), head=self._feed.head())
        head = self._feed.head()
        return IndexStatus(
            state="current" if state.position >= head and self._is_placed(state) else "behind",
            records=snapshot.searcher.num_docs,
            position=state.position,
            head=head,
            segments=snapshot.searcher.num_segments,
            bytes=sum(size for _, size, _ in snapshot.contents.files) if snapshot.contents else 0,
        )

    @cached_property
    def _concepts(self) -> ConceptWords:
        return ConceptWords(self._vocabulary)

    def _read(self, ask: Callable[[Reader], T], again: bool = True) -> tuple[T, bool]:
        """The answer, and whether the index was current."""
        head = self._feed.head()
        position, snapshot = self._best()
        if position < head:
            self._follower.nudge()
            position, snapshot = self._best()
        reader = Reader(
            snapshot or Snapshot(None, self._places.locator()),
            self._feed,
            self._vocabulary,
            self._concepts,
            self.kin,
            current=position >= head,
        )
        try:
            return ask(reader), position >= head
        except BaseException as error:
            if "max expansions" in str(error):
                raise QueryError("q", "has a * after too few letters: add some") from None
            if again and _from_tantivy(error) and self.status(thorough=True).state == "damaged":
                return self._read(ask, again=False)
            raise

    def _best(self) -> tuple[int, Snapshot | None]:
        try:
            state, snapshot = self._open()
        except UnusableError:
            return -1, None
        if not self._is_placed(state):  # It still answers, until it has been built anew.
            return -1, snapshot
        # A picture mark that waits puts the index behind, as an entry does.
        return state.position - (state.marks < self._feed.marks.head()), snapshot

    def _is_placed(self, state: State) -> bool:
        return state.gazetteer == self._places.version()

    def _open(self, thorough: bool = False) -> tuple[State, Snapshot]:
        epoch = self._feed.epoch()
        state = self._folder.state(epoch)
        if state.position > self._feed.head():
            raise UnusableError("outdated")  # The database is an older copy of itself.
        try:
            return state, self._snapshot_of(self._folder.contents(state), thorough)
        except UnusableError:
            self._snapshot = None
            if self._folder.state(epoch).build == state.build:
                raise
            return self._open(thorough)  # A rebuild has just replaced it.

    def _snapshot_of(self, contents: Contents, thorough: bool) -> Snapshot:
        with self._opening:
            snapshot = self._snapshot
            if snapshot and snapshot.contents == contents and not thorough:
                return snapshot
            self._folder.verify(contents, thorough)
            try:
                snapshot = self._snapshot = Snapshot(contents, self._places.locator())
            except BaseException as error:
                if _from_tantivy(error):
                    raise UnusableError("damaged") from error
                raise
            return snapshot

    # Writing

    def catch_up(self, keep_going: Callable[[], bool] | None = None, wait: bool = True) -> int:
        """Bring the index up to the feed, and give the number of entries applied.

        While `keep_going()` is true, more entries are awaited. If another is writing, this waits
        until that one has come far enough or has left, or with `wait` off returns at once.
        """
        target = None
        while True:
            if target is None and not (keep_going and keep_going()):
                target = self._feed.head()
            if target is not None and self._best()[0] >= target:
                return 0
            with self._folder.writing() as held:
                if held:
                    return self._write(keep_going or _never, _never)
            if not wait:
                return 0
            time.sleep(_WAIT_SECONDS)

    def rebuild(self) -> int:
        """Build the index afresh. Searches use the present one until the new one is complete."""
        while True:
            with self._folder.writing() as held:
                if held:
                    return self._write(_never, _never, afresh=True)
            time.sleep(_WAIT_SECONDS)

    def following(self) -> AbstractContextManager[None]:
        """Keep the index current from a background thread for the length of a block."""
        threading.Thread(target=self._prepare_words, name="word-lists", daemon=True).start()
        return self._follower.following()

    def _prepare_words(self) -> None:
        try:
            self.kin.prepare()
        except LysbordError as error:
            log.error("%s", error)

    def close(self) -> None:
        self._follower.stop()
        self._snapshot = None

    def _catch_up_if_free(self, stopped: Callable[[], bool]) -> None:
        if self._best()[0] < self._feed.head():
            with self._folder.writing() as held:
                if held:
                    self._write(_never, stopped)

    def _write(
        self, keep_going: Callable[[], bool], stopped: Callable[[], bool], afresh: bool = False
    ) -> int:
        try:
            return self._write_once(keep_going, stopped, afresh)
        except BaseException as error:
            if not _from_tantivy(error):
                raise
            failure = error
        # Damage may first show in a merge, or be done while the writer is at work.
        if self.status(thorough=True).state in ("damaged", "missing"):
            try:
                return self._write_once(keep_going, stopped, afresh)
            except (ValueError, OSError) as error:
                failure = error
        raise SearchIndexError(
            f"The search index in {self._folder.path} cannot be written: {failure}. No record is "
            "lost. Check the disk, then run `lysbord index rebuild`."
        ) from failure

    def _write_once(
        self, keep_going: Callable[[], bool], stopped: Callable[[], bool], afresh: bool
    ) -> int:
        present = None
        try:
            present = self._open()[0]
        except UnusableError as error:
            level = logging.WARNING if str(error) == "damaged" else logging.INFO
            log.log(level, "The search index is %s, and is being built.", error)
        self._snapshot = None  # Its files would stay on disk, and in memory, after a merge.
        self._folder.remove_all_but(present)
        gazetteer, locator = self._places.version(), self._places.locator()
        afresh = afresh or (present is not None and present.gazetteer != gazetteer)
        state = (
            present if present and not afresh else self._folder.begin(self._feed.epoch(), gazetteer)
        )
        shown = present is None or not afresh
        writer = FeedWriter(self._folder, state, self._feed, locator, shown)
        applied = writer.follow(keep_going, stopped)
        self._folder.remove_all_but(state)
        return applied
