"""The sources table."""

import difflib
import time
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import msgspec
from sqlalchemy import Connection, Row, insert, select, update

from aggregator.errors import BusyError, LysbordError
from aggregator.sources.model import Source, SourceConfig, SourceState
from aggregator.store.bulk import next_key
from aggregator.store.database import Database
from aggregator.store.schema import sources
from messages import Message


class UnknownSourceError(LysbordError):
    pass


class Sources:
    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> list[Source]:
        with self._database.reading() as connection:
            return [_source(row) for row in connection.execute(select(sources).order_by("name"))]

    def find(self, name: str) -> Source | None:
        if not (name.isascii() and name.isprintable()):
            return None
        with self._database.reading() as connection:
            row = connection.execute(select(sources).where(sources.c.name == name)).first()
        return _source(row) if row else None

    def get(self, name: str) -> Source:
        if source := self.find(name):
            return source
        near = difflib.get_close_matches(name, [each.name for each in self.all()], n=1)
        hint = (
            Message("Did you mean {near}?", near=near[0])
            if near
            else Message("`lysbord source list` shows them.")
        )
        raise UnknownSourceError(
            Message("There is no source named {name!r}. {hint}", name=name, hint=hint)
        )

    def add(self, config: SourceConfig, state: SourceState) -> Source:
        with self._database.writing() as connection:
            if connection.scalar(select(sources.c.pk).where(sources.c.name == config.name)):
                raise LysbordError(
                    Message("There is already a source named {name}.", name=config.name)
                )
            pk, now = next_key(connection, sources.c.pk), int(time.time())
            row = (pk, config.name, _json(config), _json(state), 0, now)
            connection.execute(insert(sources).values(row))
        return Source(pk, config, state, 0, now)

    def set_config(self, source: Source, config: SourceConfig) -> None:
        """Also stores the copies of its own files, and leaves the rest of its state as it is."""
        with self._database.writing() as connection:
            state = load_source(connection, source.pk).state
            state.own_files_read(source.state.xslt, source.state.columns, config.uploaded)
            change = update(sources).where(sources.c.pk == source.pk)
            connection.execute(change.values(config=_json(config), state=_json(state)))

    def set_scheduled(self, source: Source, moment: int) -> None:
        with self._database.writing() as connection:
            connection.execute(
                update(sources).where(sources.c.pk == source.pk).values(scheduled=moment)
            )

    def set_state(self, source: Source) -> None:
        with self._database.writing() as connection:
            save_state(connection, source)

    @contextmanager
    def locked(self, name: str, patience: float = 0.3) -> Iterator[Source]:
        """The source, with the promise that no other run of it writes during this block."""
        self.get(name)
        # `is_running` holds the lock for an instant, which is no reason to give up.
        deadline = time.monotonic() + patience
        while True:
            with self._database.owning(f"source {name}") as held:
                if held:
                    yield self.get(name)
                    return
            if time.monotonic() > deadline:
                raise BusyError(
                    Message(
                        "Another run of {name} is in progress. Try again when it ends.", name=name
                    )
                )
            time.sleep(0.02)

    def is_running(self, name: str) -> bool:
        with self._database.holding(f"source {name}", wait=False) as held:
            return not held


def load_source(connection: Connection, pk: int) -> Source:
    if row := connection.execute(select(sources).where(sources.c.pk == pk)).first():
        return _source(row)
    raise UnknownSourceError(Message("The source has been removed."))


def source_names(connection: Connection) -> set[str]:
    return set(connection.scalars(select(sources.c.name)))


def save_state(connection: Connection, source: Source) -> None:
    change = update(sources).where(sources.c.pk == source.pk)
    connection.execute(change.values(state=_json(source.state)))


def save_config(connection: Connection, pk: int, config: SourceConfig) -> None:
    connection.execute(update(sources).where(sources.c.pk == pk).values(config=_json(config)))


def mark_revised(connection: Connection, pk: int) -> None:
    change = update(sources).where(sources.c.pk == pk)
    connection.execute(change.values(revision=sources.c.revision + 1))


def _json(value: object) -> str:
    return msgspec.json.encode(value).decode()


def _source(row: Row[*tuple[Any, ...]]) -> Source:
    config = msgspec.json.decode(row.config, type=SourceConfig)
    state = msgspec.json.decode(row.state, type=SourceState)
    return Source(row.pk, config, state, row.revision, row.scheduled)
