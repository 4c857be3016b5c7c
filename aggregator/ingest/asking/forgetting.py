"""Leaving nothing of an erased record in questions and answers."""

from collections.abc import Collection

from msgspec.structs import replace
from sqlalchemy import Connection, func, select, update

from aggregator.home import Home
from aggregator.ingest.asking.askers import NAMES
from aggregator.ingest.asking.gathering import answers_given, gather, own_answers
from aggregator.ingest.asking.touching import touched_records
from aggregator.ingest.prepare.source_setup import settled_as
from aggregator.sources.model import Source
from aggregator.store import answers, questions, schema
from aggregator.store.answers import ALL_SOURCES, TAKE_BACK
from aggregator.store.sources import load_source, save_config, source_names
from transforms.questions import Topic


def forget_erased(home: Home, source: Source) -> None:
    """Forget each subject that none of the source's records has any longer, with its answer.

    Which of them were the erased record's cannot be told once it has gone. A column's name is no
    record's, so it stays. The caller holds the source's lock.
    """
    others = [each for each in home.store.sources.all() if each.pk != source.pk]
    gone = {
        topic: any(touched_records(home, other, topic, limit=1) for other in others)
        for topic in _decided(home, source)
        if not (topic.names_column or touched_records(home, source, topic, limit=1))
    }
    with home.store.database.writing() as connection:
        for topic, elsewhere in gone.items():
            _forget(connection, source.pk, topic, elsewhere)
        for name in source_names(connection):
            _clear_names(connection, name, gone if name == source.name else ())
        with questions.changing_state(connection, source.name) as state:
            state.gathered = None
    gather(home, source)
    with home.store.database.writing() as connection:
        _clear_log(connection, source.name)


def _decided(home: Home, source: Source) -> set[Topic]:
    with home.store.database.reading() as connection:
        listed = questions.of_sources(connection, [source.name], open=False)
    given = answers_given(home, source)
    # --restrict may name a wording by other words than its own, and then seems to have no records.
    if any(each.settled and not given.get(each.topic) for each in listed):
        listed = [each for each in listed if each.records or each.topic.kind != "wording"]
    names = {each.topic for each in own_answers(home, source) if each.kind in NAMES}
    return names | {each.topic for each in listed}


def _clear_names(connection: Connection, source: str, gone: Collection[Topic]) -> None:
    """Any source's proposals may quote an erased record's names, so they are worked out anew."""
    answered = [
        replace(each, proposals=(), examples=())
        for each in questions.of_sources(connection, [source], open=False)
        if each.topic.kind in NAMES and each.topic not in gone
    ]
    questions.replace_kinds(connection, source, NAMES, answered)
    with questions.changing_state(connection, source) as state:
        state.named = None


def _forget(connection: Connection, source_pk: int, topic: Topic, elsewhere: bool) -> None:
    source = load_source(connection, source_pk)
    for owner in (source.name,) if elsewhere else (source.name, ALL_SOURCES):
        answers.keep(connection, owner, topic, TAKE_BACK)
    for name in [source.name] if elsewhere else source_names(connection):
        with questions.changing_state(connection, name) as state:
            state.followed.pop(topic.key, None)
    if topic.kind == "wording":
        wordings = settled_as(source.config.wordings, topic, TAKE_BACK)
        save_config(connection, source_pk, replace(source.config, wordings=wordings))


def _clear_log(connection: Connection, source: str) -> None:
    """The log keeps who answered and when, but quotes no subject that has gone."""
    audit = schema.audit
    known = select(schema.questions.c.id).union(select(schema.answers.c.id))
    gone = (
        audit.c.action.in_((answers.ANSWERED, answers.TAKEN_BACK)),
        audit.c.target.in_((source, answers.ALL_IN_LOG)),
        func.substr(audit.c.detail, 1, answers.ID_LENGTH).not_in(known),
    )
    connection.execute(update(audit).where(*gone).values(detail=None))
