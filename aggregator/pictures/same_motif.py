"""The public records that show the same motif as a record does, and what they know of it."""

from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from typing import Literal, NamedTuple

from sqlalchemy import Connection, select

from aggregator.home import Home
from aggregator.pictures.showing import seen_pictures
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import features, matches, uses, views
from aggregator.store import motif_rejections
from aggregator.store.bulk import among, rows_for
from transforms.profile.model import Agent, Date, Record
from transforms.profile.places import pictured

MOST_SHOWN = 60
# The very same file for this many records of one source is a placeholder, or shows their box.
STOCK_RECORDS = 4


class Match(NamedTuple):
    record: Record
    preview: str  # The name of its picture that matched.


class Hint(NamedTuple):
    """Something that a matching record states, and that the record itself lacks."""

    field: Literal["photographer", "date", "place", "depicted", "title"]
    value: str


def same_motif(home: Home, record: Record) -> list[Match]:
    """Those of other institutions come first."""
    id = record.id or ""
    own = {each.number for each in seen_pictures(home, [record]).get(id, ()) if each.number}
    if not own:
        return []
    with store_of(home).reading() as connection:
        own = {number for number in own if _holders(connection, number)}
        alike = rows_for(connection, select(matches.c.other).where(among(matches.c.preview)), own)
    found = records_showing(home, [*own, *sorted(row.other for row in alike)])
    left_out = {id, *motif_rejections.of(home.store.database, id)}
    kept = [match for match in found if match.record.id not in left_out]
    return sorted(kept, key=lambda m: (m.record.institution == record.institution, m.record.id))


def records_showing(home: Home, numbers: Collection[int]) -> list[Match]:
    """The public records that have these previews, in the previews' order."""
    holders: dict[str, int] = {}
    with store_of(home).reading() as connection:
        for number in numbers:
            if len(holders) > MOST_SHOWN:
                break
            for id in _holders(connection, number):
                holders.setdefault(id, number)
    entries = home.store.feed.get_many(holders)
    records = {
        id: entries[id].record for id in holders if id in entries and not entries[id].deleted
    }
    seen = seen_pictures(home, records.values())
    return [
        Match(record, name)
        for id, record in records.items()
        if (name := next((s.preview for s in seen.get(id, ()) if s.number == holders[id]), None))
    ][:MOST_SHOWN]


def _holders(connection: Connection, number: int) -> list[str]:
    """The records that have a preview; none if it only stands in for their own pictures."""
    query = select(uses.c.record, uses.c.source).join(views, views.c.link == uses.c.link)
    rows = set(connection.execute(query.where(views.c.preview == number).limit(200)).all())
    if max(Counter(source for _, source in rows).values(), default=0) >= STOCK_RECORDS:
        return []
    if len(rows) > 1:
        entries = select(features.c.entries).where(features.c.preview == number)
        if not connection.scalar(entries):  # Nothing in it tells one motif from another.
            return []
    return sorted(record for record, _ in rows)


def hints_from(other: Record, record: Record) -> list[Hint]:
    """What `other` knows that `record` lacks."""
    known = {hint.field for hint in _facts(record)}
    if _is_narrower(other.motif_date, record.motif_date):
        known.discard("date")
    return [hint for hint in _facts(other) if hint.field not in known]


def _facts(record: Record) -> Iterator[Hint]:
    if names := _names(agent for agent in record.agents if agent.role == "photographer"):
        yield Hint("photographer", names)
    if (date := record.motif_date) and (date.earliest or date.latest):
        written = None if date.inherited_bound else date.text
        yield Hint("date", written or date.edtf or f"{date.earliest or ''}–{date.latest or ''}")
    if places := [p.name for p in pictured(record.places) if p.name and not p.unknown]:
        yield Hint("place", "; ".join(places))
    if names := _names(record.depicted):
        yield Hint("depicted", names)
    if record.title:
        yield Hint("title", record.title)


def _names(agents: Iterable[Agent]) -> str:
    return "; ".join(dict.fromkeys(agent.name for agent in agents if not agent.unknown))


def _is_narrower(date: Date | None, than: Date | None) -> bool:
    if not (date and than and date.earliest and date.latest):
        return False
    first, last = than.earliest or date.earliest, than.latest or date.latest
    within = first <= date.earliest and date.latest <= last
    return within and (date.earliest, date.latest) != (than.earliest, than.latest)
