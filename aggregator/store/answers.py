"""What people have answered, for one source or for all."""

import time
from hashlib import blake2b

import msgspec
from sqlalchemy import Connection, Select, delete, insert, select

from aggregator.store import audit
from aggregator.store.database import Database
from aggregator.store.schema import answers
from transforms.questions import Answer, Answers, Topic

ALL_SOURCES = ""  # In place of a source's name.
LEAVE = "leave"  # The answer that changes nothing, and ends the asking.
TAKE_BACK = ""
ID_LENGTH = 12
ANSWERED, TAKEN_BACK, ALL_IN_LOG = "answer", "take back answer", "all sources"

_decode = msgspec.json.Decoder(Answer).decode


def question_id(source: str, topic: Topic) -> str:
    """The same in every installation, and for as long as the source has its name."""
    return blake2b(f"{source}\n{topic.key}".encode(), digest_size=ID_LENGTH // 2).hexdigest()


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
        query = select(answers.c.source, answers.c.body).where(answers.c.id == id)
        with self._database.reading() as connection:
            found = connection.execute(query).first()
        return (found.source, _decode(found.body)) if found else None

    def _read(self, query: Select[str]) -> list[Answer]:
        with self._database.reading() as connection:
            return list(map(_decode, connection.scalars(query.order_by("at", "id"))))


def keep(connection: Connection, source: str, topic: Topic, value: str) -> None:
    id = question_id(source, topic)
    connection.execute(delete(answers).where(answers.c.id == id))
    if value != TAKE_BACK:
        body = msgspec.json.encode(Answer(topic.kind, topic.subject, value, topic.about)).decode()
        connection.execute(insert(answers).values((id, source, topic.mark, int(time.time()), body)))


def log(connection: Connection, who: str, source: str, topic: Topic, value: str) -> None:
    """The detail begins with the question's id, by which an erasure finds it."""
    detail = f"{question_id(source, topic)} {topic.kind} “{topic.subject}”"
    action, detail = (ANSWERED, f"{detail}: {value}") if value else (TAKEN_BACK, detail)
    audit.note(connection, who, action, source or ALL_IN_LOG, detail)
