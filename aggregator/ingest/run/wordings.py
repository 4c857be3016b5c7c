"""The restriction wordings in a source's stored records, and what a run says of them."""

from collections.abc import Iterator

from aggregator.home import Home
from aggregator.ingest.prepare.source_setup import options_for
from aggregator.ingest.prepare.source_values import Placement
from aggregator.packing import unpack
from aggregator.sources.model import Source
from aggregator.store import originals, records
from aggregator.store.originals import Original
from aggregator.store.runs import Run
from transforms.access.listing import Wording, wordings_in
from transforms.access.wordings import wording_key
from transforms.profile.model import Record, from_json

_BATCH = 500
_LISTED = 25
_EFFECTS = {
    "unclear": "is not understood, so it withholds",
    "record": "is read as a refusal, so it withholds",
    "image": "hides the pictures of",
}


def wordings_of(home: Home, source: Source) -> list[Wording]:
    """Those that close records, the unclear first, and then those that have been settled."""
    return wordings_in(_worded_records(home, source)) if source.state.worded else []


def _worded_records(home: Home, source: Source) -> Iterator[Record]:
    local_id = ""
    while True:
        with home.store.database.reading() as connection:
            rows = records.after(connection, source.pk, local_id, _BATCH)
        if not rows:
            return
        local_id = rows[-1].local_id
        for row in rows:
            if b'"wording":' in (body := row.json):
                record = from_json(body)
                record.id = row.local_id
                yield record


def note_wordings(home: Home, source: Source, run: Run) -> None:
    """Warn once of each. What is understood is told only by a run that has changed something."""
    found = wordings_of(home, source)
    source.state.wordings_found(bool(found))
    news = bool(run.added or run.changed)
    told = [each for each in found if not each.settled and (news or each.reading == "unclear")]
    for each in told[:_LISTED]:
        count = "1 record" if each.count == 1 else f"{each.count:,} records"
        run.warn(
            f'"{each.text}" in {each.field} {_EFFECTS[each.reading]} {count}, '
            f"such as {each.example}."
        )
    if len(told) > _LISTED:
        run.warn(f"`lysbord source wordings {source.name}` lists {len(told) - _LISTED:,} more.")
    if any(each.reading == "unclear" for each in told):
        run.warn(
            "Settle each wording in the console, or with `lysbord source edit "
            f"{source.name} --restrict 'WORDING=open'` (or use, image, record)."
        )
    if run.kind == "remap":
        met = {wording_key(name) for each in found for name in (each.text, each.bare_text)}
        for wording in source.config.wordings:
            if wording_key(wording) not in met:
                run.warn(f'No record has the settled wording "{wording}".')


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
        for batch in _originals(home, source):
            given = [(unpack(each.xml), None if each.anonymous else each.name) for each in batch]
            for original, conversion in zip(batch, converter.convert_all(given), strict=True):
                if not isinstance(conversion, Exception):
                    found |= _published_wordings(home, placement, original, conversion.records)
    source.state.wordings_tolerated(tuple(sorted(found)))


def _originals(home: Home, source: Source) -> Iterator[list[Original]]:
    name = ""
    while True:
        with home.store.database.reading() as connection:
            batch = originals.current_after(connection, source.pk, name, _BATCH)
        if not batch:
            return
        name = batch[-1].name
        yield batch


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
