"""The index at one commit, and what has been worked out from it."""

import threading
from collections.abc import Callable, Hashable, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property
from typing import Any, TypeVar

import tantivy
from tantivy import DocAddress, Occur, Order, Query

from aggregator.places.records import Locator
from aggregator.search.indexing.folder import Contents
from aggregator.search.indexing.schema import SCHEMA, Kind

T = TypeVar("T")

_REMEMBERED = 2000
_WORTH_A_THREAD = 50_000  # Records.
_threads = threading.Semaphore(8)  # Work goes on after a visitor has left, so it needs a bound.


def term(field: str, value: str | int) -> Query:
    return Query.term_query(SCHEMA, field, value, "freq")


def one_of(field: str, values: Iterable[str]) -> Query:
    return Query.term_set_query(SCHEMA, field, list(values))


def any_of(queries: list[Query]) -> Query:
    if len(queries) < 2:
        return queries[0] if queries else Query.empty_query()
    return Query.boolean_query([(Occur.Should, query) for query in queries])


def all_of(queries: list[Query]) -> Query:
    if len(queries) < 2:
        return queries[0] if queries else Query.all_query()
    return Query.boolean_query([(Occur.Must, query) for query in queries])


def but(wanted: Query, unwanted: list[Query]) -> Query:
    clauses = [(Occur.MustNot, each) for each in unwanted]
    return Query.boolean_query([(Occur.Must, wanted), *clauses]) if clauses else wanted


class Snapshot:
    def __init__(self, contents: Contents | None, locator: Locator, words: object = None) -> None:
        """Without contents, an empty index."""
        self.contents = contents
        self.locator = locator
        self.words = words  # A mark of the vocabularies that are loaded.
        self.documents = contents.documents if contents else 0
        index = tantivy.Index.open(str(contents.build)) if contents else tantivy.Index(SCHEMA)
        index.config_reader("Manual")
        self.searcher = index.searcher()
        self._known: dict[Hashable, Any] = {}
        self._lock = threading.Lock()

    def remembered(self, key: Hashable, make: Callable[[], T]) -> T:
        """The least recently used is forgotten first."""
        with self._lock:
            if key in self._known:
                value: T = self._known.pop(key)
                self._known[key] = value
                return value
        value = make()
        with self._lock:
            self._known[key] = value
            if len(self._known) > _REMEMBERED:
                del self._known[next(iter(self._known))]
        return value

    def begin(self, work: Callable[[], T]) -> Future[T]:
        """In a large index the work gets a thread, as tantivy lets go of the interpreter."""
        if self.documents < _WORTH_A_THREAD or not _threads.acquire(blocking=False):
            done: Future[T] = Future()
            done.set_result(work())
            return done
        pool = ThreadPoolExecutor(1)
        begun = pool.submit(work)
        begun.add_done_callback(lambda _: _threads.release())
        pool.shutdown(wait=False)
        return begun

    @cached_property
    def kinds(self) -> dict[str, Kind]:
        """Includes those of deleted records: for building queries, never for showing."""
        return {text: Kind.of(text) for text, _ in self.searcher.terms_with_prefix("kind", "")}

    def of_kinds(self, wanted: Callable[[Kind], bool]) -> Query:
        return one_of("kind", (text for text, kind in self.kinds.items() if wanted(kind)))

    def count(self, query: Query) -> int:
        result: Any = self.searcher.search(query, 1, order_by_field="rank", order=Order.Asc)
        return int(result.count)

    def first(self, query: Query, limit: int, order: str = "rank") -> list[str]:
        """Ids, by default in the order of a search without words."""
        found = self.searcher.search(query, limit, False, order_by_field=order, order=Order.Asc)
        return self.ids(address for _, address in found.hits)

    def ids(self, addresses: Iterable[DocAddress]) -> list[str]:
        return [self.searcher.doc(address)["id"][0] for address in addresses]
