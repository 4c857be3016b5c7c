"""Copying tables between databases of either kind."""

from collections.abc import Iterable

from sqlalchemy import Connection, Table, delete, select

from aggregator.store.bulk import insert_rows
from aggregator.store.database import Database
from aggregator.store.schema import feed, metadata, sources, users

_ROWS_AT_ONCE = 1_000


def is_empty(connection: Connection) -> bool:
    return not any(
        connection.execute(select(each).limit(1)).first() for each in (sources, feed, users)
    )


def replace_tables(origin: Connection, target: Connection, tables: Iterable[Table]) -> None:
    for table in tables:
        target.execute(delete(table))
        options = {"yield_per": _ROWS_AT_ONCE}
        for rows in origin.execute(select(table), execution_options=options).partitions():
            insert_rows(target, table, [tuple(row) for row in rows])


def copy_database(origin: Database, target: Database) -> None:
    """Copy every table as it stood at one moment, in one transaction."""
    with origin.snapshot() as reading, target.writing() as writing:
        replace_tables(reading, writing, metadata.sorted_tables)
