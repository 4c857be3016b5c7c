"""Keeping the picture store in step with the change feed. It needs none of the extra libraries."""

import threading
from collections.abc import Iterator, Sequence

from sqlalchemy import delete, select, update

from aggregator.home import Home
from aggregator.packing import digest, unpack
from aggregator.pictures import extra
from aggregator.pictures.links import has_files, is_own_file, links_of
from aggregator.pictures.ranking import rank
from aggregator.pictures.storage.links import Link, set_uses
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import cursors, links, uses
from aggregator.sources.hosts import is_listed
from aggregator.sources.model import Source
from aggregator.store import records, schema
from aggregator.store.bulk import among, insert_new, rows_for
from aggregator.store.feed import Entry, FeedFilter, local_id_of

_BATCH = 500


def follow(home: Home, source: Source, stop: threading.Event) -> None:
    """Note the links of the source's new and changed records, so that they become due."""
    store = store_of(home)
    with store.database.locks.hold(f"picture links {source.name}"):
        for entries in _changes(home, source.name, _position(home, source), bodies=True):
            _apply(home, source, entries)
            _move_cursor(home, source.name, followed=entries[-1].seq)
            if stop.is_set():
                return


def forget_closed(home: Home) -> None:
    """Remove the previews, features and matches that no public record may have any more.

    They are not shown even before this, since showing asks the feed.
    """
    store = store_of(home)
    if not store.exists:
        return
    removals = store.counter("removals")
    with store.reading() as connection:
        known = connection.execute(select(cursors)).all()
    for cursor in known:
        source = home.store.sources.find(cursor.source)
        if source and source.config.pictures:
            _prune(home, source, max(cursor.followed, cursor.pruned))
        else:
            _forget_source(home, cursor.source)
    if store.counter("removals") != removals:
        store.empty_log()
        scrub_index(home)


def scrub_index(home: Home) -> None:
    """Take removed pictures out of this machine's motif index, if it has one."""
    if extra.index_folder(home).exists() and extra.is_installed():
        from aggregator.pictures.motifs.index import MotifIndex

        MotifIndex(home).scrub()


def _changes(home: Home, name: str, after: int, bodies: bool) -> Iterator[list[Entry]]:
    while entries := home.store.feed.after(after, _BATCH, FeedFilter("source", name), bodies):
        yield entries
        after = entries[-1].seq


def _move_cursor(home: Home, name: str, **positions: int) -> None:
    with store_of(home).writing() as connection:
        connection.execute(update(cursors).where(cursors.c.source == name).values(positions))


def _prune(home: Home, source: Source, after: int) -> None:
    """Only records that are known here are read, so that a large harvest is not held up."""
    last = None
    for headers in _changes(home, source.name, after, bodies=False):
        query = select(uses.c.record).where(among(uses.c.record))
        with store_of(home).reading() as connection:
            known = {row.record for row in rows_for(connection, query, [h.id for h in headers])}
        if known:
            _apply(home, source, list(home.store.feed.get_many(known).values()))
        last = headers[-1].seq
    if last:
        _move_cursor(home, source.name, pruned=last)


def _known_records(home: Home, name: str) -> Iterator[list[str]]:
    query = select(uses.c.record).where(uses.c.source == name).order_by(uses.c.record)
    ids = [""]
    while True:
        with store_of(home).reading() as connection:
            ids = list(connection.scalars(query.where(uses.c.record > ids[-1]).limit(_BATCH)))
        if not ids:
            return
        yield ids


def _forget_source(home: Home, name: str) -> None:
    _move_cursor(home, name, followed=0)  # Should this be cut short, and consent be given again.
    for ids in _known_records(home, name):
        _set(home, dict.fromkeys(ids, ()))
    with store_of(home).writing() as connection:
        connection.execute(delete(cursors).where(cursors.c.source == name))


def _position(home: Home, source: Source) -> int:
    """Where to go on in the feed, once a change of the source's settings has been acted on."""
    store, feed, name = store_of(home), home.store.feed, source.name
    upload = source.state.upload if source.config.uploaded else None
    origin, hosts = (
        f"{feed.epoch()} {upload.digest if upload else digest(source.config.location.encode())}",
        source.config.picture_hosts,
    )
    with store.reading() as connection:
        cursor = connection.execute(select(cursors).where(cursors.c.source == name)).first()
    if cursor is None:
        with store.writing() as connection:
            row = (name, 0, 0, origin, " ".join(hosts))
            connection.execute(insert_new(connection, cursors).values(row))
        return 0
    if cursor.hosts != " ".join(hosts):
        _hosts_changed(home, name, cursor.hosts.split(), hosts)
    if cursor.origin == origin and max(cursor.followed, cursor.pruned) <= feed.head():
        return int(cursor.followed)
    # Another database has been restored, or the source's files have moved.
    for ids in _known_records(home, name):
        _set(home, dict.fromkeys(set(ids) - feed.get_many(ids).keys(), ()))
    with store.writing() as connection:
        files = update(links).where(links.c.source == name, links.c.kind == "file")
        connection.execute(files.values(due=0))
        anew = update(cursors).where(cursors.c.source == name)
        connection.execute(anew.values(followed=0, pruned=0, origin=origin))
    return 0


def _hosts_changed(home: Home, name: str, before: Sequence[str], now: Sequence[str]) -> None:
    """Refused links become due, and so do those of hosts that are no longer allowed."""
    own = update(links).where(links.c.source == name, links.c.kind != "file").values(due=0)
    with store_of(home).writing() as connection:
        connection.execute(own.where(links.c.state == "refused"))
        used = select(links.c.host).where(links.c.source == name).distinct()
        for host in connection.scalars(used).all():
            if not is_listed(host, None, now) and (now or is_listed(host, None, before)):
                connection.execute(own.where(links.c.host == host))
        change = update(cursors).where(cursors.c.source == name)
        connection.execute(change.values(hosts=" ".join(now)))


def _apply(home: Home, source: Source, entries: list[Entry]) -> None:
    files = _own_files(home, source, entries) if has_files(source.config) else {}
    _set(
        home,
        {
            entry.id: () if entry.deleted else links_of(entry.record, files.get(entry.id))
            for entry in entries
        },
    )


def _set(home: Home, wanted: dict[str, Sequence[Link]]) -> None:
    with store_of(home).writing() as connection:
        set_uses(connection, wanted)
    rank(home, wanted)


def _own_files(home: Home, source: Source, entries: list[Entry]) -> dict[str, str]:
    """For records that were read from a picture file, that file. Its name is not in the feed."""
    ids = {local_id_of(entry.id): entry.id for entry in entries if not entry.deleted}
    files = {}
    with home.store.database.reading() as connection:
        heads = records.by_local_id(connection, source.pk, ids)
        for row in records.load(connection, [head.pk for head in heads.values()]):
            if file := next((i.url for i in row.record.images if is_own_file(i.url)), None):
                original = schema.originals.c.pk == row.original_pk
                xml = connection.scalar(select(schema.originals.c.xml).where(original))
                # A catalogue may name a file too, but then as a link for its staff alone.
                if xml and unpack(xml).startswith(b"<pictureFile"):
                    files[ids[row.local_id]] = file
    return files
