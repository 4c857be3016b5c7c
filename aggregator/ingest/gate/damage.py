"""Damage: losing a title, number, rights or image, and showing what was private."""

from collections.abc import Iterator

import msgspec
from sqlalchemy import Connection, select

from aggregator.packing import unpack
from aggregator.sources.model import Source
from aggregator.store import holds
from aggregator.store.holds import UNDECIDED, Reason, Stage
from aggregator.store.schema import feed
from transforms.profile.model import Record, Rights, from_json, to_json
from transforms.profile.public import public_view

# A loss is damage in more records than the count, if they are over the share of those that had it.
_MANY = ((3, 0.5), (10, 0.2), (200, 0.0))
_FEW_EXPOSED = 3
_SHORTEST_SECRET = 4
_NO_RIGHTS = Rights()


def possessions(record: Record, default_rights: str | None) -> set[str]:
    """What a record has that it would be damage to lose."""
    rights = record.rights or _NO_RIGHTS
    licensed = rights.uri not in (None, default_rights)
    has = {
        "title": record.titles,
        "image": record.images,
        "rights": licensed or rights.scope == "use" or rights.comment,
        "number": record.identifier,
    }
    return {name for name, value in has.items() if value}


def loss(published: Record, new: Record, default_rights: str | None) -> str | None:
    """The first thing that the new version lacks. What it makes private is not lost."""
    lost = possessions(published, default_rights) - possessions(new, default_rights)
    if _has_own_title(published) and not _has_own_title(new) and new.title != published.title:
        lost.add("title")  # A mapping may make one up from the date.
    was, now = published.rights or _NO_RIGHTS, new.rights or _NO_RIGHTS
    if was.uri not in (None, default_rights) and not now.uri and now.scope != "image":
        lost.add("rights")
    elif now.restricted is not None or was.scope == "image":  # That is for `openings` to judge.
        lost.discard("rights")
    if not lost:
        return None
    private = " ".join(note.text for note in new.admin_notes)
    shown = {
        "title": published.title,
        "image": published.images[0].url if published.images else None,
        "rights": was.comment,
        "number": published.identifier,
    }
    return next(
        (n for n, text in shown.items() if n in lost and not (text and text in private)), None
    )


def _has_own_title(record: Record) -> bool:
    return any(title.type != "constructed" for title in record.titles)


def exposure(old: Record, new: Record) -> tuple[str, list[str]] | None:
    """The kind of private value that the new version would publish, and those values."""
    links = {image.url for image in old.images if image.internal}
    if shown := [image.url for image in new.images if image.url in links and not image.internal]:
        return "private_image", shown
    if secrets := _secrets(old) - _secrets(new):
        before = still_shown(old, sorted(secrets))
        if shown := [text for text in still_shown(new, sorted(secrets)) if text not in before]:
            return "private_text", shown
    return None


def _secrets(record: Record) -> set[str]:
    texts = [note.text for note in record.admin_notes] + [c.location for c in record.copies]
    return {text for text in texts if text and len(text) >= _SHORTEST_SECRET}


def still_shown(record: Record, texts: list[str]) -> list[str]:
    public = to_json(public_view(msgspec.structs.replace(record, rights=None)))
    return [text for text in texts if to_json(text)[1:-1] in public]


def review_damage(connection: Connection, source: Source, trusted: bool) -> None:
    """Let through what is an edit of a few records, and ask about the rest.

    With `trusted`, what this run changed comes of our own better reading of the same originals.
    """
    reasons = (Reason.DAMAGE, Reason.EXPOSURE)
    if trusted:
        holds.advance(connection, source.pk, reasons, [Stage.PENDING], Stage.APPROVED)
    counts = holds.count_kinds(connection, source.pk, reasons, UNDECIDED)
    few = [kind for kind, count in counts.items() if not _many(connection, source, kind, count)]
    holds.advance(connection, source.pk, reasons, UNDECIDED, Stage.APPROVED, kinds=few)
    holds.advance(connection, source.pk, reasons, [Stage.PENDING], Stage.ASKED)


def _many(connection: Connection, source: Source, kind: str, count: int) -> bool:
    if kind in ("private_image", "shifted"):
        return True
    if kind == "private_text":
        return count > _FEW_EXPOSED
    shares = [share for least, share in _MANY if count > least]
    if kind == "rights" and count > 1:  # Every notice gone at once is a lost column.
        shares.append(0.99)
    if not shares or not min(shares):
        return bool(shares)
    having = 0
    for record in _published(connection, source.name):
        having += kind in possessions(record, source.config.rights)
        if count <= min(shares) * having:
            return False
    return True


def _published(connection: Connection, source: str) -> Iterator[Record]:
    live = select(feed.c.seq, feed.c.body).where(feed.c.source == source, feed.c.body.is_not(None))
    seq = 0
    while rows := connection.execute(live.where(feed.c.seq > seq).order_by("seq").limit(500)).all():
        seq = rows[-1].seq
        yield from (from_json(unpack(row.body).partition(b"\n")[0]) for row in rows)
