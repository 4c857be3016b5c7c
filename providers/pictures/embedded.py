"""The blocks of metadata in one file, whatever its type."""

import os
from contextlib import suppress
from hashlib import md5
from io import BytesIO
from typing import IO

import msgspec

from providers.pictures.limits import DamagedPictureError, exactly
from providers.pictures.tiff import tags_in

EXIF_PREFIX = b"Exif\0\0"

_XMP_TAG, _IIM_TAG, _PHOTOSHOP_TAG, _USER_COMMENT_TAG = 700, 33723, 34377, 37510
_EXIF_NAMES = {
    270: "ImageDescription",
    306: "DateTime",
    33432: "Copyright",
    36867: "DateTimeOriginal",
    36868: "DateTimeDigitized",
    _USER_COMMENT_TAG: "UserComment",
}
# What Windows Explorer writes, in UTF-16.
_WINDOWS_NAMES = {40091: "XPTitle", 40092: "XPComment", 40094: "XPKeywords", 40095: "XPSubject"}
_WANTED = {_XMP_TAG, _IIM_TAG, _PHOTOSHOP_TAG, *_EXIF_NAMES, *_WINDOWS_NAMES}
# Photoshop's resources.
_IIM, _COPYRIGHT_FLAG, _EXIF, _XMP, _IIM_DIGEST = 0x404, 0x40A, 0x422, 0x424, 0x425


class Embedded(msgspec.Struct):
    xmp: list[bytes] = []
    iim: list[bytes] = []
    iim_digest: bytes = b""  # Of the IIM as it was when the XMP was last saved.
    exif: dict[str, bytes] = {}  # By the tag's name.
    texts: list[tuple[str, bytes]] = []  # The file type's own, such as a PNG's Title.

    def is_newer_than_xmp(self, iim: bytes) -> bool:
        """Whether a program that knows no XMP has changed it. The block may have been padded."""
        if not self.iim_digest.strip(b"\0"):
            return False
        forms = (iim, *(iim.rstrip(b"\0") + bytes(padding) for padding in range(4)))
        return all(md5(form, usedforsecurity=False).digest() != self.iim_digest for form in forms)

    def add_tiff(self, stream: IO[bytes]) -> None:
        tags = tags_in(stream, _WANTED)
        self._add_blocks(tags.get(_XMP_TAG), tags.get(_IIM_TAG))
        self._add_exif_tags(tags)
        self.add_resources(tags.get(_PHOTOSHOP_TAG, b""))

    def add_exif(self, block: bytes) -> None:
        """Editors often leave Exif with broken offsets, so that is let pass."""
        with suppress(DamagedPictureError):
            tags = tags_in(BytesIO(block.removeprefix(EXIF_PREFIX)), _WANTED)
            self._add_blocks(tags.get(_XMP_TAG), tags.get(_IIM_TAG))
            self._add_exif_tags(tags)

    def add_resources(self, resources: bytes) -> None:
        """Each of Photoshop's resources has a number, a name and data, padded to even lengths."""
        stream, found = BytesIO(resources), dict[int, bytes]()
        while len(head := stream.read(7)) == 7 and head[:4].isalnum():
            stream.seek(head[6] | 1, os.SEEK_CUR)
            number, size = int.from_bytes(head[4:6]), int.from_bytes(stream.read(4))
            if number in (_IIM, _COPYRIGHT_FLAG, _EXIF, _XMP, _IIM_DIGEST):
                found.setdefault(number, exactly(stream, size))
                stream.seek(size % 2, os.SEEK_CUR)
            else:
                stream.seek(size + size % 2, os.SEEK_CUR)
        self._add_blocks(found.get(_XMP), found.get(_IIM))
        self.add_exif(found.get(_EXIF, b""))
        self.iim_digest = found.get(_IIM_DIGEST, self.iim_digest)
        if any(found.get(_COPYRIGHT_FLAG, b"")):
            self.texts.append(("CopyrightFlag", b"True"))

    def _add_blocks(self, xmp: bytes | None, iim: bytes | None) -> None:
        self.xmp += [xmp] if xmp else []
        self.iim += [iim] if iim else []

    def _add_exif_tags(self, tags: dict[int, bytes]) -> None:
        for tag, data in tags.items():
            if name := _WINDOWS_NAMES.get(tag):
                self.exif.setdefault(name, data.decode("utf-16-le", "replace").encode())
            elif name := _EXIF_NAMES.get(tag):
                self.exif.setdefault(name, _comment(data) if tag == _USER_COMMENT_TAG else data)


def _comment(data: bytes) -> bytes:
    """Its first eight bytes name the character set. UTF-16 is found in either byte order."""
    if not data.startswith(b"UNICODE"):
        return data[8:]
    big_endian = data[8::2].count(0) > data[9::2].count(0)
    return data[8:].decode("utf-16-be" if big_endian else "utf-16-le", "replace").encode()
