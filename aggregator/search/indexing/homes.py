"""Where each source is at home, by the place names that the index has for it."""

from collections.abc import Iterator

from tantivy import Query, Searcher

from aggregator.places.records import Locator
from aggregator.search.analysis.whereabouts import ANSWERED, Mention

_VOTING_NAMES = 300  # The commonest.


def mentions(
    searcher: Searcher, *first_fields: str, limit: int | None = None
) -> Iterator[tuple[Mention, int]]:
    """Each with the number of records that have it, the commonest first."""
    prefix = Mention.prefix(*first_fields)
    # With a filter, deleted documents are not counted.
    for text, count in searcher.terms_with_prefix("links", prefix, Query.all_query(), limit):
        if count:
            yield Mention.of(text), count


def home_of(source: str, searcher: Searcher, locator: Locator) -> frozenset[str]:
    commonest = mentions(searcher, source, limit=_VOTING_NAMES)
    return locator.home_among((m.name, m.language, n) for m, n in commonest if m.state != ANSWERED)


def moved(source: str, searcher: Searcher, old: Locator, new: Locator) -> list[str]:
    """The terms of the source's names that mean something else in its new home."""

    def meaning(each: Mention, locator: Locator) -> object:
        return locator.alone(each.name, locator.home_of(source, each.language))

    return [m.term() for m, _ in mentions(searcher, source) if meaning(m, old) != meaning(m, new)]
