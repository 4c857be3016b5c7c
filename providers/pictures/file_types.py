"""Finding the blocks of metadata in each type of picture file. No pixel is read."""

import os
import re
import zlib
from collections.abc import Callable, Iterator
from typing import IO

from messages import Message
from providers.pictures import tiff
from providers.pictures.embedded import EXIF_PREFIX, Embedded
from providers.pictures.limits import MAX_METADATA_BYTES, DamagedPictureError, check_size, exactly

HEAD_BYTES = 12  # As many as tell the type.

_Piece = tuple[bytes, int]  # The kind of a segment, chunk or box, and the size of its content.

_MAX_PIECES = 200_000  # A large PNG has its pixels in many thousands of chunks.
_APP1, _APP13, _COMMENT, _START_OF_SCAN, _END = b"\xe1", b"\xed", b"\xfe", b"\xda", b"\xd9"
_XMP = b"http://ns.adobe.com/xap/1.0/\0"
_EXTENDED_XMP = b"http://ns.adobe.com/xmp/extension/\0"
_PHOTOSHOP = b"Photoshop 3.0\0"
_PNG_TEXTS = ("Title", "Author", "Description", "Copyright", "Disclaimer", "Warning", "Comment")
_JPEG_2000_BLOCKS = {
    "be7acfcb97a942e89c71999491e3afac": "xmp",
    "33c7a4d2b81d4723a0baf1a3e097ad38": "iptc",
    "09a14e97c0b442e0bebf36df6f0ce36f": "iptc",
    "2c4c0100850440b9a03e562148d6dfeb": "8bim",
    "0537cdab9d0c4431a72afa561f2a113e": "exif",
    b"JpgTiffExif->JP2".hex(): "exif",
}


def is_picture(head: bytes) -> bool:
    """Whether it is of a type whose metadata can be read."""
    return _reader(head) is not None


def embedded_in(stream: IO[bytes]) -> Embedded:
    stream.seek(0)
    if not (read := _reader(stream.read(HEAD_BYTES))):
        raise DamagedPictureError(
            Message("not a JPEG, TIFF, PNG, WebP, JPEG 2000 or Photoshop file")
        )
    read(found := Embedded(), stream)
    return found


def _reader(head: bytes) -> Callable[[Embedded, IO[bytes]], None] | None:
    if head.startswith(b"RIFF") and head[8:12] == b"WEBP":
        return _add_webp
    readers: dict[bytes, Callable[[Embedded, IO[bytes]], None]] = {
        b"\xff\xd8\xff": _add_jpeg,
        b"\x89PNG\r\n\x1a\n": _add_png,
        b"\0\0\0\x0cjP  \r\n\x87\n": _add_jpeg_2000,
        b"8BPS\0": _add_photoshop,
        **dict.fromkeys(tiff.SIGNATURES, Embedded.add_tiff),
    }
    return next((read for signature, read in readers.items() if head.startswith(signature)), None)


def _contents(
    stream: IO[bytes], start: int, next_piece: Callable[[IO[bytes]], _Piece | None], *kinds: bytes
) -> Iterator[tuple[bytes, bytes]]:
    """The pieces of these kinds. `next_piece` reads a header, and gives None at the end."""
    stream.seek(start)
    kept = 0
    for _ in range(_MAX_PIECES):
        if not (piece := next_piece(stream)):
            return
        kind, size = piece
        if kind in kinds:
            check_size(kept := kept + size)
            yield kind, exactly(stream, size)
        elif size > 0:
            stream.seek(min(size, 1 << 40) - 1, os.SEEK_CUR)
            exactly(stream, 1)  # A caption may follow the pixels, so these must be whole.
    raise DamagedPictureError(Message("the file is damaged; copy it again"))


def _add_block(found: Embedded, kind: str, data: bytes) -> None:
    """By the names that ImageMagick gives them, and other programs after it."""
    if kind == "xmp" or data.startswith(_XMP):
        found.xmp.append(data.removeprefix(_XMP))
    elif kind in ("exif", "app1"):
        found.add_exif(data)
    elif kind in ("iptc", "8bim") and data.startswith(b"\x1c"):
        found.iim.append(data)
    elif kind in ("iptc", "8bim"):
        found.add_resources(data.removeprefix(_PHOTOSHOP))


def _jpeg_segment(stream: IO[bytes]) -> _Piece | None:
    mark, kind = exactly(stream, 1), exactly(stream, 1)
    if mark != b"\xff" or kind == b"\xff":  # Padding between segments.
        stream.seek(-1, os.SEEK_CUR)
        return b"", 0
    return (
        None if kind in (_START_OF_SCAN, _END) else (kind, int.from_bytes(exactly(stream, 2)) - 2)
    )


def _add_jpeg(found: Embedded, stream: IO[bytes]) -> None:
    resources = []
    extended: dict[bytes, dict[bytes, bytes]] = {}  # By the packet's digest, and by offset.
    for kind, data in _contents(stream, 2, _jpeg_segment, _APP1, _APP13, _COMMENT):
        if kind == _COMMENT:
            found.texts.append(("Comment", data))
        elif data.startswith(_PHOTOSHOP):
            resources.append(data.removeprefix(_PHOTOSHOP))
        elif data.startswith(_EXTENDED_XMP):
            chunk = data.removeprefix(_EXTENDED_XMP)
            extended.setdefault(chunk[:32], {})[chunk[36:40]] = chunk[40:]
        elif data.startswith((_XMP, EXIF_PREFIX)):
            _add_block(found, "app1", data)
    for digest, chunks in extended.items():
        if any(digest in packet for packet in found.xmp):
            found.xmp.append(b"".join(chunks[offset] for offset in sorted(chunks)))
    found.add_resources(b"".join(resources))


def _png_chunk(stream: IO[bytes]) -> _Piece | None:
    head = exactly(stream, 12)[4:]  # After the checksum of the chunk before.
    return None if head[4:] == b"IEND" else (head[4:], int.from_bytes(head[:4]))


def _add_png(found: Embedded, stream: IO[bytes]) -> None:
    unpacked = 0
    for kind, data in _contents(stream, 4, _png_chunk, b"eXIf", b"tEXt", b"zTXt", b"iTXt"):
        if kind == b"eXIf":
            found.add_exif(data)
            continue
        keyword, text = _png_text(kind, data)
        check_size(unpacked := unpacked + len(text))
        if keyword == "XML:com.adobe.xmp":
            found.xmp.append(text)
        elif keyword.startswith("Raw profile type "):
            _add_block(found, keyword.split()[-1].lower(), _png_profile(text))
        elif keyword.capitalize() in _PNG_TEXTS:
            found.texts.append((keyword.capitalize(), text))


def _png_text(kind: bytes, data: bytes) -> tuple[str, bytes]:
    keyword, _, text = data.partition(b"\0")
    packed = kind == b"zTXt" or (kind == b"iTXt" and text.startswith(b"\1"))
    if kind == b"zTXt":
        text = text[1:]
    elif kind == b"iTXt":  # Two flags, the language and a translated keyword come first.
        text = text[2:].split(b"\0", 2)[-1]
    try:
        text = zlib.decompressobj().decompress(text, MAX_METADATA_BYTES + 1) if packed else text
    except zlib.error as error:
        raise DamagedPictureError(
            Message("a text in the file is damaged; copy it again")
        ) from error
    return keyword.decode("latin-1"), text


def _png_profile(text: bytes) -> bytes:
    """A line with its name, one with its length, and then the block in hexadecimal."""
    head = re.match(rb"\n[^\n]*\n *\d+\s", text)
    try:
        return bytes.fromhex(text[head.end() if head else 0 :].decode("ascii"))
    except ValueError as error:
        raise DamagedPictureError(
            Message("a caption in the file is damaged; save it again")
        ) from error


def _add_webp(found: Embedded, stream: IO[bytes]) -> None:
    stream.seek(4)
    end = 8 + int.from_bytes(stream.read(4), "little")

    def chunk(stream: IO[bytes]) -> _Piece | None:
        if stream.seek(stream.tell() % 2, os.SEEK_CUR) >= end:  # Chunks start at even places.
            return None
        return exactly(stream, 4), int.from_bytes(exactly(stream, 4), "little")

    for kind, data in _contents(stream, 12, chunk, b"XMP ", b"EXIF"):
        _add_block(found, kind.decode().strip().lower(), data)


def _jpeg_2000_box(stream: IO[bytes]) -> _Piece | None:
    """A size of 1 says that a longer one follows, and 0 that the box runs to the file's end."""
    head = stream.read(8)
    size = int.from_bytes(head[:4])
    if len(head) < 8 or not size:
        return None
    return head[4:], int.from_bytes(exactly(stream, 8)) - 16 if size == 1 else size - 8


def _add_jpeg_2000(found: Embedded, stream: IO[bytes]) -> None:
    for kind, data in _contents(stream, 0, _jpeg_2000_box, b"uuid", b"xml "):
        if kind == b"uuid":
            _add_block(found, _JPEG_2000_BLOCKS.get(data[:16].hex(), ""), data[16:])
        elif b"adobe:ns:meta/" in data:
            found.xmp.append(data)


def _add_photoshop(found: Embedded, stream: IO[bytes]) -> None:
    """The resources follow the header and the colour table."""
    stream.seek(26)
    stream.seek(int.from_bytes(exactly(stream, 4)), os.SEEK_CUR)
    found.add_resources(exactly(stream, int.from_bytes(exactly(stream, 4))))
