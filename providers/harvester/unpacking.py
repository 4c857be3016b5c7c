"""From the bytes of a reply to its OAI-PMH element alone, in UTF-8."""

import re
import zlib

from messages import Message
from providers import limits
from providers.files.entities import Entities
from providers.harvester.errors import FaultError, LimitError
from providers.page import ProviderError
from providers.repair import to_utf8
from providers.sheets.encoding import wide_encoding

PREFIX = rb"(?:[\w.-]{1,64}:)?"

_COMPRESSED = (b"\x1f\x8b", b"\x78\x01", b"\x78\x9c", b"\x78\xda")
_GZIP = b"\x1f\x8b\x08"
_MOST_NOTICE = 1 << 14
_MOST_LAYERS = 3
_MOST_MEMBERS = 1000
_MOST_PROLOGUE = 1 << 20
_ROOT = re.compile(rb"<!--.*?(?:-->|\Z)|<(%sOAI-PMH)[\s>]" % PREFIX, re.DOTALL)
_DECLARED = re.compile(rb"""<\?xml\s[^<>]*?encoding\s*=\s*["']([\w.:-]+)""")
_CHARSET = re.compile(r"""charset\s*=\s*["']?([\w.:-]+)""", re.IGNORECASE)
_WEB_PAGE = re.compile(rb"<!doctype html|<html", re.IGNORECASE)


def within_page_limit(size: int) -> None:
    if size > limits.MAX_PAGE_BYTES:
        raise LimitError(
            Message(
                "the reply is larger than the limit of {limit} MB for one page; ask the "
                "repository's owner for smaller pages",
                limit=limits.MAX_PAGE_BYTES >> 20,
            )
        )


def gunzipped(content: bytes) -> bytes:
    """Whether it was announced or not, and also when a proxy has compressed it again."""
    start = 0 if content.startswith(_COMPRESSED) else content.find(_GZIP, 0, _MOST_NOTICE)
    if start > 0 and b"OAI-PMH" not in content[:start]:
        content = content[start:]  # A script printed a warning before its compressed output.
    for _ in range(_MOST_LAYERS):
        if content.startswith(_COMPRESSED):
            content = _inflated(content)
    return content


def _inflated(rest: bytes) -> bytes:
    chunks, size = [], 0
    for _ in range(_MOST_MEMBERS):
        member = zlib.decompressobj(zlib.MAX_WBITS | 32)
        try:
            chunk = member.decompress(rest, limits.MAX_PAGE_BYTES + 1 - size)
        except zlib.error as error:
            raise FaultError(
                Message("the compressed reply is damaged ({cause})", cause=error)
            ) from None
        within_page_limit(size := size + len(chunk))
        if not member.eof:
            raise FaultError(Message("the compressed reply is cut short"))
        chunks.append(chunk)
        if not (rest := member.unused_data).startswith(_COMPRESSED):
            break
    return b"".join(chunks)


def envelope(content: bytes, content_type: str) -> bytes:
    """What stands around the element never reaches the parser, so no DTD does."""
    if wide := wide_encoding(content[:200]):
        content = content.decode(wide, "replace").encode()
    root = next((each for each in _ROOT.finditer(content, 0, _MOST_PROLOGUE) if each[1]), None)
    if root is None:
        if not content.strip():
            raise FaultError(Message("the reply is empty"))
        web_page = _WEB_PAGE.search(content, 0, 2000)
        raise FaultError(
            Message("the reply is a web page (HTML), not OAI-PMH")
            if web_page
            else Message("the reply is not OAI-PMH")
        )
    closing = content.rfind(b"</" + root[1], root.start())
    if closing < 0 or not (end := content.find(b">", closing) + 1):
        raise FaultError(Message("the reply is cut short"))
    prologue, element = content[: root.start()], content[root.start() : end]
    if b"<!ENTITY" in prologue:
        element = _with_entities(element, prologue)
    if len(element) > limits.MAX_PAGE_TAGS and element.count(b"<") > limits.MAX_PAGE_TAGS:
        raise LimitError(
            Message(
                "the reply has more tags than the limit of {limit:,}", limit=limits.MAX_PAGE_TAGS
            )
        )
    return element if wide else to_utf8(element, _encoding(prologue, content_type))


def _encoding(prologue: bytes, content_type: str) -> str | None:
    declared, charset = _DECLARED.search(prologue), _CHARSET.search(content_type)
    name = declared[1].decode() if declared else charset[1] if charset else "utf"
    # What could be read as single bytes is not UTF-16, whatever it says.
    return None if name.lower().startswith("utf") else name


def _with_entities(element: bytes, prologue: bytes) -> bytes:
    entities = Entities(Message("the reply is refused"))
    entities.declare(prologue)
    try:
        element, _ = entities.expand(element, min(len(element), limits.MAX_PAGE_BYTES >> 4))
    except ProviderError as error:
        raise LimitError(str(error)) from None
    within_page_limit(len(element))
    return element
