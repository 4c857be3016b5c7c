"""Restoring a backup, and moving to another database."""

import secrets
from collections.abc import Collection, Iterator
from contextlib import ExitStack, closing, contextmanager
from pathlib import Path

import msgspec
from sqlalchemy import Connection, select, update

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.settle import BATCH, settle, settle_restored
from aggregator.maintenance import decisions
from aggregator.maintenance.backup import check_backup, opened_backup, require_database
from aggregator.store import protections, records, schema, sharing, todo
from aggregator.store.bulk import insert_new, insert_rows, next_key
from aggregator.store.clock import redate
from aggregator.store.copying import copy_database, is_empty, replace_tables
from aggregator.store.feed import local_id_of
from aggregator.store.publishing import Publisher, publishing
from aggregator.store.schema import feed, installation, sources, withholdings
from aggregator.store.store import Store

# No restore undoes these: the backup's are added to the home's.
_PROTECTIVE = {withholdings, schema.protections, schema.protection_marks, schema.aliases}
# Harvesters have seen the feed of a home in use, so it only ever goes forward.
_KEPT = {feed, schema.feed_stamps, installation, schema.audit}
_KEPT |= {schema.picture_marks, schema.motif_rejections}


class Restored(msgspec.Struct):
    """What an operator must be told of a restore."""

    backed_up: int  # When the backup's home was last used.
    new_home: bool
    sources_left_out: list[str]
    accounts_left_out: list[str]
    public_again: list[str] = []  # Ids that had tombstones.


def restore(home: Home, path: Path, who: str, revived: Collection[str] = ()) -> Restored:
    """The sources named in `revived` come back although the home has removed them."""
    check_backup(path)
    store = home.store
    with opened_backup(path, home) as copy, _no_runs(store):
        for source in store.sources.all():
            settle(home, source, cautious=True)  # So that all its protections are known.
        for name in revived:
            if not copy.store.sources.find(name):
                raise LysbordError(f"{path} has no source named {name!r}. Nothing was restored.")
        with copy.store.database.reading() as connection:
            backed_up = connection.execute(select(installation.c.clock)).scalar_one()
        restored = Restored(
            backed_up,
            new_home=not store.feed.head(),
            sources_left_out=decisions.leave_out_sources(home, copy, revived),
            accounts_left_out=decisions.keep_accounts(home, copy),
        )
        decisions.keep_restrictions(home, copy)
        decisions.keep_answers(home, copy)
        decisions.keep_erasures(home, copy)
        for source in copy.store.sources.all():
            source.state.restored()
            copy.store.sources.set_state(source)
        if not restored.new_home:
            sharing.release_all(copy.store.database)
        head, withdrawn = store.feed.head(), _withdrawn(store)
        with copy.store.database.snapshot() as origin, publishing(store.database) as publisher:
            if restored.new_home:
                _fill(origin, publisher.connection, store.database.locks.now(publisher.connection))
            else:
                _roll_back(origin, publisher)
        store.audit.add(who, "restore", path.name)
        for source in store.sources.all():
            settle_restored(home, source)
    while withdrawn and (entries := store.feed.after(head, BATCH, bodies=False)):
        restored.public_again += [e.id for e in entries if not e.deleted and e.id in withdrawn]
        head = entries[-1].seq
    home.index.catch_up()
    return restored


def _withdrawn(store: Store) -> set[str]:
    with store.database.reading() as connection:
        return set(connection.scalars(select(feed.c.id).where(feed.c.digest.is_(None))))


def _fill(origin: Connection, target: Connection, now: int) -> None:
    """Every entry is dated now, since harvesters may hold later versions of any of them."""
    protective = protections.exist(target) or target.scalar(select(withholdings).limit(1))
    log = target.execute(select(schema.audit).order_by("pk")).all()
    replace_tables(origin, target, set(schema.metadata.sorted_tables) - _PROTECTIVE)
    first = next_key(target, schema.audit.c.pk)
    insert_rows(target, schema.audit, [(pk, *row[1:]) for pk, row in enumerate(log, first)])
    _add_protections(origin, target)
    target.execute(update(installation).values(epoch=secrets.token_hex(8)))
    clock = target.execute(select(installation.c.clock)).scalar_one()
    redate(target, after=0, to=max(now, clock))
    if protective:
        _publish_again(target)


def _add_protections(origin: Connection, target: Connection) -> None:
    if withheld := origin.execute(select(withholdings)).mappings().all():
        target.execute(insert_new(target, withholdings), [dict(row) for row in withheld])
    protections.merge_from(origin, target)


def _publish_again(target: Connection) -> None:
    for pk in target.scalars(select(sources.c.pk)).all():
        everything = todo.selecting(pk, todo.Step.PUBLISH, schema.records.c.pk)
        todo.add_selected(target, everything.where(schema.records.c.source_pk == pk))


def _roll_back(origin: Connection, publisher: Publisher) -> None:
    """Records that differ from the backup are published again, as any change is."""
    target = publisher.connection
    replace_tables(origin, target, set(schema.metadata.sorted_tables) - _KEPT - _PROTECTIVE)
    _add_protections(origin, target)
    _publish_again(target)
    keys = {row.name: row.pk for row in target.execute(select(sources.c.name, sources.c.pk))}
    live = select(feed.c.seq, feed.c.source, feed.c.id).where(feed.c.digest.is_not(None))
    seq = 0
    while rows := target.execute(live.where(feed.c.seq > seq).order_by("seq").limit(BATCH)).all():
        seq = rows[-1].seq
        for name in {row.source for row in rows}:
            ids = {local_id_of(row.id): row.id for row in rows if row.source == name}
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
