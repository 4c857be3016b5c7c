"""Files that only save work. Each is replaced whole, and one that is damaged counts as missing."""

from functools import cache
from importlib.metadata import version
from pathlib import Path
from secrets import token_hex
from typing import TypeVar

import msgspec
import zstandard

T = TypeVar("T")


@cache
def release() -> str:
    """For a file's name, since another release would write other things in it."""
    return version("lysbord")


def read_cached(path: Path, decoder: msgspec.msgpack.Decoder[T]) -> T | None:
    try:
        return decoder.decode(zstandard.decompress(path.read_bytes()))
    except (OSError, ValueError, zstandard.ZstdError):
        return None


def write_cached(path: Path, value: object) -> None:
    packer = zstandard.ZstdCompressor(level=-1, write_checksum=True)
    draft = path.with_suffix(f".{token_hex(4)}")
    try:
        draft.write_bytes(packer.compress(msgspec.msgpack.encode(value)))
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)
