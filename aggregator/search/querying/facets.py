"""Exact counts of what a search found."""

from collections import Counter
from functools import cached_property, partial
from typing import NamedTuple

from tantivy import Query

from aggregator.places.spots import shown_name
from aggregator.search.analysis.facet_values import number_of, value_of
from aggregator.search.analysis.people import WITH_URI
from aggregator.search.analysis.whereabouts import values_of
from aggregator.search.analysis.years import decade_counts
from aggregator.search.indexing.schema import COUNTED_BY_VALUE, Kind
from aggregator.search.indexing.snapshot import Snapshot, all_of, term
from aggregator.search.query import ALL_OF, FACETS, SearchQuery
from aggregator.search.querying.persons import counted_under, joined_number
from aggregator.search.querying.public_records import PublicRecords
from aggregator.search.results import FacetValue
from aggregator.store.feed import Feed
from transforms.vocabulary import Vocabulary

SHOWN_OF_MANY = 20  # Values given of each facet in ALL_OF,
SHOWN_OF_ONE = 100  # and of each of the others.

# tantivy refuses more than 65,000 groups in one answer.
_GROUPS = {"kind": 50_000, "decades": 10_000, "techniques": 60_000}
_GROUPS |= dict.fromkeys(COUNTED_BY_VALUE, SHOWN_OF_MANY)
_APART = ("subject", "techniques")  # They take as long as all the rest.
_CONCEPT_FACETS = ("work_type", "technique")

_Groups = dict[str, dict[str | int, int]]  # For each field, the records that have each value.


class Counts(NamedTuple):
    total: int
    single: dict[str, dict[str, int]]
    many: dict[str, dict[int, int]]
    decades: dict[int, int]


def grouped(snapshot: Snapshot, query: Query, *fields: str) -> _Groups:
    # Counts are exact only if every segment reports all of its values.
    request = {
        field: {"terms": {"field": field, "size": _GROUPS[field], "segment_size": 2**30}}
        for field in fields
    }
    reply = snapshot.searcher.aggregate(query, request)
    return {f: {each["key"]: each["doc_count"] for each in reply[f]["buckets"]} for f in fields}


def counts_of(snapshot: Snapshot, query: Query) -> Counts:
    apart = snapshot.begin(partial(grouped, snapshot, query, *_APART))
    groups = grouped(snapshot, query, *(field for field in _GROUPS if field not in _APART))
    if snapshot.searcher.doc_freq("links", WITH_URI):
        groups["photographer"] = _by_person(groups["photographer"], query, snapshot)
    return _counts(snapshot, groups | apart.result())


def _by_person(
    counts: dict[str | int, int], query: Query, snapshot: Snapshot
) -> dict[str | int, int]:
    """Records that give only the name count with those that give its one URI."""
    joined: dict[str | int, int] = {}
    for number in dict.fromkeys(joined_number(int(each), snapshot) for each in counts):
        people = counted_under(number, snapshot)
        if people and any(form.number != number for form in people[0].forms):
            joined[number] = snapshot.count(all_of([query, people[0].query]))
        elif number in counts:
            joined[number] = counts[number]
    return joined


def quick_counts(snapshot: Snapshot, query: Query) -> Counts:
    """Without the facets of which a record has many values, which take nearly all the time."""
    nothing: _Groups = {field: {} for field in _GROUPS}
    return _counts(snapshot, nothing | grouped(snapshot, query, "kind", "decades"))


def _counts(snapshot: Snapshot, groups: _Groups) -> Counts:
    single: dict[str, dict[str, int]] = {facet: Counter() for facet in Kind._fields}
    for text, count in groups["kind"].items():
        for counter, value in zip(single.values(), snapshot.kinds[str(text)], strict=True):
            if value:
                counter[value] += count
    numbered = {f: {int(k): n for k, n in groups[f].items()} for f in COUNTED_BY_VALUE}
    numbered["technique"] = _techniques(groups["techniques"])
    decades = decade_counts({int(span): count for span, count in groups["decades"].items()})
    return Counts(sum(groups["kind"].values()), single, numbered, decades)


def _techniques(combinations: dict[str | int, int]) -> dict[int, int]:
    counts: Counter[int] = Counter()
    for numbers, count in combinations.items():
        counts.update(dict.fromkeys(map(int, str(numbers).split()), count))
    return dict(counts.most_common(SHOWN_OF_MANY))


class Labeller:
    """Turns counts into facets. A value's wording is taken from a record that is public now."""

    def __init__(
        self, snapshot: Snapshot, feed: Feed, vocabulary: Vocabulary, public: PublicRecords
    ) -> None:
        self._public = public
        self._snapshot, self._feed, self._vocabulary = snapshot, feed, vocabulary

    @cached_property
    def _head(self) -> int:
        return self._feed.head()

    def facets(
        self, counts: Counts, query: SearchQuery, language: str
    ) -> dict[str, list[FacetValue]]:
        facets = {}
        for facet in FACETS:
            chosen = query.values(facet)
            if facet in ALL_OF:
                values = self._many(facet, counts, chosen)
            else:
                values = _single(counts.single[facet], chosen)
            if facet in _CONCEPT_FACETS:
                values = [self._translated(facet, value, language) for value in values]
            elif facet == "place":
                values = [self._country_named(value, language) for value in values]
            elif facet == "institution":
                values = self._still_holding(values, chosen)
            facets[facet] = sorted(values, key=lambda value: (-value.count, value.label))
        return facets

    def _still_holding(self, values: list[FacetValue], chosen: tuple[str, ...]) -> list[FacetValue]:
        public = self._public.institutions({each.label for each in values if each.count})
        return [
            each if each.label in public else FacetValue(each.value, each.value, 0)
            for each in values
            if each.label in public or each.value in chosen
        ]

    def _translated(self, facet: str, value: FacetValue, language: str) -> FacetValue:
        label = self._vocabulary.label(facet, value.label, language)
        return FacetValue(value.value, label or value.label, value.count)

    def _country_named(self, value: FacetValue, language: str) -> FacetValue:
        meant = self._snapshot.locator.meaning(value.label)
        if meant and meant.spots[0].name == value.label:
            return FacetValue(value.value, shown_name(meant.spots[0], language), value.count)
        return value

    def _many(self, facet: str, counts: Counts, chosen: tuple[str, ...]) -> list[FacetValue]:
        given = {number_of(facet, value): value for value in chosen}
        if facet == "photographer":
            given = {joined_number(number, self._snapshot): each for number, each in given.items()}
        # Every record found has the chosen values.
        numbers = counts.many[facet] | dict.fromkeys(given, counts.total)
        wordings = self._wordings(facet, list(numbers))
        values = []
        for number, count in numbers.items():
            if number in wordings:
                value, label = wordings[number]
                values.append(FacetValue(given.get(number, value), label, count))
            elif number in given:
                values.append(FacetValue(given[number], given[number], count))
        return values

    def _wordings(self, facet: str, numbers: list[int]) -> dict[int, tuple[str, str]]:
        # Kept only until the feed moves: the record that gave a wording may be withdrawn.
        kept: dict[int, dict[int, tuple[str, str]]] = self._snapshot.remembered(
            ("wordings", facet), dict
        )
        if (known := kept.get(self._head)) is None:
            kept.clear()
            known = kept[self._head] = {}
        found: dict[tuple[int, int], list[str]] = self._snapshot.remembered(
            ("holders", facet), dict
        )
        for tries in (1, 50):  # The first may have been withdrawn since the last commit.
            unknown = [number for number in numbers if number not in known]
            for number in unknown:
                if (number, tries) not in found:
                    found[number, tries] = self._snapshot.first(term(facet, number), tries)
            if unknown:
                self._learn(facet, {number: found[number, tries] for number in unknown}, known)
        return {number: known[number] for number in numbers if number in known}

    def _learn(
        self, facet: str, holders: dict[int, list[str]], known: dict[int, tuple[str, str]]
    ) -> None:
        entries = self._feed.get_many({id for ids in holders.values() for id in ids})
        records = {id: entry.record for id, entry in entries.items() if not entry.deleted}
        for number, ids in holders.items():
            for record in (records[id] for id in ids if id in records):
                for text, label in values_of(record, facet, self._snapshot.locator).items():
                    if number_of(facet, text) == number:
                        known.setdefault(number, (value_of(facet, text), label))


def _single(counter: dict[str, int], chosen: tuple[str, ...]) -> list[FacetValue]:
    given = {value.casefold(): value for value in chosen}
    ranked = sorted(counter.items(), key=lambda each: (-each[1], each[0]))
    values = [
        FacetValue(given.get(value.casefold(), value), value, count)
        for place, (value, count) in enumerate(ranked)
        if place < SHOWN_OF_ONE or value.casefold() in given
    ]
    found = {value.value for value in values}
    return values + [FacetValue(value, value, 0) for value in chosen if value not in found]
