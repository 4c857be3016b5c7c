"""The links of records, and the pictures found behind them."""

from collections.abc import Collection, Mapping, Sequence
from hashlib import sha256
from typing import Literal

import msgspec
from sqlalchemy import Connection, delete, exists, insert, select, update

from aggregator.pictures.storage.store import advance
from aggregator.pictures.storage.tables import (
    features,
    links,
    matches,
    previews,
    removals,
    uses,
    views,
)
from aggregator.store.bulk import among, insert_new, insert_rows, rows_for, run_for

Kind = Literal["picture", "file", "page"]
State = Literal["waiting", "ok", "failing", "dead", "unreachable", "refused", "unreadable"]


class Link(msgspec.Struct):
    """A row of the table."""

    key: int
    source: str
    kind: Kind
    url: str  # Of a file: its path, as the record gives it.
    host: str
    state: State = "waiting"
    problem: str | None = None
    due: int = 0
    failures: int = 0  # The days on which it has failed since it last worked.
    failed: int = 0  # When the last of them was counted.


class View(msgspec.Struct, frozen=True):
    """A picture that was read: by the number of its preview, or a new preview that has none yet."""

    preview: int | bytes
    address: str  # What was fetched.
    service: str | None = None
    width: int | None = None
    height: int | None = None
    etag: str | None = None
    modified: str | None = None
    media_type: str | None = None  # By its content, whatever its name or its server says.
    version: int | None = None  # Of the service's Image API.


def set_uses(connection: Connection, wanted: Mapping[str, Sequence[Link]]) -> None:
    """Give these records these links, and drop what no record needs any more."""
    before = rows_for(connection, select(uses.c.link).where(among(uses.c.record)), wanted)
    run_for(connection, delete(uses).where(among(uses.c.record)), wanted)
    rows: list[tuple[object, ...]] = [
        (record, link.key, link.source, position)
        for record, own in wanted.items()
        for position, link in enumerate(own)
    ]
    insert_rows(connection, uses, rows)
    kept = {link.key: msgspec.structs.asdict(link) for own in wanted.values() for link in own}
    if kept:
        connection.execute(insert_new(connection, links), list(kept.values()))
    unused = select(links.c.key).where(
        among(links.c.key), ~exists().where(uses.c.link == links.c.key)
    )
    gone = [row.key for row in rows_for(connection, unused, {r.link for r in before} - kept.keys())]
    run_for(connection, delete(links).where(among(links.c.key)), gone)
    _drop_unused_previews(connection, _drop_views(connection, gone))


def views_of(connection: Connection, link: Link) -> list[View]:
    query = select(*list(views.c)[2:]).where(views.c.link == link.key).order_by(views.c.position)
    return [View(*row) for row in connection.execute(query)]


def save(connection: Connection, link: Link, found: Sequence[View] | None) -> None:
    """Store how a check went. With `found` None, the link keeps the pictures that it has."""
    change = update(links).where(links.c.key == link.key).values(msgspec.structs.asdict(link))
    # If no row is left, its record was withdrawn during the check.
    if not connection.execute(change).rowcount or found is None:
        return
    before = _drop_views(connection, [link.key])
    for position, view in enumerate(found):
        row = (link.key, position, _numbered(connection, view.preview))
        connection.execute(insert(views).values((*row, *msgspec.structs.astuple(view)[1:])))
    _drop_unused_previews(connection, before)


def _numbered(connection: Connection, preview: int | bytes) -> int:
    if isinstance(preview, int):
        return preview
    name = sha256(preview).hexdigest()[:24]
    number: int | None = connection.scalar(select(previews.c.number).where(previews.c.name == name))
    if number is None:
        number = advance(connection, "previews")
        connection.execute(insert(previews).values((number, name, preview)))
    return number


def _drop_views(connection: Connection, keys: Collection[int]) -> set[int]:
    rows = rows_for(connection, select(views.c.preview).where(among(views.c.link)), keys)
    if rows:
        run_for(connection, delete(views).where(among(views.c.link)), keys)
    return {row.preview for row in rows}


def _drop_unused_previews(connection: Connection, numbers: set[int]) -> None:
    used = rows_for(connection, select(views.c.preview).where(among(views.c.preview)), numbers)
    if gone := numbers - {row.preview for row in used}:
        for column in (previews.c.number, features.c.preview, matches.c.preview, matches.c.other):
            run_for(connection, delete(column.table).where(among(column)), gone)
        first = advance(connection, "removals", len(gone)) - len(gone) + 1
        insert_rows(connection, removals, list(enumerate(gone, first)))
