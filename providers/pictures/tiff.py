"""The tags of a TIFF or BigTIFF file. An Exif block has the same form."""

import os
import struct
from collections.abc import Container
from contextlib import suppress
from typing import IO

from providers.pictures.limits import DamagedPictureError, exactly

SIGNATURES = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")

_EXIF_DIRECTORY = 34665
_TYPE_SIZES = {3: 2, 4: 4, 13: 4, 16: 8, 18: 8}  # The others that the wanted tags have are bytes.


def tags_in(stream: IO[bytes], wanted: Container[int]) -> dict[int, bytes]:
    """Those of the first picture. Editors often leave its Exif directory broken, which may pass."""
    tiff = _Tiff(stream, wanted)
    tags = tiff.tags(tiff.first_directory)
    if offset := tags.pop(_EXIF_DIRECTORY, None):
        with suppress(DamagedPictureError):
            tags = tiff.tags(tiff.number(offset)) | tags
    return tags


class _Tiff:
    def __init__(self, stream: IO[bytes], wanted: Container[int]) -> None:
        self._stream, self._wanted = stream, wanted
        self._size = stream.seek(0, os.SEEK_END)
        head = self._at(0, 8)
        self._order = "<" if head.startswith(b"II") else ">"
        self._big = b"+" in head[2:4]
        self.first_directory = self.number(self._at(8, 8) if self._big else head[4:])

    def number(self, data: bytes) -> int:
        return int.from_bytes(data[:8], "little" if self._order == "<" else "big")

    def _at(self, offset: int, size: int) -> bytes:
        self._stream.seek(min(offset, self._size))
        return exactly(self._stream, size)

    def tags(self, offset: int) -> dict[int, bytes]:
        entry = struct.Struct(self._order + ("HHQ8s" if self._big else "HHI4s"))
        count = self.number(self._at(offset, 8 if self._big else 2))
        found = {}
        for tag, kind, values, field in entry.iter_unpack(
            exactly(self._stream, count * entry.size)
        ):
            if (tag in self._wanted or tag == _EXIF_DIRECTORY) and tag not in found:
                size = values * _TYPE_SIZES.get(kind, 1)
                found[tag] = (
                    field[:size] if size <= len(field) else self._at(self.number(field), size)
                )
        return found
