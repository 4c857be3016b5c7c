"""Limiting wrong passwords. The count is in the database, so it holds across processes."""

import ipaddress
import math
import time
from hashlib import blake2b

from sqlalchemy import Connection, delete, select

from aggregator.errors import LysbordError
from aggregator.store.bulk import insert_rows, next_key
from aggregator.store.database import Database
from aggregator.store.schema import attempts
from messages import Message

WINDOW_SECONDS = 15 * 60
PER_NAME_AND_ADDRESS = 5
PER_ADDRESS = 20
# The highest, so that one address cannot lock an account's owner out.
PER_NAME = 50


class ThrottledError(LysbordError):
    def __init__(self, seconds: int) -> None:
        minutes = math.ceil(seconds / 60)
        wait = (
            Message("a minute") if minutes == 1 else Message("{minutes} minutes", minutes=minutes)
        )
        super().__init__(Message("Too many wrong passwords. Try again in {wait}.", wait=wait))
        self.seconds = seconds


class Attempt:
    """Counted before the password is checked, so that parallel guesses are limited too."""

    def __init__(self, database: Database, name: str, address: str) -> None:
        self._database = database
        network = network_of(address)
        self._own_key = f"{_name_key(name)} {network}"
        self._limits = {
            self._own_key: PER_NAME_AND_ADDRESS,
            f"address {network}": PER_ADDRESS,
            _name_key(name): PER_NAME,
        }
        self._at = time.time()

    def count(self) -> None:
        # A flood of refused attempts must not queue for the one writer's lock.
        with self._database.reading() as connection:
            self._check(connection)
        with self._database.writing() as connection:
            self._check(connection)
            connection.execute(delete(attempts).where(attempts.c.at < self._at - WINDOW_SECONDS))
            numbered = enumerate(self._limits, next_key(connection, attempts.c.pk))
            insert_rows(connection, attempts, [(pk, key, self._at) for pk, key in numbered])

    def succeeded(self) -> None:
        this = attempts.c.key.in_(self._limits) & (attempts.c.at == self._at)
        with self._database.writing() as connection:
            connection.execute(delete(attempts).where(this | (attempts.c.key == self._own_key)))

    def _check(self, connection: Connection) -> None:
        recent = select(attempts.c.at).where(attempts.c.at > self._at - WINDOW_SECONDS)
        newest = recent.order_by(attempts.c.at.desc()).limit(1)
        blocking = [
            at
            for key, limit in self._limits.items()
            if (at := connection.scalar(newest.where(attempts.c.key == key).offset(limit - 1)))
        ]
        if blocking:
            seconds = math.ceil(max(blocking) + WINDOW_SECONDS - self._at)
            raise ThrottledError(min(seconds, WINDOW_SECONDS))


def forgive(connection: Connection, name: str) -> None:
    connection.execute(delete(attempts).where(attempts.c.key.startswith(_name_key(name))))


def _name_key(name: str) -> str:
    """Hashed, because people type passwords into the wrong box."""
    return f"name {blake2b(name.encode(errors='replace'), digest_size=16).hexdigest()}"


def network_of(address: str) -> str:
    """One IPv6 subscriber has a whole /64."""
    try:
        parsed = ipaddress.ip_address(address)
    except ValueError:
        return "unknown"
    if isinstance(parsed, ipaddress.IPv4Address):
        return str(parsed)
    return str(parsed.ipv4_mapped or ipaddress.IPv6Network((int(parsed), 64), strict=False))
