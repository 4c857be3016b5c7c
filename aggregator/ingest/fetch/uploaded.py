"""Reading the file that a source's staff have uploaded and published."""

import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

from aggregator.ingest.fetch.files import file_pages
from aggregator.sources.model import Source
from aggregator.store import uploads
from aggregator.store.database import Database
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
    """Only the file that the source's state names is read, so no run picks up a draft."""
    with tempfile.TemporaryDirectory(prefix="lysbord-upload-") as folder:
        if file := _written_out(database, source, Path(folder)):
            tier = zip_tier() if is_archive(file, file.name) else Tier.PICTURES
            yield from file_pages(file, options, last_tier=tier)
        else:
            yield Page([], warnings=("There is no published upload to read.",), final=True)


def _written_out(database: Database, source: Source, folder: Path) -> Path | None:
    with database.snapshot() as connection:
        for upload in uploads.of_source(connection, source.pk):
            if source.state.upload and source.state.upload.names(upload.pk, upload.digest):
                with (folder / upload.name).open("wb") as file:
                    file.writelines(uploads.content(connection, upload.pk))
                return folder / upload.name
    return None
