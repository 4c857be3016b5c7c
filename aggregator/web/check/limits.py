"""How often and how many at a time. The limits hold across processes and machines."""

import hmac
import math
import time
from collections.abc import Iterator
from contextlib import contextmanager

from sqlalchemy import delete, insert, select

from aggregator.accounts.throttle import WINDOW_SECONDS, network_of
from aggregator.store.bulk import next_key
from aggregator.store.database import Database
from aggregator.store.schema import attempts

CHECKS = 10
# Sign-in shares the table, and clears whatever is older than its own window.
MINUTES = WINDOW_SECONDS // 60
AT_ONCE = 2

_PREFIX = "check "


def sender_key(address: str | None, secret: str | bytes) -> str:
    """The address itself is not kept."""
    sender = network_of(address or "")
    key = secret.encode() if isinstance(secret, str) else secret
    return _PREFIX + hmac.digest(key, (_PREFIX + sender).encode(), "sha256")[:12].hex()


def count_check(database: Database, key: str, allowed: int = CHECKS) -> int:
    """Gives 0 if the check may go ahead, or else the seconds until one may."""
    now = time.time()
    with database.writing() as connection:
        expired = attempts.c.key.startswith(_PREFIX), attempts.c.at <= now - WINDOW_SECONDS
        connection.execute(delete(attempts).where(*expired))
        times = connection.scalars(select(attempts.c.at).where(attempts.c.key == key)).all()
        if len(times) >= allowed:
            return math.ceil(float(min(times)) + WINDOW_SECONDS - now)
        connection.execute(insert(attempts).values((next_key(connection, attempts.c.pk), key, now)))
    return 0


@contextmanager
def free_place(database: Database, work: str = "") -> Iterator[bool]:
    """Holds one of the places for a block. Gives False if all are taken."""
    for place in range(AT_ONCE):
        with database.locks.hold(f"{_PREFIX}{work}{place}", wait=False) as held:
            if held:
                yield True
                return
    yield False
