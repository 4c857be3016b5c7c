"""Which searches find most: the commonest words, and the largest filters."""

from collections import Counter

from aggregator.search.analysis.written import folded
from aggregator.search.indexing.document import words_in
from aggregator.search.indexing.schema import WORD_FIELDS
from aggregator.search.indexing.snapshot import Snapshot
from aggregator.search.query import SearchQuery
from aggregator.search.results import SearchResults
from aggregator.store.feed import Feed

_MOST = 500
_FEWEST_HITS = 10_000  # Fewer are counted in about 10 ms.
# The index could list its words, but only all at once, and without their accents.
_SAMPLES, _IN_A_SAMPLE = 500, 4


def broadest(everything: SearchResults, snapshot: Snapshot, feed: Feed) -> list[SearchQuery]:
    """The broadest first. `everything` is what the empty search gave."""
    empty = SearchQuery()
    hits = {empty: everything.total}
    for facet, values in everything.facets.items():
        hits |= {empty.with_value(facet, each.value): each.count for each in values}
    for each in everything.decades:
        hits[SearchQuery(year_from=each.decade, year_to=each.decade + 9)] = each.count
    for word in _recurring_words(feed):
        counts = [snapshot.searcher.doc_freq(field, folded(word)) for field in WORD_FIELDS]
        hits[SearchQuery(q=word)] = min(sum(counts), everything.total)
    return [query for query, count in Counter(hits).most_common(_MOST) if count >= _FEWEST_HITS]


def _recurring_words(feed: Feed) -> list[str]:
    """Those that more than one record has, in a sample from all parts of the feed."""
    head, seen = feed.head(), Counter[str]()
    starts = range(0, head, max(head // _SAMPLES, 1))
    entries = {each.seq: each for start in starts for each in feed.after(start, _IN_A_SAMPLE)}
    for record in (each.record for each in entries.values() if not each.deleted):
        seen.update(words_in(record))
    return sorted(word for word, count in seen.items() if count > 1)
