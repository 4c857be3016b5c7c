"""Erasing a record for good. Only its identifier and some hashes stay, to keep it out."""

import shutil
from collections.abc import Collection
from itertools import chain
from urllib.parse import unquote

import msgspec
from msgspec.structs import replace
from sqlalchemy import Connection, delete, select, update

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.asking.forgetting import forget_erased
from aggregator.ingest.gate.identity import Meeting, identity
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.ingest.settle import BATCH, settle
from aggregator.ingest.write.erased import erased_copies
from aggregator.management.withholding import withhold
from aggregator.sources.model import Source
from aggregator.store import (
    deletions,
    holds,
    marks,
    protections,
    records,
    schema,
    uploads,
    withholdings,
)
from aggregator.store.bulk import among, rows_for
from aggregator.store.originals import ERASED
from aggregator.store.publishing import publishing
from aggregator.store.records import Stored
from aggregator.store.runs import Run, save_run
from aggregator.store.schema import audit, originals, rejections, runs
from aggregator.store.scrubbing import scrub
from aggregator.store.sources import mark_revised
from oai.syntax import local_identifier


class Erasure(msgspec.Struct):
    """What an operator must be told of an erasure."""

    erased: list[str] = []  # As SOURCE/LOCAL-ID: the record, and its certain copies.
    candidates: list[str] = []  # Others that may be the same picture. They are not touched.
    parts: int = 0  # They are kept, and stay withheld.
    sharing: int = 0  # Other records of the same originals, which have lost their XML.
    uploads: int = 0
    scrubbed: bool = True  # False if a reader kept the database's log from being emptied.


def erase(home: Home, record_id: str, who: str) -> Erasure:
    """It is withdrawn first. If the rest is cut short, erasing it again finishes the work."""
    name, local_id = find_erasable(home, record_id)
    database, source = home.store.database, home.store.sources.find(name)
    with database.reading() as connection:
        stored = source and records.by_local_id(connection, source.pk, [local_id])
    if stored:
        withhold(home, f"{name}/{local_id}", who)
    with database.writing() as connection:
        _mark(connection, name, local_id)
    erasure = purge(home, {name})
    erasure.candidates = _candidates(home, name, local_id)
    home.store.audit.add(who, "erase", f"{name}/{local_id}")
    home.index.rebuild()  # A deleted entry would stay in its segment until a merge.
    shutil.rmtree(home.rendered, ignore_errors=True)
    erasure.scrubbed = scrub(database)
    return erasure


def find_erasable(home: Home, record_id: str) -> tuple[str, str]:
    """The source's name and the local id. The record may be deleted, or only ever rejected."""
    head, _, local = record_id.partition("/")
    name, local_id = head.rpartition(":")[2], unquote(local) if ":" in head else local
    store = home.store
    if local_id and (name + local_id).isprintable():
        source, prefix = store.sources.find(name), store.feed.id_prefix(name)
        if prefix and store.feed.get(prefix + local_identifier(local_id)):
            return name, local_id
        with store.database.reading() as connection:
            if protections.load(connection, name, [local_id]) or (
                source and _is_stored_or_rejected(connection, source, local_id)
            ):
                return name, local_id
    raise LysbordError(f"There is no record {record_id!r}. Give its id, or SOURCE/LOCAL-ID.")


def _is_stored_or_rejected(connection: Connection, source: Source, local_id: str) -> bool:
    rejected = select(rejections.c.pk).where(
        rejections.c.name == local_id,
        rejections.c.run_pk.in_(select(runs.c.pk).where(runs.c.source_pk == source.pk)),
    )
    stored = records.by_local_id(connection, source.pk, [local_id])
    return bool(stored or connection.scalar(rejected.limit(1)))


def _mark(connection: Connection, source: str, local_id: str) -> None:
    """Turn any withholding into an erasure. Its reason may name the person, so it goes too."""
    protections.mark_erased(connection, source, local_id)
    known = protections.load(connection, source, [local_id]).values()
    protections.save(connection, source, [replace(each, by_hand=False) for each in known])
    withholdings.remove(connection, source, local_id)
    forget_reasons(connection, source, local_id)


def forget_reasons(connection: Connection, source: str, local_id: str) -> None:
    by_id = audit.c.target.endswith(f":{source}/{local_identifier(local_id)}", autoescape=True)
    about = by_id | (audit.c.target == f"{source}/{local_id}")
    connection.execute(update(audit).where(about).values(detail=None))


def purge(home: Home, sources: Collection[str]) -> Erasure:
    """Remove every stored record that is an erased one, or certainly a copy of it.

    What may quote one is cleared in those sources, and in the named `sources` in any case.
    """
    erasure = Erasure()
    for name in [source.name for source in home.store.sources.all()]:
        if name in sources or _erased_rows(home, home.store.sources.get(name)):
            with home.store.sources.locked(name) as source:
                settle(home, source, cautious=True)
                marks.build(home.store.database, source.pk, name)  # It tells shared links.
                _purge_source(home, source, _erased_rows(home, source), erasure)
                settle(home, source, cautious=True)
                forget_erased(home, source)
    return erasure


def _erased_rows(home: Home, source: Source) -> list[Stored]:
    found = []
    for rows in records.batches(home.store.database, source.pk, BATCH):
        with home.store.database.reading() as connection:
            known = protections.load(connection, source.name, [row.local_id for row in rows])
            copies = erased_copies(connection, source, rows)
        erased = {id for id, each in known.items() if each.erased}
        found += [row for at, row in enumerate(rows) if at in copies or row.local_id in erased]
    return found


def _candidates(home: Home, name: str, local_id: str) -> list[str]:
    """The remaining records, in any source, that may be the erased picture."""
    database, found = home.store.database, []
    with database.reading() as connection:
        looks = protections.load(connection, name, [local_id])[local_id].portraits[:1]
        shared = protections.shared_marks(connection, name, looks)
    for look in looks:
        for source in home.store.sources.all():
            meeting: Meeting = "together" if source.name == name else "elsewhere"
            rows = chain.from_iterable(records.batches(database, source.pk, BATCH))
            found += [
                f"{source.name}/{row.local_id}"
                for row in rows
                if identity(marks.portrait(row, source.name), look, meeting, shared)
            ]
    return found


def _purge_source(home: Home, source: Source, rows: list[Stored], erasure: Erasure) -> None:
    placement = placement_for(home, source)
    pks, original_pks = [row.pk for row in rows], {row.original_pk for row in rows}
    with publishing(home.store.database) as publisher:
        connection = publisher.connection
        parts = select(schema.records.c.pk).where(among(schema.records.c.parent_pk))
        erasure.parts += len(rows_for(connection, parts, pks))
        # An edit that waits has only put the picture under another picture's identifier.
        moved = holds.before_edits(connection, pks)
        for row in rows:
            if row.pk not in moved:
                _mark(connection, source.name, row.local_id)
            erasure.erased.append(f"{source.name}/{row.local_id}")
        gone = deletions.remove(connection, source.pk, pks)
        publisher.publish(source.name, {placement.id_of(each): (None, None) for each in gone})
        erasure.sharing += len(records.of_originals(connection, original_pks))
        _blank_originals(connection, source, original_pks)
        _clear_runs(connection, source)
        erasure.uploads += len(uploads.of_source(connection, source.pk))
        uploads.drop_files(connection, source.pk)
        mark_revised(connection, source.pk)


def _blank_originals(connection: Connection, source: Source, pks: Collection[int]) -> None:
    """Those that held the record, and superseded versions of any, since they may have held it."""
    blank = update(originals).values(xml=ERASED, digest=None)
    deletions.blank_originals(connection, pks)
    superseded = (originals.c.source_pk == source.pk) & originals.c.stale
    if source.state.listing:  # Those of an unfinished list have yet to be read.
        superseded &= originals.c.seen != source.state.list_number
    connection.execute(blank.where(superseded))


def _clear_runs(connection: Connection, source: Source) -> None:
    """A rejected copy cannot be read well enough to tell whose it is, so all of them go."""
    own = runs.c.source_pk == source.pk
    connection.execute(
        delete(rejections).where(rejections.c.run_pk.in_(select(runs.c.pk).where(own)))
    )
    for report in connection.scalars(select(runs.c.report).where(own)).all():
        run = msgspec.json.decode(report, type=Run)
        if run.warnings:
            save_run(connection, replace(run, warnings=[]))
