"""The entities that a document declares for itself. Nothing outside the file is ever read."""

import re

from messages import Message
from providers.page import ProviderError

MAX_ENTITY_BYTES = 1 << 16
MAX_GROWTH = 10  # What entities add to a file, as a multiple of its size.

_FREE_BYTES = 1 << 20
_MAX_NESTING = 16
_DECLARATION = re.compile(
    rb"""<!--.*?-->|<!ENTITY\s+([^\s%]+)\s+(?:"([^"]*)"|'([^']*)'|SYSTEM|PUBLIC)""", re.DOTALL
)
_REFERENCE = re.compile(rb"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|&([^\s&;#<]+);", re.DOTALL)
_PREDEFINED = (b"amp", b"lt", b"gt", b"quot", b"apos")


class Entities:
    def __init__(self, name: str) -> None:
        self._name = name
        self._declared: dict[bytes, bytes | None] = {}  # None: external.
        self._expanded: dict[bytes, bytes] = {}
        self._added = 0

    def declare(self, doctype: bytes) -> None:
        for match in _DECLARATION.finditer(doctype):
            if match[1] and match[1] not in _PREDEFINED:
                self._declared.setdefault(match[1], match[2] if match[3] is None else match[3])

    def expand(self, fragment: bytes, bytes_read: int) -> tuple[bytes, tuple[str, ...]]:
        """The fragment with its entities written out, and the repair if one was external."""
        if not self._declared:
            return fragment, ()
        repairs: set[str] = set()

        def replace(match: re.Match[bytes]) -> bytes:
            if match[1] not in self._declared:
                return match[0]
            if self._declared[match[1]] is None:
                repairs.add("external_entity")
            value = self._value(match[1], _MAX_NESTING)
            self._added += len(value)
            if self._added > _FREE_BYTES + MAX_GROWTH * bytes_read:
                raise self._refusal(
                    Message("grow it to over {limit} times its size", limit=MAX_GROWTH)
                )
            return value

        return _REFERENCE.sub(replace, fragment), tuple(repairs)

    def _value(self, name: bytes, depth: int) -> bytes:
        if name not in self._expanded:
            if not depth:
                raise self._refusal(Message("refer to themselves, or nest too deeply"))
            self._expanded[name] = self._write_out(self._declared[name] or b"", depth)
        return self._expanded[name]

    def _write_out(self, literal: bytes, depth: int) -> bytes:
        size = len(literal)
        too_large = Message(
            "expand past the limit of {limit} KB each", limit=MAX_ENTITY_BYTES >> 10
        )
        if size > MAX_ENTITY_BYTES:
            raise self._refusal(too_large)

        def replace(match: re.Match[bytes]) -> bytes:
            nonlocal size
            value = self._value(match[1], depth - 1) if match[1] in self._declared else match[0]
            if (size := size + len(value)) > MAX_ENTITY_BYTES:
                raise self._refusal(too_large)
            return value

        if b"<" not in literal:  # It may be used within an attribute.
            literal = literal.replace(b'"', b"&quot;").replace(b"'", b"&apos;")
        return _REFERENCE.sub(replace, literal)

    def _refusal(self, cause: str) -> ProviderError:
        return ProviderError(
            Message("the entities of its DOCTYPE {cause}; write them out", cause=cause).at(
                self._name
            )
        )
