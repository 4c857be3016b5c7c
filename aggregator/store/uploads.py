"""Files uploaded in the console. A source has at most two: the published one, and a draft.

Those of a source on disk are empty, and only carry a survey and a draft's choices.
"""

import io
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from hashlib import sha256
from pathlib import Path
from typing import IO, Any

import msgspec
from sqlalchemy import Connection, delete, insert, select, update

from aggregator.packing import pack, unpack
from aggregator.sources.model import Source, UploadChoices
from aggregator.store.bulk import next_key
from aggregator.store.database import Database
from aggregator.store.schema import originals, upload_parts, uploads

# Small, since a backup copies a thousand rows at a time.
_PART_BYTES = 64 * 1024
_LISTED = [column for column in uploads.c if column.name not in ("summary", "survey")]
_choices = msgspec.json.Decoder(UploadChoices).decode


class Upload(msgspec.Struct, frozen=True):
    pk: int
    source_pk: int
    name: str
    size: int
    digest: int
    who: str
    at: int
    draft: UploadChoices | None  # What has been chosen for it, and is not published yet.


def of_source(connection: Connection, source_pk: int) -> list[Upload]:
    rows = connection.execute(select(*_LISTED).where(uploads.c.source_pk == source_pk))
    return [Upload(**row._asdict() | {"draft": row.draft and _choices(row.draft)}) for row in rows]


def add(connection: Connection, source_pk: int, file: Path, who: str, survey: bytes) -> int:
    """Store a file under its own name, and give its key."""
    pk, content = next_key(connection, uploads.c.pk), sha256()
    with file.open("rb") as stream:
        for number, part in enumerate(iter(partial(stream.read, _PART_BYTES), b"")):
            content.update(part)
            connection.execute(insert(upload_parts).values((pk, number, pack(part))))
    connection.execute(
        insert(uploads).values(
            pk=pk,
            source_pk=source_pk,
            name=file.name,
            size=file.stat().st_size,
            digest=int.from_bytes(content.digest()[:8], signed=True),
            who=who,
            at=int(time.time()),
            survey=pack(survey),
        )
    )
    return pk


def content(connection: Connection, pk: int) -> Iterator[bytes]:
    parts = select(upload_parts.c.content).where(upload_parts.c.upload_pk == pk)
    in_order = parts.order_by(upload_parts.c.number)
    return map(unpack, connection.scalars(in_order, execution_options={"yield_per": 16}))


def saved(connection: Connection, upload: Upload, folder: Path) -> Path:
    with (file := folder / upload.name).open("wb") as stream:
        stream.writelines(content(connection, upload.pk))
    return file


def opened(connection: Connection, upload: Upload) -> IO[bytes]:
    """The file, to be read here and there as a ZIP is."""
    return io.BufferedReader(_Parts(connection, upload), _PART_BYTES)


class _Parts(io.RawIOBase):
    def __init__(self, connection: Connection, upload: Upload) -> None:
        self._connection, self._upload, self._at = connection, upload, 0

    def readable(self) -> bool:
        return True

    def seekable(self) -> bool:
        return True

    def seek(self, offset: int, whence: int = io.SEEK_SET) -> int:
        self._at = max((0, self._at, self._upload.size)[whence] + offset, 0)
        return self._at

    def readinto(self, buffer: Any) -> int:
        number, start = divmod(self._at, _PART_BYTES)
        wanted = upload_parts.c.upload_pk == self._upload.pk, upload_parts.c.number == number
        part = self._connection.scalar(select(upload_parts.c.content).where(*wanted))
        piece = unpack(part)[start : start + len(buffer)] if part else b""
        buffer[: len(piece)] = piece
        self._at += len(piece)
        return len(piece)


@contextmanager
def published_file(database: Database, source: Source) -> Iterator[Path | None]:
    """The file that the source's state names, alone in a temporary folder. Never a draft."""
    published, file = source.state.upload, None
    with tempfile.TemporaryDirectory(prefix="lysbord-upload-") as folder:
        with database.snapshot() as connection:
            for upload in of_source(connection, source.pk):
                if published and published.names(upload.pk, upload.digest):
                    file = saved(connection, upload, Path(folder))
        yield file


def survey(connection: Connection, pk: int) -> bytes | None:
    found = connection.scalar(select(uploads.c.survey).where(uploads.c.pk == pk))
    return found and unpack(found)


def set_survey(connection: Connection, pk: int, value: bytes) -> None:
    connection.execute(update(uploads).where(uploads.c.pk == pk).values(survey=pack(value)))


def summary(connection: Connection, pk: int) -> bytes | None:
    found: bytes | None = connection.scalar(select(uploads.c.summary).where(uploads.c.pk == pk))
    return found


def set_summary(connection: Connection, pk: int, value: bytes | None) -> None:
    connection.execute(update(uploads).where(uploads.c.pk == pk).values(summary=value))


def set_draft(connection: Connection, pk: int, choices: UploadChoices | None) -> None:
    draft = choices and msgspec.json.encode(choices).decode()
    connection.execute(update(uploads).where(uploads.c.pk == pk).values(draft=draft))


def outdate_originals(connection: Connection, source_pk: int) -> None:
    """Have each original read again if the next list holds it, and otherwise never."""
    own = originals.c.source_pk == source_pk
    connection.execute(update(originals).where(own).values(stale=True))


def drop_files(connection: Connection, source_pk: int, keep: tuple[int, ...] = ()) -> None:
    """Delete a source's uploads. Its records and its published mapping stay."""
    unwanted = (uploads.c.source_pk == source_pk, uploads.c.pk.not_in(keep))
    keys = select(uploads.c.pk).where(*unwanted)
    connection.execute(delete(upload_parts).where(upload_parts.c.upload_pk.in_(keys)))
    connection.execute(delete(uploads).where(*unwanted))
