"""Harvesting a file on the web: all of it if it has changed, and else nothing."""

from collections.abc import Callable, Iterator

import msgspec

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.run.job import Job
from aggregator.sources.model import Listing
from providers.files.archive import is_archive
from providers.files.kinds import Tier
from providers.harvester.web_file import WebFile
from providers.page import Page


class _Version(msgspec.Struct, frozen=True):
    """What was last read. Written out, it is the source's `since`."""

    mapping: int | None = None  # Another mapping may find other rows in the same file.
    conditions: dict[str, str] = {}


def web_file_pages(
    job: Job, web_file: WebFile, listing: Listing, zip_tier: Callable[[], Tier]
) -> Iterator[Page]:
    """It is fetched at once. If it has changed, the list becomes a full one."""
    state = job.source.state
    last = msgspec.json.decode(listing.since or "{}", type=_Version)
    conditions = last.conditions if last.mapping == state.mapping else {}
    download = job.resources.enter_context(web_file.downloaded(conditions))
    if download is None:
        return iter([Page([], final=True)])
    state.web_file_changed()
    job.run.kind = "full"
    tier = zip_tier() if is_archive(download.path, download.path.name) else Tier.PICTURES
    pages = file_pages(download.path, job.recipe.options, last_tier=tier)
    return _marked(pages, _Version(state.mapping, download.conditions))


def _marked(pages: Iterator[Page], version: _Version) -> Iterator[Page]:
    for page in pages:
        if page.complete:
            page.next_from = msgspec.json.encode(version).decode()
        yield page
