"""Pictures that one source protects and another still publishes."""

from sqlalchemy import select

from aggregator.home import Home
from aggregator.ingest.gate.closing import live_entries
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.sources.model import Source
from aggregator.store import protections, records, schema
from messages import Message


def public_elsewhere(home: Home, source: Source) -> str | None:
    """A warning of the records that show, under the same institution and number, what it hides."""
    others = {each.name: each for each in home.store.sources.all() if each.pk != source.pk}
    if not others:
        return None
    table = schema.protections.c
    protected = select(table.local_id).where(table.source == source.name)
    query = records.twins(source.pk).where(schema.records.c.local_id.in_(protected))
    with home.store.database.reading() as connection:
        twins = [twin for twin in connection.execute(query) if twin[1] in others]
        placements = {name: placement_for(home, others[name]) for name in {t[1] for t in twins}}
        ours = {placements[name].id_of(theirs): local_id for local_id, name, theirs in twins}
        known = protections.load(connection, source.name, set(ours.values()))
        shown = sorted(
            id
            for id, entry in live_entries(connection, ours).items()
            if known[ours[id]].scope == "record" or entry.record.images
        )
    if not shown:
        return None
    return Message(
        "Restricted or withheld here, but public in another source: {count}, such as {shown}. "
        "`lysbord record withhold` closes it there too.",
        count=len(shown),
        shown=shown[0],
    )
