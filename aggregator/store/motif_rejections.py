"""Pairs of records that staff have said do not show the same motif. They outlive the records."""

import time

from sqlalchemy import func, select

from aggregator.store.bulk import insert_new
from aggregator.store.database import Database
from aggregator.store.schema import motif_rejections


def add(database: Database, record: str, other: str) -> None:
    pairs = ((record, other), (other, record))
    rows = [{"record": one, "other": two, "since": int(time.time())} for one, two in pairs]
    with database.writing() as connection:
        connection.execute(insert_new(connection, motif_rejections), rows)


def count(database: Database) -> int:
    with database.reading() as connection:
        return connection.execute(select(func.count()).select_from(motif_rejections)).scalar_one()


def of(database: Database, record: str) -> set[str]:
    query = select(motif_rejections.c.other).where(motif_rejections.c.record == record)
    with database.reading() as connection:
        return set(connection.scalars(query))
