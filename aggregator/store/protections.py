"""Protections: which pictures have been closed, how, and what they look like.

Kept by the source's name, so that they outlive the record, its source and a restore.
"""

from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping
from typing import TypeVar

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection, bindparam, delete, func, select

from aggregator.store import marks, withholdings
from aggregator.store.bulk import among, insert_new, insert_rows, rows_for, run_for
from aggregator.store.schema import aliases, protection_marks, protections, sources
from transforms.likeness import Portrait
from transforms.profile.model import Rights, Scope

K = TypeVar("K", bound=Hashable)

_RANKS: dict[Scope | None, int] = {"image": 1, "record": 2}
_ROWS_AT_ONCE = 1_000
_PORTRAITS_KEPT = 4
_ERASED = 1  # A mark that every erased picture has.


def rank(scope: Scope | None) -> int:
    """How much a scope closes. One that only limits use closes nothing."""
    return _RANKS.get(scope, 0)


def strictest(*scopes: Scope | None) -> Scope | None:
    return "record" if "record" in scopes else "image" if "image" in scopes else None


class Statement(msgspec.Struct, frozen=True, omit_defaults=True):
    """How a record's own description closed it."""

    rights: Rights  # With the operator's choices applied.
    said: Scope | None = None  # The scope before them.
    fields: tuple[str, ...] = ()  # The fields that closed it, where they are known.
    limiting: tuple[str, ...] = ()  # Those that only said that it is restricted somehow.
    # Only an operator can lift it. The stored name is that of release 0.2.
    distrusted: bool = msgspec.field(default=False, name="borrowed")
    since: int = 0  # When the record was first closed, in nanoseconds.


class Protection(msgspec.Struct, frozen=True, omit_defaults=True):
    source: str
    local_id: str
    own: Statement | None = None
    inherited: Scope | None = None
    whole: str | None = None  # The local id of the record that it inherited from.
    by_hand: bool = False
    erased: bool = False
    portraits: tuple[Portrait, ...] = ()  # As it has looked while closed, the latest first.
    names: tuple[int, ...] = ()  # The keys by which parts have been able to name it.
    offered: int | None = None  # If it is erased, the last list that still had it.

    @property
    def own_scope(self) -> Scope | None:
        return self.own.rights.scope if self.own else None

    @property
    def scope(self) -> Scope | None:
        if self.by_hand or self.erased:
            return "record"
        return strictest(self.own_scope, self.inherited)

    def looking_like(self, portrait: Portrait) -> "Protection":
        """Earlier looks are kept, since the picture may move to another id and leave this one."""
        earlier = self.portraits
        if portrait in earlier:  # What came between was a slip, and may be another picture's.
            earlier = earlier[earlier.index(portrait) :]
        return replace(self, portraits=tuple(dict.fromkeys((portrait, *earlier)))[:_PORTRAITS_KEPT])

    def marks(self) -> set[int]:
        keys = {_ERASED, *self.names} if self.erased else set(self.names)
        return keys.union(*(each.marks() for each in self.portraits))


_decode = msgspec.msgpack.Decoder(Protection).decode


def exist(connection: Connection, source: str | None = None) -> bool:
    query = select(protections.c.source).limit(1)
    within = [protections.c.source == source] if source else []
    return connection.scalar(query.where(*within)) is not None


def any_erased(connection: Connection) -> bool:
    query = select(protection_marks.c.key).where(protection_marks.c.key == _ERASED)
    return connection.scalar(query.limit(1)) is not None


def all_erased(connection: Connection) -> list[Protection]:
    mark = protection_marks.c
    its_own = (protections.c.source == mark.source, protections.c.local_id == mark.local_id)
    query = select(protections.c.body).where(mark.key == _ERASED, *its_own)
    return list(map(_decode, connection.scalars(query)))


def count(connection: Connection, source: str) -> int:
    own = select(func.count()).where(protections.c.source == source)
    return connection.execute(own).scalar_one()


def load(connection: Connection, source: str, local_ids: Collection[str]) -> dict[str, Protection]:
    query = select(protections.c.local_id, protections.c.body).where(
        protections.c.source == source, among(protections.c.local_id)
    )
    return {row[0]: _decode(row[1]) for row in rows_for(connection, query, local_ids)}


def after(connection: Connection, source: str, local_id: str, limit: int) -> list[Protection]:
    own = (protections.c.source == source, protections.c.local_id > local_id)
    query = select(protections.c.body).where(*own).order_by(protections.c.local_id)
    return list(map(_decode, connection.scalars(query.limit(limit))))


def batches(connection: Connection, source: str) -> Iterator[list[Protection]]:
    local_id = ""
    while batch := after(connection, source, local_id, _ROWS_AT_ONCE):
        local_id = batch[-1].local_id
        yield batch


def save(connection: Connection, source: str, changed: Iterable[Protection]) -> None:
    """Store protections of one source. One that closes nothing is forgotten."""
    new = {each.local_id: each for each in changed}
    old = load(connection, source, new)
    new = {local_id: each for local_id, each in new.items() if each.scope}
    these = delete(protections).where(protections.c.source == source, among(protections.c.local_id))
    run_for(connection, these, old)
    rows = [(source, local_id, msgspec.msgpack.encode(each)) for local_id, each in new.items()]
    insert_rows(connection, protections, rows)
    was, now = (
        {(key, source, each.local_id) for each in side.values() for key in each.marks()}
        for side in (old, new)
    )
    if gone := [{"mark": key, "id": local_id} for key, _, local_id in was - now]:
        mark = protection_marks.c
        this = (mark.key == bindparam("mark"), mark.local_id == bindparam("id"))
        connection.execute(delete(protection_marks).where(mark.source == source, *this), gone)
    insert_rows(connection, protection_marks, sorted(now - was))


def forget(connection: Connection, source: str, local_ids: Iterable[str]) -> None:
    save(connection, source, [Protection(source, local_id) for local_id in local_ids])


def move(connection: Connection, source: str, new_ids: Mapping[str, str]) -> None:
    """Let protections follow their records to other local ids, where the stricter holds."""
    known = load(connection, source, {*new_ids, *new_ids.values()})
    moved = []
    for old_id, new_id in new_ids.items():
        if (mine := known.get(old_id)) is None:
            continue
        theirs = known.get(new_id) or replace(mine, local_id=new_id)
        own = mine.own if rank(mine.own_scope) > rank(theirs.own_scope) else theirs.own
        looks = tuple(dict.fromkeys((*mine.portraits, *theirs.portraits)))
        moved += [Protection(source, old_id), replace(theirs, own=own, portraits=looks)]
        if mine.by_hand:
            withholdings.move(connection, source, old_id, new_id)
    save(connection, source, moved)


def mark_erased(connection: Connection, source: str, local_id: str) -> None:
    """Keep the picture closed for good, by hashes alone."""
    known = load(connection, source, [local_id]).get(local_id) or Protection(source, local_id)
    save(connection, source, [replace(known, own=None, erased=True)])


def with_marks(
    connection: Connection, keys: Collection[int], source: str | None = None
) -> tuple[dict[int, list[Protection]], set[int]]:
    """The protections that have each telling key, and the keys that are too common to tell."""
    mark = protection_marks.c
    within = [mark.source == source] if source else []
    common, telling = marks.common_among(connection, mark.key, keys, *within)
    its_own = (protections.c.source == mark.source, protections.c.local_id == mark.local_id)
    query = select(mark.key, protections.c.body).where(*within, *its_own, among(mark.key))
    found = defaultdict(list)
    for key, body in rows_for(connection, query, telling):
        found[key].append(_decode(body))
    return found, common


def resembling(
    connection: Connection, portraits: Mapping[K, Portrait], source: str | None = None
) -> dict[K, list[Protection]]:
    """For each portrait that has any, the protections that share a mark with it."""
    keys = {name: each.marks() for name, each in portraits.items()}
    found, _ = with_marks(connection, set().union(*keys.values()), source)
    alike = {}
    for name in portraits if found else ():
        near = {(p.source, p.local_id): p for key in keys[name] for p in found.get(key, ())}
        if portrayed := [near[at] for at in sorted(near) if near[at].portraits]:
            alike[name] = portrayed
    return alike


def shared_marks(connection: Connection, source: str, portraits: Iterable[Portrait]) -> set[int]:
    """Those of their links and titles that several of a source's pictures have, or have had."""
    if not (keys := {key for each in portraits for key in (*each.telling(), *each.images)}):
        return set()
    mark = protection_marks.c
    common, _ = marks.common_among(connection, mark.key, keys, mark.source == source)
    pk = connection.scalar(select(sources.c.pk).where(sources.c.name == source))
    return common | marks.shared(connection, pk or 0, keys)


def merge_from(origin: Connection, target: Connection) -> None:
    """Add a backup's protections and aliases to those of a home. The stricter protection holds."""
    options = {"yield_per": _ROWS_AT_ONCE}
    for rows in origin.execute(select(protections), execution_options=options).partitions():
        for source in {row.source for row in rows}:
            theirs = {row.local_id: _decode(row.body) for row in rows if row.source == source}
            ours = load(target, source, theirs)
            stricter = [
                each
                for local_id, each in theirs.items()
                if local_id not in ours or rank(each.scope) > rank(ours[local_id].scope)
            ]
            save(target, source, stricter)
    for rows in origin.execute(select(aliases), execution_options=options).partitions():
        target.execute(insert_new(target, aliases), [row._asdict() for row in rows])
