"""What comes of decoding a file."""

import msgspec

from aggregator.errors import LysbordError


class Preview(msgspec.Struct, frozen=True):
    webp: bytes
    # Of the file's own picture, when it is upright.
    width: int
    height: int
    media_type: str


class UnreadableError(LysbordError):
    """The file is no picture that can be read. The message says why."""
