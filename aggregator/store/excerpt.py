"""Copying all that a run of one source reads into another database."""

from sqlalchemy import ColumnElement, Table, delete, select, true

from aggregator.store import schema
from aggregator.store.bulk import insert_rows
from aggregator.store.database import Database
from aggregator.store.schema import claims, records, sources

_ROWS_AT_ONCE = 1_000
# A picture may be protected in any source, and an answer may be for all.
_WHOLE = (schema.installation, sources, schema.protections, schema.protection_marks, schema.answers)
_LEFT_OUT = (schema.runs,)


def copy_source(origin: Database, target: Database, name: str) -> None:
    """Copy the source as it stood at one moment. Accounts, runs and other sources' records stay."""
    with origin.snapshot() as reading, target.writing() as writing:
        pk = reading.scalar(select(sources.c.pk).where(sources.c.name == name)) or 0
        for table in schema.metadata.sorted_tables:
            if (wanted := _rows_of(table, pk, name)) is None:
                continue
            writing.execute(delete(table))
            query, options = select(table).where(wanted), {"yield_per": _ROWS_AT_ONCE}
            for rows in reading.execute(query, execution_options=options).partitions():
                insert_rows(writing, table, [tuple(row) for row in rows])


def _rows_of(table: Table, pk: int, name: str) -> ColumnElement[bool] | None:
    if table in _WHOLE:
        return true()
    if table is claims:
        return claims.c.whole_pk.in_(select(records.c.pk).where(records.c.source_pk == pk))
    if table is schema.upload_parts:
        own = select(schema.uploads.c.pk).where(schema.uploads.c.source_pk == pk)
        return table.c.upload_pk.in_(own)
    if "source_pk" in table.c and table not in _LEFT_OUT:
        return table.c.source_pk == pk
    return table.c.source == name if "source" in table.c else None
