"""Reading no more metadata than the limit, and no less than the file promises."""

from typing import IO

from messages import Message

MAX_METADATA_BYTES = 32 << 20  # In one file.


class DamagedPictureError(Exception):
    """The metadata cannot be read to its end, so a restriction in it could be missed."""


def check_size(size: int) -> None:
    if size > MAX_METADATA_BYTES:
        raise DamagedPictureError(
            Message("more metadata than the limit of {limit} MB", limit=MAX_METADATA_BYTES >> 20)
        )


def exactly(stream: IO[bytes], size: int) -> bytes:
    check_size(size)
    if size < 0 or len(data := stream.read(size)) < size:
        raise DamagedPictureError(Message("the file is damaged or cut short; copy it again"))
    return data
