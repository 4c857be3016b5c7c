"""Resumption tokens: stateless, reusable and URL-safe."""

import base64
import zlib
from typing import Annotated

import msgspec

from oai.errors import BadResumptionTokenError
from oai.repository import Selection

_Count = Annotated[int, msgspec.Meta(ge=0, le=2**53)]


class Token(msgspec.Struct, frozen=True, array_like=True):
    selection: Selection
    after: _Count = 0
    cursor: _Count = 0
    size: _Count = 0


def encode_token(token: Token) -> str:
    body = msgspec.msgpack.encode(token)
    return base64.urlsafe_b64encode(_checksum(body) + body).decode().rstrip("=")


def decode_token(text: str) -> Token:
    try:
        packed = base64.b64decode(text + "=" * (-len(text) % 4), b"-_", validate=True)
        # A mangled token must not pass for another position, which would skip records.
        if packed[:4] == _checksum(packed[4:]):
            token = msgspec.msgpack.decode(packed[4:], type=Token)
            period = (token.selection.since, token.selection.until)
            if all(abs(moment or 0) < 2**40 for moment in period):
                return token
    except (ValueError, msgspec.DecodeError):
        pass
    raise BadResumptionTokenError("This repository did not issue that resumptionToken.")


def _checksum(body: bytes) -> bytes:
    return zlib.crc32(body).to_bytes(4)
