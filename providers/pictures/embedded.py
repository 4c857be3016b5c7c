"""Finding the blocks of metadata in a JPEG or TIFF file. No pixel is read."""

import os
import struct
from collections.abc import Iterator
from io import BytesIO
from typing import IO

import msgspec

MAX_METADATA_BYTES = 32 << 20  # In one file.

_JPEG = b"\xff\xd8\xff"
_TIFFS = (b"II*\0", b"MM\0*", b"II+\0", b"MM\0+")
_APP1, _APP13, _START_OF_SCAN, _END = 0xE1, 0xED, 0xDA, 0xD9
_XMP = b"http://ns.adobe.com/xap/1.0/\0"
_EXTENDED_XMP = b"http://ns.adobe.com/xmp/extension/\0"
_EXIF = b"Exif\0\0"
_PHOTOSHOP = b"Photoshop 3.0\0"
_IIM_RESOURCE = 0x0404
_MAX_SEGMENTS = 10_000
_XMP_TAG, _IIM_TAG, _PHOTOSHOP_TAG, _EXIF_TAG = 700, 33723, 34377, 34665
_DATE_TAGS = {306: "DateTime", 36867: "DateTimeOriginal", 36868: "DateTimeDigitized"}
_WANTED = {_XMP_TAG, _IIM_TAG, _PHOTOSHOP_TAG, _EXIF_TAG, *_DATE_TAGS}
_TYPE_SIZES = {3: 2, 4: 4, 13: 4, 16: 8, 18: 8}  # The others that these tags have are bytes.


class DamagedPictureError(Exception):
    """The metadata cannot be read to its end, so a restriction in it could be missed."""


class Embedded(msgspec.Struct):
    xmp: list[bytes] = []
    iim: bytes = b""
    exif: dict[str, str] = {}  # The dates that a camera or scanner wrote.


def is_picture(head: bytes) -> bool:
    return head.startswith((_JPEG, *_TIFFS))


def embedded_in(stream: IO[bytes]) -> Embedded:
    stream.seek(0)
    head = stream.read(4)
    if head.startswith(_JPEG):
        return _in_jpeg(stream)
    if head in _TIFFS:
        return _in_tiff(stream)
    raise DamagedPictureError("not a JPEG or TIFF file")


def _exactly(stream: IO[bytes], size: int) -> bytes:
    if size > MAX_METADATA_BYTES:
        raise DamagedPictureError(f"more metadata than the limit of {MAX_METADATA_BYTES >> 20} MB")
    if size < 0 or len(data := stream.read(size)) < size:
        raise DamagedPictureError("the file is damaged or cut short; copy it again")
    return data


def _segments(stream: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    stream.seek(2)
    kept = 0
    for _ in range(_MAX_SEGMENTS):
        mark, kind = _exactly(stream, 2)
        if mark != 0xFF or kind == 0xFF:  # Padding between segments.
            stream.seek(-1, os.SEEK_CUR)
            continue
        if kind in (_START_OF_SCAN, _END):
            return
        size = int.from_bytes(_exactly(stream, 2)) - 2
        if kind not in (_APP1, _APP13):
            stream.seek(max(size, 0), os.SEEK_CUR)
        elif (kept := kept + size) > MAX_METADATA_BYTES:
            _exactly(stream, kept)
        else:
            yield kind, _exactly(stream, size)
    raise DamagedPictureError("the file is damaged; copy it again")


def _in_jpeg(stream: IO[bytes]) -> Embedded:
    found = Embedded()
    resources = []
    extended: dict[bytes, dict[bytes, bytes]] = {}  # By the packet's digest, and by offset.
    for kind, data in _segments(stream):
        if kind == _APP13:
            resources.append(data[len(_PHOTOSHOP) :] if data.startswith(_PHOTOSHOP) else b"")
        elif data.startswith(_XMP):
            found.xmp.append(data[len(_XMP) :])
        elif data.startswith(_EXTENDED_XMP):
            chunk = data[len(_EXTENDED_XMP) :]
            extended.setdefault(chunk[:32], {})[chunk[36:40]] = chunk[40:]
        elif data.startswith(_EXIF):
            found.exif |= _exif_dates(data[len(_EXIF) :])
    for digest, chunks in extended.items():
        if any(digest in packet for packet in found.xmp):
            found.xmp.append(b"".join(chunks[offset] for offset in sorted(chunks)))
    found.iim = _iim_resource(b"".join(resources))
    return found


def _exif_dates(block: bytes) -> dict[str, str]:
    """Editors often leave Exif with broken offsets. It holds no caption, so that is let pass."""
    try:
        return _in_tiff(BytesIO(block)).exif
    except DamagedPictureError:
        return {}


def _iim_resource(resources: bytes) -> bytes:
    """Each of Photoshop's resources has a number, a name and data, padded to even lengths."""
    stream = BytesIO(resources)
    while len(head := stream.read(7)) == 7 and head[:4].isalnum():
        stream.seek(head[6] | 1, os.SEEK_CUR)
        size = int.from_bytes(stream.read(4))
        if int.from_bytes(head[4:6]) == _IIM_RESOURCE:
            return _exactly(stream, size)
        stream.seek(size + size % 2, os.SEEK_CUR)
    return b""


def _in_tiff(stream: IO[bytes]) -> Embedded:
    tiff = _Tiff(stream)
    tags = tiff.tags(tiff.first_directory)
    if _EXIF_TAG in tags:
        try:
            tags = tiff.tags(tiff.number(tags[_EXIF_TAG])) | tags
        except DamagedPictureError:
            del tags[_EXIF_TAG]
    return Embedded(
        xmp=[tags[_XMP_TAG]] if _XMP_TAG in tags else [],
        iim=tags.get(_IIM_TAG) or _iim_resource(tags.get(_PHOTOSHOP_TAG, b"")),
        exif={
            name: tags[tag][:19].decode("ascii", "replace")
            for tag, name in _DATE_TAGS.items()
            if tag in tags
        },
    )


class _Tiff:
    """The directories of a TIFF or BigTIFF file."""

    def __init__(self, stream: IO[bytes]) -> None:
        self._stream = stream
        self._size = stream.seek(0, os.SEEK_END)
        head = self._at(0, 8)
        self._order = "<" if head.startswith(b"II") else ">"
        self._big = b"+" in head[2:4]
        self.first_directory = self.number(self._at(8, 8) if self._big else head[4:])

    def number(self, data: bytes) -> int:
        return int.from_bytes(data[:8], "little" if self._order == "<" else "big")

    def _at(self, offset: int, size: int) -> bytes:
        self._stream.seek(min(offset, self._size))
        return _exactly(self._stream, size)

    def tags(self, offset: int) -> dict[int, bytes]:
        entry = struct.Struct(self._order + ("HHQ8s" if self._big else "HHI4s"))
        count = self.number(self._at(offset, 8 if self._big else 2))
        found = {}
        for tag, kind, values, field in entry.iter_unpack(
            _exactly(self._stream, count * entry.size)
        ):
            if tag in _WANTED and tag not in found:
                size = values * _TYPE_SIZES.get(kind, 1)
                found[tag] = (
                    field[:size] if size <= len(field) else self._at(self.number(field), size)
                )
        return found
