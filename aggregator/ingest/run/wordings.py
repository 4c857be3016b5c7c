"""The restriction wordings in a source's stored records."""

from collections.abc import Iterator

from aggregator.home import Home
from aggregator.ingest.prepare.source_setup import options_for
from aggregator.ingest.prepare.source_values import Placement
from aggregator.packing import unpack
from aggregator.sources.model import Source
from aggregator.store import originals, questions, records
from aggregator.store.originals import Original
from aggregator.store.runs import Run
from messages import Message
from transforms.access.listing import Wording, wordings_in
from transforms.access.wordings import wording_key
from transforms.profile.model import Record, from_json

_BATCH = 500


def wordings_of(home: Home, source: Source) -> list[Wording]:
    """Those that close records, the unclear first, and then those that have been settled."""
    found = wordings_in(_worded_records(home, source))
    with home.store.database.reading() as connection:
        listed = questions.of_sources(connection, [source.name], kind="wording")
    with_parts = {wording_key(each.topic.subject): each.records for each in listed}
    for each in found:
        each.count = with_parts.get(wording_key(each.text), each.count)
    return found


def _worded_records(home: Home, source: Source) -> Iterator[Record]:
    for rows in records.batches(home.store.database, source.pk, _BATCH):
        for row in rows:
            if b'"wording":' in (body := row.json):
                record = from_json(body)
                record.id = row.local_id
                yield record


def note_unused_wordings(home: Home, source: Source, run: Run) -> None:
    """After a remap, tell of settled wordings that no record has: they may be mistyped."""
    if run.kind != "remap" or not source.config.wordings:
        return
    with home.store.database.reading() as connection:
        listed = questions.of_sources(connection, [source.name], open=False, kind="wording")
    met = {
        wording_key(name)
        for each in listed
        if each.records
        for name in (each.topic.subject, each.topic.subject.removeprefix(f"{each.field}: "))
    }
    for wording in source.config.wordings:
        if wording_key(wording) not in met:
            run.warn(Message('No record has the settled wording "{wording}".', wording=wording))


def tolerate_published_wordings(home: Home, source: Source, placement: Placement) -> None:
    """Once for each source, note the unclear wordings of records that are public already.

    A release that published such wordings as notices is not to lose its records by an upgrade.
    """
    if source.state.tolerated is not None:
        return
    found: set[str] = set()
    if source.state.list_number:
        from transforms.convert import Converter

        converter = Converter(options_for(home, source))
        for batch in originals.current_batches(home.store.database, source.pk, _BATCH):
            given = [(unpack(each.xml), None if each.anonymous else each.name) for each in batch]
            for original, conversion in zip(batch, converter.convert_all(given), strict=True):
                if not isinstance(conversion, Exception):
                    found |= _published_wordings(home, placement, original, conversion.records)
    source.state.wordings_tolerated(tuple(sorted(found)))


def _published_wordings(
    home: Home, placement: Placement, original: Original, read: dict[str, Record]
) -> set[str]:
    unclear = {
        local_id: wordings
        for local_id, record in read.items()
        if (wordings := {a.wording for a in record.access if a.wording and a.reading == "unclear"})
    }
    if not unclear:
        return set()
    with home.store.database.reading() as connection:
        stored = [row.local_id for row in records.of_originals(connection, [original.pk])]
    if len(stored) == len(read) == 1:  # It may be stored under another id than it is read with.
        unclear = dict(zip(stored, unclear.values(), strict=True))
    by_id = {placement.id_of(local_id): wordings for local_id, wordings in unclear.items()}
    entries = home.store.feed.get_many(by_id).values()
    return {wording for entry in entries if not entry.deleted for wording in by_id[entry.id]}
