"""Bringing a source's stored questions in line with its records and answers."""

import math
import time
from collections.abc import Iterable, Iterator, Sequence
from functools import partial
from itertools import takewhile

import msgspec
from sqlalchemy import Connection, func, select

from aggregator.home import Home
from aggregator.ingest.asking.askers import NAMES
from aggregator.ingest.asking.tally import Tally, tally
from aggregator.ingest.prepare.source_setup import own_wordings
from aggregator.ingest.prepare.topics import UNDERSTOOD, plain
from aggregator.packing import digest
from aggregator.sources.model import Source
from aggregator.store import questions, records, topics
from aggregator.store.answers import ALL_SOURCES
from aggregator.store.questions import Asked
from aggregator.store.records import Stored
from aggregator.store.schema import feed
from aggregator.store.sources import load_source
from transforms.access.statements import CLOSING
from transforms.profile.model import Record
from transforms.questions import KINDS, Answer, Answers, Kind, Topic, topic_of

RAISED_BY_RECORDS: tuple[Kind, ...] = ("wording", "column", "term", "date")


def own_answers(home: Home, source: Source) -> list[Answer]:
    """Through whichever door they came."""
    settled = [Answer("wording", *each) for each in own_wordings(source).items()]
    return list(Answers.of(*home.store.answers.of(source.name), *settled).by_key.values())


def gather(home: Home, source: Source) -> None:
    """Does nothing unless its records or answers have changed. The caller holds its lock."""
    database = home.store.database
    with database.reading() as connection:
        source = load_source(connection, source.pk)
        state = questions.state_of(connection, source.name)
    own = own_answers(home, source)
    given = {each.topic.mark: each.topic for each in (*home.store.answers.of(ALL_SOURCES), *own)}
    version = digest(msgspec.json.encode((source.revision, sorted(given), own)))
    if state.gathered == version:
        return
    with database.reading() as connection:
        counted = tally(partial(topics.groups, connection, source.pk, source.state.linked), given)
        found = _merged(_described(connection, source.name, counted, given))
    for answer in own:  # Listed although no record has it, so that it can be taken back.
        if answer.kind in RAISED_BY_RECORDS:
            found.setdefault(answer.topic.key, Asked(source.name, answer.topic, 0, open=False))
    with database.writing() as connection, questions.changing_state(connection, source.name) as now:
        questions.replace_kinds(connection, source.name, RAISED_BY_RECORDS, list(found.values()))
        now.gathered, now.touched, now.unlisted = version, counted.touched, counted.unlisted


def gather_names(home: Home, sources: Sequence[Source], seconds: float = math.inf) -> None:
    """Places and people are asked about from the search index, which a worker does not keep.

    No further source is begun after so many `seconds`.
    """
    from aggregator import identities

    edition, deadline = identities.edition(home), time.monotonic() + seconds
    common = home.store.answers.of(ALL_SOURCES)
    for name in takewhile(lambda _: time.monotonic() < deadline, [each.name for each in sources]):
        own = [each for each in home.store.answers.of(name) if each.kind in NAMES]
        given = {each.topic.key for each in (*common, *own) if each.kind in NAMES}
        with home.store.database.reading() as connection:
            latest = connection.scalar(select(func.max(feed.c.seq)).where(feed.c.source == name))
            version = digest(msgspec.json.encode((latest, edition, sorted(given))))
            if questions.state_of(connection, name).named == version:
                continue
            before = questions.of_sources(connection, [name], open=False)
        # An answered name raises no question, so it is listed as it was when it last did.
        found = {each.topic.key: Asked(name, each.topic, 0, open=False) for each in own}
        found |= {each.topic.key: each for each in before if each.topic.key in given}
        for each in identities.asked(home, name) if latest else ():
            found[each.topic.key] = Asked(
                name,
                each.topic,
                each.records,
                open=each.topic.key not in given,
                examples=each.examples,
                proposals=each.proposals,
            )
        with home.store.database.writing() as connection:
            questions.replace_kinds(connection, name, NAMES, list(found.values()))
            with questions.changing_state(connection, name) as state:
                state.named = version


def open_counts(home: Home, sources: Sequence[Source]) -> dict[str, tuple[int, int]]:
    """For each source, its open questions and the records that they touch.

    A record counts once, unless it also has a doubtful place or person, or is held.
    """
    counts = {}
    with home.store.database.reading() as connection:
        by_kind = questions.count_open(connection)
        for source in sources:
            own = {kind: by_kind.get((source.name, kind), (0, 0)) for kind in KINDS}
            number = sum(count for count, _ in own.values()) + bool(source.state.held)
            touched = source.state.held + sum(own[kind][1] for kind in NAMES)
            if any(own[kind][0] for kind in RAISED_BY_RECORDS):
                touched += questions.state_of(connection, source.name).touched
            if own["place"][0] or own["person"][0] or source.state.held:
                touched = min(touched, records.count(connection, source.pk))
            counts[source.name] = number, touched
    return counts


def _described(
    connection: Connection, source: str, counted: Tally, given: dict[bytes, Topic]
) -> Iterator[Asked]:
    """A mark quotes nothing, so its subject is read from a record that has it."""
    wanted = {pk for examples in counted.examples.values() for pk in examples}
    rows = {row.pk: row for row in records.load(connection, wanted)}
    for mark, count in counted.records.items():
        examples: list[Stored] = [rows[pk] for pk in counted.examples[mark] if pk in rows]
        answered = given.get(plain(mark))
        asked = _as_raised(source, plain(mark), examples[0].record) if examples else None
        if asked is None and answered:  # Its notice has been taken out of the record.
            asked = Asked(source, answered, 0)
        if asked is None:
            continue
        asked.records, asked.examples = count, tuple(row.local_id for row in examples)
        asked.open = not (answered or mark[0] & UNDERSTOOD)
        if asked.open or answered or asked.now in CLOSING or asked.settled:
            yield asked


def _as_raised(source: str, mark: bytes, record: Record) -> Asked | None:
    if KINDS[mark[0]] == "wording":
        for each in sorted(record.access, key=lambda each: each.reading != "unclear"):
            if each.wording and (topic := Topic("wording", each.wording)).mark == mark:
                return Asked(
                    source,
                    topic,
                    0,
                    closes=True,
                    now=each.reading,
                    field=each.field,
                    settled=each.settled,
                    timed=bool(each.until),
                )
    closing = {each.field for each in record.access if each.reading in CLOSING}
    for notice in record.warnings:
        if (raised := topic_of(notice)) and raised.mark == mark:
            closes = raised.kind == "column" and raised.subject in closing
            return Asked(source, raised, 0, closes=closes, now=notice.code)
    return None


def _merged(found: Iterable[Asked]) -> dict[str, Asked]:
    """A wording may be understood in one field and unclear in another."""
    by_key: dict[str, Asked] = {}
    for each in sorted(found, key=lambda each: not each.open):
        if (first := by_key.setdefault(each.topic.key, each)) is not each:
            first.records += each.records
    return by_key
