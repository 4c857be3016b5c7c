"""Looking through a source's stored records, for staff."""

from typing import Literal

from sqlalchemy import Connection, select

from aggregator.sources.model import Source
from aggregator.store.deletions import PENDING
from aggregator.store.holds import Stage
from aggregator.store.records import WITH_BODIES, Stored
from aggregator.store.schema import holds, records, withholdings

Selection = Literal["all", "withheld", "held"]


def browse(
    connection: Connection, source: Source, selection: Selection, text: str, after: str, limit: int
) -> list[Stored]:
    """A page of records by local id. `text` is any part of that id or the inventory number."""
    local_id = records.c.local_id
    query = WITH_BODIES.where(records.c.source_pk == source.pk, local_id > after)
    if selection == "withheld":
        by_hand = select(withholdings.c.local_id).where(withholdings.c.source == source.name)
        query = query.where(local_id.in_(by_hand))
    elif selection == "held":
        asked = select(holds.c.record_pk).where(
            holds.c.source_pk == source.pk, holds.c.stage == int(Stage.ASKED)
        )
        deleted = select(records.c.pk).where(
            records.c.source_pk == source.pk,
            records.c.deletion.is_not(None),
            records.c.deletion.in_(map(int, PENDING)),
        )
        query = query.where(records.c.pk.in_(asked.union(deleted.correlate(None))))
    if text:
        query = query.where(
            local_id.icontains(text, autoescape=True)
            | records.c.identifier.icontains(text, autoescape=True)
        )
    return [Stored(*row) for row in connection.execute(query.order_by(local_id).limit(limit))]
