"""Writing and looking up many rows at once."""

from collections.abc import Collection, Iterator, Sequence
from functools import cache
from itertools import islice
from typing import Any, TypeVar

from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    Executable,
    Insert,
    Row,
    Table,
    bindparam,
    func,
    insert,
    select,
)

T = TypeVar("T")

_KEYS_PER_STATEMENT = 5_000


def batches(items: Collection[T], size: int = _KEYS_PER_STATEMENT) -> Iterator[list[T]]:
    remaining = iter(items)
    while batch := list(islice(remaining, size)):
        yield batch


def among(column: ColumnElement[Any]) -> ColumnElement[bool]:
    """The condition that `rows_for` and `run_for` fill with their keys."""
    return column.in_(bindparam("keys", expanding=True))


def rows_for(
    connection: Connection, statement: Executable, keys: Collection[object]
) -> list[Row[*tuple[Any, ...]]]:
    rows: list[Row[*tuple[Any, ...]]] = []
    for batch in batches(keys):
        rows += connection.execute(statement, {"keys": batch}).all()
    return rows


def run_for(connection: Connection, statement: Executable, keys: Collection[object]) -> None:
    for batch in batches(keys):
        connection.execute(statement, {"keys": batch})


def next_key(connection: Connection, column: Column[int] | ColumnElement[int]) -> int:
    return (connection.scalar(select(func.max(column))) or 0) + 1


def insert_rows(connection: Connection, table: Table, rows: Sequence[tuple[object, ...]]) -> None:
    """Insert whole rows, in the table's column order, with no work per value on our side."""
    if not rows:
        return
    if connection.dialect.name == "sqlite":
        marks = ", ".join("?" * len(table.columns))
        connection.exec_driver_sql(f"INSERT INTO {_target(table)} VALUES ({marks})", rows)
        return
    driver: Any = connection.connection.driver_connection
    try:
        with driver.cursor() as cursor, cursor.copy(f"COPY {_target(table)} FROM STDIN") as copy:
            for row in rows:
                copy.write_row(row)
    except driver.OperationalError as error:
        raise OSError(str(error)) from error


@cache
def _target(table: Table) -> str:
    columns = ", ".join(f'"{column.name}"' for column in table.columns)
    return f'"{table.name}" ({columns})'


def insert_new(connection: Connection, table: Table) -> Insert:
    """An insert that passes over rows whose key is there already."""
    if connection.dialect.name == "sqlite":
        return insert(table).prefix_with("OR IGNORE")
    from sqlalchemy.dialects import postgresql

    return postgresql.insert(table).on_conflict_do_nothing()
