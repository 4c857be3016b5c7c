"""The alphabets that the OAI-PMH schema allows."""

import re
from urllib.parse import quote

OAI_NAMESPACE = "http://www.openarchives.org/OAI/2.0/"
XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'

_WORD = r"[A-Za-z0-9\-_.!~*'()]+"
METADATA_PREFIX = re.compile(_WORD)
SET_SPEC = re.compile(f"{_WORD}(?::{_WORD})*")
REPOSITORY_IDENTIFIER = re.compile(r"[a-zA-Z][a-zA-Z0-9\-]*(?:\.[a-zA-Z][a-zA-Z0-9\-]*)+")
ADMIN_EMAIL = re.compile(r"[^\s@]+@[^\s@]+\.[^\s@]+")

_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_is_plain = re.compile("[ !#-%'-;=?-~]*").fullmatch
_LOCAL_SAFE = "!~*'();/?:@&=+$,"
_PLAIN_LOCAL = re.compile(r"[A-Za-z0-9\-_.!~*'();/?:@&=+$,]*")
_URI_CHARACTER = r"(?:[^\x00-\x20\x7f%#\[\]<>\"{}|\\^`]|%[0-9A-Fa-f]{2})"
_URI = re.compile(
    r"(?:[A-Za-z][A-Za-z0-9+.\-]*:|(?![^/?#]*:))"
    r"(?://(?:[\w.\-~]+|\[[0-9A-Fa-f:.]+\])?(?::\d{1,5})?(?![^/?#])|(?!//))"
    rf"{_URI_CHARACTER}*(?:#{_URI_CHARACTER}*)?"
)


def escape(value: str) -> str:
    """Text made safe for element content and double-quoted attributes."""
    if _is_plain(value):
        return value
    value = value.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")
    value = value.replace('"', "&quot;")
    return value if value.isprintable() else _NOT_XML.sub("\ufffd", value)


def is_uri(value: str) -> bool:
    return bool(_URI.fullmatch(value)) and not _NOT_XML.search(value)


def as_uri(value: str) -> str:
    """The value itself if the schema takes it for a URI; otherwise percent-encoded."""
    value = value.strip()
    if is_uri(value):
        return value
    encoded = quote(value, safe=_LOCAL_SAFE)
    return encoded if is_uri(encoded) else quote(value, safe="")


def local_identifier(value: str) -> str:
    """Any text as the last part of an oai-identifier. Different texts stay different."""
    return value if _PLAIN_LOCAL.fullmatch(value) else quote(value, safe=_LOCAL_SAFE)
