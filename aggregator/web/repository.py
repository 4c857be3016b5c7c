"""The change feed as an OAI-PMH repository."""

from collections.abc import Sequence

import msgspec

from aggregator.home import Home
from aggregator.publication import NEVER
from aggregator.sources.secrets import public_origin
from aggregator.store.feed import Entry, FeedFilter
from aggregator.web.context import current_site, site_url
from aggregator.web.sets import filter_of, is_tombstone, named_sets, specs_of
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
        return [prefix for prefix in OUTPUTS if prefix != "edm" or entry.edm != NEVER]

    def sets(self) -> Sequence[tuple[str, str]]:
        return named_sets(self._home)

    def item(self, identifier: str, prefix: str) -> Item | None:
        entry = self._feed.get(identifier)
        wanted = FeedFilter(edm=prefix == "edm")
        return _items([entry], prefix, metadata=True, wanted=wanted)[0] if entry else None

    def items(self, selection: Selection, after: int, limit: int, metadata: bool) -> list[Item]:
        if not (wanted := filter_of(selection)):
            return []
        entries = self._feed.after(after, limit, wanted, metadata)
        return _items(entries, selection.prefix, metadata, wanted)

    def count(self, selection: Selection) -> int:
        wanted = filter_of(selection)
        return self._feed.count(wanted) if wanted else 0


def _items(entries: list[Entry], prefix: str, metadata: bool, wanted: FeedFilter) -> list[Item]:
    site, render = current_site(), OUTPUTS[prefix].render
    items = []
    for entry in entries:
        deleted = is_tombstone(entry, wanted)
        item = Item(entry.seq, entry.id, entry.datestamp, specs_of(entry, wanted), deleted)
        if metadata and not deleted:
            item.metadata = (
                entry.oai_dc.decode() if prefix == "oai_dc" else render(entry.record, site)
            )
            if entry.provenance:
                item.origin = public_origin(_read_origin(entry.provenance))
        items.append(item)
    return items
