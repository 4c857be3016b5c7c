"""Looking through a source's stored records, for staff."""

from typing import Literal

from sqlalchemy import Connection, select

from aggregator.sources.model import Source
from aggregator.store.deletions import PENDING
from aggregator.store.holds import Stage
from aggregator.store.records import WITH_BODIES, Stored
from aggregator.store.schema import holds, records, withholdings

# "unshared": those that lean on no entry in the feed, as is true of all that are not public.
Selection = Literal["all", "withheld", "held", "unshared"]


def browse(
    connection: Connection,
    source: Source,
    selection: Selection,
    after: str,
    limit: int,
    named: str = "",
) -> list[Stored]:
    """A page of records by local id. `named` is the whole of that id or an inventory number."""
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
    elif selection == "unshared":
        query = query.where(records.c.entry_seq.is_(None))
    if named:
        query = query.where((local_id == named) | (records.c.identifier == named))
    return [Stored(*row) for row in connection.execute(query.order_by(local_id).limit(limit))]
