"""Keeping erased records, and their certain copies, from being stored again."""

from collections.abc import Sequence

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.ingest.gate.identity import SAME, Meeting, identity
from aggregator.ingest.prepare.preparer import Prepared, PreparedRecord
from aggregator.sources.model import Source
from aggregator.store import aliases, marks, protections
from aggregator.store.originals import ERASED, Original
from aggregator.store.protections import Protection
from aggregator.store.records import Stored
from aggregator.store.runs import Run
from aggregator.store.sources import source_names
from messages import Message


def erased_names(connection: Connection, source: str, names: Sequence[str]) -> dict[str, str]:
    """Those of a source's names that lead to an erased record, and its local id."""
    if not (names and protections.any_erased(connection)):
        return {}
    leads = aliases.ids_for(connection, source, names)
    ids = {name: leads.get(name, [name]) for name in names}
    known = protections.load(connection, source, {at for each in ids.values() for at in each})
    erased = {at for at, each in known.items() if each.erased}
    return {name: ids[name][0] for name in names if erased.issuperset(ids[name])}


def erased_copies(
    connection: Connection, source: Source, rows: Sequence[PreparedRecord | Stored]
) -> set[int]:
    """The places of those rows that certainly are a picture erased here, or in a removed source."""
    looks = {number: marks.portrait(row, source.name) for number, row in enumerate(rows)}
    alike = protections.resembling(connection, looks)
    shared = protections.shared_marks(connection, source.name, [looks[number] for number in alike])
    shared |= marks.shared_among([looks[number] for number in alike])
    others = source_names(connection) - {source.name}
    return {
        number
        for number, found in alike.items()
        for each in found
        if each.erased and each.source not in others
        if SAME is identity(looks[number], each.portraits[0], _meeting(each, source), shared)
    }


def _meeting(erased: Protection, source: Source) -> Meeting:
    return "together" if erased.source == source.name else "elsewhere"


def without_erased(
    connection: Connection, source: Source, run: Run, batch: Sequence[tuple[Original, Prepared]]
) -> Sequence[tuple[Original, Prepared]]:
    """The batch less its erased records. An original that held one is stored without its XML."""
    if not protections.any_erased(connection):
        return batch
    new = [record for _, prepared in batch for record in prepared.records]
    named = erased_names(connection, source.name, [record.local_id for record in new])
    known = protections.load(connection, source.name, set(named.values()))
    copies, left_out = erased_copies(connection, source, new), set()
    for number, record in enumerate(new):
        if own := known.get(named.get(record.local_id, "")):
            look = marks.portrait(record, source.name)
            same = not own.portraits or look.shows() == own.portraits[0].shows()
            own = own.looking_like(look) if same else own
            known[own.local_id] = replace(own, offered=source.state.list_number)
        if own or number in copies:
            left_out.add(id(record))
            if not (own and same):
                run.warn(
                    Message(
                        "{name} is left out, since it is a record that was erased.",
                        name=record.local_id,
                    )
                )
    protections.save(connection, source.name, known.values())
    kept = []
    for original, prepared in batch:
        others = [record for record in prepared.records if id(record) not in left_out]
        if len(others) < len(prepared.records):
            prepared.records, original.xml = others, ERASED
        if others or original.pk:
            kept.append((original, prepared))
    return kept
