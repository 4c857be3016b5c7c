"""Which record is part of which. Kept right under any order of arrival, change and deletion.

`names` holds the keys that a record answers to and, as `wanted`, the keys by which it names
others. When the former change, whoever wants them is resolved again.
"""

from collections import defaultdict
from collections.abc import Collection
from itertools import chain

from sqlalchemy import Connection, bindparam, delete, false, func, select, true, update

from aggregator.sources.model import Source
from aggregator.store import aliases, todo
from aggregator.store.bulk import among, insert_rows, rows_for, run_for
from aggregator.store.records import load
from aggregator.store.schema import claims, names, records
from aggregator.store.todo import Step
from transforms.hierarchy import references
from transforms.profile.model import Record

_ANY_NAME = 0  # The key that a whole with a long range of parts wants: any change may bear on it.


def _load(connection: Connection, pks: Collection[int]) -> list[tuple[int, str, Record]]:
    return [(row.pk, row.local_id, row.record) for row in load(connection, pks)]


def note_names(connection: Connection, source: Source, pks: Collection[int]) -> None:
    source_pk, loaded = source.pk, _load(connection, pks)
    # Records name each other as the source does, also where they keep an earlier id.
    renamed = aliases.names_of(connection, source.name, [local_id for _, local_id, _ in loaded])
    rows: set[tuple[bool, int, int]] = set()
    for pk, local_id, record in loaded:
        keys = references.keys_of(record, renamed.get(local_id, local_id))
        rows.update([(False, key, pk) for key in keys])
        if record.has_parts and references.long_ranges(record):
            rows.add((True, _ANY_NAME, pk))
        wanted = references.whole_references(record) + references.part_references(record)
        rows.update([(True, key, pk) for key in chain.from_iterable(wanted)])
    _replace_names(connection, source_pk, pks, rows)
    todo.add(connection, source_pk, Step.RESOLVE, pks)
    todo.add(connection, source_pk, Step.SPREAD, pks)


def _replace_names(
    connection: Connection, source_pk: int, pks: Collection[int], rows: set[tuple[bool, int, int]]
) -> None:
    own = among(names.c.record_pk)
    stored = select(names.c.wanted, names.c.key, names.c.record_pk).where(own)
    before = {(wanted, key, pk) for wanted, key, pk in rows_for(connection, stored, pks)}
    if before == rows:
        return
    if before:
        run_for(connection, delete(names).where(own), pks)
    insert_rows(connection, names, [(source_pk, *row) for row in sorted(rows)])
    changed = {key for wanted, key, _ in before ^ rows if not wanted} | {_ANY_NAME}
    seekers = todo.selecting(source_pk, Step.RESOLVE, names.c.record_pk).where(
        names.c.source_pk == source_pk, names.c.wanted == true(), among(names.c.key)
    )
    todo.add_matching(connection, seekers, changed)


def resolve(connection: Connection, source_pk: int, pks: Collection[int]) -> None:
    loaded = [
        (
            pk,
            local_id,
            record,
            references.whole_references(record),
            references.part_references(record),
        )
        for pk, local_id, record in _load(connection, pks)
    ]
    keys = {key for *_, wholes, parts in loaded for each in wholes + parts for key in each}
    answering = _answering(connection, source_pk, keys).__getitem__
    stated: dict[int, int | None] = {}
    claimed: set[tuple[int, int, str]] = set()
    for pk, local_id, record, wholes, parts in loaded:
        found = (references.target(each, pk, answering) for each in wholes)
        stated[pk] = next(filter(None, found), None)
        rank = references.claim_rank(record, local_id) if parts else ""
        found = (references.target(each, pk, answering) for each in parts)
        claimed.update((part, pk, rank) for part in found if part)
        if parts and (ranges := references.long_ranges(record)):
            members = _members(connection, source_pk, ranges)
            claimed.update((part, pk, rank) for part in members if part != pk)
    affected = _replace_claims(connection, pks, claimed)
    _choose_parents(connection, source_pk, affected | set(stated), stated)


def _members(connection: Connection, source_pk: int, ranges: list[references.Range]) -> list[int]:
    query = select(records.c.pk, func.coalesce(records.c.identifier, records.c.local_id))
    own = query.where(records.c.source_pk == source_pk)
    with connection.execute(own, execution_options={"yield_per": 5_000}) as rows:
        return [pk for pk, name in rows if any(each.holds(name) for each in ranges)]


def any_claims(connection: Connection, source_pk: int) -> bool:
    """Whether some whole of the source lists its parts."""
    query = select(claims.c.whole_pk).where(
        records.c.pk == claims.c.whole_pk, records.c.source_pk == source_pk
    )
    return connection.scalar(query.limit(1)) is not None


def _answering(connection: Connection, source_pk: int, keys: set[int]) -> dict[int, list[int]]:
    pk = names.c.record_pk
    query = select(names.c.key, func.min(pk), func.max(pk), func.count()).where(
        names.c.source_pk == source_pk, names.c.wanted == false(), among(names.c.key)
    )
    answering: dict[int, list[int]] = defaultdict(list)
    for key, lowest, highest, count in rows_for(connection, query.group_by(names.c.key), keys):
        if count <= 2:
            answering[key] = list({lowest, highest})
    return answering


def _replace_claims(
    connection: Connection, wholes: Collection[int], claimed: set[tuple[int, int, str]]
) -> set[int]:
    """Gives the parts whose claimants have changed."""
    own = among(claims.c.whole_pk)
    before = {tuple(row) for row in rows_for(connection, select(claims).where(own), wholes)}
    if before != claimed:
        run_for(connection, delete(claims).where(own), wholes)
        insert_rows(connection, claims, sorted(claimed))
    return {part for part, _, _ in before ^ claimed}


def _choose_parents(
    connection: Connection, source_pk: int, pks: Collection[int], stated: dict[int, int | None]
) -> None:
    """Give each record its whole. Its own word outranks another's list of parts."""
    claimants = rows_for(connection, select(claims).where(among(claims.c.part_pk)), pks)
    nearest = {
        row.part_pk: row.whole_pk for row in sorted(claimants, key=lambda row: row.rank)[::-1]
    }
    present = select(records.c.pk, records.c.whole_pk, records.c.parent_pk)
    changes = []
    for pk, old_whole, old_parent in rows_for(connection, present.where(among(records.c.pk)), pks):
        whole = stated.get(pk, old_whole)
        parent = whole or nearest.get(pk)
        if (whole, parent) != (old_whole, old_parent):
            changes.append({"record": pk, "whole_pk": whole, "parent_pk": parent})
    if changes:
        connection.execute(update(records).where(records.c.pk == bindparam("record")), changes)
        todo.add(connection, source_pk, Step.SPREAD, [change["record"] for change in changes])


def forget(connection: Connection, source_pk: int, pks: Collection[int]) -> None:
    """Remove every link that points to these deleted records."""
    _replace_names(connection, source_pk, pks, set())
    run_for(connection, delete(claims).where(among(claims.c.part_pk)), pks)
    _replace_claims(connection, pks, set())
    parts = among(records.c.parent_pk)
    for step in (Step.RESOLVE, Step.SPREAD):
        todo.add_matching(
            connection, todo.selecting(source_pk, step, records.c.pk).where(parts), pks
        )
    run_for(connection, update(records).where(parts).values(whole_pk=None, parent_pk=None), pks)
