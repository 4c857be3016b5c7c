"""Public records that would lose their title, image, rights or number."""

from sqlalchemy import Connection

from aggregator.ingest.gate.budget import exceeds
from aggregator.sources.model import Source
from aggregator.store import holds
from aggregator.store.feed import Feed
from aggregator.store.holds import UNDECIDED, Reason, Stage
from transforms.profile.model import Record, Rights

_NO_RIGHTS = Rights()


def _possessions(record: Record, default_rights: str | None) -> set[str]:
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
    lost = _possessions(published, default_rights) - _possessions(new, default_rights)
    if _has_own_title(published) and not _has_own_title(new) and new.title != published.title:
        lost.add("title")  # A mapping may make one up from the date.
    was, now = published.rights or _NO_RIGHTS, new.rights or _NO_RIGHTS
    if was.uri not in (None, default_rights) and not now.uri and now.scope != "image":
        lost.add("rights")
    elif now.restricted is not None or was.scope == "image":  # That is for the ratchet to judge.
        lost.discard("rights")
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


def judge_losses(connection: Connection, source: Source, feed: Feed) -> None:
    """Let through those that are within the budget, and ask about the rest."""
    counts = holds.count_kinds(connection, source.pk, [Reason.LOSS], UNDECIDED)
    few = [kind for kind, count in counts.items() if not _exceeds(feed, source, kind, count)]
    holds.advance(connection, source.pk, [Reason.LOSS], UNDECIDED, Stage.APPROVED, kinds=few)
    holds.advance(connection, source.pk, [Reason.LOSS], [Stage.PENDING], Stage.ASKED)


def _exceeds(feed: Feed, source: Source, kind: str, count: int) -> bool:
    """Reads the published records only until enough of them have it."""
    having, published = 0, feed.live(source.name)
    while exceeds(kind, count, having) and (entry := next(published, None)):
        having += kind in _possessions(entry.record, source.config.rights)
    return exceeds(kind, count, having)
