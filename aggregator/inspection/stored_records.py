"""Stored records as staff see them: the original, the normalised form and the public one."""

from collections.abc import Iterator
from urllib.parse import unquote

from sqlalchemy import Connection, select

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.gate.standing import StoredLineage
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.ingest.settle import BATCH
from aggregator.inspection.staff_view import Inspected
from aggregator.packing import unpack
from aggregator.sources.model import Source
from aggregator.store import originals as stored_originals
from aggregator.store import records
from aggregator.store.records import Stored
from aggregator.store.schema import originals
from aggregator.store.schema import records as stored
from aggregator.store.sources import load_source
from messages import Message
from transforms.profile.model import Notice
from transforms.profile.public import public_view


def locate(home: Home, record_id: str) -> tuple[Source, str]:
    """The source and local id in `oai:REPOSITORY:SOURCE/LOCAL`, or in plain `SOURCE/LOCAL`."""
    head, slash, local = record_id.partition("/")
    if not (slash and local) or "\0" in unquote(local):
        raise LysbordError(
            Message("{record_id!r} is not a record's id, nor SOURCE/LOCAL-ID.", record_id=record_id)
        )
    source = home.store.sources.get(head.rpartition(":")[2])
    return source, unquote(local) if ":" in head else local


def inspect_record(home: Home, record_id: str) -> Inspected:
    source, local_id = locate(home, record_id)
    with home.store.database.snapshot() as connection:
        if not (head := records.by_local_id(connection, source.pk, [local_id]).get(local_id)):
            raise LysbordError(
                Message("{name} has no record {local_id!r}.", name=source.name, local_id=local_id)
            )
        [inspected] = _inspect(home, connection, source, records.load(connection, [head.pk]))
        inspected.original = _original(connection, head)
    return inspected


def inspect_page(
    home: Home, source: Source, after: str = "", limit: int = BATCH
) -> list[Inspected]:
    """Records in order of local id, without their originals."""
    with home.store.database.snapshot() as connection:
        rows = records.after(connection, source.pk, after, limit)
        return _inspect(home, connection, load_source(connection, source.pk), rows)


def inspect_as_listed(
    home: Home, source: Source, with_originals: bool = False
) -> Iterator[Inspected]:
    """The records that the source has now, oldest first, each with what the feed holds of it."""
    own = (stored.c.source_pk + 0 == source.pk) & stored.c.deletion.is_(None)  # By key, unsorted.
    query, last = records.WITH_BODIES.where(own).order_by(stored.c.pk).limit(BATCH), 0
    while True:
        with home.store.database.snapshot() as connection:
            rows = [Stored(*row) for row in connection.execute(query.where(stored.c.pk > last))]
            if not rows:
                return
            inspected = _inspect(home, connection, load_source(connection, source.pk), rows)
            for row, each in zip(rows, inspected, strict=True) if with_originals else ():
                each.original = _original(connection, row)
        entries = home.store.feed.get_many([each.record.id or "" for each in inspected])
        for each in inspected:
            entry = entries.get(each.record.id or "")
            each.public = entry.record if entry and not entry.deleted else None
        last = rows[-1].pk
        yield from inspected


def _original(connection: Connection, row: Stored) -> bytes:
    xml = select(originals.c.xml).where(originals.c.pk == row.original_pk)
    return unpack(connection.execute(xml).scalar_one())


def _inspect(
    home: Home, connection: Connection, source: Source, rows: list[Stored]
) -> list[Inspected]:
    lineage = StoredLineage(connection, source, placement_for(home, source))
    twins = records.twins_among(connection, source.pk, [row.pk for row in rows])
    lineage.standings(connection, rows)
    # Only the original knows that its OAI identifier came with two different records.
    known = stored_originals.known(connection, source.pk, [row.local_id for row in rows])
    inspected = []
    for row in rows:
        resolved = lineage.resolve(connection, row)
        record = resolved.annotated()
        if twin := twins.get(row.local_id):
            record.warnings += (Notice("duplicate_object", "identifier", "/".join(twin)),)
        if row.local_id in known and known[row.local_id].repeated:
            record.warnings += (Notice("repeated_identifier", "identifier", row.local_id),)
        public = public_view(record, lineage.placement.default_rights)
        by_hand = lineage.withheld.get(row.local_id)
        reason = by_hand.reason if by_hand else None
        inspected.append(Inspected(row.local_id, record, public, bool(by_hand), reason))
    return inspected
