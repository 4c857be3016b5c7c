"""Reads what the index finds from the feed, so that only what is public now is shown."""

from collections.abc import Callable, Hashable
from functools import partial
from typing import TypeVar

from tantivy import Query

from aggregator.search.indexing.schema import Kind
from aggregator.search.indexing.snapshot import Snapshot
from aggregator.store.feed import Feed
from transforms.profile.model import Record

T = TypeVar("T")

_TRIES = (1, 30)  # The first record has seldom been withdrawn since the last commit.


class PublicRecords:
    def __init__(self, snapshot: Snapshot, feed: Feed, current: bool) -> None:
        self._snapshot, self._feed, self._current = snapshot, feed, current

    def records(self, ids: list[str]) -> list[Record]:
        """Those that are public now, in the order given."""
        entries = self._feed.get_many(ids) if ids else {}
        return [entries[id].record for id in ids if id in entries and not entries[id].deleted]

    def institutions(self, names: set[str]) -> set[str]:
        """Those of the index's institutions that are seen to have a public record."""
        if self._current:
            return names
        unseen = set(names)
        for tries in _TRIES:
            ids = [id for name in unseen for id in self._held_by(name, tries)]
            unseen -= {Kind.part(record.institution or "") for record in self.records(ids)}
        return names - unseen

    def _held_by(self, institution: str, limit: int) -> list[str]:
        snapshot = self._snapshot

        def find() -> list[str]:
            theirs = snapshot.of_kinds(lambda kind: kind.institution == institution)
            return snapshot.first(theirs, limit)

        return snapshot.remembered(("held by", institution, limit), find)

    def best(self, query: Query, limit: int) -> list[Record]:
        """By score, since tantivy can then pass over most of a common word's records."""
        hits = self._snapshot.searcher.search(query, limit, False).hits
        return self.records(self._snapshot.ids(address for _, address in hits))

    def reading(
        self, query: Query, read: Callable[[Record], T | None], key: Hashable = None
    ) -> T | None:
        """What `read` first makes of a record that the query finds and that is public now.

        With a `key` for the query, the index is asked only once. The feed is always read.
        """
        for tries in _TRIES:
            find = partial(self._snapshot.first, query, tries)
            ids = self._snapshot.remembered(("first found", key, tries), find) if key else find()
            for record in self.records(ids):
                if found := read(record):
                    return found
            if len(ids) < tries:
                break
        return None
