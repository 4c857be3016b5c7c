"""Originals: the XML as received, kept so that a new mapping needs no new harvest."""

from collections.abc import Collection, Iterator, Sequence
from typing import Any

import msgspec
from sqlalchemy import Connection, Select, bindparam, delete, select, text, update

from aggregator.packing import pack
from aggregator.store.bulk import among, insert_rows, next_key, rows_for, run_for
from aggregator.store.database import Database
from aggregator.store.schema import originals, records


class Original(msgspec.Struct, gc=False):
    """A row of the table."""

    pk: int
    source_pk: int
    name: str  # Its OAI identifier; if it is anonymous, the hash of its content.
    anonymous: bool
    digest: int | None  # None: read it again when it is next seen, changed or not.
    seen: int  # The number of the last list that held it.
    size: int  # The records that it gave.
    stale: bool = False  # Its records do not reflect it.
    repeated: bool = False  # It has come in two versions within one list.
    repairs: str | None = None
    provenance: bytes | None = None
    xml: bytes = b""


ERASED = pack(b"<erased/>")  # Stands for the XML of an original that held an erased record.

_KNOWN = select(*list(originals.c)[:9])
_EMPTY = ~select(records.c.pk).where(records.c.original_pk == originals.c.pk).exists()
_STALE = text("stale")  # Spelt as its partial index is, or SQLite would not use that.
_PACKED_BYTES_PER_BATCH = 2_000_000


def known(connection: Connection, source_pk: int, names: Collection[str]) -> dict[str, Original]:
    """The originals of these names, without their XML."""
    query = _KNOWN.where(originals.c.source_pk == source_pk, among(originals.c.name))
    return {row[2]: Original(*row) for row in rows_for(connection, query, names)}


def mark_seen(connection: Connection, pks: Collection[int], list_number: int) -> None:
    run_for(
        connection, update(originals).where(among(originals.c.pk)).values(seen=list_number), pks
    )


def mark_stale(connection: Connection, pks: Collection[int]) -> None:
    run_for(connection, update(originals).where(among(originals.c.pk)).values(stale=True), pks)


def seen_among(connection: Connection, pks: Collection[int], list_number: int) -> set[int]:
    query = select(originals.c.pk).where(among(originals.c.pk), originals.c.seen == list_number)
    return {pk for (pk,) in rows_for(connection, query, pks)}


def save(connection: Connection, rows: Sequence[Original]) -> None:
    """Insert those with no key yet, giving them one, and replace the others."""
    changed = [msgspec.structs.asdict(row) | {"row": row.pk} for row in rows if row.pk]
    if changed:
        for values in changed:
            for indexed in ("pk", "source_pk", "name"):
                del values[indexed]
        connection.execute(update(originals).where(originals.c.pk == bindparam("row")), changed)
    if new := [row for row in rows if not row.pk]:
        for pk, row in enumerate(new, next_key(connection, originals.c.pk)):
            row.pk = pk
        insert_rows(connection, originals, list(map(msgspec.structs.astuple, new)))


def current_after(connection: Connection, source_pk: int, name: str, limit: int) -> list[Original]:
    own = (originals.c.source_pk == source_pk, originals.c.name > name, ~originals.c.stale)
    query = select(originals).where(*own).order_by(originals.c.name).limit(limit)
    return _bounded(connection, query)


def current_batches(database: Database, source_pk: int, size: int) -> Iterator[list[Original]]:
    """All of a source's, with no transaction open between the batches."""
    return database.batches(
        lambda connection, last: current_after(connection, source_pk, last, size),
        lambda original: original.name,
    )


def current_among(connection: Connection, pks: Collection[int]) -> list[Original]:
    """The first of them by key, as many as fit in a batch."""
    query = select(originals).where(originals.c.pk.in_(pks), ~originals.c.stale)
    return _bounded(connection, query.order_by(originals.c.pk))


def stale_in_list(
    connection: Connection, source_pk: int, list_number: int, limit: int
) -> list[Original]:
    own = (originals.c.source_pk == source_pk, originals.c.seen == list_number)
    return _bounded(connection, select(originals).where(*own, _STALE).limit(limit))


def _bounded(connection: Connection, query: Select[Any]) -> list[Original]:
    found, size = [], 0
    with connection.execute(query, execution_options={"yield_per": 50}) as rows:
        for row in rows:
            found.append(Original(*row))
            size += len(row.xml)
            if size > _PACKED_BYTES_PER_BATCH:
                break
    return found


def drop_empty(connection: Connection, pks: Collection[int]) -> None:
    run_for(connection, delete(originals).where(among(originals.c.pk), _EMPTY), pks)


def drop_superseded(connection: Connection, source_pk: int) -> None:
    """Earlier versions of anonymous originals, whose records have all passed to later ones."""
    connection.execute(delete(originals).where(originals.c.source_pk == source_pk, _STALE, _EMPTY))


def stale_keys(connection: Connection, source_pk: int) -> list[int]:
    own = select(originals.c.pk).where(originals.c.source_pk == source_pk, _STALE)
    return list(connection.scalars(own))
