"""Putting finished records into the feed, for tests of what reads it."""

from msgspec.structs import replace

from aggregator.ingest.prepare.source_values import Placement
from aggregator.publication import publication_of
from aggregator.store.publishing import publishing
from transforms.profile.public import public_view


def _placement(source):
    return Placement(source, f"oai:lysbord.example:{source}/")


def publish(home, source, records):
    """Records keep their `id`; without one they are named by their identifier. Gives the ids."""
    offers = {}
    for record in records:
        placed = _placement(source).place(record, record.identifier or record.title or "")
        placed = replace(placed, id=record.id or placed.id, level=record.level or "item")
        offers[placed.id] = publication_of(public_view(placed)), None
    with publishing(home.store.database) as publisher:
        publisher.publish(source, offers)
    return list(offers)


def withdraw(home, source, ids):
    with publishing(home.store.database) as publisher:
        publisher.publish(source, dict.fromkeys(ids, (None, None)))
