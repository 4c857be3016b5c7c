"""The timeline: a bar for each decade, which narrows the search to it."""

from dataclasses import dataclass
from datetime import UTC, datetime
from math import sqrt

from flask_babel import gettext

from aggregator.search.query import MAX_YEAR, SearchQuery
from aggregator.search.results import SearchResults
from aggregator.web.context import current_home

MOST_DECADES = 20


@dataclass(frozen=True)
class Bar:
    label: str
    name: str  # In full, for those who cannot see the axis.
    count: int
    height: int  # Per cent.
    chosen: bool
    query: SearchQuery


def timeline_of(query: SearchQuery, results: SearchResults) -> list[Bar]:
    """Counts ignore the years chosen, so that one can step from decade to decade."""
    index = current_home().index
    any_year = query.changed(year_from=None, year_to=None)
    if (query.year_from, query.year_to) != (None, None):
        results = index.search_for_page(any_year.changed(size=0), "en")
    counts = {each.decade: each.count for each in results.decades}
    if not counts:
        return []
    decades = _fullest(counts)
    tallest = max(counts.get(decade, 0) for decade in decades)

    def bar(label: str, name: str, first: int | None, last: int | None, count: int | None) -> Bar:
        narrowed = query.changed(year_from=first, year_to=last)
        if count is None:  # A record may span decades, so their counts cannot be summed.
            count = index.search(narrowed.changed(size=0), facets=False).total
        # By the square root, so that a thin decade can be seen beside a full one.
        height = min(round(100 * sqrt(count / tallest)), 100)
        is_exactly = (first, last) == (query.year_from, query.year_to)
        chosen = _overlaps(query, first, last)
        return Bar(label, name, count, height, chosen, query=any_year if is_exactly else narrowed)

    bars = [
        bar(str(year), gettext("%(year)ss", year=year), year, year + 9, counts.get(year, 0))
        for year in decades
    ]
    if min(counts) < decades.start:
        name = gettext("Before %(year)s", year=decades.start)
        bars.insert(0, bar("←", name, None, decades.start - 1, None))
    if max(counts) >= decades.stop <= MAX_YEAR:
        bars.append(bar("→", gettext("From %(year)s", year=decades.stop), decades.stop, None, None))
    return bars


def _fullest(counts: dict[int, int]) -> range:
    """The run of decades with most records: one mistyped year must not squeeze the rest."""
    this_year = datetime.now(UTC).year
    ends = [decade for decade in counts if decade <= this_year] or list(counts)

    def ending(last: int) -> list[int]:
        return [d for d in range(last - 10 * (MOST_DECADES - 1), last + 1, 10) if d in counts]

    best = max(map(ending, reversed(ends)), key=lambda run: sum(counts[each] for each in run))
    return range(best[0], best[-1] + 10, 10)


def _overlaps(query: SearchQuery, first: int | None, last: int | None) -> bool:
    if query.year_from is None and query.year_to is None:
        return False
    too_early = None not in (last, query.year_from) and (last or 0) < (query.year_from or 0)
    too_late = None not in (first, query.year_to) and (first or 0) > (query.year_to or 0)
    return not (too_early or too_late)
