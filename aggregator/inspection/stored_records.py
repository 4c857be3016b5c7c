"""Stored records as staff see them: the original, the normalised form and the public one."""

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
from aggregator.store import records
from aggregator.store.records import Stored
from aggregator.store.schema import originals
from aggregator.store.sources import load_source
from transforms.profile.model import Notice
from transforms.profile.public import public_view


def locate(home: Home, record_id: str) -> tuple[Source, str]:
    """The source and local id in `oai:REPOSITORY:SOURCE/LOCAL`, or in plain `SOURCE/LOCAL`."""
    head, slash, local = record_id.partition("/")
    if not (slash and local) or "\0" in unquote(local):
        raise LysbordError(f"{record_id!r} is not a record's id, nor SOURCE/LOCAL-ID.")
    source = home.store.sources.get(head.rpartition(":")[2])
    return source, unquote(local) if ":" in head else local


def inspect_record(home: Home, record_id: str) -> Inspected:
    source, local_id = locate(home, record_id)
    with home.store.database.snapshot() as connection:
        if not (head := records.by_local_id(connection, source.pk, [local_id]).get(local_id)):
            raise LysbordError(f"{source.name} has no record {local_id!r}.")
        [inspected] = _inspect(home, connection, source, records.load(connection, [head.pk]))
        xml = select(originals.c.xml).where(originals.c.pk == head.original_pk)
        inspected.original = unpack(connection.execute(xml).scalar_one())
    return inspected


def inspect_page(
    home: Home, source: Source, after: str = "", limit: int = BATCH
) -> list[Inspected]:
    """Records in order of local id, without their originals."""
    with home.store.database.snapshot() as connection:
        rows = records.after(connection, source.pk, after, limit)
        return _inspect(home, connection, load_source(connection, source.pk), rows)


def _inspect(
    home: Home, connection: Connection, source: Source, rows: list[Stored]
) -> list[Inspected]:
    lineage = StoredLineage(connection, source, placement_for(home, source))
    twins = records.twins_among(connection, source.pk, [row.pk for row in rows])
    lineage.standings(connection, rows)
    inspected = []
    for row in rows:
        resolved = lineage.resolve(connection, row)
        record = resolved.annotated()
        if twin := twins.get(row.local_id):
            record.warnings += (Notice("duplicate_object", "identifier", "/".join(twin)),)
        public = public_view(record, lineage.placement.default_rights)
        by_hand = lineage.withheld.get(row.local_id)
        reason = by_hand.reason if by_hand else None
        inspected.append(Inspected(row.local_id, record, public, bool(by_hand), reason))
    return inspected
