"""Answering questions from one snapshot. Records always come from the feed, never the index."""

from collections import Counter, defaultdict
from functools import partial
from itertools import chain

from tantivy import Query

from aggregator.search.analysis import links
from aggregator.search.analysis.text import words
from aggregator.search.indexing.schema import SCHEMA
from aggregator.search.indexing.snapshot import Snapshot, all_of, one_of, term
from aggregator.search.query import SearchQuery
from aggregator.search.querying.concepts import ConceptWords
from aggregator.search.querying.facets import Labeller, counts_of, grouped
from aggregator.search.querying.filters import filters_of
from aggregator.search.querying.matching import Matcher
from aggregator.search.querying.paging import Cursor, order_of, page_of
from aggregator.search.querying.spelling import respelt
from aggregator.search.querying.syntax import parse
from aggregator.search.results import Decade, Institution, SearchResults
from aggregator.store.feed import Feed
from transforms.profile.model import Record
from transforms.vocabulary import Vocabulary

_CANDIDATES = 200
_NEWEST = 12


class Reader:
    def __init__(
        self, snapshot: Snapshot, feed: Feed, vocabulary: Vocabulary, concepts: ConceptWords
    ) -> None:
        self._snapshot, self._feed = snapshot, feed
        self._matcher = Matcher(snapshot, concepts)
        self._labeller = Labeller(snapshot, feed, vocabulary)

    def search(self, query: SearchQuery, language: str, facets: bool) -> SearchResults:
        snapshot = self._snapshot
        order = order_of(query.sort, bool(parse(query.q).required))
        cursor = Cursor.read(query.cursor, order) if query.cursor else None
        wanted = self._wanted(query)
        page = page_of(snapshot, wanted, order, query.size, cursor)
        results = SearchResults(
            records=self._records(page.ids),
            start=page.start,
            next=page.next,
            previous=page.previous,
        )
        if not facets:
            results.total = snapshot.count(wanted)
            return results
        any_page = query.changed(sort="relevance", size=0)
        counts = snapshot.remembered(any_page, lambda: counts_of(snapshot, wanted))
        results.total = counts.total
        results.facets = self._labeller.facets(counts, query, language)
        results.decades = [Decade(*each) for each in counts.decades.items()]
        if not counts.total:
            results.suggestion = self._suggestion(query)
        return results

    def _wanted(self, query: SearchQuery) -> Query:
        matching = self._matcher.query(query.q)
        filters = filters_of(query, self._snapshot)
        if matching is None:
            return all_of(filters)
        return all_of([matching, *(Query.const_score_query(each, 0.0) for each in filters)])

    def _suggestion(self, query: SearchQuery) -> str | None:
        text = respelt(query.q, self._snapshot, self._matcher, self._feed)
        return text if text and self._snapshot.count(self._wanted(query.changed(q=text))) else None

    def _records(self, ids: list[str]) -> list[Record]:
        entries = self._feed.get_many(ids) if ids else {}
        return [entries[id].record for id in ids if id in entries and not entries[id].deleted]

    def _first(self, query: Query, limit: int, but: Record | None = None) -> list[Record]:
        ids = self._snapshot.first(query, limit + 1)
        return self._records([id for id in ids if but is None or id != but.id][:limit])

    def by_identifier(self, source: str, identifier: str) -> Record | None:
        """The one record that answers best; None if there is none, or no telling which."""
        in_source = self._snapshot.of_kinds(lambda kind: kind.source == source)

        def having(query: Query) -> list[Record]:
            return self._first(all_of([query, in_source]), _CANDIDATES)

        typed = links.plain(identifier)
        found = having(term("links", links.number_link(typed)))
        found = [each for each in found if links.plain(each.identifier or "") == typed] or found
        if not found and (parts := words(typed)):
            phrase = Query.phrase_query(SCHEMA, "names", [*parts]) if parts[1:] else None
            near = having(phrase or term("names", parts[0]))
            found = [each for each in near if links.unsigned(each.identifier or "") == typed]
        if not found and not links.unsigned(typed).isdigit():
            found = having(term("links", links.number_link(links.unsigned(typed))))
        return found[0] if len(found) == 1 else None

    def reproductions(self, record: Record, limit: int) -> list[Record]:
        names = set(links.identifiers_of(record))
        if record.identifier:
            short = links.unsigned(record.identifier)
            if self.by_identifier(record.source or "", short) == record:
                names.add(short)
        terms = [links.original_link(record.source, name) for name in names]
        return self._first(one_of("links", terms), limit, but=record)

    def same_work(self, record: Record, limit: int) -> list[Record]:
        terms = [t for work in record.related_works for t in links.work_links(record.source, work)]
        terms += [links.original_link(record.source, name) for name in links.originals_of(record)]
        return self._first(one_of("links", terms), limit, but=record) if terms else []

    def newest_pictures(self, institutions: list[str], limit: int) -> dict[str, list[Record]]:
        ids = {
            name: self._snapshot.remembered(("newest", name), partial(self._newest, name))[:limit]
            for name in institutions
        }
        live = {each.id: each for each in self._records(list(chain(*ids.values())))}
        return {name: [live[id] for id in found if id in live] for name, found in ids.items()}

    def _newest(self, name: str) -> list[str]:
        pictures = self._snapshot.of_kinds(lambda k: (k.institution, k.has_image) == (name, "true"))
        return self._snapshot.first(pictures, _NEWEST, "newest")

    def institutions(self) -> list[Institution]:
        return list(self._snapshot.remembered("institutions", self._institutions))

    def _institutions(self) -> list[Institution]:
        records: Counter[str] = Counter()
        pictures: Counter[str] = Counter()
        sectors = defaultdict(set)
        for text, count in grouped(self._snapshot, Query.all_query(), "kind")["kind"].items():
            kind = self._snapshot.kinds[str(text)]
            records[kind.institution] += count
            pictures[kind.institution] += count * (kind.has_image == "true")
            sectors[kind.institution].add(kind.sector)
        return [
            Institution(name, tuple(sorted(sectors[name])), records[name], pictures[name])
            for name in sorted(filter(None, records), key=str.casefold)
        ]
