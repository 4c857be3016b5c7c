"""What a search adds to a record's card: where it matched, and a link that remembers the search."""

from typing import NamedTuple

from flask import request
from flask_babel import lazy_gettext

from aggregator.search.query import QueryError, SearchQuery
from aggregator.search.results import Match, Neighbours, SearchResults
from aggregator.web.context import current_home
from aggregator.web.site.addresses import found_record_url
from aggregator.web.site.wording import heading
from transforms.profile.model import Record

_FIELDS = {
    "title": lazy_gettext("Title"),
    "other_title": lazy_gettext("Other titles"),
    "subject": lazy_gettext("Subject"),
    "place": lazy_gettext("Place"),
    "name": lazy_gettext("Name"),
    "description": lazy_gettext("Description"),
    "note": lazy_gettext("Notes"),
    "number": lazy_gettext("Identifier"),
    "institution": lazy_gettext("Institution"),
    "other": lazy_gettext("In the catalogue"),
}
_BEFORE, _AFTER = 30, 130  # Characters shown around the first match.
_IN_SIGHT = 50  # A card may cut a heading off after so many characters.

Pieces = list[tuple[str, bool]]  # Runs of text, and whether each is a match.


class Hit(NamedTuple):
    url: str
    heading: Pieces
    field: str | None = None  # Where else it matched,
    excerpt: Pieces | None = None  # and how.


class Trail(NamedTuple):
    """The search that a visitor came to a record from."""

    query: SearchQuery
    around: Neighbours


def hits_of(query: SearchQuery, results: SearchResults) -> list[Hit]:
    return [
        _hit(
            record, found, found_record_url(record.id, query, place if results.total > 1 else None)
        )
        for place, (record, found) in enumerate(
            zip(results.records, results.matches, strict=True), results.start
        )
    ]


def _hit(record: Record, matches: list[Match], url: str) -> Hit:
    name = heading(record)
    pieces, others = [(name, False)], []
    for match in matches:
        is_heading = match.text.startswith(name.removesuffix("…"))
        if is_heading:
            pieces = _pieces(name, match.spans, 0, len(name))
        if not is_heading or match.spans[0][1] > _IN_SIGHT:
            others.append(match)
    if not others:
        return Hit(url, pieces)
    return Hit(url, pieces, str(_FIELDS[others[-1].field]), _excerpt(others[-1]))


def _excerpt(match: Match) -> Pieces:
    text, (first, last) = match.text, match.spans[0]
    start = 0 if first <= _BEFORE else text.find(" ", first - _BEFORE, first) + 1 or first
    end = len(text)
    if end > last + _AFTER:
        end = max(text.rfind(" ", last, last + _AFTER), last)
    pieces = _pieces(text, match.spans, start, end)
    return [("…" * (start > 0), False), *pieces, ("…" * (end < len(text)), False)]


def _pieces(text: str, spans: tuple[tuple[int, int], ...], start: int, end: int) -> Pieces:
    pieces = []
    for first, last in spans:
        if start <= first and last <= end:
            pieces += [(text[start:first], False), (text[first:last], True)]
            start = last
    return [*pieces, (text[start:end], False)]


def trail_of(record: Record) -> Trail | None:
    """None if the address names no search, or one that cannot be run or does not find it."""
    place = request.args.get("at", type=int)
    if place is None or not 0 <= place < 10**9:
        return None
    try:
        query = SearchQuery.from_params(request.args).changed()
        around = current_home().index.neighbours(query, record.id or "", place)
    except QueryError:
        return None
    if around and around.place >= query.size:
        query = query.changed(cursor=around.cursor)
    return Trail(query, around) if around else None
