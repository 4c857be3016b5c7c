"""How records and originals are compressed and fingerprinted for the store."""

import threading
from hashlib import sha256
from pathlib import Path

import zstandard

# What records have in common. It is part of the stored format, and must never change.
DICTIONARY = Path(__file__).with_suffix(".dictionary").read_bytes()


class _Codec(threading.local):
    def __init__(self) -> None:
        shared = zstandard.ZstdCompressionDict(DICTIONARY, zstandard.DICT_TYPE_RAWCONTENT)
        # Below level 0 there is no entropy coding, whose tables cost more than a record's text.
        self.compress = zstandard.ZstdCompressor(level=-1, dict_data=shared).compress
        self.decompress = zstandard.ZstdDecompressor(dict_data=shared).decompress


_codec = _Codec()


def pack(data: bytes) -> bytes:
    return _codec.compress(data)


def unpack(data: bytes) -> bytes:
    return _codec.decompress(data)


def digest(data: bytes) -> int:
    """Tells one version of a thing from the next. Fits a database's 64-bit integer."""
    return int.from_bytes(sha256(data).digest()[:8], signed=True)
