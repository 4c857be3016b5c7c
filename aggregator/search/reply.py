"""Search results as JSON: the same for the API and the command line."""

from urllib.parse import urlencode

import msgspec

from aggregator.search.query import LANGUAGES, SearchQuery
from aggregator.search.results import Decade, FacetValue, OtherReading, SearchResults, Suggestion
from transforms.profile.model import Record


class SearchReply(msgspec.Struct):
    total: int
    records: list[Record]
    facets: dict[str, list[FacetValue]]
    decades: list[Decade]
    next: str | None
    suggestion: str | None
    also: list[str]
    other_readings: list[OtherReading]
    current: bool


class SuggestReply(msgspec.Struct):
    suggestions: list[Suggestion]


def reply_json(query: SearchQuery, results: SearchResults, site: str, language: str) -> bytes:
    next_url = None
    if results.next:
        params = query.changed(cursor=results.next).to_params()
        if language != LANGUAGES[0]:
            params.append(("lang", language))
        next_url = f"{site}/api/search?{urlencode(params)}"
    reply = SearchReply(
        total=results.total,
        records=results.records,
        facets=results.facets,
        decades=results.decades,
        next=next_url,
        suggestion=results.suggestion,
        also=results.also,
        other_readings=results.other_readings,
        current=results.current,
    )
    return msgspec.json.encode(reply)
