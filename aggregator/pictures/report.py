"""What a look at a source's pictures has shown, for its quality report."""

from collections import Counter
from collections.abc import Iterator
from itertools import islice

import msgspec
from sqlalchemy import exists, func, select

from aggregator.home import Home
from aggregator.pictures.links import OWN_FILE
from aggregator.pictures.same_motif import Hint, Match, hints_from, same_motif
from aggregator.pictures.showing import Seen, seen_pictures
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links, matches, uses, views
from aggregator.sources.model import Source
from aggregator.store import motif_rejections
from aggregator.store.feed import local_id_of
from transforms.outputs.edm.content_tier import TIERS, content_tier
from transforms.profile.model import Record

LISTED = 200
_BATCH = 500


class BadLink(msgspec.Struct, frozen=True):
    record: str  # The local id.
    url: str
    kind: str
    state: str
    problem: str | None


class MotifHint(msgspec.Struct, frozen=True):
    record: str  # The local id.
    other: str  # The public id.
    institution: str | None
    adds: dict[str, str]


class PictureReport(msgspec.Struct, frozen=True):
    """Field names are the JSON names."""

    links: dict[str, int]  # By state.
    landing_pages: dict[str, int]
    bad_links: list[BadLink]  # The first, and the dead ones before the others.
    content_tiers: dict[str, int]  # Public records by Europeana's tier, or "unknown".
    same_motif: list[MotifHint]  # The first.


def report_basis(home: Home) -> tuple[int, int] | None:
    """Differs whenever the picture store has changed, or a match has been rejected."""
    store = store_of(home)
    if not store.exists:
        return None
    return store.counter("revision"), motif_rejections.count(home.store.database)


def picture_report(home: Home, source: Source) -> PictureReport | None:
    """None unless its pictures are looked at."""
    store = store_of(home)
    if not (source.config.pictures and store.exists):
        return None
    counted = select(links.c.state, func.count()).where(links.c.source == source.name)
    counted = counted.group_by(links.c.state)
    bad = (
        select(uses.c.record, links.c.url, links.c.kind, links.c.state, links.c.problem)
        .join_from(links, uses, links.c.key == uses.c.link)
        .where(links.c.source == source.name, links.c.state.not_in(("ok", "waiting")))
        .order_by(links.c.state != "dead", links.c.state != "failing", uses.c.record)
    )
    pictures: dict[str, int]
    pages: dict[str, int]
    with store.reading() as connection:
        pictures, pages = (
            dict(connection.execute(counted.where(kind)).all())
            for kind in (links.c.kind != "page", links.c.kind == "page")
        )
        bad_links = [
            BadLink(local_id(record), url.removeprefix(OWN_FILE), *rest)
            for record, url, *rest in connection.execute(bad.limit(LISTED))
        ]
    hints = (
        MotifHint(local_id(record.id), match.record.id or "", match.record.institution, dict(adds))
        for record, found in matches_in(home, source)
        for match, adds in found
    )
    tiers = _content_tiers(home, source)
    return PictureReport(pictures, pages, bad_links, tiers, list(islice(hints, LISTED)))


def commonest_problems(home: Home, name: str) -> list[tuple[str, int]]:
    query = select(links.c.problem, func.count()).group_by(links.c.problem)
    query = query.where(links.c.source == name, links.c.problem.is_not(None))
    with store_of(home).reading() as connection:
        return list(connection.execute(query.order_by(func.count().desc()).limit(5)).all())


def matches_in(
    home: Home, source: Source, after: str = ""
) -> Iterator[tuple[Record, list[tuple[Match, list[Hint]]]]]:
    """The source's records that have matches, in order of id, with what each match adds."""
    store = store_of(home)
    twin_view, twin_use = views.alias(), uses.alias()
    shared = exists().where(
        twin_view.c.preview == views.c.preview,
        twin_use.c.link == twin_view.c.link,
        twin_use.c.record != uses.c.record,
    )
    query = (
        select(uses.c.record)
        .join(views, views.c.link == uses.c.link)
        .where(uses.c.source == source.name)
        .where(exists().where(matches.c.preview == views.c.preview) | shared)
        .order_by(uses.c.record)
        .limit(_BATCH)
    )
    while store.exists:
        with store.reading() as connection:
            ids = list(dict.fromkeys(connection.scalars(query.where(uses.c.record > after))))
        if not ids:
            return
        entries, after = home.store.feed.get_many(ids), ids[-1]
        for record in (
            entries[id].record for id in ids if id in entries and not entries[id].deleted
        ):
            if found := same_motif(home, record):
                yield record, [(match, hints_from(match.record, record)) for match in found]


def local_id(id: str | None) -> str:
    return local_id_of(id or "")


def _content_tiers(home: Home, source: Source) -> dict[str, int]:
    tiers = Counter(dict.fromkeys((*TIERS, "unknown"), 0))
    public = (entry.record for entry in home.store.feed.live(source.name))
    while records := list(islice(public, _BATCH)):
        seen = seen_pictures(home, records)
        for record in records:
            tiers[content_tier(record, _pixels(seen.get(record.id or "", []))) or "unknown"] += 1
    return dict(tiers)


def _pixels(pictures: list[Seen]) -> dict[str, int]:
    """By link. A dead one has none, and one that was not read is left out."""
    return {
        each.url: (each.width or 0) * (each.height or 0)
        for each in pictures
        if each.url and (each.width or each.state == "dead")
    }
