"""Telling the search which records have a picture after all, and which have none."""

from collections.abc import Collection

from sqlalchemy import exists, select

from aggregator.home import Home
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links, uses, views
from aggregator.store.bulk import among, rows_for

_LINKS = (
    select(uses.c.record, links.c.kind, links.c.state, exists().where(views.c.link == links.c.key))
    .join(links, links.c.key == uses.c.link)
    .where(among(uses.c.record), links.c.kind != "page")
)


def rank(home: Home, ids: Collection[str]) -> None:
    """Mark those of the records whose links alone would mislead the search."""
    with store_of(home).reading() as connection:
        rows = rows_for(connection, _LINKS, ids)
    linked = {record for record, kind, _, _ in rows if kind == "picture"}
    shown = {
        record
        for record, kind, state, previewed in rows
        if previewed or (kind == "picture" and state != "dead")
    }
    home.store.feed.marks.set(
        {id: None if (id in linked) == (id in shown) else id in shown for id in ids}
    )
