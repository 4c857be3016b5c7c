"""Finding and counting records by the marks of their topics."""

from collections.abc import Collection, Iterator
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, func, null, select

from aggregator.store.bulk import among, rows_for
from aggregator.store.schema import records
from transforms.questions import MARK_BYTES, Topic

_STREAMED = {"yield_per": 2_000}


class Group(NamedTuple):
    """Records that raise the same topics."""

    marks: set[bytes]
    size: int
    own: set[bytes]  # Those that are not only their wholes'.
    examples: tuple[int, ...]


def split(topics: bytes) -> set[bytes]:
    return {topics[at : at + MARK_BYTES] for at in range(0, len(topics), MARK_BYTES)}


def _asking(source_pk: int) -> ColumnElement[bool]:
    return (records.c.source_pk == source_pk) & records.c.topics.is_not(None)


def groups(connection: Connection, source_pk: int, linked: bool) -> Iterator[Group]:
    """Each record that raises a topic, or is part of a whole that does, is in one group."""
    inherited = _inherited(connection, source_pk) if linked else {}
    parent = records.c.parent_pk if inherited else null()
    wanted = _asking(source_pk)
    if inherited:  # Only then are the rows themselves read.
        wanted = (records.c.source_pk == source_pk) & (wanted | parent.is_not(None))
    ends = func.min(records.c.pk), func.max(records.c.pk)
    query = select(records.c.topics, parent, func.count(), *ends).where(wanted)
    query = query.group_by(records.c.topics, *([parent] if inherited else []))
    for topics, whole, size, first, last in connection.execute(query, execution_options=_STREAMED):
        own = split(topics or b"")
        marks = own | inherited[whole] if whole in inherited else own
        yield Group(marks, size, own, (first, last) if size > 1 else (first,))


def _inherited(connection: Connection, source_pk: int) -> dict[int, set[bytes]]:
    """For each whole that passes topics on to its parts: its own, and those from above."""
    parts = records.alias("parts")
    is_whole = select(parts.c.pk).where(parts.c.parent_pk == records.c.pk).exists()
    raisers = select(records.c.pk, records.c.topics).where(_asking(source_pk), is_whole)
    line = raisers.cte("line", recursive=True)
    below = select(records.c.pk, line.c.topics).where(records.c.parent_pk == line.c.pk, is_whole)
    found: dict[int, set[bytes]] = {}
    for pk, topics in connection.execute(select(line.union(below))):
        found.setdefault(pk, set()).update(split(topics))
    return found


def marks_of(connection: Connection, source_pk: int, ids: Collection[str]) -> dict[str, set[bytes]]:
    """By local id: each record's marks, with those of its wholes."""
    own = select(records.c.local_id, records.c.parent_pk, records.c.topics)
    line = own.where(records.c.source_pk == source_pk, among(records.c.local_id)).cte(
        recursive=True
    )
    above = select(line.c.local_id, records.c.parent_pk, records.c.topics)
    query = select(line.union(above.where(records.c.pk == line.c.parent_pk)))
    found: dict[str, set[bytes]] = {}
    for local_id, _, topics in rows_for(connection, query, ids):
        found.setdefault(local_id, set()).update(split(topics or b""))
    return found


def raising(
    connection: Connection, source_pk: int, topic: Topic, limit: int | None = None
) -> list[int]:
    """The records that raise the topic themselves."""
    position = func.instr if connection.dialect.name == "sqlite" else _position
    found = position(records.c.topics, topic.mark[1:]) > 0  # The first byte may carry a flag.
    query: Select[int] = select(records.c.pk).where(_asking(source_pk), found)
    return sorted(connection.scalars(query.limit(limit)))


def originals_of(connection: Connection, record_pks: Collection[int]) -> list[int]:
    query = select(records.c.original_pk).where(among(records.c.pk))
    return sorted({pk for (pk,) in rows_for(connection, query, record_pks)})


def _position(haystack: ColumnElement[Any], needle: bytes) -> ColumnElement[int]:
    return func.pg_catalog.position(haystack, needle)
