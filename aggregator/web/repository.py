"""The change feed as an OAI-PMH repository."""

from collections.abc import Sequence

import msgspec

from aggregator.home import Home
from aggregator.publication import EDM_NEVER, EDM_WITHDRAWN
from aggregator.store.feed import SET_KINDS, Entry, FeedFilter
from aggregator.web.context import current_site, site_url
from oai.provenance import Origin
from oai.repository import Identity, Item, MetadataFormat, Selection
from transforms.outputs.registry import OUTPUTS

_read_origin = msgspec.msgpack.Decoder(Origin).decode


class FeedRepository:
    def __init__(self, home: Home) -> None:
        self._home = home
        self._feed = home.store.feed

    def base_url(self) -> str:
        return f"{site_url()}/oai"

    def response_date(self) -> int:
        return self._feed.safe_time()

    def identify(self) -> Identity:
        settings = self._home.settings
        return Identity(
            settings.repository_name,
            settings.admin_email,
            settings.repository_identifier,
            f"oai:{settings.repository_identifier}:source/1234",
            self._feed.earliest_datestamp(),
        )

    def formats(self) -> Sequence[MetadataFormat]:
        site = current_site()
        return [
            MetadataFormat(prefix, output.schema(site), output.namespace)
            for prefix, output in OUTPUTS.items()
        ]

    def prefixes_of(self, identifier: str) -> Sequence[str] | None:
        if not (entry := self._feed.get(identifier)):
            return None
        return [prefix for prefix in OUTPUTS if prefix != "edm" or entry.edm != EDM_NEVER]

    def sets(self) -> Sequence[tuple[str, str]]:
        titles = {
            f"source:{source.name}": source.config.institution or source.state.repository_name
            for source in self._home.store.sources.all()
        }
        sets = []
        for kind in SET_KINDS:
            sets.append((kind, f"All records, by {kind}"))
            specs = {f"{kind}:{value}" for value in self._feed.set_values(kind)}
            for spec in sorted(specs | titles.keys() if kind == "source" else specs):
                sets.append((spec, titles.get(spec) or spec.replace(":", ": ").capitalize()))
        return sets

    def item(self, identifier: str, prefix: str) -> Item | None:
        entry = self._feed.get(identifier)
        return _items([entry], prefix, metadata=True)[0] if entry else None

    def items(self, selection: Selection, after: int, limit: int, metadata: bool) -> list[Item]:
        if not (wanted := _filter(selection)):
            return []
        return _items(self._feed.after(after, limit, wanted, metadata), selection.prefix, metadata)

    def count(self, selection: Selection) -> int:
        wanted = _filter(selection)
        return self._feed.count(wanted) if wanted else 0


def _filter(selection: Selection) -> FeedFilter | None:
    """None for a set that does not exist. Every record is in each of the three parent sets."""
    kind, _, value = (selection.set_spec or "").partition(":")
    if kind and (kind not in SET_KINDS or not value.isprintable()):
        return None
    edm = selection.prefix == "edm"
    return FeedFilter(kind if value else None, value, selection.since, selection.until, edm)


def _items(entries: list[Entry], prefix: str, metadata: bool) -> list[Item]:
    site, render = current_site(), OUTPUTS[prefix].render
    items = []
    for entry in entries:
        sets = (f"source:{entry.source}", f"sector:{entry.sector}", f"level:{entry.level}")
        deleted = entry.deleted or (prefix == "edm" and entry.edm == EDM_WITHDRAWN)
        item = Item(entry.seq, entry.id, entry.datestamp, sets, deleted)
        if metadata and not deleted:
            item.metadata = (
                entry.oai_dc.decode() if prefix == "oai_dc" else render(entry.record, site)
            )
            item.origin = _read_origin(entry.provenance) if entry.provenance else None
        items.append(item)
    return items
