"""Writing the change feed. Nothing else moves a datestamp."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from msgspec.structs import astuple
from sqlalchemy import Connection, delete, select, update

from aggregator.publication import OFFERED, WITHDRAWN, Publication
from aggregator.store import sharing
from aggregator.store.bulk import among, insert_new, insert_rows, rows_for, run_for
from aggregator.store.clock import FEED_LOCK, wind
from aggregator.store.database import Database
from aggregator.store.feed import HEADERS, Entry
from aggregator.store.records import Stored
from aggregator.store.schema import feed, feed_stamps, installation

# A record's new public form, or None to withdraw it; and its packed provenance.
Offer = tuple[Publication | None, bytes | None]

_NONE_STORED: Mapping[str, Stored] = {}
_PRESENT = HEADERS.where(among(feed.c.id))


class Publisher:
    """A write transaction in which records can be published, all under one datestamp."""

    def __init__(self, connection: Connection, stamp: int, head: int) -> None:
        self.connection = connection
        self._stamp = stamp
        self._head = head

    def publish(
        self, source: str, offers: Mapping[str, Offer], stored: Mapping[str, Stored] = _NONE_STORED
    ) -> dict[str, int]:
        """Give a new place in the feed to those, by id, whose public form has changed.

        `stored` has the rows that the offers were made from. Gives each entry's sequence number.
        """
        present = {row[1]: Entry(*row) for row in rows_for(self.connection, _PRESENT, offers)}
        seqs = {id: entry.seq for id, entry in present.items()}
        rows: list[tuple[object, ...]] = []
        superseded = []
        for id, (new, provenance) in offers.items():
            old = present.get(id)
            if (old.digest if old else None) == (new.digest if new else None):
                continue
            if old:
                superseded.append(old.seq)
            entry = _withdrawn(old) if old else Entry(0, id, source, created=self._stamp)
            if new:
                _fill(entry, new, provenance)
            entry.seq = seqs[id] = self._head + len(rows) + 1
            entry.datestamp = self._stamp
            rows.append(astuple(entry))
        sharers = [
            (stored[id], seqs[id], new.remainder)
            for id, (new, _) in offers.items()
            if id in stored and new and new.remainder is not None
        ]
        sharing.share(self.connection, sharers)
        if rows:
            sharing.release(self.connection, superseded)
            run_for(self.connection, delete(feed).where(among(feed.c.seq)), superseded)
            self._append(rows)
        return seqs

    def _append(self, rows: list[tuple[object, ...]]) -> None:
        insert_rows(self.connection, feed, rows)
        stamp = insert_new(self.connection, feed_stamps)
        self.connection.execute(stamp, {"datestamp": self._stamp, "first_seq": self._head + 1})
        self._head += len(rows)
        self.connection.execute(update(installation), {"head": self._head, "clock": self._stamp})


def _withdrawn(entry: Entry) -> Entry:
    """The entry as a tombstone, which keeps its sets."""
    entry.digest, entry.undescribed = None, 0
    entry.edm = entry.edm and WITHDRAWN
    entry.reusable = entry.reusable and WITHDRAWN
    entry.pictured = entry.pictured and WITHDRAWN
    return entry


def _fill(entry: Entry, new: Publication, provenance: bytes | None) -> None:
    entry.digest, entry.provenance, entry.body = new.digest, provenance, new.body
    entry.sector, entry.level = new.sector, new.level
    entry.institution, entry.type = new.sets.institution, new.sets.type
    entry.undescribed = int(new.undescribed)
    entry.edm = OFFERED if new.edm else entry.edm
    entry.reusable = OFFERED if new.sets.reusable else entry.reusable
    entry.pictured = OFFERED if new.sets.pictured else entry.pictured


@contextmanager
def publishing(database: Database) -> Iterator[Publisher]:
    wind(database)
    with database.writing(FEED_LOCK) as connection:
        clock, head = connection.execute(select(installation.c.clock, installation.c.head)).one()
        yield Publisher(connection, max(clock, database.locks.now(connection)), head)
