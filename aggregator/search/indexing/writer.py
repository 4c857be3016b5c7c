"""Applying the change feed to one build of the index. The caller holds the writer's lock."""

import time
from collections.abc import Callable
from typing import Any

import tantivy
from msgspec.structs import replace

from aggregator.places.records import Locator
from aggregator.search.indexing.document import documents_of
from aggregator.search.indexing.folder import IndexFolder, State
from aggregator.search.indexing.homes import home_of, moved
from aggregator.search.indexing.schema import SCHEMA
from aggregator.store.bulk import batches
from aggregator.store.feed import Entry, Feed
from transforms import stages

BATCH = 1000
# Each commit ends a segment. Large ones are merged less often, and a merge costs time and memory.
COMMIT_SECONDS = 15.0
_COMMIT_ENTRIES = 20_000
POLL_SECONDS = 0.25
_HEAP_BYTES = 60_000_000  # Holds that many, since a full heap ends a segment too.


class FeedWriter:
    def __init__(
        self, folder: IndexFolder, state: State, feed: Feed, locator: Locator, shown: bool
    ) -> None:
        """Unless `shown`, readers keep the build that they have until this one is complete."""
        self._folder, self._feed = folder, feed
        self._locator = locator.with_homes(state.homes)
        self._changed: set[str] = set()  # The sources whose homes may have moved.
        self._shown = shown
        self.state = state
        self._position = state.position
        build = folder.path / state.build
        # Our own lock is the one that counts; a forked child could hold this one for ever.
        (build / ".tantivy-writer.lock").unlink(missing_ok=True)
        self._index = tantivy.Index(SCHEMA, str(build))
        self._index.config_reader("Manual")
        self._writer = self._index.writer(_HEAP_BYTES, 1)
        self._committed = time.monotonic()

    def follow(self, keep_going: Callable[[], bool], stopped: Callable[[], bool]) -> int:
        """Apply entries for as long as more are expected, then those that remain."""
        applied, target = 0, None
        try:
            while not stopped():
                expecting = target is None and keep_going()
                head = self._feed.head()
                if target is None and not expecting:
                    target = head
                entries = self._feed.after(self._position, BATCH)
                self._apply(entries)
                self._changed.update(entry.source for entry in entries)
                applied += len(entries)
                self._position = entries[-1].seq if entries else max(self._position, head)
                if target is not None and self._position >= target:
                    self._apply_marks()
                    self._shown = True
                    break
                if self._shown and self._commit_is_due():
                    self._commit()
                if expecting and len(entries) < BATCH:
                    time.sleep(POLL_SECONDS)
            if self._shown:
                self._commit()
        finally:
            self._writer.wait_merging_threads()
        return applied

    def _apply_marks(self) -> None:
        """Index those again whose pictures have been found dead, or alive."""
        while ids := self._feed.marks.after(self.state.marks, BATCH):
            self._apply(list(self._feed.get_many(ids.values()).values()))
            self.state = replace(self.state, marks=max(ids))

    def _apply(self, entries: list[Entry]) -> None:
        if not entries:
            return
        # One deletion for the batch costs a fraction of one for each, and makes replay harmless.
        ids = tantivy.Query.term_set_query(SCHEMA, "id", [entry.id for entry in entries])
        self._writer.delete_documents_by_query(ids)
        marks = self._feed.marks.of([entry.id for entry in entries])
        for batch in batches([entry for entry in entries if not entry.deleted], stages.BATCH):
            for document in documents_of(batch, marks, self._locator):
                self._writer.add_json(document)

    def _settle_homes(self) -> bool:
        """Index again the records whose places mean something else in their source's new home."""
        self._index.reload()
        searcher, old = self._index.searcher(), self._locator
        homes = {source: home_of(source, searcher, old) for source in self._changed}
        self._locator = old.with_homes({s: h for s, h in {**old.homes, **homes}.items() if h})
        self._changed.clear()
        sources = [s for s, home in homes.items() if home != old.homes.get(s, frozenset())]
        terms = [each for s in sources for each in moved(s, searcher, old, self._locator)]
        if not terms:
            return False
        query = tantivy.Query.term_set_query(SCHEMA, "links", terms)
        found: Any = searcher.search(query, 1)
        for hits in batches(searcher.search(query, max(found.count, 1), False).hits, BATCH):
            ids = [searcher.doc(address)["id"][0] for _, address in hits]
            self._apply(list(self._feed.get_many(ids).values()))
        return True

    def _commit_is_due(self) -> bool:
        waiting = self._position - self.state.position
        late = time.monotonic() - self._committed > COMMIT_SECONDS
        return waiting >= _COMMIT_ENTRIES or (late and waiting > 0)

    def _commit(self) -> None:
        opstamp = self._writer.commit()
        if self._settle_homes():
            opstamp = self._writer.commit()
        homes = dict(self._locator.homes)
        self.state = replace(self.state, position=self._position, opstamp=opstamp, homes=homes)
        self._folder.save(self.state)
        self._committed = time.monotonic()
