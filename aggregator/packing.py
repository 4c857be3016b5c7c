"""How records and originals are compressed and fingerprinted for the store."""

import threading
from hashlib import sha256

import zstandard


class _Codec(threading.local):
    def __init__(self) -> None:
        self.compress = zstandard.ZstdCompressor(level=1).compress
        self.decompress = zstandard.ZstdDecompressor().decompress


_codec = _Codec()


def pack(data: bytes) -> bytes:
    return _codec.compress(data)


def unpack(data: bytes) -> bytes:
    return _codec.decompress(data)


def digest(data: bytes) -> int:
    """Tells one version of a thing from the next. Fits a database's 64-bit integer."""
    return int.from_bytes(sha256(data).digest()[:8], signed=True)
