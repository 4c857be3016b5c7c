"""Trying a run on a scratch copy of one source, to tell what it would do."""

import shutil
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from functools import partial
from pathlib import Path

import msgspec
from msgspec.structs import replace

from aggregator.home import Home
from aggregator.ingest.gate.closing import live_entries
from aggregator.ingest.harvest import harvest_source
from aggregator.ingest.remap import remap_source
from aggregator.ingest.run.job import Progress
from aggregator.sources.model import Source, SourceConfig, SourceState
from aggregator.store import protections, records
from aggregator.store.excerpt import copy_source
from aggregator.store.feed import local_id_of
from aggregator.store.runs import Rejection, Run
from transforms.profile.model import Record

_EXAMPLES = 5
_BATCH = 1_000
_ABANDONED_SECONDS = 86_400

Changed = Callable[[str, Record, Record], None]  # A local id, and its public form before and after.


class Tally(msgspec.Struct):
    count: int = 0
    examples: list[str] = []  # Local ids.

    def add(self, local_id: str) -> None:
        self.count += 1
        if len(self.examples) < _EXAMPLES:
            self.examples.append(local_id)


class Forecast(msgspec.Struct):
    """What a run would report, and what the public would see of it."""

    run: Run
    rejections: list[Rejection]
    held: int
    new: Tally = msgspec.field(default_factory=Tally)
    changed: Tally = msgspec.field(default_factory=Tally)
    removed: Tally = msgspec.field(default_factory=Tally)
    withheld: Tally = msgspec.field(default_factory=Tally)  # Withdrawn, or closed from the start.


def dry_harvest(
    home: Home,
    name: str,
    full: bool = False,
    stop: threading.Event | None = None,
    progress: Progress | None = None,
    config: SourceConfig | None = None,
    beforehand: Callable[[Home], None] | None = None,
    afterwards: Callable[[Home], None] | None = None,
    changed: Changed | None = None,
) -> Forecast:
    """A `config` is tried in place of the source's own.

    `beforehand` may change the copy, and `afterwards` may look at what the run has made of it.
    """
    with _scratch_copy(home, name, config) as scratch:
        if beforehand:
            beforehand(scratch)
        run_it = partial(harvest_source, scratch, name, full, stop, progress, index=False)
        forecast = _forecast(home, scratch, run_it, changed)
        if afterwards:
            afterwards(scratch)
        return forecast


def dry_remap(
    home: Home, name: str, stop: threading.Event | None = None, progress: Progress | None = None
) -> Forecast:
    with _scratch_copy(home, name, None) as scratch:
        run_it = partial(remap_source, scratch, name, stop, progress, index=False)
        return _forecast(home, scratch, run_it, changed=None)


@contextmanager
def scratch_folder(parent: Path, prefix: str) -> Iterator[Path]:
    """A folder for a scratch home, which only its owner can read. It goes when the block ends."""
    for left in parent.glob(f"{prefix}*"):  # By a process that was killed.
        with suppress(OSError):
            if time.time() - left.stat().st_mtime > _ABANDONED_SECONDS:
                shutil.rmtree(left)
    with tempfile.TemporaryDirectory(prefix=prefix, dir=parent) as folder:
        yield Path(folder)


@contextmanager
def _scratch_copy(home: Home, name: str, config: SourceConfig | None) -> Iterator[Home]:
    """It lies in the home folder, since it holds private fields."""
    store = home.store
    source = store.sources.find(name) if config else store.sources.get(name)
    settings = replace(home.settings, database_url=None, webhook_url=None)
    with (
        scratch_folder(home.path, "dry-run-") as folder,
        closing(Home(folder, settings)) as scratch,
    ):
        scratch.store.database.forgo_durability()
        if (terms := home.path / "vocabulary.toml").exists():
            shutil.copy(terms, folder)
        copy_source(store.database, scratch.store.database, name)
        if config and source:
            scratch.store.sources.set_config(source, config)
        elif config:
            scratch.store.sources.add(config, SourceState())
        yield scratch


def _forecast(
    home: Home, scratch: Home, run_it: Callable[[], Run], changed: Changed | None
) -> Forecast:
    store = scratch.store
    seq = store.feed.head()
    run = run_it()
    source = store.sources.get(run.source)
    forecast = Forecast(run, store.runs.rejected(run), source.state.held)
    while entries := store.feed.after(seq, _BATCH, bodies=changed is not None):
        seq = entries[-1].seq
        names = {entry.id: local_id_of(entry.id) for entry in entries}
        with home.store.database.reading() as real, store.database.reading() as tried:
            before = live_entries(real, names)
            stored = records.by_local_id(tried, source.pk, list(names.values()))
        for entry in entries:
            old, name = before.get(entry.id), names[entry.id]
            if not entry.deleted and (old is None or old.digest != entry.digest):
                (forecast.changed if old else forecast.new).add(name)
                if old and changed and (was := home.store.feed.get(entry.id)) and not was.deleted:
                    changed(name, was.record, entry.record)
            elif entry.deleted and old:
                (forecast.withheld if name in stored else forecast.removed).add(name)
    for name in _closed_additions(home, scratch, source):
        forecast.withheld.add(name)
    return forecast


def _closed_additions(home: Home, scratch: Home, source: Source) -> Iterator[str]:
    with home.store.database.reading() as real, scratch.store.database.reading() as tried:
        for batch in protections.batches(tried, source.name):
            closed = [each.local_id for each in batch if each.scope == "record"]
            known = records.by_local_id(real, source.pk, closed)
            stored = records.by_local_id(tried, source.pk, closed)
            yield from (name for name in closed if name in stored and name not in known)
