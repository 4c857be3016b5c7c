"""How records and originals are compressed and fingerprinted for the store."""

import threading
from hashlib import sha256
from pathlib import Path

import zstandard

# Both are part of the stored format, and must never change. The tables are zstd's header and
# entropy codes, as ZDICT_finalizeDictionary made them from real records. Without them each record
# would carry its own. The text is what records have in common. It ends with the whole dictionary
# of release 0.1, and zstd counts from the end, so it also unpacks what that release packed.
DICTIONARY = b"".join(
    Path(__file__).with_suffix(part).read_bytes() for part in (".tables", ".dictionary")
)


class _Codec(threading.local):
    def __init__(self) -> None:
        shared = zstandard.ZstdCompressionDict(DICTIONARY, zstandard.DICT_TYPE_FULLDICT)
        self.compress = zstandard.ZstdCompressor(level=3, dict_data=shared).compress
        self.decompress = zstandard.ZstdDecompressor(dict_data=shared).decompress


_codec = _Codec()


def pack(data: bytes) -> bytes:
    return _codec.compress(data)


def unpack(data: bytes) -> bytes:
    return _codec.decompress(data)


def is_packed(data: bytes) -> bool:
    return data.startswith(zstandard.FRAME_HEADER)


def digest(data: bytes) -> int:
    """Tells one version of a thing from the next. Fits a database's 64-bit integer."""
    return int.from_bytes(sha256(data).digest()[:8], signed=True)
