"""The files of places, words and people that an operator has loaded, each as packed parts."""

from collections.abc import Iterator
from typing import Literal

import msgspec
from sqlalchemy import Connection, delete, insert, select

from aggregator.packing import digest, pack, unpack
from aggregator.store.audit import AuditLog
from aggregator.store.bulk import next_key
from aggregator.store.database import Database
from aggregator.store.schema import place_files as files
from aggregator.store.schema import place_parts as file_parts

Contents = Literal["places", "words", "people"]

_ALL = select(*list(files.c)[1:]).order_by(files.c.pk)


class LoadedFile(msgspec.Struct, frozen=True):
    name: str
    kind: str
    entries: int
    digest: int = 0


class LoadedFiles:
    """Those of one sort. They share the tables of places, under names such as "words/terms"."""

    def __init__(self, database: Database, contents: Contents) -> None:
        self._database = database
        self.contents = contents
        self._prefix = "" if contents == "places" else f"{contents}/"

    def all(self) -> tuple[LoadedFile, ...]:
        """In the order of loading."""
        with self._database.reading() as connection:
            rows = connection.execute(_ALL).all()
        return tuple(
            LoadedFile(name, *row[1:])
            for row in rows
            if self._prefix + (name := row.name.rpartition("/")[2]) == row.name
        )

    def parts(self, name: str) -> Iterator[bytes]:
        query = select(file_parts.c.content).where(file_parts.c.name == self._prefix + name)
        with self._database.reading() as connection:
            packed = connection.scalars(query.order_by(file_parts.c.number)).all()
        return map(unpack, packed)

    def put(self, file: LoadedFile, parts: list[bytes], who: str) -> None:
        """Replaces an earlier file of the same name."""
        packed, name = list(map(pack, parts)), self._prefix + file.name
        with self._database.writing() as connection:
            self._delete(connection, file.name)
            pk = next_key(connection, files.c.pk)
            row = (pk, name, file.kind, file.entries, digest(b"".join(packed)))
            connection.execute(insert(files).values(row))
            for number, content in enumerate(packed):
                connection.execute(insert(file_parts).values((name, number, content)))
        AuditLog(self._database).add(who, f"load {self.contents}", file.name)

    def remove(self, name: str, who: str) -> bool:
        if name not in (each.name for each in self.all()):
            return False
        with self._database.writing() as connection:
            self._delete(connection, name)
        AuditLog(self._database).add(who, f"remove {self.contents}", name)
        return True

    def _delete(self, connection: Connection, name: str) -> None:
        for table in (file_parts, files):
            connection.execute(delete(table).where(table.c.name == self._prefix + name))
