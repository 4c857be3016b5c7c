"""The change feed as an OAI-PMH repository."""

from collections.abc import Sequence

from aggregator.home import Home
from aggregator.publication import NEVER, unpack_provenance
from aggregator.sources.secrets import public_origin
from aggregator.store.feed import Entry, FeedFilter
from aggregator.web.context import current_site, site_url
from aggregator.web.rendered import RenderedRecords
from aggregator.web.sets import filter_of, is_tombstone, named_sets, specs_of
from oai.items import header_of, record_of
from oai.repository import Identity, Item, MetadataFormat, Selection, Served
from transforms.outputs.registry import OUTPUTS, Site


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

    def item(self, identifier: str, prefix: str) -> Served | None:
        entry, wanted = self._feed.get(identifier), FeedFilter(edm=prefix == "edm")
        return record_of(_item(entry, wanted, prefix, current_site())) if entry else None

    def items(self, selection: Selection, after: int, limit: int, metadata: bool) -> list[Served]:
        if not (wanted := filter_of(selection)):
            return []
        if not metadata:
            headers = self._feed.after(after, limit, wanted, bodies=False)
            return [header_of(_header(entry, wanted)) for entry in headers]
        prefix, site = selection.prefix, current_site()
        dates = self._feed.dates_after(after, limit, wanted)
        rendered = RenderedRecords(self._home, prefix, site, dates)
        page = rendered.kept(dates)
        entries = self._feed.at(dates.keys() - page.keys())
        if len(page) + len(entries) < len(dates):
            # One has just changed and moved on. A short page would end the list.
            entries = {entry.seq: entry for entry in self._feed.after(after, limit, wanted)}
            page, dates = {}, dict.fromkeys(entries)
        for seq, entry in entries.items():
            item = _item(entry, wanted, prefix, site)
            page[seq] = record_of(item)[1]
            if not item.deleted:
                rendered.put(entry, page[seq])
        rendered.save()
        return [(seq, page[seq]) for seq in dates]

    def count(self, selection: Selection) -> int:
        wanted = filter_of(selection)
        return self._feed.count(wanted) if wanted else 0


def _header(entry: Entry, wanted: FeedFilter) -> Item:
    sets, deleted = specs_of(entry, wanted), is_tombstone(entry, wanted)
    return Item(entry.seq, entry.id, entry.datestamp, sets, deleted)


def _item(entry: Entry, wanted: FeedFilter, prefix: str, site: Site) -> Item:
    item = _header(entry, wanted)
    if not item.deleted:
        is_stored = prefix == "oai_dc"
        item.metadata = (
            entry.oai_dc if is_stored else OUTPUTS[prefix].render(entry.record, site).encode()
        )
        if entry.provenance:
            item.origin = public_origin(unpack_provenance(entry.provenance))
    return item
