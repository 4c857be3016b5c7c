"""Finding where elements start and end in a stream of XML, without parsing it.

A parser stops at the first fault and cannot go on. With the bounds known, each record is parsed
by itself, so one that is broken costs no other.
"""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Literal

import msgspec

WINDOW = 1 << 18  # This much is in view beyond the position, unless the stream ends first.

_NAME = rb"[A-Za-z_\x80-\xff][\w.:\x80-\xff-]*+"
_ATTRIBUTES = rb"""(?:[^<>"'/]++|"[^"]*+"|'[^']*+'|/(?!>))*+"""
_START_TAG = re.compile(rb"<(%s)%s(/?)>" % (_NAME, _ATTRIBUTES))
_LOOSE_START_TAG = re.compile(rb"<(%s)[^<>]*?(/?)(?:>|(?=<))" % _NAME)
_END_TAG = re.compile(rb"</(%s)\s*>" % _NAME)
_DOCTYPE = re.compile(
    rb"""<!DOCTYPE(?:[^\[>"']++|"[^"]*+"|'[^']*+')*+"""
    rb"""(?:\[(?:<!--.*?-->|<\?.*?\?>|"[^"]*+"|'[^']*+'|[^\]"'])*+\]\s*)?>""",
    re.DOTALL | re.IGNORECASE,
)
_OPAQUE = {b"<!--": b"-->", b"<![CDATA[": b"]]>", b"<?": b"?>"}


class Tag(msgspec.Struct, gc=False):
    kind: Literal["start", "empty", "end", "declaration", "doctype"]
    name: bytes
    text: bytes


@lru_cache(maxsize=256)
def _marks(name: bytes) -> re.Pattern[bytes]:
    return re.compile(
        rb"<(?:!--|!\[CDATA\[|\?|/%(n)s\s*>|%(n)s(?=[\s/>]))" % {b"n": re.escape(name)}
    )


class Scanner:
    """Offsets count from the current position."""

    def __init__(self, chunks: Iterator[bytes]) -> None:
        self.line = 1
        self.read = 0
        self.ended = False
        self._chunks = chunks
        self._buffer = bytearray()
        self._at = 0

    @property
    def in_view(self) -> int:
        return len(self._buffer) - self._at

    def look(self, size: int) -> None:
        if self.in_view >= size or self.ended:
            return
        del self._buffer[: self._at]
        self._at = 0
        for chunk in self._chunks:
            self._buffer += chunk
            self.read += len(chunk)
            if len(self._buffer) >= size:
                return
        self.ended = True

    def peek(self, size: int) -> bytes:
        return bytes(memoryview(self._buffer)[self._at : self._at + size])

    def skip(self, size: int) -> None:
        end = min(self._at + size, len(self._buffer))
        self.line += self._buffer.count(b"\n", self._at, end)
        self._at = end

    def find(self, pattern: re.Pattern[bytes], offset: int) -> int | None:
        match = pattern.search(self._buffer, self._at + offset)
        return match.start() - self._at if match else None

    def next_tag(self) -> Tag | None:
        """Move to the next tag, past text and comments."""
        while self._skip_to(b"<"):
            if tag := self._tag_here():
                return tag
            opener = next(
                (each for each in _OPAQUE if self._buffer.startswith(each, self._at)), b"<"
            )
            self.skip(len(opener))
            if opener in _OPAQUE:
                self._skip_to(_OPAQUE[opener])
        return None

    def _skip_to(self, mark: bytes) -> bool:
        while (found := self._buffer.find(mark, self._at)) < 0:
            if self.ended:
                self.skip(self.in_view)
                return False
            self.skip(max(self.in_view - len(mark), 0))
            self.look(WINDOW)
        self.skip(found - self._at)
        self.look(WINDOW)
        return True

    def _tag_here(self) -> Tag | None:
        buffer, at = self._buffer, self._at
        if match := self._start_tag(at):
            return Tag("empty" if match[2] else "start", bytes(match[1]), bytes(match[0]))
        if match := _END_TAG.match(buffer, at):
            return Tag("end", bytes(match[1]), bytes(match[0]))
        if match := _DOCTYPE.match(buffer, at):
            return Tag("doctype", b"", bytes(match[0]))
        if buffer.startswith(b"<?xml ", at) and (end := buffer.find(b">", at, at + 200)) > 0:
            return Tag("declaration", b"", bytes(buffer[at : end + 1]))
        return None

    def _start_tag(self, at: int) -> re.Match[bytes] | None:
        match = _START_TAG.match(self._buffer, at)
        if match and self._buffer.find(b"<", at + 1, match.end()) < 0:
            return match
        return _LOOSE_START_TAG.match(self._buffer, at)

    def element_size(self, tag: Tag, limit: int) -> int | None:
        """The size of the element that starts here, if it ends within the limit and in view."""
        if tag.kind == "empty":
            return len(tag.text)
        buffer, marks = self._buffer, _marks(tag.name)
        at, stop, depth = self._at + len(tag.text), self._at + limit, 1
        while match := marks.search(buffer, at, stop):
            mark, at = bytes(match[0]), match.end()
            if mark in _OPAQUE:
                if (at := buffer.find(_OPAQUE[mark], at, stop)) < 0:
                    return None
            elif mark.startswith(b"</"):
                if not (depth := depth - 1):
                    return at - self._at
            elif not ((start := self._start_tag(match.start())) and start[2]):
                depth += 1
        return None
