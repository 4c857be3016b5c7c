"""What an answer would do, found by reading a few originals with it. Nothing is stored."""

from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from aggregator.home import Home
from aggregator.ingest.asking.touching import touched_records
from aggregator.ingest.gate.budget import exceeds
from aggregator.ingest.gate.questions import OPENING_KINDS
from aggregator.ingest.prepare.preparer import Preparer
from aggregator.ingest.prepare.source_setup import options_for, placement_for, settled_as
from aggregator.ingest.prepare.source_values import Recipe
from aggregator.ingest.stored_originals import as_raw, originals_among
from aggregator.questions.answering import reached
from aggregator.store import records
from aggregator.store.answers import LEAVE, TAKE_BACK
from aggregator.store.questions import Asked
from aggregator.store.records import Stored
from transforms.options import MappingOptions
from transforms.profile.model import Record
from transforms.questions import Answer, Answers, Topic

_TRIED = 1_000
_OPENNESS = {"record": 0, "image": 1}  # Any other scope shows everything.


class Trial(msgspec.Struct):
    """A record by its own description, with the source's settings but nothing inherited."""

    row: Stored
    before: Record
    after: Record

    @property
    def opens(self) -> bool:
        return _openness(self.after) > _openness(self.before)


def trials(home: Home, asked: Asked, value: str, limit: int) -> Iterator[Trial]:
    source = home.store.sources.get(asked.source)
    placement = placement_for(home, source)
    preparer = Preparer(Recipe(_with(options_for(home, source), asked.topic, value), placement))
    pks = set(touched_records(home, source, asked.topic, limit))
    with home.store.database.reading() as connection:
        rows = {row.pk: row for row in records.load(connection, pks)}
    for batch in originals_among(home.store.database, {row.original_pk for row in rows.values()}):
        prepared = preparer.prepare_all(list(map(as_raw, batch)), None)
        anew = {each.pk: result.records for each, result in zip(batch, prepared, strict=True)}
        named = {(pk, each.local_id): each for pk, found in anew.items() for each in found}
        for row in rows.values():
            found = anew.get(row.original_pk, [])
            # A lone record may be stored under another id than it is read with.
            if new := found[0] if len(found) == 1 else named.get((row.original_pk, row.local_id)):
                before, after = (placement.place(r.record, row.local_id) for r in (row, new))
                yield Trial(row, before, after)


def would_open(home: Home, asked: Asked, value: str, all_sources: bool = False) -> int:
    """At most how many withheld records, or records with hidden pictures, it would publish."""
    if asked.topic.kind == "hold":
        opening = value == "approve" and not set(asked.now.split()).isdisjoint(OPENING_KINDS)
        return asked.records if opening else 0
    closing = [each for each in reached(home, asked, all_sources) if each.closes]
    return sum(_would_open(home, each, value) for each in closing)


def are_many(opened: int) -> bool:
    """As many as no source may open by itself."""
    return exceeds("opened_with_parts", opened)


def _would_open(home: Home, asked: Asked, value: str) -> int:
    tried = list(trials(home, asked, value, _TRIED))
    opened = [each.row.pk for each in tried if each.opens]
    if opened and len(tried) == _TRIED:
        return asked.records
    with home.store.database.reading() as connection:
        return sum(map(len, records.families(connection, opened)))


def _openness(record: Record) -> int:
    return _OPENNESS.get((record.rights and record.rights.scope) or "", len(_OPENNESS))


def _with(options: MappingOptions, topic: Topic, value: str) -> MappingOptions:
    value = TAKE_BACK if value == LEAVE else value
    if topic.kind == "wording":
        return replace(options, wordings=settled_as(options.wordings, topic, value))
    given = {key: each for key, each in options.answers.by_key.items() if key != topic.key}
    if value:
        given[topic.key] = Answer(topic.kind, topic.subject, value, topic.about)
    return replace(options, answers=Answers(given))
