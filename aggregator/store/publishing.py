"""Writing the change feed. Nothing else moves a datestamp."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager

from sqlalchemy import Connection, delete, select, update

from aggregator.publication import EDM_NEVER, EDM_OFFERED, EDM_WITHDRAWN, Publication
from aggregator.store.bulk import among, insert_new, insert_rows, rows_for, run_for
from aggregator.store.database import Database
from aggregator.store.feed import FEED_LOCK
from aggregator.store.schema import feed, feed_stamps, installation

# A record's new public form, or None to withdraw it; and its packed provenance.
Offer = tuple[Publication | None, bytes | None]

_PRESENT = select(
    feed.c.id, feed.c.seq, feed.c.digest, feed.c.created, feed.c.edm, feed.c.sector, feed.c.level
).where(among(feed.c.id))


class Publisher:
    """A write transaction in which records can be published, all under one datestamp."""

    def __init__(self, connection: Connection, stamp: int, head: int) -> None:
        self.connection = connection
        self._stamp = stamp
        self._head = head

    def publish(self, source: str, offers: Mapping[str, Offer]) -> None:
        """Give a new place in the feed to those, by id, whose public form has changed."""
        present = {row[0]: row for row in rows_for(self.connection, _PRESENT, offers)}
        rows: list[tuple[object, ...]] = []
        superseded = []
        for id, (new, provenance) in offers.items():
            created, edm, sector, level = self._stamp, EDM_NEVER, "", ""
            if old := present.get(id):
                _, seq, digest, created, edm, sector, level = old
                if digest == (new.digest if new else None):
                    continue
                superseded.append(seq)
                edm = edm and EDM_WITHDRAWN
            elif new is None:
                continue
            content: tuple[object, ...] = (edm, None, None, None)
            if new:
                sector, level = new.sector, new.level
                content = (EDM_OFFERED if new.edm else edm, new.digest, provenance, new.body)
            place = self._head + len(rows) + 1
            rows.append((place, id, source, sector, level, self._stamp, created, *content))
        if rows:
            run_for(self.connection, delete(feed).where(among(feed.c.seq)), superseded)
            self._append(rows)

    def live_among(self, ids: Collection[str]) -> set[str]:
        return {
            row.id for row in rows_for(self.connection, _PRESENT, ids) if row.digest is not None
        }

    def _append(self, rows: list[tuple[object, ...]]) -> None:
        insert_rows(self.connection, feed, rows)
        stamp = insert_new(self.connection, feed_stamps)
        self.connection.execute(stamp, {"datestamp": self._stamp, "first_seq": self._head + 1})
        self._head += len(rows)
        self.connection.execute(update(installation), {"head": self._head, "clock": self._stamp})


@contextmanager
def publishing(database: Database) -> Iterator[Publisher]:
    _wind_clock(database)
    with database.writing(FEED_LOCK) as connection:
        clock, head = connection.execute(select(installation.c.clock, installation.c.head)).one()
        yield Publisher(connection, max(clock, database.locks.now(connection)), head)


def _wind_clock(database: Database) -> None:
    """Advance the stored clock, which readers give as responseDate during a write."""
    with database.reading() as connection:
        now = database.locks.now(connection)
        behind = installation.c.clock < now - 1
        if not connection.scalar(select(behind)):
            return
    with database.writing() as connection:
        connection.execute(update(installation).where(behind).values(clock=now))
