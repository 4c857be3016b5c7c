"""Records withheld by hand. Kept by name, so that they outlive the record and even its source."""

import time

import msgspec
from sqlalchemy import Connection, delete, insert, select

from aggregator.store.schema import withholdings


class Withholding(msgspec.Struct, frozen=True):
    source: str
    local_id: str
    reason: str | None
    since: int


def of_source(connection: Connection, source: str) -> dict[str, Withholding]:
    rows = connection.execute(select(withholdings).where(withholdings.c.source == source))
    return {row.local_id: Withholding(*row) for row in rows}


def add(connection: Connection, source: str, local_id: str, reason: str | None) -> None:
    remove(connection, source, local_id)
    connection.execute(insert(withholdings).values((source, local_id, reason, int(time.time()))))


def remove(connection: Connection, source: str, local_id: str) -> bool:
    this = (withholdings.c.source == source, withholdings.c.local_id == local_id)
    return bool(connection.execute(delete(withholdings).where(*this)).rowcount)


def move(connection: Connection, source: str, local_id: str, new_id: str) -> None:
    if withheld := of_source(connection, source).get(local_id):
        remove(connection, source, local_id)
        add(connection, source, new_id, withheld.reason)
