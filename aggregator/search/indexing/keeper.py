"""Opening the index and bringing it up to the feed, whatever state its files are in."""

import logging
import threading
import time
from collections.abc import Callable
from pathlib import Path

from aggregator.errors import LysbordError
from aggregator.places.installation import Places
from aggregator.places.records import Homes
from aggregator.search.indexing.folder import Contents, IndexFolder, State, UnusableError
from aggregator.search.indexing.follower import Follower
from aggregator.search.indexing.snapshot import Snapshot
from aggregator.search.indexing.writer import FeedWriter
from aggregator.search.results import IndexStatus
from aggregator.store.feed import Feed, Progress

log = logging.getLogger(__name__)

_WAIT_SECONDS = 0.05


class SearchIndexError(LysbordError):
    """The index's folder cannot be written, or it has yet to take in what was asked for."""


def never() -> bool:
    return False


def from_tantivy(error: BaseException) -> bool:
    """Whether it is tantivy's error: a ValueError, or a panic of a class we cannot import."""
    return isinstance(error, ValueError | OSError) or type(error).__name__ == "PanicException"


class Keeper:
    def __init__(self, path: Path, feed: Feed, places: Places, words: Callable[[], object]) -> None:
        """`words` gives a mark of the vocabularies, on which a snapshot's results rest too."""
        self.folder = IndexFolder(path)
        self.follower = Follower(self._catch_up_if_free)
        self._feed, self._places, self._words = feed, places, words
        self._snapshot: Snapshot | None = None
        self._opening = threading.Lock()

    def close(self) -> None:
        self.follower.stop()
        self._snapshot = None

    def status(self, thorough: bool = False) -> IndexStatus:
        """With `thorough`, every file is checked against its checksum."""
        try:
            state, snapshot = self._open(self._feed.progress(), thorough)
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

    def best(self, progress: Progress | None = None) -> tuple[int, Snapshot | None]:
        """How far the index has come, and what there is to search."""
        progress = progress or self._feed.progress()
        try:
            state, snapshot = self._open(progress)
        except UnusableError:
            return -1, None
        if not self._is_placed(state):  # It still answers, until it has been built anew.
            return -1, snapshot
        # A picture mark that waits puts the index behind, as an entry does.
        return state.position - (state.marks < progress.marks), snapshot

    def _is_placed(self, state: State) -> bool:
        return state.gazetteer == self._places.version()

    def _open(self, progress: Progress, thorough: bool = False) -> tuple[State, Snapshot]:
        state = self.folder.state(progress.epoch)
        if state.position > progress.head and state.position > self._feed.head():
            raise UnusableError("outdated")  # The database is an older copy of itself.
        try:
            return state, self._snapshot_of(self.folder.contents(state), state.homes, thorough)
        except UnusableError:
            self._snapshot = None
            if self.folder.state(progress.epoch).build == state.build:
                raise
            return self._open(progress, thorough)  # A rebuild has just replaced it.

    def _snapshot_of(self, contents: Contents, homes: Homes, thorough: bool) -> Snapshot:
        with self._opening:
            kept, words = self._snapshot, self._words()
            same = kept and (kept.contents, kept.words, kept.locator.homes) == (
                contents,
                words,
                homes,
            )
            if kept and same and not thorough:
                return kept
            self.folder.verify(contents, thorough)
            try:
                locator = self._places.locator().with_homes(homes)
                snapshot = self._snapshot = Snapshot(contents, locator, words)
            except BaseException as error:
                if from_tantivy(error):
                    raise UnusableError("damaged") from error
                raise
            return snapshot

    def catch_up(self, keep_going: Callable[[], bool] | None = None, wait: bool = True) -> int:
        """Bring the index up to the feed, and give the number of entries applied.

        While `keep_going()` is true, more entries are awaited. If another is writing, this waits
        until that one has come far enough or has left, or with `wait` off returns at once.
        """
        target = None
        while True:
            if target is None and not (keep_going and keep_going()):
                target = self._feed.head()
            if target is not None and self.best()[0] >= target:
                return 0
            with self.folder.writing() as held:
                if held:
                    return self._write(keep_going or never, never)
            if not wait:
                return 0
            time.sleep(_WAIT_SECONDS)

    def rebuild(self) -> int:
        """Build the index afresh. Searches use the present one until the new one is complete."""
        while True:
            with self.folder.writing() as held:
                if held:
                    return self._write(never, never, afresh=True)
            time.sleep(_WAIT_SECONDS)

    def _catch_up_if_free(self, stopped: Callable[[], bool]) -> None:
        if self.best()[0] < self._feed.head():
            with self.folder.writing() as held:
                if held:
                    self._write(never, stopped)

    def _write(
        self, keep_going: Callable[[], bool], stopped: Callable[[], bool], afresh: bool = False
    ) -> int:
        try:
            return self._write_once(keep_going, stopped, afresh)
        except BaseException as error:
            if not from_tantivy(error):
                raise
            failure = error
        # Damage may first show in a merge, or be done while the writer is at work.
        if self.status(thorough=True).state in ("damaged", "missing"):
            try:
                return self._write_once(keep_going, stopped, afresh)
            except (ValueError, OSError) as error:
                failure = error
        raise SearchIndexError(
            f"The search index in {self.folder.path} cannot be written: {failure}. No record is "
            "lost. Check the disk, then run `lysbord index rebuild`."
        ) from failure

    def _write_once(
        self, keep_going: Callable[[], bool], stopped: Callable[[], bool], afresh: bool
    ) -> int:
        present = None
        try:
            present = self._open(self._feed.progress())[0]
        except UnusableError as error:
            level = logging.WARNING if str(error) == "damaged" else logging.INFO
            log.log(level, "The search index is %s, and is being built.", error)
        self._snapshot = None  # Its files would stay on disk, and in memory, after a merge.
        self.folder.remove_all_but(present)
        gazetteer, locator = self._places.version(), self._places.locator()
        afresh = afresh or (present is not None and present.gazetteer != gazetteer)
        state = (
            present if present and not afresh else self.folder.begin(self._feed.epoch(), gazetteer)
        )
        shown = present is None or not afresh
        writer = FeedWriter(self.folder, state, self._feed, locator, shown)
        applied = writer.follow(keep_going, stopped)
        self.folder.remove_all_but(state)
        return applied
