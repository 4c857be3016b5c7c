"""The pictures of an uploaded source, which lie in the database, as a folder for a while."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from aggregator.sources.model import Source
from aggregator.store import uploads
from aggregator.store.database import Database
from providers.files.archive import is_archive, unpacked


@contextmanager
def uploaded_folder(database: Database, source: Source) -> Iterator[Path | None]:
    """It holds the published file alone, or what that holds if it is a ZIP."""
    with ExitStack() as stack:
        file = stack.enter_context(uploads.published_file(database, source))
        if file and is_archive(file, file.name):
            yield stack.enter_context(unpacked(file, file.name))
        else:
            yield file and file.parent
