"""The gazetteer files that an operator has loaded, each as packed parts."""

from collections.abc import Iterator

import msgspec
from sqlalchemy import delete, insert, select

from aggregator.packing import digest, pack, unpack
from aggregator.store.bulk import next_key
from aggregator.store.database import Database
from aggregator.store.schema import place_files, place_parts

_ALL = select(*list(place_files.c)[1:]).order_by(place_files.c.pk)


class PlaceFile(msgspec.Struct, frozen=True):
    name: str
    kind: str
    places: int
    digest: int = 0


class PlaceFiles:
    def __init__(self, database: Database) -> None:
        self._database = database

    def all(self) -> tuple[PlaceFile, ...]:
        """In the order of loading."""
        with self._database.reading() as connection:
            return tuple(PlaceFile(*row) for row in connection.execute(_ALL))

    def parts(self, name: str) -> Iterator[bytes]:
        query = select(place_parts.c.content).where(place_parts.c.name == name)
        with self._database.reading() as connection:
            packed = connection.scalars(query.order_by(place_parts.c.number)).all()
        return map(unpack, packed)

    def put(self, file: PlaceFile, parts: list[bytes]) -> None:
        """Replaces an earlier file of the same name."""
        packed = list(map(pack, parts))
        with self._database.writing() as connection:
            for table in (place_files, place_parts):
                connection.execute(delete(table).where(table.c.name == file.name))
            pk = next_key(connection, place_files.c.pk)
            row = (pk, file.name, file.kind, file.places, digest(b"".join(packed)))
            connection.execute(insert(place_files).values(row))
            for number, content in enumerate(packed):
                connection.execute(insert(place_parts).values((file.name, number, content)))

    def remove(self, name: str) -> bool:
        with self._database.writing() as connection:
            connection.execute(delete(place_parts).where(place_parts.c.name == name))
            return bool(
                connection.execute(delete(place_files).where(place_files.c.name == name)).rowcount
            )
