"""Closing what is published, without publishing anything new."""

from collections.abc import Collection, Mapping

from msgspec.structs import replace
from sqlalchemy import Connection, select

from aggregator.ingest.gate.ratchet import closing
from aggregator.ingest.prepare.source_values import Placement
from aggregator.publication import publication_of
from aggregator.store import records
from aggregator.store.bulk import among, rows_for
from aggregator.store.feed import Entry
from aggregator.store.publishing import Offer, Publisher
from aggregator.store.schema import feed
from transforms.hierarchy.restrictions import restrict, strictness
from transforms.profile.model import Record, Rights, Scope
from transforms.profile.public import public_view

_LIVE = select(feed).where(among(feed.c.id), feed.c.digest.is_not(None))


def live_entries(connection: Connection, ids: Collection[str]) -> dict[str, Entry]:
    return {row.id: Entry(*row) for row in rows_for(connection, _LIVE, ids)}


def closed_further(
    entry: Entry, scope: Scope | None, private: Collection[str] = ()
) -> Offer | None:
    """The published version under a stricter scope, or without these links. None if it is so."""
    record = entry.record
    stricter = scope is not None and strictness(Rights(scope=scope)) > strictness(record.rights)
    if not stricter and not any(image.url in private for image in record.images):
        return None
    if scope:
        record.rights = restrict(record.rights, scope)
    record.images = tuple(replace(image, internal=image.url in private) for image in record.images)
    return publication_of(public_view(record)), entry.provenance


def closed_like(entry: Entry, new: Record) -> Offer | None:
    """The published version, made as closed as a new one that has to wait."""
    private = {image.url for image in new.images if image.internal}
    return closed_further(entry, new.rights.scope if new.rights else None, private)


def close_families(publisher: Publisher, placement: Placement, new: Mapping[int, Record]) -> None:
    """Close these records and their descendants now, ahead of the work on their links."""
    connection = publisher.connection
    for scope in ("record", "image"):
        tops = [pk for pk, record in new.items() if closing(record.rights) == scope]
        for local_ids in records.families(connection, tops):
            entries = live_entries(connection, [placement.id_of(each) for each in local_ids])
            offers = {id: closed_further(entry, scope) for id, entry in entries.items()}
            publisher.publish(placement.source, {id: o for id, o in offers.items() if o})
