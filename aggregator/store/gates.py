"""What the gate knows of each source as a whole. It is changed without the source's lock."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Literal

import msgspec
from sqlalchemy import Connection, delete, insert, select

from aggregator.store.schema import gates


class Memory(msgspec.Struct, omit_defaults=True):
    adopted: bool = False  # What its stored records say is among the protections.
    index: Literal["none", "building", "built"] = "none"  # Of its marks.
    own_files: int | None = None  # Digest of the stylesheet and columns that it was read by.
    deletions_held: bool = False
    has_rows: bool = False  # It is a sheet, whose columns can slip.
    # Of the rows that a sheet has closed since its openings were judged, the latest `since`.
    rows_closed: int | None = None
    release: str | None = None  # The one that last reviewed it.


def load(connection: Connection, source_pk: int) -> Memory:
    stored = connection.scalar(select(gates.c.memory).where(gates.c.source_pk == source_pk))
    return msgspec.json.decode(stored or "{}", type=Memory)


@contextmanager
def changing(connection: Connection, source_pk: int) -> Iterator[Memory]:
    memory = load(connection, source_pk)
    yield memory
    connection.execute(delete(gates).where(gates.c.source_pk == source_pk))
    connection.execute(insert(gates).values((source_pk, msgspec.json.encode(memory).decode())))
