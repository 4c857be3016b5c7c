"""What people have answered, for one source or for all."""

import time
from collections.abc import Collection, Iterable
from hashlib import blake2b

import msgspec
from sqlalchemy import Connection, Select, delete, select

from aggregator.store.bulk import among, insert_rows, rows_for, run_for
from aggregator.store.database import Database
from aggregator.store.schema import answers
from transforms.questions import Answer, Answers, Topic

ALL_SOURCES = ""  # In place of a source's name.
LEAVE = "leave"  # The answer that changes nothing, and ends the asking.

_decode = msgspec.json.Decoder(Answer).decode


def question_id(source: str, topic: Topic) -> str:
    """The same in every installation, and for as long as the source has its name."""
    return blake2b(f"{source}\n{topic.key}".encode(), digest_size=6).hexdigest()


class StoredAnswers:
    def __init__(self, database: Database) -> None:
        self._database = database

    def of(self, source: str) -> list[Answer]:
        """Those given for just this source, or for ALL_SOURCES, the oldest first."""
        return self._read(select(answers.c.body).where(answers.c.source == source))

    def for_source(self, source: str) -> Answers:
        """Those that its readers follow. Its own outrank those for all sources."""
        given = Answers.of(*self.of(ALL_SOURCES), *self.of(source))
        return Answers({key: each for key, each in given.by_key.items() if each.value != LEAVE})

    def elsewhere(self, source: str, topic: Topic) -> list[Answer]:
        """Other sources' answers on the topic, the newest first."""
        others = answers.c.source.not_in([source, ALL_SOURCES])
        found = self._read(select(answers.c.body).where(answers.c.mark == topic.mark, others))
        return [each for each in reversed(found) if each.topic.key == topic.key]

    def find(self, id: str) -> tuple[str, Answer] | None:
        """The answer to that question, and whose it is."""
        query = select(answers.c.source, answers.c.body).where(among(answers.c.id))
        with self._database.reading() as connection:
            found = rows_for(connection, query, [id])
        return (found[0].source, _decode(found[0].body)) if found else None

    def _read(self, query: Select[str]) -> list[Answer]:
        with self._database.reading() as connection:
            return list(map(_decode, connection.scalars(query.order_by("at", "id"))))


def save(connection: Connection, source: str, given: Collection[Answer]) -> None:
    remove(connection, source, [each.topic for each in given])
    now = int(time.time())
    rows = [
        (id, source, each.topic.mark, now, msgspec.json.encode(each).decode())
        for id, each in {question_id(source, each.topic): each for each in given}.items()
    ]
    insert_rows(connection, answers, rows)


def remove(connection: Connection, source: str, topics: Iterable[Topic]) -> None:
    ids = [question_id(source, topic) for topic in topics]
    run_for(connection, delete(answers).where(among(answers.c.id)), ids)
