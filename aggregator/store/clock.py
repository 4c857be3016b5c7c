"""The stored clock: no datestamp is earlier, and no responseDate that was given is later.

So a harvester misses nothing even if the machine's clock is set back.
"""

import time
from contextlib import suppress

from sqlalchemy import Connection, delete, func, select, update

from aggregator.errors import StoreError
from aggregator.store.bulk import insert_new
from aggregator.store.database import BUSY_SECONDS, Database
from aggregator.store.schema import feed, feed_stamps, installation
from messages import Message

FEED_LOCK = "feed"

_DAY = 24 * 60 * 60
# A leap beyond this is more likely a wrong clock than an installation that has lain idle.
_LONGEST_LEAP = 180 * _DAY
_TOLERATED_LAG = 300
_READER_WAITS_MS = 200


def safe_time(database: Database) -> int:
    """Now, or else the latest moment that no later datestamp can be before."""
    with suppress(StoreError), database.reading() as connection:
        now = database.locks.time_if_free(connection, FEED_LOCK)
        clock, head = connection.execute(select(installation.c.clock, installation.c.head)).one()
        if now is None or (head and now > clock + _LONGEST_LEAP):
            return int(clock)
        if now > clock:
            _advance_briefly(database, connection, now)
        return now
    with database.reading() as connection:  # It is busy, full or read-only.
        return int(connection.execute(select(installation.c.clock)).scalar_one())


def _advance_briefly(database: Database, connection: Connection, now: int) -> None:
    """Without queueing as a writer, since a reply must not wait for a long write."""
    advance = update(installation).where(installation.c.clock < now).values(clock=now)
    if database.postgres:
        connection.exec_driver_sql(f"SET LOCAL lock_timeout = {_READER_WAITS_MS}")
        connection.execute(advance)
    else:
        connection.exec_driver_sql(f"PRAGMA busy_timeout = {_READER_WAITS_MS}")
        try:
            connection.execute(advance)
        finally:
            connection.exec_driver_sql(f"PRAGMA busy_timeout = {BUSY_SECONDS * 1000}")
    connection.commit()


def wind(database: Database) -> None:
    """Advance the stored clock, which readers give as responseDate during a write."""
    with database.reading() as connection:
        now = database.locks.now(connection)
        behind = installation.c.clock < now - 1
        if not connection.scalar(select(behind)):
            return
    with database.writing() as connection:
        connection.execute(update(installation).where(behind).values(clock=now))


def clock_warning(database: Database) -> str | None:
    """What an operator must know if the machine's clock and the stored one disagree."""
    with database.reading() as connection:
        clock, head = connection.execute(select(installation.c.clock, installation.c.head)).one()
        now = database.locks.now(connection)
    if clock > now + _TOLERATED_LAG:
        return Message(
            "The clock says {now}, but has earlier said {clock}, and changes are dated no "
            "earlier than that. If the clock is right now, run `lysbord db reset-clock`.",
            now=moment(now),
            clock=moment(clock),
        )
    if head and now > clock + _LONGEST_LEAP:
        return Message(
            "The clock says {now}, {days} days after this home was last used. If the clock "
            "is wrong, correct it and run `lysbord db reset-clock`.",
            now=moment(now),
            days=(now - clock) // _DAY,
        )
    return None


def reset(database: Database) -> int:
    """Give the present time to all that is dated in the future. Gives the number of entries."""
    with database.writing(FEED_LOCK) as connection:
        now = database.locks.now(connection)
        connection.execute(update(feed).where(feed.c.created > now).values(created=now))
        connection.execute(
            update(installation).where(installation.c.created > now).values(created=now)
        )
        return redate(connection, after=now, to=now)


def redate(connection: Connection, after: int, to: int) -> int:
    """Set the clock, and every datestamp later than `after`. The entries keep their order."""
    later = feed_stamps.c.datestamp > after
    if first := connection.scalar(select(func.min(feed_stamps.c.first_seq)).where(later)):
        connection.execute(delete(feed_stamps).where(later))
        connection.execute(
            insert_new(connection, feed_stamps), {"datestamp": to, "first_seq": first}
        )
    connection.execute(update(installation).values(clock=to))
    return connection.execute(
        update(feed).where(feed.c.datestamp > after).values(datestamp=to)
    ).rowcount


def moment(seconds: int) -> str:
    return time.strftime("%Y-%m-%d %H:%M UTC", time.gmtime(seconds))
