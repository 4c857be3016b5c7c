"""Records as the tiles of a picture grid."""

from collections.abc import Iterable
from typing import NamedTuple

from aggregator.search.query import SearchQuery
from aggregator.web.context import current_home
from aggregator.web.previews import load_seen
from aggregator.web.site.pictures import Picture, pictures_of
from transforms.profile.model import Record

# A few, since a record may have images but none that a browser can show.
_CANDIDATES = 4


class Card(NamedTuple):
    record: Record
    picture: Picture | None
    holds: int = 0  # The records below it.


def cards_of(records: Iterable[Record]) -> list[Card]:
    load_seen(records := list(records))
    return [card_of(record) for record in records]


def card_of(record: Record) -> Card:
    """A collection or series with no picture of its own shows one from its contents."""
    picture = next(iter(pictures_of(record)), None)
    if record.level not in ("collection", "series"):
        return Card(record, picture)
    contents = SearchQuery(within=record.id, size=_CANDIDATES)
    found = current_home().index.search(contents, facets=False)
    borrowed = (each for part in found.records for each in pictures_of(part))
    return Card(record, picture or next(borrowed, None), found.total)


def pictured(query: SearchQuery, size: int = _CANDIDATES) -> list[Card]:
    """The first records of a search that have a picture to show."""
    found = current_home().index.search(query.changed(has_image=True, size=size), facets=False)
    return _with_pictures(found.records)


def newest_of(institutions: list[str], limit: int) -> dict[str, list[Card]]:
    found = current_home().index.newest_pictures(institutions, limit)
    return {name: _with_pictures(records) for name, records in found.items()}


def _with_pictures(records: list[Record]) -> list[Card]:
    load_seen(records)
    return [Card(each, shown[0]) for each in records if (shown := pictures_of(each))]
