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
from aggregator.ingest.asking.tally import Tally, any_open, tally
from aggregator.ingest.prepare.source_setup import columns_file, own_wordings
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

_NAMED_SAMPLE = 1_000


def own_answers(home: Home, source: Source) -> Answers:
    """With the wordings that its settings or its upload settle."""
    settled = [Answer("wording", *each) for each in own_wordings(source).items()]
    return Answers.of(*home.store.answers.of(source.name), *settled)


def answers_given(home: Home, source: Source) -> Answers:
    """Its own, and those for all sources that it has none against."""
    return Answers.of(*home.store.answers.of(ALL_SOURCES), *own_answers(home, source))


def gather(home: Home, source: Source) -> None:
    """Does nothing unless its records or answers have changed. The caller holds its lock."""
    database = home.store.database
    with database.reading() as connection:
        source = load_source(connection, source.pk)
        state = questions.state_of(connection, source.name)
    own, mapped = own_answers(home, source), list(_mapped_columns(source))
    given = {each.topic.mark: each.topic for each in answers_given(home, source)}
    version = digest(msgspec.json.encode((source.revision, sorted(given), own, mapped)))
    if state.gathered == version:
        return
    with database.reading() as connection:
        counted = tally(partial(topics.groups, connection, source.pk, source.state.linked), given)
        found = _merged(_described(connection, source.name, counted, given))
    for answer in own:  # Listed although no record has it, so that it can be taken back.
        if answer.kind in RAISED_BY_RECORDS:
            found.setdefault(answer.topic.key, Asked(source.name, answer.topic, 0, open=False))
    for each in mapped:  # Records that raise it all the same are not rows of a sheet.
        if not found.setdefault(each.topic.key, each).records:
            found[each.topic.key] = each
    with database.writing() as connection, questions.changing_state(connection, source.name) as now:
        questions.replace_kinds(connection, source.name, RAISED_BY_RECORDS, list(found.values()))
        now.gathered, now.touched, now.unlisted = version, counted.touched, counted.unlisted


def _mapped_columns(source: Source) -> Iterator[Asked]:
    """Those that --columns or the mapping page names. Their records are not counted."""
    state = source.state
    if file := columns_file(state.upload.choices) if state.upload else state.columns:
        from transforms.formats.sheet.mapping import read_columns

        for header, rule in read_columns(file).columns.items():
            field = rule if isinstance(rule, str) else rule.field or ", ".join(rule.fields)
            yield Asked(source.name, Topic("column", header), 0, open=False, mapped=field)


def gather_names(home: Home, sources: Sequence[Source], seconds: float = math.inf) -> None:
    """Places and people are asked about from the search index, which a worker does not keep.

    No further source is begun after so many `seconds`.
    """
    from aggregator import identities

    edition, deadline = identities.edition(home), time.monotonic() + seconds
    for source in takewhile(lambda _: time.monotonic() < deadline, sources):
        name, given = source.name, answers_given(home, source)
        with home.store.database.reading() as connection:
            latest = connection.scalar(select(func.max(feed.c.seq)).where(feed.c.source == name))
            state = questions.state_of(connection, name)
        version = digest(msgspec.json.encode((latest, edition, state.gathered, given)))
        if state.named == version:
            continue
        found = _answered_names(home, source, given)
        for each in identities.asked(home, name) if latest else ():
            found[each.topic.key] = Asked(
                name,
                each.topic,
                each.records,
                open=given.get(each.topic) is None,
                examples=each.examples,
                proposals=each.proposals,
            )
        touched = _touched_only_by(home, source, [q.topic for q in found.values() if q.open], given)
        with home.store.database.writing() as connection:
            questions.replace_kinds(connection, name, NAMES, list(found.values()))
            with questions.changing_state(connection, name) as state:
                state.named, state.touched_by_names = version, touched


def _answered_names(home: Home, source: Source, given: Answers) -> dict[str, Asked]:
    """An answered name raises no question, so it is listed as it was when it last did."""
    own = [Asked(source.name, each.topic, 0, open=False) for each in own_answers(home, source)]
    with home.store.database.reading() as connection:
        before = questions.of_sources(connection, [source.name], open=False)
    return {q.topic.key: q for q in (*own, *before) if q.topic.kind in NAMES and given.get(q.topic)}


def _touched_only_by(home: Home, source: Source, names: Sequence[Topic], given: Answers) -> int:
    """The records that have one of these names, and no other open question.

    Where they are many, it is worked out from a sample.
    """
    from aggregator import identities

    count, sample = (
        identities.doubted(home, source.name, names, _NAMED_SAMPLE) if names else (0, [])
    )
    answered = {each.topic.mark for each in given}
    with home.store.database.reading() as connection:
        marks = topics.marks_of(connection, source.pk, sample).values()
    return count * sum(not any_open(each, answered) for each in marks) // max(len(marks), 1)


def open_counts(home: Home, sources: Sequence[Source]) -> dict[str, tuple[int, int]]:
    """For each source, its open questions and the records that they touch.

    A record counts once, unless it is also held.
    """
    counts = {}
    with home.store.database.reading() as connection:
        numbers = questions.count_open(connection)
        for source in sources:
            number, touched = numbers.get(source.name, 0), 0
            if number:
                state = questions.state_of(connection, source.name)
                touched = state.touched + state.touched_by_names
            if held := source.state.held:
                number, touched = (
                    number + 1,
                    min(touched + held, records.count(connection, source.pk)),
                )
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
