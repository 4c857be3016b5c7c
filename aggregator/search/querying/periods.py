"""A typed decade or century: "1950s" also finds what is dated 1953, or about then."""

import re

from tantivy import Query

from aggregator.search.analysis.years import CIRCA, shifted
from aggregator.search.indexing.snapshot import all_of
from aggregator.search.querying.filters import at_least, at_most
from aggregator.search.querying.syntax import Term

# In folded words.
_PERIOD = re.compile("([12][0-9]{2}0) ?(?:s|er(?:ne| jahre)?|tall?(?:et|ets)?|ar(?:ene|a|en)|luku)")


def period_queries(typed: Term) -> list[Query]:
    """For the dates that lie within the period, and for those too that reach a little beyond it."""
    period = _PERIOD.fullmatch(" ".join(typed.words))
    if typed.quoted or not period:
        return []
    first = shifted(int(period[1]))
    last = first + (99 if period[1].endswith("00") else 9)
    overlapping = [at_most("first_year", last), at_least("last_year", first)]
    return [
        all_of([*overlapping, at_least("first_year", first - by), at_most("last_year", last + by)])
        for by in (0, CIRCA)
    ]
