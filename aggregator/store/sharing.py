"""Storing a public record once: its row keeps only what differs from its entry in the feed.

Only `Publisher` removes entries, and it first makes the rows that lean on them whole again.
"""

from collections.abc import Collection, Sequence

from sqlalchemy import Connection, bindparam, update

from aggregator.packing import pack
from aggregator.store.bulk import among, rows_for
from aggregator.store.database import Database
from aggregator.store.records import WITH_BODIES, Stored
from aggregator.store.schema import records

_BATCH = 1_000
_ROW = update(records).where(records.c.pk == bindparam("row"))
# The digest proves that the row still holds the version that the remainder was taken from.
_SHARE = _ROW.where(
    records.c.digest == bindparam("version"), records.c.entry_seq.is_distinct_from(bindparam("seq"))
).values(body=bindparam("remainder"), entry_seq=bindparam("seq"))


def share(connection: Connection, sharers: Sequence[tuple[Stored, int, bytes]]) -> None:
    """Each is a row, the sequence number of its entry, and its remainder."""
    values = [
        {"row": row.pk, "version": row.digest, "seq": seq, "remainder": remainder}
        for row, seq, remainder in sharers
    ]
    if values:
        connection.execute(_SHARE, values)


def release(connection: Connection, seqs: Collection[int]) -> None:
    """Make the rows whole that lean on these entries."""
    rows = rows_for(connection, WITH_BODIES.where(among(records.c.entry_seq)), seqs)
    _make_whole(connection, [Stored(*row) for row in rows])


def release_all(database: Database) -> None:
    """For a copy whose records are to be used with another feed than their own."""
    leaning = WITH_BODIES.where(records.c.entry_seq.is_not(None)).order_by(records.c.entry_seq)
    with database.writing() as connection:
        while rows := connection.execute(leaning.limit(_BATCH)).all():
            _make_whole(connection, [Stored(*row) for row in rows])


def _make_whole(connection: Connection, rows: Sequence[Stored]) -> None:
    if rows:
        whole = [{"row": row.pk, "body": pack(row.json), "entry_seq": None} for row in rows]
        connection.execute(_ROW, whole)
