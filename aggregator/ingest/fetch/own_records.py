"""Leaving out our own records when they come back, directly or through another aggregate."""

from collections.abc import Iterator

from aggregator.home import Home
from aggregator.settings import Settings
from messages import Message
from oai.datestamps import format_datestamp
from providers.page import Page, RawRecord

_WARNING = Message(
    "The repository sends records that were published here first. They are left out."
)


class OwnRecords:
    def __init__(self, home: Home, source: str) -> None:
        self._feed = home.store.feed
        self._source = source
        used = (self._feed.id_prefix(each.name) for each in home.store.sources.all())
        self._prefixes = (f"oai:{home.settings.repository_identifier}:", *filter(None, used))
        self._shared_prefix = f"oai:{Settings().repository_identifier}:"

    def leave_out(self, page: Page) -> Page:
        """They become deletions, which clears any that an earlier harvest has stored."""
        suspects = [
            (place, id, datestamp)
            for place, raw in enumerate(page.records)
            if raw.origin or (raw.identifier or "").startswith(self._prefixes)
            for id, datestamp in _history(raw)
            if id.startswith(self._prefixes) and not raw.deleted
        ]
        entries = self._feed.get_many({id for _, id, _ in suspects}) if suspects else {}
        ours = {
            place
            for place, id, datestamp in suspects
            if (entry := entries.get(id))
            and (
                # Installations that keep the default identifier may give out the same ids.
                not id.startswith(self._shared_prefix)
                or entry.source == self._source
                or datestamp == format_datestamp(entry.datestamp)
            )
        }
        for place in ours:
            page.records[place] = RawRecord(
                page.records[place].identifier, deleted=True, excluded=True
            )
        if ours:
            page.warnings += (_WARNING,)
        return page


def _history(raw: RawRecord) -> Iterator[tuple[str, str | None]]:
    """Its identifier and datestamp in each repository that it has passed through."""
    yield raw.identifier or "", raw.datestamp
    origin = raw.origin
    while origin:
        yield origin.identifier, origin.datestamp
        origin = origin.earlier
