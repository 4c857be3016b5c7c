"""Who changed what."""

import time

import msgspec
from sqlalchemy import Connection, func, insert, select

from aggregator.store.bulk import next_key
from aggregator.store.database import Database
from aggregator.store.schema import audit


class Change(msgspec.Struct, frozen=True):
    pk: int
    at: int
    who: str
    action: str
    target: str
    detail: str | None


class AuditLog:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, who: str, action: str, target: str, detail: str | None = None) -> None:
        with self._database.writing() as connection:
            note(connection, who, action, target, detail)

    def count(self, action: str) -> int:
        with self._database.reading() as connection:
            return connection.execute(
                select(func.count()).where(audit.c.action == action)
            ).scalar_one()

    def latest(self, limit: int = 100, before: int | None = None) -> list[Change]:
        query = select(audit).order_by(audit.c.pk.desc()).limit(limit)
        if before is not None:
            query = query.where(audit.c.pk < before)
        with self._database.reading() as connection:
            return [Change(*row) for row in connection.execute(query)]


def note(connection: Connection, who: str, action: str, target: str, detail: str | None) -> None:
    row = (next_key(connection, audit.c.pk), int(time.time()), who, action, target, detail)
    connection.execute(insert(audit).values(row))
