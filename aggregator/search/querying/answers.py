"""The answers to the broadest searches, kept in a file beside the commit that they are true of.

A search takes time in proportion to its hits. Few searches are broad, and those are asked often.
Like the index, the file holds only ids and counts: what is shown is read from the feed.
"""

from urllib.parse import urlencode

import msgspec

from aggregator.cache_files import read_cached, release, write_cached
from aggregator.packing import digest
from aggregator.search.indexing.folder import Contents
from aggregator.search.query import DEFAULT_SIZE, SearchQuery
from aggregator.search.querying.facets import Counts
from aggregator.search.querying.paging import Page
from aggregator.search.querying.variants import Variant


class Answer(msgspec.Struct):
    counts: Counts
    first_page: Page  # By relevance, and of the usual size.


class Answers(msgspec.Struct):
    # Still encoded, since a process is asked only some of them.
    searches: dict[str, msgspec.Raw] = {}
    variants: dict[str, list[Variant]] = {}

    def to(self, query: SearchQuery) -> Answer | None:
        found = self.searches.get(_key(query)) if self.searches else None
        return _read_answer(found) if found else None

    def add(self, query: SearchQuery, answer: Answer) -> None:
        self.searches[_key(query)] = msgspec.Raw(msgspec.msgpack.encode(answer))


_DECODER = msgspec.msgpack.Decoder(Answers)
_read_answer = msgspec.msgpack.Decoder(Answer).decode


def _key(query: SearchQuery) -> str:
    """The same for all pages and orders of a search, and for a word in either case."""
    q = query.q.lower() if query.q.isalpha() and query.q.lower().isalpha() else query.q
    plain = query.changed(q=q, sort="relevance", size=DEFAULT_SIZE)
    return f"{query.top_level} {urlencode(plain.to_params())}"


class AnswersFile:
    def __init__(self, contents: Contents, understanding: object) -> None:
        """`understanding` is all, besides the index, that decides what a search finds."""
        segments = [name for name, _, _ in contents.files]
        basis = digest(msgspec.json.encode((release(), segments, understanding)))
        self.path = contents.build / f"answers-{basis % 2**64:016x}"
        self._answers: Answers | None = None

    def read(self) -> Answers | None:
        """None until some process has written it, and if it is damaged."""
        if self._answers is None:
            self._answers = read_cached(self.path, _DECODER)
        return self._answers

    def write(self, answers: Answers) -> None:
        """The caller holds the writer's lock. The answers of earlier commits go."""
        for earlier in self.path.parent.glob("answers-*"):
            earlier.unlink(missing_ok=True)
        write_cached(self.path, answers)
