"""What may be shown of records' pictures. Consent and the public record decide, at each asking."""

from collections.abc import Iterable

import msgspec
from sqlalchemy import select

from aggregator.home import Home
from aggregator.pictures.links import is_own_file, still_gives
from aggregator.pictures.storage.links import State
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links, previews, uses, views
from aggregator.store.bulk import among, rows_for
from transforms.profile.model import Record


class Seen(msgspec.Struct, frozen=True):
    """One picture of a record. A link to an IIIF manifest gives one for each canvas."""

    url: str | None  # The record's link. None for the file that the record was read from.
    state: State
    preview: str | None = None  # Its name.
    # Of the full picture, upright.
    width: int | None = None
    height: int | None = None
    service: str | None = None  # The base of its IIIF image service.
    number: int | None = None  # The preview's, in the picture store.
    address: str | None = None  # What was fetched, which a manifest or a service led to.
    media_type: str | None = None  # Of that.
    version: int | None = None  # Of the service's Image API.


_SEEN = (
    select(uses.c.record, links.c.kind, links.c.url, links.c.state, previews.c.name)
    .add_columns(views.c.width, views.c.height, views.c.service, previews.c.number)
    .add_columns(views.c.address, views.c.media_type, views.c.version)
    .join_from(uses, links, links.c.key == uses.c.link)
    .outerjoin(views, views.c.link == links.c.key)
    .outerjoin(previews, previews.c.number == views.c.preview)
    .where(among(uses.c.record), links.c.kind != "page")
    .order_by(uses.c.position, views.c.position)
)


def seen_pictures(home: Home, records: Iterable[Record]) -> dict[str, list[Seen]]:
    """By record id, for records just read from the feed. Those with no pictures are left out."""
    store = store_of(home)
    if not store.exists:
        return {}
    by_id = {record.id: record for record in records}
    with store.reading() as connection:
        rows = rows_for(connection, _SEEN, by_id)
    sources = map(home.store.sources.find, {by_id[row.record].source or "" for row in rows})
    consenting = {source.name for source in sources if source and source.config.pictures}
    seen: dict[str, list[Seen]] = {}
    for id, kind, url, *rest in rows:
        if by_id[id].source in consenting and still_gives(by_id[id], kind, url):
            seen.setdefault(id, []).append(Seen(None if is_own_file(url) else url, *rest))
    return seen


def preview_of(home: Home, record: Record, name: str) -> bytes | None:
    """The WebP file, if it is one of this record's."""
    if not any(
        each.preview == name for each in seen_pictures(home, [record]).get(record.id or "", ())
    ):
        return None
    with store_of(home).reading() as connection:
        webp: bytes | None = connection.scalar(
            select(previews.c.webp).where(previews.c.name == name)
        )
    return webp
