"""Each source's weightiest questions, as last gathered from its records."""

from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from datetime import date

import msgspec
from sqlalchemy import ColumnElement, Connection, delete, func, insert, select, update

from aggregator.store.answers import question_id
from aggregator.store.bulk import insert_rows
from aggregator.store.schema import answers, question_states, questions
from transforms.questions import Answer, Kind, Proposal, Topic


class Asked(msgspec.Struct, omit_defaults=True):
    source: str
    topic: Topic
    records: int
    open: bool = True
    closes: bool = False  # Whether records are withheld or public hangs on it.
    examples: tuple[str, ...] = ()  # Local ids.
    proposals: tuple[Proposal, ...] = ()  # Only for a kind whose Asker cannot work them out.
    now: str = ""  # How it is read today: a wording's reading, or a notice's code.
    field: str = ""  # Where a wording stands.
    settled: bool = False  # A wording's reading is a person's.
    mapped: str = ""  # The field that the source's column mapping names, which outranks an answer.

    @property
    def id(self) -> str:
        return question_id(self.source, self.topic)


class QuestionState(msgspec.Struct, omit_defaults=True):
    """What a source's stored records and questions reflect."""

    followed: dict[str, Answer] = {}  # The answers that its records were read by, by key.
    gathered: int | None = None  # A digest of its revision and answers, unless they are outdated.
    named: int | None = None  # The same, for the questions about places and people.
    touched: int = 0  # Records with an open question, apart from those two kinds and holds.
    touched_by_names: int = 0  # Further records, with only a doubtful place or person.
    timed_on: date | None = None  # The day on which records with a date of release were last read.
    unlisted: bool = False  # There are lighter questions than those kept.

    @property
    def unread(self) -> bool:
        """No run has read its records since the upgrade that brought questions."""
        return self.timed_on is None


def replace_kinds(
    connection: Connection, source: str, kinds: Collection[Kind], found: Sequence[Asked]
) -> None:
    own = questions.c.source == source
    connection.execute(delete(questions).where(own, questions.c.kind.in_(kinds)))
    rows = [
        (q.id, source, q.topic.kind, q.topic.mark, q.open, q.closes, q.records, _json(q))
        for q in found
    ]
    insert_rows(connection, questions, rows)


def set_open(connection: Connection, sources: Collection[str], topic: Topic, open: bool) -> None:
    """For the lists to show at once. The next gathering has the last word."""
    for source in sources:
        this = questions.c.id == question_id(source, topic)
        connection.execute(update(questions).where(this).values(open=open))
        with changing_state(connection, source) as state:
            state.gathered = state.named = None


def get(connection: Connection, id: str) -> Asked | None:
    return next(iter(_read(connection, questions.c.id == id)), None)


def on_topic(connection: Connection, topic: Topic) -> list[Asked]:
    """In every source."""
    found = _read(connection, questions.c.mark == topic.mark)
    return [each for each in found if each.topic.key == topic.key]


def of_sources(
    connection: Connection,
    sources: Collection[str],
    open: bool | None = None,
    kind: str | None = None,
    limit: int | None = None,
    skip: int = 0,
) -> list[Asked]:
    """In the order of what is at stake."""
    wanted: ColumnElement[bool] = questions.c.source.in_(sources)
    if open is not None:
        wanted &= questions.c.open == open
    if kind:
        wanted &= questions.c.kind == kind
    return _read(connection, wanted, limit, skip)


def count_open(connection: Connection) -> dict[str, int]:
    """By source."""
    query = select(questions.c.source, func.count()).where(questions.c.open)
    return {row[0]: row[1] for row in connection.execute(query.group_by(questions.c.source))}


def state_of(connection: Connection, source: str) -> QuestionState:
    body = connection.scalar(
        select(question_states.c.body).where(question_states.c.source == source)
    )
    return msgspec.json.decode(body, type=QuestionState) if body else QuestionState()


@contextmanager
def changing_state(connection: Connection, source: str) -> Iterator[QuestionState]:
    state = state_of(connection, source)
    yield state
    connection.execute(delete(question_states).where(question_states.c.source == source))
    connection.execute(insert(question_states).values(source=source, body=_json(state)))


def unfollow(connection: Connection, source: str, topics: Collection[Topic]) -> None:
    """Note that its records follow no one answer on these, so that any answer counts as new."""
    with changing_state(connection, source) as state:
        for topic in topics:
            state.followed[topic.key] = Answer(topic.kind, topic.subject, "", topic.about)


def drop_source(connection: Connection, source: str) -> None:
    """Its answers go too, since they quote its records."""
    for table in (questions, question_states, answers):
        connection.execute(delete(table).where(table.c.source == source))


def _read(
    connection: Connection, wanted: ColumnElement[bool], limit: int | None = None, skip: int = 0
) -> list[Asked]:
    order = (questions.c.closes.desc(), questions.c.records.desc(), questions.c.id)
    query = select(questions.c.body, questions.c.open).where(wanted).order_by(*order)
    return [
        msgspec.structs.replace(msgspec.json.decode(body, type=Asked), open=open)
        for body, open in connection.execute(query.limit(limit).offset(skip))
    ]


def _json(value: object) -> str:
    return msgspec.json.encode(value).decode()
