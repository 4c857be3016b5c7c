"""A file or a folder as a list of pages."""

import shutil
import tempfile
from collections.abc import Iterator
from pathlib import Path

from messages import Message
from providers.files.archive import MAX_UNPACKED_BYTES, is_archive, unpacked
from providers.files.folder import read_folder
from providers.files.kinds import Rules, read_one
from providers.files.static_repository import is_static_repository, read_static_repository
from providers.page import Page, ProviderError, RawRecord

MAX_PAGE_BYTES = 4 << 20

_MAX_WARNINGS_A_PAGE = 100


def read_pages(location: Path, rules: Rules, page_size: int) -> Iterator[Page]:
    records: list[RawRecord] = []
    warnings: list[str] = []
    size = 0
    complete = True
    for finding in _findings(location, rules):
        if isinstance(finding, str):
            warnings.append(finding)
            continue
        if len(records) >= page_size or (records and size + len(finding.payload) > MAX_PAGE_BYTES):
            yield Page(records, warnings=_capped(warnings))
            records, warnings, size = [], [], 0
        records.append(finding)
        size += len(finding.payload)
        # Which record it was is unknown, so a record that the list lacks may not be gone.
        complete = complete and not (finding.problem and finding.identifier is None)
    yield Page(records, warnings=_capped(warnings), final=True, complete=complete)


def _capped(warnings: list[str]) -> tuple[str, ...]:
    if (more := len(warnings) - _MAX_WARNINGS_A_PAGE) > 0:
        return (*warnings[:_MAX_WARNINGS_A_PAGE], Message("and {count} more warnings", count=more))
    return tuple(warnings)


def read_file_or_zip(
    path: Path, name: str, rules: Rules, max_unpacked_bytes: int = MAX_UNPACKED_BYTES
) -> Iterator[RawRecord | str]:
    """The originals and warnings of one file, or of each file in a ZIP."""
    if not is_archive(path, name):
        read = read_static_repository if is_static_repository(path) else read_one
        yield from read(path, name, rules)
        return
    with unpacked(path, name, max_unpacked_bytes) as folder:
        try:
            for finding in read_folder(folder, rules, Message("the ZIP file")):
                yield finding.replace(str(folder), name) if isinstance(finding, str) else finding
        except ProviderError as error:
            raise ProviderError(str(error).replace(str(folder), name)) from error


def _findings(location: Path, rules: Rules) -> Iterator[RawRecord | str]:
    name = location.name.encode(errors="replace").decode()
    try:
        if location.is_dir():
            yield from read_folder(location, rules)
        elif location.is_file():
            yield from read_file_or_zip(location, name, rules)
        elif location.is_fifo():  # Such as /dev/stdin. The readers need to go back.
            with location.open("rb") as pipe, tempfile.NamedTemporaryFile() as copy:
                shutil.copyfileobj(pipe, copy)
                copy.flush()
                yield from read_file_or_zip(Path(copy.name), name, rules)
        else:
            raise ProviderError(Message("no such file or folder").at(location))
    except OSError as error:
        raise ProviderError(
            Message("cannot be read: {cause}", cause=error.strerror or error).at(location)
        ) from error
