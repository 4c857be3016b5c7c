"""Queries for the terms among a record's forms, which tell its language and its names."""

from collections.abc import Iterable

from tantivy import Query

from aggregator.search.analysis import written
from aggregator.search.indexing.schema import FORM_FIELDS
from aggregator.search.indexing.snapshot import Snapshot, any_of, but, term
from aggregator.search.language.related import NORDIC


def with_forms(terms: Iterable[str], snapshot: Snapshot) -> list[Query]:
    """Queries for the records that have any of these terms among their forms."""
    places = ((field, text) for text in terms for field in FORM_FIELDS)
    return [term(*each) for each in places if snapshot.searcher.doc_freq(*each)]


def in_languages(codes: Iterable[str], snapshot: Snapshot) -> list[Query]:
    return with_forms(map(written.language_term, codes), snapshot)


def abroad(foreign: frozenset[str], own: frozenset[str], snapshot: Snapshot) -> list[Query]:
    """Queries for the records that are in a foreign language, and in none of the word's own."""

    def find() -> list[Query]:
        # A record that is only seen to be Nordic is at home for any of them, and for no other.
        any_nordic = {written.ANY_NORDIC}
        if own & NORDIC:
            cases = [(foreign & NORDIC, own), (foreign - NORDIC, own | any_nordic)]
        else:
            cases = [(foreign | any_nordic if foreign & NORDIC else foreign, own)]
        return [
            but(any_of(away), in_languages(home, snapshot))
            for codes, home in cases
            if (away := in_languages(codes, snapshot))
        ]

    return snapshot.remembered(("abroad", foreign, own), find) if foreign else []
