"""What a source now calls the records that keep an earlier local id.

Kept by the source's name, so that a record which is deleted and comes back keeps its id too.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping

from sqlalchemy import Connection, delete, select

from aggregator.store.bulk import among, insert_rows, rows_for, run_for
from aggregator.store.schema import aliases


def exist(connection: Connection, source: str) -> bool:
    query = select(aliases.c.name).where(aliases.c.source == source)
    return connection.scalar(query.limit(1)) is not None


def names_of(connection: Connection, source: str, local_ids: Collection[str]) -> dict[str, str]:
    query = select(aliases.c.local_id, aliases.c.name).where(
        aliases.c.source == source, among(aliases.c.local_id)
    )
    return {row[0]: row[1] for row in rows_for(connection, query, local_ids)}


def ids_for(connection: Connection, source: str, names: Collection[str]) -> dict[str, list[str]]:
    query = select(aliases.c.name, aliases.c.local_id).where(
        aliases.c.source == source, among(aliases.c.name)
    )
    found = defaultdict(list)
    for name, local_id in sorted(map(tuple, rows_for(connection, query, names))):
        found[name].append(local_id)
    return found


def save(connection: Connection, source: str, names: Mapping[str, str]) -> None:
    """`names` is by local id. An id that is its own name needs no alias, and loses any."""
    these = delete(aliases).where(aliases.c.source == source, among(aliases.c.local_id))
    run_for(connection, these, names)
    rows = [(source, local_id, name) for local_id, name in names.items() if name != local_id]
    insert_rows(connection, aliases, rows)
