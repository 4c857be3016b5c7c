"""Work that records have due. It is committed with its cause, so it outlasts a crash."""

from collections.abc import Collection
from enum import IntEnum

from sqlalchemy import ColumnElement, Connection, Select, delete, literal, select

from aggregator.store.bulk import among, insert_new, run_for
from aggregator.store.schema import records, todo


class Step(IntEnum):
    """In the order in which they are taken."""

    NAME = 1  # Note what the record is called, and what it calls others.
    RESOLVE = 2  # Find the records that it names.
    SPREAD = 3  # It and all its descendants need publishing.
    PUBLISH = 4
    WAIT = 5  # Its whole may yet arrive, and restrict it.


def selecting(source_pk: int, step: Step, record_pk: ColumnElement[int]) -> Select[int, int, int]:
    return select(literal(source_pk), literal(int(step)), record_pk)


def add_selected(connection: Connection, selected: Select[int, int, int]) -> None:
    connection.execute(insert_new(connection, todo).from_select(todo.c.keys(), selected))


def add(connection: Connection, source_pk: int, step: Step, pks: Collection[int]) -> None:
    selected = selecting(source_pk, step, records.c.pk).where(among(records.c.pk))
    add_matching(connection, selected, pks)


def add_matching(
    connection: Connection, selected: Select[int, int, int], keys: Collection[int]
) -> None:
    run_for(connection, insert_new(connection, todo).from_select(todo.c.keys(), selected), keys)


def drop(connection: Connection, source_pk: int, pks: Collection[int]) -> None:
    steps = todo.c.step.in_([int(step) for step in Step])
    own = delete(todo).where(todo.c.source_pk == source_pk, steps, among(todo.c.record_pk))
    run_for(connection, own, pks)


def queued(source_pk: int, step: Step) -> ColumnElement[bool]:
    return (todo.c.source_pk == source_pk) & (todo.c.step == int(step))


def first_step(connection: Connection, source_pk: int) -> Step | None:
    query = select(todo.c.step).where(todo.c.source_pk == source_pk).order_by(todo.c.step)
    step = connection.scalar(query.limit(1))
    return Step(step) if step else None


def take(connection: Connection, source_pk: int, step: Step, limit: int) -> list[int]:
    query = select(todo.c.record_pk).where(queued(source_pk, step)).order_by(todo.c.record_pk)
    pks = list(connection.scalars(query.limit(limit)))
    if pks:
        connection.execute(delete(todo).where(queued(source_pk, step), todo.c.record_pk <= pks[-1]))
    return pks


def spread(connection: Connection, source_pk: int) -> None:
    """Queue the descendants too, in SQL and so in bounded memory. UNION ends a cycle."""
    family = select(todo.c.record_pk).where(queued(source_pk, Step.SPREAD))
    walk = family.cte("family", recursive=True, nesting=True)
    walk = walk.union(select(records.c.pk).where(records.c.parent_pk == walk.c.record_pk))
    add_selected(connection, selecting(source_pk, Step.PUBLISH, walk.c.record_pk))
    connection.execute(delete(todo).where(queued(source_pk, Step.SPREAD)))


def end_waiting(connection: Connection, source_pk: int) -> None:
    waiting = queued(source_pk, Step.WAIT)
    add_selected(connection, selecting(source_pk, Step.PUBLISH, todo.c.record_pk).where(waiting))
    connection.execute(delete(todo).where(waiting))
