"""The public records around one record: above it, below it and of the same work."""

from typing import NamedTuple

from aggregator.search.analysis.links import originals_of
from aggregator.search.query import SearchQuery
from aggregator.web.context import current_home
from aggregator.web.site.cards import Card, cards_of, pictured
from transforms.profile.model import Record

_SHOWN = 12
_DEEPEST = 50


class Relatives(NamedTuple):
    ancestors: dict[str, Record]  # By id, from the top down.
    parts: list[Card]
    part_count: int
    originals: list[Card]
    reproductions: list[Card]
    same_work: list[Card]
    neighbours: list[Card]  # Other pictures of its series.


def relatives_of(record: Record) -> Relatives:
    index = current_home().index
    parts = index.parts(record.id or "", _SHOWN)
    named = list(dict.fromkeys(originals_of(record)))[:_SHOWN]
    found = (index.by_identifier(record.source or "", name) for name in named)
    shown = {record.id}

    def unseen(records: list[Record]) -> list[Card]:
        new = {each.id: each for each in records if each.id not in shown}
        shown.update(new)
        return cards_of(new.values())

    is_leaf = record.parent and not parts.total
    series = pictured(SearchQuery(parent=record.parent), _SHOWN) if is_leaf else []
    return Relatives(
        ancestors=_ancestors(record),
        parts=cards_of(parts.records),
        part_count=parts.total,
        originals=unseen([each for each in found if each]),
        reproductions=unseen(index.reproductions(record, _SHOWN)),
        same_work=unseen(index.same_work(record, _SHOWN)),
        neighbours=unseen([card.record for card in series])[: _SHOWN // 2],
    )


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
