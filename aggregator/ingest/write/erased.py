"""Keeping erased records from being stored again, under any id."""

from collections.abc import Sequence

from sqlalchemy import Connection

from aggregator.ingest.gate.newcomers import is_protected_elsewhere
from aggregator.ingest.prepare.preparer import Prepared, PreparedRecord
from aggregator.store import aliases, protections
from aggregator.store.originals import ERASED, Original
from aggregator.store.records import Stored
from transforms.likeness import Facet, Likeness, portrait_of


def erased_names(connection: Connection, source: str, names: Sequence[str]) -> set[str]:
    """Those of a source's names that lead to an erased record."""
    if not (names and protections.any_erased(connection)):
        return set()
    leads = aliases.ids_for(connection, source, names)
    ids = {name: leads.get(name, [name]) for name in names}
    known = protections.load(connection, source, {at for each in ids.values() for at in each})
    return {name for name in names if all(at in known and known[at].erased for at in ids[name])}


def without_erased(
    connection: Connection, source: str, batch: Sequence[tuple[Original, Prepared]]
) -> Sequence[tuple[Original, Prepared]]:
    """The batch less its erased records. An original that held one is stored without its XML."""
    if not protections.any_erased(connection):
        return batch
    new = [record for _, prepared in batch for record in prepared.records]
    erased = erased_among(connection, source, new)
    kept = []
    for original, prepared in batch:
        others = [record for record in prepared.records if id(record) not in erased]
        if len(others) < len(prepared.records):
            prepared.records, original.xml = others, ERASED
        if others or original.pk:
            kept.append((original, prepared))
    return kept


def erased_among(
    connection: Connection, source: str, new: Sequence[PreparedRecord | Stored]
) -> set[int]:
    """The `id()` of each of these records that is an erased one, by its name or its likeness."""
    named = erased_names(connection, source, [record.local_id for record in new])
    portraits = {id(r): portrait_of(r.record, r.local_id) for r in new}
    alike = protections.resembling(connection, portraits)
    erased = {
        key
        for key, found in alike.items()
        if any(each.erased and _is_it(like, each.source == source) for each, like in found)
    }
    # A name alone is not enough where the record under it plainly is another picture.
    erased |= {
        id(record)
        for record in new
        if record.local_id in named
        and not any(
            each.erased and each.local_id == record.local_id and like.other_picture
            for each, like in alike.get(id(record), ())
        )
    }
    return erased


def _is_it(like: Likeness, own_source: bool) -> bool:
    unopposed = own_source and like.probable and not like.differ & ~Facet.WHOLE
    return like.same or bool(unopposed) or is_protected_elsewhere(like, source_present=True)
