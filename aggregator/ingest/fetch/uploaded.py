"""Reading the file that a source's staff have uploaded and published."""

from collections.abc import Callable, Iterator

from aggregator.ingest.fetch.files import file_pages
from aggregator.sources.model import Source
from aggregator.store import uploads
from aggregator.store.database import Database
from messages import Message
from providers.files.archive import is_archive
from providers.files.kinds import Tier
from providers.page import Page
from transforms.options import MappingOptions


def uploaded_pages(
    database: Database,
    source: Source,
    options: MappingOptions,
    zip_tier: Callable[[], Tier] = lambda: Tier.PICTURES,
) -> Iterator[Page]:
    with uploads.published_file(database, source) as file:
        if file:
            tier = zip_tier() if is_archive(file, file.name) else Tier.PICTURES
            yield from file_pages(file, options, last_tier=tier)
        else:
            yield Page([], warnings=(Message("There is no published upload to read."),), final=True)
