"""The public records around one record: above, below, and of the same work, place and time."""

from collections.abc import Iterator
from typing import NamedTuple

from flask_babel import gettext

from aggregator.search.analysis.links import originals_of
from aggregator.search.query import SearchQuery
from aggregator.web.context import current_home
from aggregator.web.site.cards import Card, cards_of, pictured
from aggregator.web.site.whereabouts import Area, areas_of
from aggregator.web.site.wording import period_label, shortened, years_of
from transforms.profile import places
from transforms.profile.model import Record

_SHOWN = 12
_DEEPEST = 50
_YEARS_AROUND = 2
_LONGEST_TIME = 15  # Years. A vaguer date is no time that pictures can share.
_PLACES_TRIED = 3


class More(NamedTuple):
    heading: str
    query: SearchQuery
    cards: list[Card]


class Relatives(NamedTuple):
    ancestors: dict[str, Record]  # By id, from the top down.
    parts: list[Card]
    part_count: int
    originals: list[Card]
    reproductions: list[Card]
    same_work: list[Card]
    neighbours: list[Card]  # Other pictures of its series.
    more: list[More]  # From its place, and from its time.


def relatives_of(record: Record) -> Relatives:
    index = current_home().index
    parts = index.parts(record.id or "", _SHOWN)
    named = list(dict.fromkeys(originals_of(record)))[:_SHOWN]
    found = (index.by_identifier(record.source or "", name) for name in named)
    shown = {record.id}

    def unseen(records: list[Record], most: int = _SHOWN) -> list[Card]:
        new = list({each.id: each for each in records if each.id not in shown}.values())[:most]
        shown.update(each.id for each in new)
        return cards_of(new)

    is_leaf = record.parent and not parts.total
    series = pictured(SearchQuery(parent=record.parent), _SHOWN) if is_leaf else []
    return Relatives(
        ancestors=_ancestors(record),
        parts=cards_of(parts.records),
        part_count=parts.total,
        originals=unseen([each for each in found if each]),
        reproductions=unseen(index.reproductions(record, _SHOWN)),
        same_work=unseen(index.same_work(record, _SHOWN)),
        neighbours=unseen([card.record for card in series], _SHOWN // 2),
        more=[
            More(heading, query, unseen(records, _SHOWN // 2))
            for heading, query, records in (() if parts.total else _of_its_place_and_time(record))
        ],
    )


def _of_its_place_and_time(record: Record) -> Iterator[tuple[str, SearchQuery, list[Record]]]:
    """Of its place, those of its time come first. Of its time, those of its institution do."""
    time, then = _time_of(record), SearchQuery(has_image=True)
    if time:
        then = then.changed(year_from=time[0] - _YEARS_AROUND, year_to=time[1] + _YEARS_AROUND)
    if place := _narrowest_place(record):
        there = SearchQuery(place=(place.value,), has_image=True)
        records = _dated(then.changed(place=there.place)) if time else []
        heading = gettext("More from %(place)s", place=shortened(place.label, 60))
        yield heading, there, records if len(records) > _SHOWN else records + _pictured(there)
    if time:
        records = _dated(then.changed(institution=(record.institution or "",)))
        heading = gettext("More from around %(years)s", years=period_label(*time))
        yield heading, then, records if len(records) > _SHOWN else records + _dated(then)


def _pictured(query: SearchQuery) -> list[Record]:
    return [card.record for card in pictured(query, _SHOWN + _SHOWN // 2)]


def _dated(query: SearchQuery) -> list[Record]:
    """A search by years also finds what is dated to a whole century."""
    return [each for each in _pictured(query) if _time_of(each)]


def _time_of(record: Record) -> tuple[int, int] | None:
    first, last = years_of(record.motif_date) if record.motif_date else (None, None)
    return (first, last) if first and last and 0 <= last - first <= _LONGEST_TIME else None


def _narrowest_place(record: Record) -> Area | None:
    """Of the places that it shares with others, that with fewest: the town, not the country."""
    named = [each for each in places.pictured(record.places) if each.name and not each.unknown]
    areas = [Area(each.name or "", each.name or "") for each in named[:_PLACES_TRIED]]
    areas += areas_of(record, named[0])[:1] if named else []
    index, totals = current_home().index, {}
    for area in areas:
        query = SearchQuery(place=(area.value,), has_image=True, size=0)
        totals[area] = index.search(query, facets=False).total
    shared = [area for area, total in totals.items() if total > bool(record.images)]
    return min(shared, key=totals.__getitem__, default=None)


def _ancestors(record: Record) -> dict[str, Record]:
    feed = current_home().store.feed
    upwards: dict[str, Record] = {}
    above = record.parent
    while above and above != record.id and above not in upwards and len(upwards) < _DEEPEST:
        entry = feed.get(above)
        if entry is None or entry.deleted:
            break
        upwards[above] = whole = entry.record
        above = whole.parent
    return dict(reversed(upwards.items()))
