"""Putting made-up public records straight into the feed, and searching them."""

from msgspec.structs import replace

from aggregator.publication import publication_of
from aggregator.search.query import SearchQuery
from aggregator.store.publishing import publishing
from transforms.profile.model import Date, Record, Title


def id_of(key, source="sample"):
    return f"oai:sample.invalid:{source}/{key}"


def years(first, last=None, approximate=False):
    return Date(
        earliest=first and f"{first}-01-01",
        latest=(last or first) and f"{last or first}-12-31",
        approximate=approximate,
    )


def picture(title=None, **fields):
    return Record(titles=(Title(title),) if title else (), **fields)


class Catalogue:
    def __init__(self, home):
        self.home = home

    def put(self, records, source="sample", index=True):
        """`records` is by key. None withdraws one."""
        offers = {}
        for key, record in records.items():
            id = id_of(key, source)
            offers[id] = (publication_of(record and replace(record, id=id, source=source)), None)
        with publishing(self.home.store.database) as publisher:
            publisher.publish(source, offers)
        if index:
            self.home.index.catch_up()

    def search(self, q="", **params):
        return self.home.index.search(SearchQuery.from_params({"q": q, **params}))

    def ranked(self, q="", **params):
        return keys(self.search(q, **params).records)

    def found(self, q="", **params):
        return set(self.ranked(q, **{"size": 100, **params}))

    def record(self, key, source="sample"):
        return self.home.store.feed.get(id_of(key, source)).record


def keys(records):
    return [record.id.partition("/")[2] for record in records]
