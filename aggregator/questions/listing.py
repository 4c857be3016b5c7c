"""The questions as people and programs see them: with examples, proposals and any answer."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import msgspec
from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.asking.askers import asker_for
from aggregator.ingest.asking.gathering import own_answers
from aggregator.ingest.asking.touching import touched_records
from aggregator.ingest.gate import questions as gate
from aggregator.ingest.prepare.source_setup import options_for
from aggregator.packing import unpack
from aggregator.sources.model import Source
from aggregator.store import originals, questions, records
from aggregator.store.answers import ALL_SOURCES, LEAVE, question_id
from aggregator.store.questions import Asked
from aggregator.store.runs import Question
from messages import Message
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.options import MappingOptions
from transforms.questions import Answers, Asker, InvalidAnswerError, Proposal, Topic

HOLD = Topic("hold", "held changes")  # One for each source, since they are decided together.

_SAMPLED = 20  # Records whose cells show what a column holds.
_EXAMPLES = 5
_LONGEST_EXAMPLE = 200
_PROPOSALS = 5


class UnknownQuestionError(LysbordError):
    pass


class Shown(msgspec.Struct):
    asked: Asked
    values: list[str]  # Some of a column's.
    proposals: list[Proposal]
    answer: str | None
    for_all_sources: bool

    def summary(self) -> dict[str, object]:
        """As `questions --json` gives it."""
        asked = self.asked
        return {
            "id": asked.id,
            "source": asked.source,
            "kind": asked.topic.kind,
            "subject": asked.topic.subject,
            "about": asked.topic.about,
            "records": asked.records,
            "examples": self.values or list(asked.examples),
            "proposals": [each.value for each in self.proposals],
            "answer": self.answer,
        }


def listed(
    home: Home,
    sources: Sequence[Source],
    open: bool = True,
    kind: str | None = None,
    limit: int | None = None,
    skip: int = 0,
) -> list[Asked]:
    """By what is at stake: holds, then what closes or exposes records, then by records touched."""
    holds = [each for s in sources if open and kind in (None, "hold") and (each := held(home, s))]
    holds.sort(key=lambda each: -each.records)
    shown = holds[skip:][:limit]
    with home.store.database.reading() as connection:
        return shown + questions.of_sources(
            connection,
            [source.name for source in sources],
            open,
            kind,
            limit=limit and limit - len(shown),
            skip=max(0, skip - len(holds)),
        )


def held(home: Home, source: Source) -> Asked | None:
    if not source.state.held:
        return None
    changes = held_changes(home, source)
    examples = tuple(name for each in changes for name in each.examples)[:_EXAMPLES]
    kinds = " ".join(each.kind for each in changes)
    return Asked(source.name, HOLD, source.state.held, closes=True, examples=examples, now=kinds)


def held_changes(home: Home, source: Source) -> list[Question]:
    with home.store.database.reading() as connection:
        return gate.questions(connection, source)


def find(home: Home, id: str) -> Asked:
    """An answer for all sources that no source's records raise has ALL_SOURCES as its source."""
    if id.isascii() and id.isalnum():
        with home.store.database.reading() as connection:
            if asked := questions.get(connection, id):
                return asked
        for source in home.store.sources.all():
            if id == question_id(source.name, HOLD) and (asked := held(home, source)):
                return asked
        if given := home.store.answers.find(id):
            return Asked(given[0], given[1].topic, 0, open=False)
    raise UnknownQuestionError(
        Message("There is no question {id!r}. `lysbord questions` lists them.", id=id)
    )


def for_all_sources(home: Home) -> list[Shown]:
    """The answers that hold for all sources, the oldest first."""
    return [
        Shown(Asked(ALL_SOURCES, each.topic, 0, open=False), [], [], each.value, True)
        for each in home.store.answers.of(ALL_SOURCES)
    ]


class Presenter:
    """Works out examples and proposals for the questions of one source."""

    def __init__(self, home: Home, source: Source) -> None:
        self._home = home
        self._source = source
        self._own = own_answers(home, source)
        self._common = Answers.of(*home.store.answers.of(ALL_SOURCES))
        self._cells: dict[int, list[tuple[str, str]]] = {}  # By the original's key.

    @cached_property
    def _options(self) -> MappingOptions:
        """A reason may quote an earlier answer, and those for all sources are others' words."""
        options = options_for(self._home, self._source)
        own = {w: how for w, how in options.wordings.items() if self._own.get(Topic("wording", w))}
        return replace(options, wordings=own)

    @cached_property
    def _converter(self) -> Converter:
        return Converter(self._options)

    def asker(self, topic: Topic) -> Asker:
        return asker_for(self._home, self._options, topic)

    def show(self, asked: Asked) -> Shown:
        topic = asked.topic
        own, common = asked.mapped or self._own.get(topic), self._common.get(topic)
        values = self._values(topic) if topic.names_column else []
        ranked: dict[str, Proposal] = {}
        for each in (
            *self._from_other_sources(topic),
            *(asked.proposals or self.asker(topic).propose(topic, values)),
        ):
            ranked.setdefault(each.value, each)
        return Shown(
            asked,
            [each[:_LONGEST_EXAMPLE] for each in dict.fromkeys(values)][:_EXAMPLES],
            list(ranked.values())[:_PROPOSALS],
            own or common,
            for_all_sources=bool(common and not own),
        )

    def _from_other_sources(self, topic: Topic) -> list[Proposal]:
        """The commonest first. What one institution means by a wording says nothing of another."""
        if topic.kind in ("wording", "hold"):
            return []
        store, name = self._home.store, self._source.name
        given = [each.value for each in store.answers.elsewhere(name, topic) if each.value != LEAVE]
        if topic.kind == "column":
            with store.database.reading() as connection:
                alike = questions.on_topic(connection, topic)
            given = [q.mapped for q in alike if q.mapped and q.source != name] + given
        proposals = []
        for value, _ in Counter(given).most_common():
            try:
                proposals.append(Proposal(self.asker(topic).accept(topic, value), "other_source"))
            except InvalidAnswerError:
                continue
        return proposals

    def _values(self, topic: Topic) -> list[str]:
        """Read anew from the originals, so that no question keeps a copy of a private cell."""
        pks = touched_records(self._home, self._source, topic, _SAMPLED)
        with self._home.store.database.reading() as connection:
            keys = list(dict.fromkeys(row.original_pk for row in records.load(connection, pks)))
            for each in originals.current_among(connection, set(keys) - self._cells.keys()):
                self._cells[each.pk] = self._unmapped(unpack(each.xml))
        return [
            value
            for key in keys
            for name, value in self._cells.get(key, ())
            if Topic(topic.kind, name, topic.about).key == topic.key
        ][: _SAMPLED * _EXAMPLES]

    def _unmapped(self, original: bytes) -> list[tuple[str, str]]:
        try:
            return self._converter.unmapped(original)
        except TransformError:  # It has been erased, or the source's stylesheet is broken.
            return []
