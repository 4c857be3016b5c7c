"""Finding and counting records by the marks of their topics, from the index alone."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any, NamedTuple

from sqlalchemy import ColumnElement, Connection, Select, func, select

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


def groups(connection: Connection, source_pk: int) -> Iterator[Group]:
    """For a source without levels."""
    query = select(records.c.topics, func.count(), func.min(records.c.pk), func.max(records.c.pk))
    query = query.where(_asking(source_pk)).group_by(records.c.topics)
    for topics, size, first, last in connection.execute(query, execution_options=_STREAMED):
        marks = split(topics)
        yield Group(marks, size, marks, (first, last) if size > 1 else (first,))


def groups_with_parts(connection: Connection, source_pk: int) -> Iterator[Group]:
    """One for each record, which raises its wholes' topics too."""
    own = select(records.c.pk, records.c.pk.label("raiser"), records.c.topics)
    line = own.where(_asking(source_pk)).cte("line", recursive=True)
    parts = select(records.c.pk, line.c.raiser, line.c.topics)
    line = line.union(parts.where(records.c.parent_pk == line.c.pk))
    rows = connection.execute(select(line).order_by(line.c.pk), execution_options=_STREAMED)
    for pk, raised in groupby(rows, key=lambda row: row[0]):
        by_raiser = {raiser: topics for _, raiser, topics in raised}
        yield Group(split(b"".join(by_raiser.values())), 1, split(by_raiser.get(pk, b"")), (pk,))


def raising(
    connection: Connection, source_pk: int, topic: Topic, limit: int | None = None
) -> list[int]:
    """The records that raise the topic themselves."""
    position = func.instr if connection.dialect.name == "sqlite" else _position
    found = position(records.c.topics, topic.mark[1:]) > 0  # The first byte may carry a flag.
    query: Select[int] = select(records.c.pk).where(_asking(source_pk), found)
    return sorted(connection.scalars(query.limit(limit)))


def _position(haystack: ColumnElement[Any], needle: bytes) -> ColumnElement[int]:
    return func.pg_catalog.position(haystack, needle)
