"""The history of runs, with what each rejected."""

import time
from collections.abc import Sequence
from typing import Literal

import msgspec
from sqlalchemy import Connection, Select, delete, func, insert, select, update

from aggregator.packing import pack, unpack
from aggregator.sources.model import Source
from aggregator.store.bulk import insert_rows, next_key
from aggregator.store.database import Database
from aggregator.store.schema import rejections, runs
from messages import Message
from messages.carrying import codes_of, encodable, encoded, restored
from providers.secrets import without_path_keys

Status = Literal["running", "ok", "failed", "held", "deferred"]
Kind = Literal["full", "incremental", "remap"]

MAX_REJECTIONS_KEPT = 10_000
MAX_REJECTED_BYTES = 1024 * 1024
_MAX_WARNINGS = 50
_RUNS_WITH_REJECTIONS = 10
_REPORTS = select(runs.c.report, runs.c.codes)


class Question(msgspec.Struct, frozen=True):
    """One kind of change that waits for an operator."""

    kind: str
    count: int
    text: str
    examples: list[str]  # Local ids.


class Run(msgspec.Struct):
    pk: int
    source: str
    kind: Kind
    started: float
    finished: float | None = None
    status: Status = "running"
    message: str = ""
    added: int = 0
    changed: int = 0
    unchanged: int = 0
    deleted: int = 0
    rejected: int = 0
    repaired: int = 0
    received: int = 0  # Originals and deletions so far, of `expected`.
    expected: int | None = None
    records: int | None = None  # Public records of the source when the run ended.
    resumed: bool = False
    repairs: dict[str, int] = {}
    warnings: list[str] = []
    holds: list[Question] = []
    opened: list[str] = []  # Local ids of the first 100 closed records that it opened.
    questions: int = 0  # Those of its source that were open when it ended.
    touched: int = 0  # The records that they touch.

    def warn(self, warning: str) -> None:
        if warning not in self.warnings and len(self.warnings) < _MAX_WARNINGS:
            self.warnings.append(warning)

    def summary(self) -> dict[str, object]:
        """As `harvest --json` and the webhook give it."""
        counts = ("added", "changed", "unchanged", "deleted", "rejected", "repaired")
        told = {name: getattr(self, name) for name in ("source", "status", *counts, "message")}
        return told | ({"opened": self.opened} if self.opened else {})


class Rejection(msgspec.Struct, frozen=True):
    name: str  # The record's identifier, or its place in a file.
    reason: str
    xml: bytes


class Runs:
    def __init__(self, database: Database) -> None:
        self._database = database

    def start(self, source: Source, kind: Kind, keep: int) -> Run:
        """Record a new run. The caller holds the lock, so any still "running" has died."""
        with self._database.writing() as connection:
            own = _REPORTS.where(runs.c.source_pk == source.pk)
            for dead in _runs(connection, own.where(runs.c.status == "running")):
                dead.status, dead.message = "failed", Message("The process died during this run.")
                save_run(connection, dead)
            run = Run(next_key(connection, runs.c.pk), source.name, kind, time.time())
            connection.execute(insert(runs).values(pk=run.pk, source_pk=source.pk, **_row(run)))
            prune_runs(connection, source.pk, keep)
        return run

    def save(self, run: Run) -> None:
        with self._database.writing() as connection:
            save_run(connection, run)

    def drop(self, run: Run) -> None:
        with self._database.writing() as connection:
            connection.execute(delete(runs).where(runs.c.pk == run.pk))

    def get(self, pk: int) -> Run | None:
        with self._database.reading() as connection:
            found = _runs(connection, _REPORTS.where(runs.c.pk == pk))
        return found[0] if found else None

    def of(self, source: Source, limit: int = 100) -> list[Run]:
        """A source's runs, newest first."""
        query = _REPORTS.where(runs.c.source_pk == source.pk)
        with self._database.reading() as connection:
            return _runs(connection, query.order_by(runs.c.pk.desc()).limit(limit))

    def latest(self) -> dict[str, Run]:
        """The newest run of each source, by its name."""
        newest = select(func.max(runs.c.pk)).group_by(runs.c.source_pk)
        with self._database.reading() as connection:
            found = _runs(connection, _REPORTS.where(runs.c.pk.in_(newest)))
        return {run.source: run for run in found}

    def rejected(self, run: Run, limit: int = 100, skip: int = 0) -> list[Rejection]:
        query = select(rejections).where(rejections.c.run_pk == run.pk).order_by(rejections.c.pk)
        with self._database.reading() as connection:
            rows = connection.execute(query.limit(limit).offset(skip))
            return [
                restored(Rejection(r.name, without_path_keys(r.reason), unpack(r.xml)), r.codes)
                for r in rows
            ]


def save_run(connection: Connection, run: Run) -> None:
    change = update(runs).where(runs.c.pk == run.pk)
    connection.execute(change.values(_row(run)))


def reject(connection: Connection, run: Run, rejected: Sequence[Rejection]) -> None:
    kept = rejected[: max(0, MAX_REJECTIONS_KEPT - run.rejected)]
    run.rejected += len(rejected)
    if kept:
        first = next_key(connection, rejections.c.pk)
        rows = []
        for pk, each in enumerate(kept, first):
            texts = _storable(each.name), _storable(each.reason)
            rows.append((pk, run.pk, *texts, _start_of(each.xml), codes_of(*texts)))
        insert_rows(connection, rejections, rows)


def prune_runs(connection: Connection, source_pk: int, keep: int) -> None:
    own = select(runs.c.pk).where(runs.c.source_pk == source_pk).order_by(runs.c.pk.desc())
    rejecting = own.where(select(rejections.c.pk).where(rejections.c.run_pk == runs.c.pk).exists())
    for old in (own.offset(keep), rejecting.offset(_RUNS_WITH_REJECTIONS)):
        connection.execute(delete(rejections).where(rejections.c.run_pk.in_(old)))
    connection.execute(delete(runs).where(runs.c.pk.in_(own.offset(keep))))


def _start_of(xml: bytes) -> bytes:
    return pack(xml[:MAX_REJECTED_BYTES])


def _storable(text: str) -> str:
    return encodable(text[:2000] if len(text) > 2000 else text).replace("\0", "\ufffd")


def _row(run: Run) -> dict[str, str | None]:
    run.message = _storable(run.message)
    run.warnings = [_storable(warning) for warning in run.warnings]
    report, codes = encoded(run, msgspec.json.encode)
    return {"status": run.status, "report": report.decode(), "codes": codes}


def _runs(connection: Connection, query: Select[str, str | None]) -> list[Run]:
    # Release 0.1 stored messages with the key of a base URL's path in them.
    return [
        restored(msgspec.json.decode(without_path_keys(report), type=Run), codes)
        for report, codes in connection.execute(query)
    ]
