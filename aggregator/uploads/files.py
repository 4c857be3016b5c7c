"""The file behind a draft: an upload, perhaps packed with an earlier one, or a source on disk."""

import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from functools import partial
from pathlib import Path
from typing import IO

from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.pictures.limits import PICTURE_MEGABYTES
from aggregator.sources.model import Source
from aggregator.store import uploads
from aggregator.store.uploads import Upload
from messages import Message
from providers.files.archive import files_in, is_archive

MAX_PACKED_MEGABYTES = 400


@contextmanager
def file_of(home: Home, source: Source, upload: Upload | None) -> Iterator[Path]:
    """Alone in a temporary folder. For a source on disk, it is a link to the file or folder."""
    with tempfile.TemporaryDirectory(prefix="lysbord-upload-") as folder:
        if upload and source.config.uploaded:
            with home.store.database.snapshot() as connection:
                file = uploads.saved(connection, upload, Path(folder))
        else:
            file = Path(folder, Path(source.config.location).name)
            file.symlink_to(source.config.location)
        yield file


def packed_together(new: Path, earlier: Path, is_kept: Callable[[str], bool], name: str) -> Path:
    """A ZIP near `new` with its files, and those of `earlier` that are kept and not replaced."""
    with ExitStack() as stack:
        files = {path: each for path, each in _files(earlier, stack) if is_kept(path)}
        files |= dict(_files(new, stack))
        if sum(entry.file_size for entry, _ in files.values()) > MAX_PACKED_MEGABYTES << 20:
            raise LysbordError(
                Message(
                    "With the pictures sent earlier it is more than {limit} MB. Send smaller "
                    "copies.",
                    limit=MAX_PACKED_MEGABYTES,
                )
            )
        target = Path(tempfile.mkdtemp(dir=new.parent), name)
        with zipfile.ZipFile(target, "w") as archive:
            for path, (entry, opened) in files.items():
                dated = zipfile.ZipInfo(path, entry.date_time)  # So that its preview is kept.
                with opened() as stream, archive.open(dated, "w") as packed:
                    shutil.copyfileobj(stream, packed)
    return target


_File = tuple[zipfile.ZipInfo, Callable[[], IO[bytes]]]


def _files(file: Path, stack: ExitStack) -> Iterator[tuple[str, _File]]:
    if is_archive(file, file.name):
        archive = stack.enter_context(zipfile.ZipFile(file))
        for path, entry in files_in(archive):
            yield path, (entry, partial(archive.open, entry))
    else:
        yield file.name, (zipfile.ZipInfo.from_file(file), lambda: file.open("rb"))


def picture_in(home: Home, source: Source, upload: Upload, path: str) -> bytes | None:
    """One file of a draft's ZIP or folder, with no more read than that."""
    most, location = PICTURE_MEGABYTES << 20, Path(source.config.location)
    with ExitStack() as stack, suppress(OSError, KeyError, zipfile.BadZipFile, zlib.error):
        if source.config.uploaded:
            connection = stack.enter_context(home.store.database.snapshot())
            stream = uploads.opened(connection, upload)
        elif location.is_file():
            stream = stack.enter_context(location.open("rb"))
        else:
            file = (location / path).resolve()
            inside = file.is_relative_to(location.resolve()) and file.is_file()
            return stack.enter_context(file.open("rb")).read(most) if inside else None
        archive = stack.enter_context(zipfile.ZipFile(stream))
        return stack.enter_context(archive.open(dict(files_in(archive))[path])).read(most)
    return None
