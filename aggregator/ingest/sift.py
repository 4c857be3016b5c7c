"""Sorting a page into what has changed and what has not, before any of it is transformed."""

from collections.abc import Container
from hashlib import sha256

import msgspec

from aggregator.ingest.prepare.source_values import bounded
from aggregator.packing import digest
from aggregator.store import originals
from aggregator.store.database import Database
from aggregator.store.originals import Original
from providers.page import Page, RawRecord


class Sifted(msgspec.Struct):
    page: Page
    fresh: dict[str, RawRecord] = {}
    new: set[str] = set()  # Of the fresh, those that need not be looked up again.
    unchanged: list[Original] = []
    deleted: list[str] = []
    rejected: list[RawRecord] = []
    # Known to come twice in a list: only the last version is read, so no datestamp flickers.
    postponed: dict[str, RawRecord] = {}
    overruled: list[str] = []  # Came again in this page, in another version.

    def names_written(self) -> set[str]:
        return {*self.fresh, *self.deleted, *self.postponed}


def name_of(raw: RawRecord) -> str:
    return bounded(raw.identifier) if raw.identifier else f"#{sha256(raw.payload).hexdigest()[:32]}"


def sift(database: Database, source_pk: int, page: Page, in_flight: Container[str]) -> Sifted:
    """Sort a page by what is stored. `in_flight` names what earlier pages have yet to write."""
    sifted = Sifted(page, rejected=[raw for raw in page.records if raw.problem])
    latest = {name_of(raw): raw for raw in page.records if not raw.problem}
    sifted.overruled = [
        name_of(raw)
        for raw in page.records
        if len(latest) < len(page.records)
        and not raw.problem
        and raw.payload != latest[name_of(raw)].payload
    ]
    with database.reading() as connection:
        stored = originals.known(connection, source_pk, latest)
    for name, raw in latest.items():
        known = stored.get(name)
        if raw.deleted:
            sifted.deleted.append(name)
        elif known is None:
            sifted.fresh[name] = raw
            if name not in in_flight:
                sifted.new.add(name)
        elif known.repeated:
            sifted.postponed[name] = raw
        elif known.stale or name in in_flight or known.digest != digest(raw.payload):
            sifted.fresh[name] = raw
        else:
            sifted.unchanged.append(known)
    return sifted
