"""Finding a source's records by their words, and by why they are closed.

The search index holds nothing that is closed or private, so the stored records are read instead.
"""

import time
import unicodedata
from collections.abc import Iterator, Sequence
from typing import Literal, get_args

import msgspec
from sqlalchemy import Connection

from aggregator.home import Home
from aggregator.ingest.gate.standing import Standing, StoredLineage
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.sources.model import Source
from aggregator.store.browsing import Selection, browse
from aggregator.store.feed import Entry
from aggregator.store.records import Stored
from transforms.profile.model import Record

# Why a record is not public. The first that holds is given.
Closure = Literal["withheld", "unclear", "restricted", "whole", "remembered", "waiting"]
State = Literal[Closure, "image", "public"]
Wanted = Literal["all", "closed", State, "held", "undescribed"]

SECONDS = 2.0  # For one page.

_BATCH = 500


class Listed(msgspec.Struct, frozen=True):
    local_id: str
    record: Record
    state: State


class Found(msgspec.Struct, frozen=True):
    listed: list[Listed]
    after: str | None = None  # Where the next page begins.
    unfinished: bool = False  # Time ran out before the page was full.


def find(home: Home, source: Source, wanted: Wanted, text: str, after: str, limit: int) -> Found:
    """A page in order of local id. Each word of `text` must be part of the id or of a value.

    A record whose id or inventory number is the whole text comes at once, before all others.
    """
    words, selection = _folded(text).split(), _selection(wanted)
    deadline, size = time.monotonic() + SECONDS, limit + 1
    with home.store.database.snapshot() as connection:
        named = browse(connection, source, selection, "", limit, text) if text else []
        first = [] if after else list(_listed(home, connection, source, named, wanted))
    shown = {row.pk for row in named}
    listed: list[Listed] = []
    while True:
        with home.store.database.snapshot() as connection:
            rows = browse(connection, source, selection, after, size)
            matching = [row for row in rows if row.pk not in shown and _has_words(row, words)]
            listed += _listed(home, connection, source, matching, wanted)
        if len(listed) > limit:
            return Found(first + listed[:limit], listed[limit - 1].local_id)
        if len(rows) < size:
            return Found(first + listed)
        after, size = rows[-1].local_id, _BATCH
        if time.monotonic() > deadline:
            return Found(first + listed, after, unfinished=True)


def _selection(wanted: Wanted) -> Selection:
    if wanted == "withheld" or wanted == "held":
        return wanted
    return "unshared" if wanted in ("closed", *get_args(Closure)) else "all"


def _listed(
    home: Home, connection: Connection, source: Source, rows: Sequence[Stored], wanted: Wanted
) -> Iterator[Listed]:
    if not rows:
        return
    lineage = StoredLineage(connection, source, placement_for(home, source))
    ids = [lineage.placement.id_of(row.local_id) for row in rows]
    live = {id: entry for id, entry in home.store.feed.get_many(ids).items() if not entry.deleted}
    entries = {row.pk: live.get(id) for row, id in zip(rows, ids, strict=True)}
    if wanted in ("public", "image", "undescribed"):  # Why a record is closed is slow to tell.
        rows = [row for row in rows if entries[row.pk]]
    closed = [row for row in rows if not entries[row.pk]]
    standings = {each.row.pk: each for each in lineage.standings(connection, closed)}
    for row in rows:
        entry = entries[row.pk]
        state = _openness(entry) if entry else _closure(connection, lineage, standings[row.pk])
        group = ("undescribed" if entry.undescribed else None) if entry else "closed"
        if wanted in ("all", "held", "public", state, group):
            yield Listed(row.local_id, row.record, state)


def _openness(entry: Entry) -> State:
    rights = entry.record.rights
    return "image" if rights and rights.scope == "image" else "public"


def _closure(connection: Connection, lineage: StoredLineage, standing: Standing) -> Closure:
    if standing.by_hand:
        return "withheld"
    if standing.stated and standing.stated.scope == "record":
        readings = {each.reading for each in standing.record.access}
        return "unclear" if "unclear" in readings and "record" not in readings else "restricted"
    if lineage.passed_down(standing) == "record":
        return "whole"
    if standing.floor == "record":
        return "remembered"
    rights = lineage.resolve(connection, standing.row).record.rights
    return "restricted" if rights and rights.scope == "record" else "waiting"


def _has_words(row: Stored, words: Sequence[str]) -> bool:
    if not words:
        return True
    # Most rows fail on their JSON, which is quicker. It escapes quotation marks and backslashes.
    json = row.json
    whole = _folded(f"{row.local_id} {json.decode()}")
    if not all(word in whole for word in words if '"' not in word and "\\" not in word):
        return False
    values = _folded("\n".join([row.local_id, *_texts(msgspec.json.decode(json))]))
    return all(word in values for word in words)


def _texts(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, dict | list):
        for each in value.values() if isinstance(value, dict) else value:
            yield from _texts(each)


def _folded(text: str) -> str:
    return unicodedata.normalize("NFC", text).casefold()
