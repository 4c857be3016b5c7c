"""Restoring a backup, and moving to another database."""

import secrets
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path
from urllib.parse import unquote

from sqlalchemy import Connection, select, update

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.settle import BATCH, settle, settle_restored
from aggregator.maintenance.backup import check_backup, opened_backup, require_database
from aggregator.store import protections, records, schema, todo
from aggregator.store.bulk import insert_new
from aggregator.store.copying import copy_database, is_empty, replace_tables
from aggregator.store.publishing import Publisher, publishing
from aggregator.store.schema import feed, installation, sources, withholdings
from aggregator.store.store import Store

# Harvesters have seen the feed, so it only ever goes forward. Nor is a withholding undone.
_KEPT = {feed, schema.feed_stamps, installation, withholdings, schema.audit}
_KEPT |= {schema.picture_marks, schema.motif_rejections}
_KEPT |= {schema.protections, schema.protection_marks, schema.aliases}


def restore(home: Home, path: Path, who: str) -> None:
    check_backup(path)
    store = home.store
    with opened_backup(path, home.path) as backup, _no_runs(store):
        for source in store.sources.all():
            settle(home, source, cautious=True)
        with backup.snapshot() as origin, publishing(store.database) as publisher:
            target = publisher.connection
            if target.scalar(select(installation.c.head)):
                _roll_back(origin, publisher)
            else:
                replace_tables(origin, target, schema.metadata.sorted_tables)
                target.execute(update(installation).values(epoch=secrets.token_hex(8)))
        store.audit.add(who, "restore", path.name)
        for source in store.sources.all():
            settle_restored(home, source)
    home.index.catch_up()


def _roll_back(origin: Connection, publisher: Publisher) -> None:
    """Records that differ from the backup are published again, as any change is."""
    target = publisher.connection
    replace_tables(origin, target, set(schema.metadata.sorted_tables) - _KEPT)
    if withheld := origin.execute(select(withholdings)).mappings().all():
        target.execute(insert_new(target, withholdings), [dict(row) for row in withheld])
    protections.merge_from(origin, target)
    keys = {row.name: row.pk for row in target.execute(select(sources.c.name, sources.c.pk))}
    for pk in keys.values():
        everything = todo.selecting(pk, todo.Step.PUBLISH, schema.records.c.pk)
        todo.add_selected(target, everything.where(schema.records.c.source_pk == pk))
    live = select(feed.c.seq, feed.c.source, feed.c.id).where(feed.c.digest.is_not(None))
    seq = 0
    while rows := target.execute(live.where(feed.c.seq > seq).order_by("seq").limit(BATCH)).all():
        seq = rows[-1].seq
        for name in {row.source for row in rows}:
            ids = {unquote(row.id.partition("/")[2]): row.id for row in rows if row.source == name}
            gone = ids.keys() - records.by_local_id(target, keys.get(name, 0), ids).keys()
            publisher.publish(name, {ids[local_id]: (None, None) for local_id in gone})


def move(home: Home, url: str) -> None:
    """Copy everything as it is to an empty database. The present one is left unchanged."""
    require_database(home)
    store = home.store
    with closing(Store(url)) as target, _no_runs(store):
        with target.database.reading() as connection:
            if not is_empty(connection):
                raise LysbordError("The target database is not empty.")
        copy_database(store.database, target.database)


@contextmanager
def _no_runs(store: Store) -> Iterator[None]:
    with ExitStack() as locks:
        for source in store.sources.all():
            locks.enter_context(store.sources.locked(source.name))
        yield
