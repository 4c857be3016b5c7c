"""Remembering protections. One ends only when its opening is approved, or its whole is opened."""

import time
from collections.abc import Collection, Iterable, Iterator, Sequence

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.home import Home
from aggregator.ingest.gate.ratchet import closing, tightened
from aggregator.ingest.gate.standing import Standing, StoredLineage
from aggregator.ingest.prepare.source_setup import own_files_digest, placement_for
from aggregator.sources.model import Source
from aggregator.store import aliases, gates, marks, protections, records, todo, withholdings
from aggregator.store.holds import Batch, Hold
from aggregator.store.protections import Protection, Statement, rank
from aggregator.store.records import Stored
from aggregator.store.sources import mark_revised
from aggregator.store.todo import Step
from transforms.hierarchy import references
from transforms.likeness import Portrait
from transforms.profile.model import Rights

_NAMES_KEPT = 40
_BATCH = 1_000


def remember(
    connection: Connection,
    source: Source,
    lineage: StoredLineage,
    standings: Sequence[Standing],
    unpublished: Collection[int] = (),
) -> None:
    """Bring these records' protections up to date, and the lineage and standings with them.

    `unpublished` are the records that may be parts of a protected whole which they fail to find.
    """
    names = {}
    if source.state.linked:
        names = aliases.names_of(connection, source.name, [s.row.local_id for s in standings])
    lost = _lost_wholes(
        connection, source, [s for s in standings if s.row.pk in unpublished and not s.released]
    )
    left = _left_behind(connection, source, standings)
    changes: list[tuple[Protection, Protection]] = []
    for standing in standings:
        local_id, inherited = standing.row.local_id, lineage.passed_down(standing)
        involved = standing.protection or standing.by_hand or inherited or closing(standing.stated)
        old = standing.protection or Protection(source.name, local_id)
        if old.erased or not (involved or local_id in lost or local_id in left):
            continue
        own = tightened(old.own, standing.record, standing.stated, time.time_ns())
        new = replace(old, by_hand=standing.by_hand, own=own)
        if (copy := left.get(local_id)) and rank(copy.scope) > rank(new.own_scope):
            rights = Rights(restricted=True, scope=copy.scope)
            new = replace(new, own=Statement(rights, copy.scope, distrusted=True))
        if (whole := lost.get(local_id)) and rank(whole.scope) > rank(new.inherited):
            new = replace(new, inherited=whole.scope, whole=whole.local_id)
        still_closed = max(rank(inherited), rank(closing(standing.stated))) >= rank(new.inherited)
        if new.whole == standing.whole or still_closed:
            new = replace(new, inherited=inherited, whole=inherited and standing.whole)
        if new.scope:
            said_closed = bool(inherited or closing(standing.stated))
            new = _with_looks(new, standing, source, names.get(local_id, local_id), said_closed)
        if new != (stored := standing.released or old):
            changes.append((stored, new))
    if not (changes or left):
        return
    protections.save(connection, source.name, [new for _, new in changes])
    protections.forget(connection, source.name, [each.local_id for each in left.values()])
    spreading = [
        each
        for old, new in changes
        if old.scope != new.scope or old.portraits != new.portraits
        for each in (old, new)
    ]
    queue_lookalikes(connection, source, [*spreading, *left.values()])
    mark_revised(connection, source.pk)
    lineage.look_again()


def _with_looks(
    known: Protection, standing: Standing, source: Source, name: str, said_closed: bool
) -> Protection:
    """The source closes the version that it sends, and an operator the picture that was shown."""
    if known.portraits and not (said_closed or known.by_hand):
        return known  # What now waits to be opened under this id may be another picture.
    portrait = None if said_closed and not known.by_hand else standing.portrait
    portrait = portrait or marks.portrait(standing.row, source.name, standing.record)
    known = known.looking_like(portrait)
    if source.state.linked and (known.own or known.by_hand or not portrait.is_item):
        keys = sorted(references.keys_of(standing.record, name))
        known = replace(known, names=tuple(dict.fromkeys((*keys, *known.names)))[:_NAMES_KEPT])
    return known


def _lost_wholes(
    connection: Connection, source: Source, standings: Sequence[Standing]
) -> dict[str, Protection]:
    """The protected whole that each record names, though it is gone, retitled or one of two."""
    wanted = {
        each.row.local_id: [
            key for keys in references.whole_references(each.record) for key in keys
        ]
        for each in standings
        if each.record.part_of and each.whole is None
    }
    found, _ = protections.with_marks(connection, set().union(*wanted.values()), source.name)
    lost = {}
    for local_id, keys in wanted.items():
        if wholes := [p for key in keys for p in found.get(key, ()) if p.local_id != local_id]:
            lost[local_id] = max(wholes, key=lambda each: rank(each.scope))
    return lost


def _left_behind(
    connection: Connection, source: Source, standings: Sequence[Standing]
) -> dict[str, Protection]:
    """Protections of deleted records, by the record of the same picture that takes each over.

    It can then be asked about, and opened. A withholding stays where it can be released.
    """
    covers = [(s, p) for s in standings for p in s.covering if not (p.by_hand or p.erased)]
    stored = records.by_local_id(connection, source.pk, {each.local_id for _, each in covers})
    covers = [(s, p) for s, p in covers if p.local_id not in stored]
    if source.state.listing:  # The record may yet come.
        todo.add(connection, source.pk, Step.WAIT, [s.row.pk for s, _ in covers])
        return {}
    return {s.row.local_id: p for s, p in sorted(covers, key=lambda pair: rank(pair[1].scope))}


def queue_lookalikes(connection: Connection, source: Source, changed: Iterable[Protection]) -> None:
    """Have the gate look again at the other records that these protections may cover."""
    keys = {each: set().union(*(p.marks() for p in each.portraits)) for each in changed}
    found, _ = marks.holders(connection, source.pk, set().union(*keys.values()))
    own = records.by_local_id(connection, source.pk, {each.local_id for each in keys})
    numbered = records.with_same_number(connection, source.pk, own.values(), marks.COMMON)
    others: set[int] = set()
    for each in keys:
        row = own.get(each.local_id)
        alike = {pk for key in keys[each] for pk in found.get(key, ())}
        others |= alike.union(numbered.get(row.pk, ())) - {row.pk} if row else alike
    todo.add(connection, source.pk, Step.SPREAD, others)


def statements(
    connection: Connection, source: Source, openings: Batch
) -> Iterator[tuple[Hold, Stored, Statement, Sequence[Portrait]]]:
    """What closed each record and how it has looked, unless only an operator can open it."""
    known = protections.load(connection, source.name, [row.local_id for _, row in openings])
    for hold, row in openings:
        own = known[row.local_id].own if row.local_id in known else None
        if own and not own.distrusted and hold.kind != "adrift":
            yield hold, row, own, known[row.local_id].portraits


def count_closed(connection: Connection, source: Source) -> Iterator[int]:
    """The number of stored records that the source itself has closed, in parts."""
    for batch in protections.batches(connection, source.name):
        yield len(records.by_local_id(connection, source.pk, [p.local_id for p in batch if p.own]))


def distrust(connection: Connection, source: Source, local_ids: Collection[str]) -> None:
    """Keep what these records now say from opening them. Only an operator can."""
    known = protections.load(connection, source.name, local_ids).values()
    distrusted = [replace(p, own=replace(p.own, distrusted=True)) for p in known if p.own]
    protections.save(connection, source.name, distrusted)


def withhold_alike(connection: Connection, source: Source, local_id: str, like: Protection) -> None:
    """Withhold a record that certainly is a picture which was withheld under another id."""
    reason = f"Also withheld as {like.source}/{like.local_id}"
    withholdings.add(connection, source.name, local_id, reason)
    mark_revised(connection, source.pk)


def adopt(home: Home, source: Source) -> None:
    """Remember the protections of records that were stored before there was a gate."""
    database = home.store.database
    with database.reading() as connection:
        if gates.load(connection, source.pk).adopted:
            return
    placement = placement_for(home, source)
    for batch in records.batches(database, source.pk, _BATCH):
        with database.writing() as connection:
            rows = records.load(connection, [row.pk for row in batch])
            lineage = StoredLineage(connection, source, placement)
            standings = lineage.standings(connection, rows)
            remember(connection, source, lineage, standings)
            ranged = [s.row.pk for s in standings if references.long_ranges(s.record)]
            todo.add(connection, source.pk, Step.NAME, ranged)
    with database.writing() as connection, gates.changing(connection, source.pk) as memory:
        memory.adopted, memory.deletions_held = True, source.state.held > 0
        memory.own_files = own_files_digest(source.state.xslt, source.state.columns)
