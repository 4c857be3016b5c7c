"""Checking the headers and certificates by which a source's server is reached."""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

from aggregator.errors import LysbordError
from messages import Message

MAX_CERTIFICATES_BYTES = 1 << 20

_HEADER_NAME = re.compile(r"[A-Za-z0-9!#$%&'*+.^_`|~-]{1,100}")
_OUR_HEADERS = ("host", "connection", "content-length", "transfer-encoding", "range")
_CERTIFICATE = re.compile(r"-----BEGIN CERTIFICATE-----([A-Za-z0-9+/=\s]+)-----END CERTIFICATE")


def headers_from(lines: Iterable[str]) -> dict[str, str]:
    """From `Name: value` lines. No message shows a line, since it may be a bare token."""
    headers: dict[str, str] = {}
    for line in filter(str.strip, lines):
        name, colon, value = map(str.strip, line.partition(":"))
        if not colon or not _HEADER_NAME.fullmatch(name):
            raise LysbordError(
                Message("A header is written as 'Name: value', such as 'X-API-Key: abc'.")
            )
        if name.lower() in map(str.lower, headers):
            raise LysbordError(Message("The header {name} is given twice.", name=name))
        headers[name] = value
    return headers


def checked_headers(given: Mapping[str, str], with_login: bool) -> dict[str, str]:
    headers = headers_from(f"{name}: {value}" for name, value in given.items())
    for name, value in headers.items():
        if not value:
            raise LysbordError(Message("The header {name} needs its value.", name=name))
        if not (value.isascii() and value.isprintable()):
            raise LysbordError(
                Message("The header {name} may hold only ASCII characters, on one line.", name=name)
            )
        if name.lower() in _OUR_HEADERS:
            raise LysbordError(
                Message("The header {name} is the harvester's own, and cannot be set.", name=name)
            )
        if name.lower() == "authorization" and with_login:
            raise LysbordError(
                Message("Give either a username or an Authorization header, not both.")
            )
    return headers


def certificates_in(content: bytes, name: str) -> str:
    """The certificates of a PEM or DER file, as PEM. A private key beside them is not kept."""
    import ssl
    from base64 import b64decode

    if len(content) > MAX_CERTIFICATES_BYTES:
        raise LysbordError(
            Message("{name} is larger than the limit of 1 MB for certificates.", name=name)
        )
    try:
        blocks = _CERTIFICATE.findall(content.replace(b"\0", b"").decode("latin-1"))
        pem = "".join(map(ssl.DER_cert_to_PEM_cert, list(map(b64decode, blocks)) or [content]))
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).load_verify_locations(cadata=pem)
    except (ssl.SSLError, ValueError) as error:
        raise LysbordError(
            Message(
                "{name} holds no certificate that can be read. One in PEM form starts with "
                "-----BEGIN CERTIFICATE-----.",
                name=name,
            )
        ) from error
    return pem


def current_certificates(ca_file: str | None, kept: str | None) -> str | None:
    """The file's where it is at hand. A worker on another machine has only the stored copy."""
    if ca_file and (not kept or Path(ca_file).exists()):
        try:
            with Path(ca_file).open("rb") as file:
                return certificates_in(file.read(MAX_CERTIFICATES_BYTES + 1), ca_file)
        except OSError as error:
            raise LysbordError(
                Message("{name} cannot be read: {cause}.", name=ca_file, cause=error.strerror)
            ) from error
    return kept and certificates_in(kept.encode(errors="replace"), Message("The CA's text"))
