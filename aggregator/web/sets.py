"""The OAI-PMH sets: what they are called, and which entries of the feed are in them."""

from functools import lru_cache
from typing import Literal

from aggregator.home import Home
from aggregator.publication import OFFERED, WITHDRAWN
from aggregator.store.feed import SET_KINDS, Entry, FeedFilter
from oai.repository import Selection

_REUSABLE, _PICTURED = "reuse:open", "has:picture"
_OFFERS: dict[str, Literal["reusable", "pictured"]] = {
    **dict.fromkeys(("reuse", _REUSABLE), "reusable"),
    **dict.fromkeys(("has", _PICTURED), "pictured"),
}
_OFFER_NAMES = (
    ("reuse", "Records by what may be done with them"),
    (_REUSABLE, "Free to reuse"),
    ("has", "Records by what they have"),
    (_PICTURED, "With a picture"),
)


def named_sets(home: Home) -> list[tuple[str, str]]:
    feed = home.store.feed
    sources = {
        source.name: source.config.institution or source.state.repository_name
        for source in home.store.sources.all()
    }
    sets = []
    for kind in SET_KINDS:
        sets.append((kind, f"All records, by {kind}"))
        for value in sorted({*feed.set_values(kind), *(sources if kind == "source" else ())}):
            name = sources.get(value) if kind == "source" else None
            if kind == "institution" and (entry := feed.newest_live(kind, value)):
                name = entry.record.institution
            sets.append((f"{kind}:{value}", name or f"{kind}: {value}".capitalize()))
    return [*sets, *_OFFER_NAMES]


def filter_of(selection: Selection) -> FeedFilter | None:
    """What a list asks of the feed; None for a set that does not exist."""
    spec = selection.set_spec or ""
    offered_as = _OFFERS.get(spec)
    kind, _, value = ("" if offered_as else spec).partition(":")
    if kind and (kind not in SET_KINDS or not value.isprintable()):
        return None
    return FeedFilter(
        kind=kind if value else None,  # Every record is in each of these parent sets.
        value=value,
        since=selection.since,
        until=selection.until,
        edm=selection.prefix == "edm",
        offered_as=offered_as,
    )


def is_tombstone(entry: Entry, wanted: FeedFilter) -> bool:
    """Whether it is gone from this list, though it may be live in others."""
    return (
        entry.digest is None
        or (wanted.edm and entry.edm == WITHDRAWN)
        or (wanted.offered_as is not None and getattr(entry, wanted.offered_as) == WITHDRAWN)
    )


def specs_of(entry: Entry, wanted: FeedFilter) -> tuple[str, ...]:
    gone, asked = entry.digest is None, wanted.offered_as
    return _specs(
        (entry.source, entry.sector, entry.level, entry.institution, entry.type),
        entry.reusable == OFFERED
        or (entry.reusable == WITHDRAWN and (gone or asked == "reusable")),
        entry.pictured == OFFERED
        or (entry.pictured == WITHDRAWN and (gone or asked == "pictured")),
    )


@lru_cache(maxsize=1024)
def _specs(values: tuple[str, ...], reusable: bool, pictured: bool) -> tuple[str, ...]:
    specs = [f"{kind}:{value}" for kind, value in zip(SET_KINDS, values, strict=True)]
    return (*specs, *[_REUSABLE] * reusable, *[_PICTURED] * pictured)
