"""A ZIP of catalogue files, which is read like a folder."""

import os
import re
import resource
import shutil
import stat
import tempfile
import time
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from messages import Message
from providers.page import ProviderError

MAX_ENTRIES = 10_000
MAX_UNPACKED_BYTES = 2 << 30
MAX_RATIO = 500  # Of the unpacked size to the file's own.

_FREE_BYTES = 16 << 20
_MAX_DEPTH = 32
_SIGNATURES = (b"PK\x03\x04", b"PK\x05\x06")
_OFFICE_PARTS = {"[Content_Types].xml", "mimetype", "xl/workbook.xml", "META-INF/manifest.xml"}
_ENCRYPTED, _UTF8_NAME = 0x1, 0x800
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)  # Others unpack without bound in memory.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError)


def is_archive(path: Path, name: str) -> bool:
    """Whether it is a ZIP of files. A workbook is a ZIP too, and is not meant."""
    with path.open("rb") as stream:
        if not stream.read(4).startswith(_SIGNATURES):
            return False
        try:
            with zipfile.ZipFile(stream) as archive:
                return _OFFICE_PARTS.isdisjoint(archive.namelist())
        except _DAMAGE:
            return name.lower().endswith(".zip")


@contextmanager
def unpacked(path: Path, name: str, max_bytes: int = MAX_UNPACKED_BYTES) -> Iterator[Path]:
    """A temporary folder with the ZIP's files.

    One damaged entry refuses them all, since it may be the one that restricts the others.
    """
    if (allowed := resource.getrlimit(resource.RLIMIT_FSIZE)[0]) != resource.RLIM_INFINITY:
        max_bytes = min(max_bytes, allowed)  # A confined process must not get round it in pieces.
    with tempfile.TemporaryDirectory(prefix="lysbord-") as folder:
        try:
            with zipfile.ZipFile(path) as archive:
                _check(archive.infolist(), name, path.stat().st_size, max_bytes)
                for within, entry in files_in(archive):
                    _unpack(archive, entry, within, Path(folder), name)
        except _DAMAGE as error:
            raise ProviderError(
                Message(
                    "the ZIP file is damaged or cut short ({cause}); make or copy it again",
                    cause=error,
                ).at(name)
            ) from error
        except OSError as error:
            raise ProviderError(
                Message("cannot be unpacked: {cause}", cause=error.strerror or error).at(name)
            ) from error
        yield Path(folder)


def _check(entries: list[zipfile.ZipInfo], name: str, packed_size: int, max_bytes: int) -> None:
    """The stated sizes can be relied on, because zipfile never gives more than those."""
    size = sum(entry.file_size for entry in entries)
    if len(entries) > MAX_ENTRIES:
        cause = Message("has more entries than the limit of {limit:,}; split it", limit=MAX_ENTRIES)
    elif size > max_bytes:
        cause = Message(
            "unpacks to more than the limit of {limit:,} MB; split it",
            limit=max_bytes >> 20,
        )
    elif size > _FREE_BYTES + MAX_RATIO * packed_size:
        cause = Message("unpacks to more than the limit of {limit} times its size", limit=MAX_RATIO)
    elif any(entry.flag_bits & _ENCRYPTED for entry in entries):
        cause = Message("is protected by a password; make it again without one")
    elif any(entry.compress_type not in _METHODS for entry in entries):
        cause = Message(
            "is compressed by an unusual method; make it again with the ordinary one, Deflate"
        )
    else:
        return
    raise ProviderError(Message("the ZIP file {cause}", cause=cause).at(name))


def files_in(archive: zipfile.ZipFile) -> Iterator[tuple[str, zipfile.ZipInfo]]:
    """Each file, with the path that it is unpacked to."""
    for entry in archive.infolist():
        written = _name_of(entry)
        steps = [step for step in re.split(r"[/\\]", written) if step not in ("", ".", "..")]
        is_link = stat.S_ISLNK(entry.external_attr >> 16)
        if steps and not is_link and not written.endswith(("/", "\\")):
            yield "/".join(steps), entry


def _unpack(
    archive: zipfile.ZipFile, entry: zipfile.ZipInfo, path: str, folder: Path, name: str
) -> None:
    if path.count("/") >= _MAX_DEPTH:
        raise ProviderError(
            Message("its folders nest deeper than the limit of {limit}", limit=_MAX_DEPTH).at(name)
        )
    target = folder / path
    if target.exists():
        raise ProviderError(
            Message("the ZIP file holds {path!r} twice; make it again", path=path).at(name)
        )
    target.parent.mkdir(parents=True, exist_ok=True)
    with archive.open(entry) as packed, target.open("wb") as file:
        shutil.copyfileobj(packed, file)
    saved = time.mktime((*entry.date_time, 0, 0, -1))
    os.utime(target, (saved, saved))


def _name_of(entry: zipfile.ZipInfo) -> str:
    """macOS writes UTF-8 without saying so, and Windows its DOS code page."""
    if entry.flag_bits & _UTF8_NAME:
        return entry.filename
    with suppress(UnicodeError):
        written = entry.filename.encode("cp437")
        with suppress(UnicodeError):
            return written.decode()
        return written.decode("cp850")
    return entry.filename
