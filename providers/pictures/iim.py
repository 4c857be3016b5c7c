"""IPTC's Information Interchange Model (IIM), the older way to keep a caption in a picture."""

from collections.abc import Iterator
from io import BytesIO

from messages import Message
from providers.pictures.limits import DamagedPictureError
from providers.sheets.encoding import text_encoding

_MARKER = 0x1C
_CHARACTER_SET = (1, 90)
_CAPTIONS = 2
_BINARY = frozenset({0, 125, 200, 201, 202})  # The version, and previews.
# The escape sequences of ISO 2022, by their last byte.
_CODECS = {"A": "cp1252", "B": "iso8859-2", "C": "iso8859-3", "D": "iso8859-4", "F": "iso8859-7",
    "L": "iso8859-5", "M": "iso8859-9", "V": "iso8859-10", "b": "iso8859-15"}  # fmt: skip


def read_iim(block: bytes) -> list[tuple[str, str]]:
    """Each dataset of the application record as text, under a number such as "2:120"."""
    datasets = list(_datasets(block))
    texts = [(key[1], data) for key, data in datasets if key[0] == _CAPTIONS]
    texts = [(number, data.rstrip(b"\0")) for number, data in texts if number not in _BINARY]
    codec, errors = _codec(dict(datasets).get(_CHARACTER_SET, b""), [data for _, data in texts])
    return [(f"{_CAPTIONS}:{number}", data.decode(codec, errors)) for number, data in texts]


def undeclared_text(data: bytes) -> str:
    """Exif and most file types have no character set that programs keep to."""
    return data.decode(*_codec(b"", [data]))


def _datasets(block: bytes) -> Iterator[tuple[tuple[int, int], bytes]]:
    at = 0
    while at + 5 <= len(block) and block[at] == _MARKER:
        key, size = (block[at + 1], block[at + 2]), int.from_bytes(block[at + 3 : at + 5])
        at += 5
        if size & 0x8000:  # The rest of it tells how many bytes the size takes.
            size, at = int.from_bytes(block[at : at + (size & 0x7FFF)]), at + (size & 0x7FFF)
        if at + size > len(block):
            raise DamagedPictureError(
                Message("its IPTC caption is cut short; save the caption again")
            )
        yield key, block[at : at + size]
        at += size


def _codec(declared: bytes, texts: list[bytes]) -> tuple[str, str]:
    """Most files declare nothing, and some declare UTF-8 wrongly, so the text decides then."""
    if declared[-2:-1] in (b"-", b".", b"/") and declared[1:2] != b"%":
        return _CODECS.get(chr(declared[-1]), "cp1252"), "replace"
    codec, errors, _ = text_encoding(BytesIO(b"\n".join(texts)))
    return codec, "replace" if errors == "strict" else errors
