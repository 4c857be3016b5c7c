"""Answering questions from one snapshot. Records always come from the feed, never the index."""

import time
from collections import Counter, defaultdict
from concurrent.futures import Future
from functools import partial
from itertools import chain, zip_longest

from tantivy import Query

from aggregator.search.analysis import links
from aggregator.search.analysis.text import words, written_words
from aggregator.search.boxes import WORLD
from aggregator.search.indexing.schema import SCHEMA
from aggregator.search.indexing.snapshot import Snapshot, all_of, any_of, one_of, term
from aggregator.search.language.related import RelatedWords
from aggregator.search.query import SearchQuery
from aggregator.search.querying.clusters import Cluster, clusters_of
from aggregator.search.querying.concepts import ConceptWords
from aggregator.search.querying.facets import Counts, Labeller, counts_of, grouped, quick_counts
from aggregator.search.querying.filters import filters_of
from aggregator.search.querying.forms import with_forms
from aggregator.search.querying.marking import Marker, as_written
from aggregator.search.querying.matching import Matcher
from aggregator.search.querying.paging import Cursor, Page, around, order_of, page_of
from aggregator.search.querying.photographers import Photographers
from aggregator.search.querying.public_records import PublicRecords
from aggregator.search.querying.reading import QueryReader, other_readings
from aggregator.search.querying.spelling import respelt
from aggregator.search.querying.suggesting import suggestions
from aggregator.search.querying.syntax import parse
from aggregator.search.querying.variant_finder import Variant
from aggregator.search.querying.variants import Variants
from aggregator.search.results import (
    Decade,
    Institution,
    Match,
    Neighbours,
    SearchResults,
    Suggestion,
)
from aggregator.store.feed import Feed
from transforms.profile.model import Record
from transforms.vocabulary import Vocabulary

_CANDIDATES = 200
_NEWEST = 12
_ALSO_SHOWN = 8
_ALSO_TRIED = 16
_NEAR = 5  # Records read on each side of one, since the nearest may have been withdrawn.


class Reader:
    def __init__(
        self,
        snapshot: Snapshot,
        feed: Feed,
        vocabulary: Vocabulary,
        concepts: ConceptWords,
        related: RelatedWords,
        current: bool,
    ) -> None:
        """`current` says whether the snapshot has all that the feed has."""
        self._snapshot, self._feed = snapshot, feed
        self._reader = QueryReader(snapshot, related, concepts)
        self._variants = Variants(snapshot, related)
        self._matcher = Matcher(snapshot, concepts, related)
        self._unscored = Matcher(snapshot, concepts, related, scored=False)
        self._public = PublicRecords(snapshot, feed, current)
        self._records = self._public.records
        self.photographers = Photographers(snapshot, self._public)
        self._labeller = Labeller(snapshot, feed, vocabulary, self._public)

    def search(
        self, query: SearchQuery, language: str, facets: bool, patience: float | None = None
    ) -> SearchResults:
        """After `patience` seconds, the slow facets are left to go on counting."""
        began = time.monotonic()
        snapshot, wanted = self._snapshot, self._wanted(query)
        if not facets:
            results = self._page(query, wanted)
            results.total = snapshot.count(wanted)
            return results
        counting = self._counting(query, wanted)
        results = self._page(query, wanted)
        if query.size and (results.records or query.cursor):
            results.also = self._also(query, wanted)
        if query.size:
            results.other_readings = other_readings(query.q, self._reader, self._is_public)
        left = None if patience is None else max(began + patience - time.monotonic(), 0)
        try:
            counts = counting.result(left)
        except TimeoutError:
            counts, results.counted = quick_counts(snapshot, wanted), False
        results.total = counts.total
        results.facets = self._labeller.facets(counts, query, language)
        results.decades = [Decade(*each) for each in counts.decades.items()]
        if not counts.total:
            results.suggestion = self._suggestion(query)
        return results

    def _counting(self, query: SearchQuery, wanted: Query) -> Future[Counts]:
        """Begun once, for all who ask for any page of the search."""
        snapshot, any_page = self._snapshot, query.changed(sort="relevance", size=0)
        begin = partial(snapshot.begin, partial(counts_of, snapshot, wanted))
        return snapshot.remembered(any_page, begin)

    def _page(self, query: SearchQuery, unscored: Query) -> SearchResults:
        page = self._ranked(query, unscored)
        records = self._records(page.ids)
        return SearchResults(
            records=records, start=page.start, next=page.next, previous=page.previous
        )

    def _ranked(self, query: SearchQuery, unscored: Query) -> Page:
        order = order_of(query.sort, bool(parse(query.q).required))
        cursor = Cursor.read(query.cursor, order) if query.cursor else None
        wanted = self._wanted(query, scored=True) if order == "score" else unscored
        return page_of(
            self._snapshot, wanted, order, query.size, cursor, self._inherited(query, order)
        )

    def _inherited(self, query: SearchQuery, order: str) -> Query | None:
        """The records that have a chosen subject only from a whole, where they are to come last."""
        terms = map(links.inherited_link, query.subject if order == "rank" else ())
        held = [each for each in terms if self._snapshot.searcher.doc_freq("links", each)]
        return one_of("links", held) if held else None

    def _wanted(self, query: SearchQuery, scored: bool = False) -> Query:
        matching = (self._matcher if scored else self._unscored).query(query.q)
        filters = filters_of(query, self._snapshot)
        if matching is None:
            return all_of(filters)
        return all_of([matching, *(Query.const_score_query(each, 0.0) for each in filters)])

    def _suggestion(self, query: SearchQuery) -> str | None:
        text = respelt(query.q, self._snapshot, self._matcher, self._feed)
        return text if text and self._snapshot.count(self._wanted(query.changed(q=text))) else None

    def _is_public(self, terms: tuple[str, ...]) -> bool:
        """Whether a record that is public now has one of these forms."""
        having = any_of(with_forms(terms, self._snapshot))
        return bool(self._public.reading(having, bool, key=terms))

    def _also(self, query: SearchQuery, wanted: Query) -> list[str]:
        """Some variants that this search found a public record by, of each kind in turn."""
        required = self._reader.read(query.q).required
        typed = {
            word for choices in required for each in choices for word in written_words(each.text)
        }
        # A lone word's variant is enough to find a record by, and spares running the search again.
        any_page = query.changed(sort="relevance", size=0)
        alone = any_page == SearchQuery(q=query.q, size=0) and query.q.isalpha()
        shown: dict[str, None] = {}
        for variant in _in_turn(self._matcher.variants(required), typed)[:_ALSO_TRIED]:
            having = all_of([self._variants.query([variant]), *([] if alone else [wanted])])
            text = self._public.reading(
                having, partial(as_written, variant=variant.text), key=(any_page, variant)
            )
            if text and text not in typed:
                shown[text] = None
            if len(shown) == _ALSO_SHOWN:
                break
        return list(shown)

    def matches(self, text: str, records: list[Record]) -> list[list[Match]]:
        required = self._reader.read(text).required
        terms = [each for each in chain(*required) if each.reading != "filler"]
        others = {each.text for each in chain(*self._matcher.variants(required))}
        others |= {each.word for typed in terms for each in self._matcher.inflections(typed)}
        marker = Marker(terms, others)
        return [marker.matches(record) if required else [] for record in records]

    def neighbours(self, query: SearchQuery, id: str, place: int) -> Neighbours | None:
        order = order_of(query.sort, bool(parse(query.q).required))
        wanted = self._wanted(query, scored=True)
        pages = around(
            self._snapshot, wanted, order, id, place, _NEAR, self._inherited(query, order)
        )
        if pages is None:
            return None
        before, after = (self._records(page.ids) for page in pages)
        return Neighbours(
            place=pages[0].start + len(pages[0].ids),
            total=self._snapshot.count(wanted),
            previous=before[-1] if before else None,
            next=after[0] if after else None,
            cursor=pages[0].next,
        )

    def clusters(self, query: SearchQuery) -> list[Cluster]:
        located = self._wanted(query.changed(bbox=query.bbox or WORLD))
        return clusters_of(self._snapshot, located, query.bbox)

    def suggestions(self, text: str) -> list[Suggestion]:
        return suggestions(text, self._snapshot, self._public)

    def by_short_number(self, number: int) -> str | None:
        """The id. Should two records share a code, the one that was published first keeps it."""
        entries = self._feed.get_many(self._snapshot.first(term("short", number), 2)).values()
        return min(entries, key=lambda each: each.created).id if entries else None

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
        listed = self._snapshot.remembered("institutions", self._institutions)
        public = self._public.institutions({each.name for each in listed})
        return [each for each in listed if each.name in public]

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


def _in_turn(lists: list[list[Variant]], typed: set[str]) -> list[Variant]:
    """Of each word and each kind in turn, so that a hundred compounds hide no translation."""
    kinds = defaultdict(list)
    for number, variants in enumerate(lists):
        for each in variants:
            # A plain inflection of a typed word is no news.
            if each.distance or not any(each.text.startswith(word[:-1]) for word in typed):
                kinds[number, each.distance].append(each)
    return [each for each in chain(*zip_longest(*kinds.values())) if each]
