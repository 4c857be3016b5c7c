"""A search's filters as tantivy queries."""

from tantivy import FieldType, Query

from aggregator.people.names import Life
from aggregator.search.analysis.facet_values import number_of, parts_of
from aggregator.search.analysis.links import TOP_LEVEL, heading_link
from aggregator.search.analysis.people import name_and_life
from aggregator.search.analysis.positions import pattern_of
from aggregator.search.analysis.whereabouts import names_meant, written_link
from aggregator.search.analysis.years import shifted
from aggregator.search.indexing.schema import SCHEMA, Kind
from aggregator.search.indexing.snapshot import Snapshot, all_of, any_of, one_of, term
from aggregator.search.query import ALL_OF, SearchQuery
from aggregator.search.querying.persons import Identity, identities_of

_FEW_PARTS = 2000


def filters_of(query: SearchQuery, snapshot: Snapshot) -> list[Query]:
    filters = [
        _having(facet, part, snapshot)
        for facet in ALL_OF
        for value in query.values(facet)
        for part in parts_of(facet, value)
    ]
    chosen = {f: {v.casefold() for v in query.values(f)} for f in Kind._fields if query.values(f)}
    if chosen:
        filters.append(
            snapshot.of_kinds(
                lambda kind: all(getattr(kind, f).casefold() in each for f, each in chosen.items())
            )
        )
    if query.year_from is not None or query.year_to is not None:
        filters += _overlapping(query.year_from, query.year_to)
    if query.bbox:
        filters.append(Query.regex_query(SCHEMA, "point", pattern_of(query.bbox)))
    if query.parent:
        filters.append(term("parent", query.parent))
    if within := query.within:
        wholes = snapshot.remembered(("within", within), lambda: _wholes_from(within, snapshot))
        filters.append(one_of("parent", wholes))
    if query.top_level:
        filters.append(term("links", TOP_LEVEL))
    return filters


def _having(facet: str, value: str, snapshot: Snapshot) -> Query:
    queries = [term(facet, number_of(facet, value))]
    if facet == "subject" and snapshot.searcher.doc_freq("links", heading_link(value)):
        queries.append(term("links", heading_link(value)))
    if facet == "place":
        queries += in_area(value, snapshot)
        if snapshot.searcher.doc_freq("links", written_link(value)):
            queries.append(term("links", written_link(value)))
    if facet == "photographer":
        name, life = name_and_life(value) or (value, None)
        people = identities_of(name, snapshot)
        if life is not None:
            # A name may itself end in years. Without any, "(-)" would be read as the bare name.
            queries = [*(queries if any(life) else ()), *(p.query for p in _living(life, people))]
        elif any(form.number != number_of(facet, value) for p in people for form in p.forms):
            queries += (person.query for person in people)
    return any_of(queries)


def in_area(name: str, snapshot: Snapshot) -> list[Query]:
    """A query for what lies in the place of this name, if the gazetteer is sure which that is."""
    names = names_meant(name, snapshot.locator)
    return [all_of([term("place", number_of("place", each)) for each in names])] if names else []


def _living(life: Life, people: list[Identity]) -> list[Identity]:
    """Those whose years these are, or else those whom some record gives them."""
    exact = [person for person in people if person.life == life]
    return exact or [person for person in people if life in (form.life for form in person.forms)]


def _overlapping(first: int | None, last: int | None) -> list[Query]:
    filters = []
    if first is not None:
        filters.append(at_least("last_year", shifted(first)))
    if last is not None:
        filters.append(at_most("first_year", shifted(last)))
    return filters


def at_least(field: str, bound: int) -> Query:
    return Query.range_query(SCHEMA, field, FieldType.Unsigned, bound, None)


def at_most(field: str, bound: int) -> Query:
    return Query.range_query(SCHEMA, field, FieldType.Unsigned, None, bound)


def _wholes_from(top: str, snapshot: Snapshot) -> set[str]:
    """A record and those below it that have parts.

    Worked out when asked, since a series can move without its items being published again.
    """
    found, level = {top}, {top}
    while level:
        level = set(_wholes_among(one_of("parent", level), top, snapshot)) - found
        found |= level
    return found


def _wholes_among(parts: Query, top: str, snapshot: Snapshot) -> list[str]:
    """Either look at each of the parts, or at each whole of their source, if the parts are many."""
    if snapshot.count(parts) <= _FEW_PARTS:
        ids = snapshot.first(parts, _FEW_PARTS)
        return [id for id in ids if snapshot.searcher.doc_freq("parent", id)]
    source = "".join(top.partition("/")[:2])  # How all of a source's ids begin.
    wholes = snapshot.remembered(
        ("wholes", source),
        lambda: [id for id, _ in snapshot.searcher.terms_with_prefix("parent", source)],
    )
    return snapshot.first(all_of([parts, one_of("id", wholes)]), len(wholes) + 1)
