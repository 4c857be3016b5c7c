"""Giving an answer, and taking it back."""

from msgspec.structs import replace
from sqlalchemy import Connection

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest import holds
from aggregator.ingest.asking.askers import asker_for
from aggregator.ingest.asking.gathering import own_answers
from aggregator.ingest.asking.touching import touched_records
from aggregator.ingest.prepare.source_setup import options_for, settled_as
from aggregator.sources.model import Source
from aggregator.store import answers, questions
from aggregator.store.answers import ALL_SOURCES, LEAVE, TAKE_BACK
from aggregator.store.questions import Asked
from aggregator.store.sources import load_source, save_config
from messages import Message
from transforms.options import MappingOptions
from transforms.questions import Answers, InvalidAnswerError, Topic

_LONGEST = 500


def checked(home: Home, source: Source | None, topic: Topic, value: str) -> str:
    """The answer as it is to be kept. Raises InvalidAnswerError, which names the valid ones."""
    value = value.strip()
    if value in (TAKE_BACK, LEAVE) and topic.kind != "hold":
        return value
    if len(value) > _LONGEST or not value.isprintable():
        raise InvalidAnswerError(
            Message("An answer is one line of at most {limit} characters.", limit=_LONGEST)
        )
    options = options_for(home, source) if source else MappingOptions()
    return asker_for(home, options, topic).accept(topic, value)


def reached(home: Home, asked: Asked, all_sources: bool) -> list[Asked]:
    """The questions that an answer settles. Another source's own answer outranks it."""
    with home.store.database.reading() as connection:
        alike = questions.on_topic(connection, asked.topic) if all_sources else []
    others = [q for q in alike if q.source != asked.source and _own_answer(home, q) is None]
    return others if asked.source == ALL_SOURCES else [asked, *others]


def is_for_all_sources(home: Home, asked: Asked) -> bool:
    """Whether the answer that it has is the one for all sources."""
    common = Answers.of(*home.store.answers.of(ALL_SOURCES)).get(asked.topic)
    return common is not None and (asked.source == ALL_SOURCES or not _own_answer(home, asked))


def goes_to_all_sources(home: Home, asked: Asked, value: str, wanted: bool) -> bool:
    """What is taken back is the answer that the question has, whatever is `wanted`."""
    if asked.topic.kind == "hold" and wanted:
        raise LysbordError(Message("Held changes are decided for one source at a time."))
    taken_back = value == TAKE_BACK and is_for_all_sources(home, asked)
    return wanted or taken_back or asked.source == ALL_SOURCES


def _own_answer(home: Home, asked: Asked) -> str | None:
    return asked.mapped or own_answers(home, home.store.sources.get(asked.source)).get(asked.topic)


def decide_hold(home: Home, asked: Asked, value: str, who: str) -> int:
    """Gives the number of records."""
    decide = holds.approve if value == "approve" else holds.refuse
    return decide(home, asked.source, who)


def give(
    home: Home, asked: Asked, value: str, who: str, all_sources: bool = False, staff: bool = False
) -> list[str]:
    """Keep a checked answer. Gives the sources whose records have yet to follow it.

    An operator's wordings are kept in the source's settings, where --restrict keeps them too, and
    outrank those that are given by `staff`.
    """
    if asked.mapped:
        raise LysbordError(
            Message("The source's column mapping names this column. Change it there.")
        )
    topic = asked.topic
    settled = [each.source for each in reached(home, asked, all_sources)]
    source = home.store.sources.find(asked.source)
    if source and topic.kind == "wording":
        _drop_from_upload(home, source, topic)
    own = TAKE_BACK if all_sources else value
    with home.store.database.writing() as connection:
        if source and topic.kind == "wording" and not staff:
            _settle(connection, source.pk, topic, TAKE_BACK if own == LEAVE else own)
            own = own if own == LEAVE else TAKE_BACK
        if source:
            answers.keep(connection, source.name, topic, own)
        if all_sources:
            answers.keep(connection, ALL_SOURCES, topic, value)
        questions.set_open(connection, settled, topic, open=value == TAKE_BACK)
        answers.log(connection, who, ALL_SOURCES if all_sources else asked.source, topic, value)
    # A source may have the topic without listing it, as one of its lightest.
    others = [each for each in home.store.sources.all() if all_sources and each.name not in settled]
    return settled + [each.name for each in others if touched_records(home, each, topic, limit=1)]


def _drop_from_upload(home: Home, source: Source, topic: Topic) -> None:
    chosen = source.state.upload.choices.wordings if source.state.upload else {}
    if (kept := settled_as(chosen, topic, TAKE_BACK)) != chosen:
        with home.store.sources.locked(source.name) as locked:
            locked.state.upload_wordings_kept(kept)
            home.store.sources.set_state(locked)


def _settle(connection: Connection, source_pk: int, topic: Topic, value: str) -> None:
    config = load_source(connection, source_pk).config
    wordings = settled_as(config.wordings, topic, value)
    save_config(connection, source_pk, replace(config, wordings=wordings))
