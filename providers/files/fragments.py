"""Parsing one element of a file, within the namespaces of the elements around it."""

import re

import msgspec
from lxml import etree
from lxml.etree import _Element as Element

from providers.files.entities import Entities
from providers.repair import repair, to_utf8

_DECLARED_ENCODING = re.compile(rb"""encoding\s*=\s*["']([\w.:-]+)""")
_INHERITED = re.compile(rb"""\s(xmlns(?::[^\s=]+)?|audience)\s*=\s*("[^"]*"|'[^']*')""")
_POSITION = re.compile(r",? line \d+(?:, column \d+)?")


class Wrapper(msgspec.Struct):
    """An open element that is no record."""

    name: bytes
    line: int
    inherited: dict[bytes, bytes]

    def inner(self, name: bytes, line: int, start_tag: bytes) -> "Wrapper":
        own: dict[bytes, bytes] = dict(_INHERITED.findall(start_tag))
        if b"internal" not in own.get(b"audience", b"").lower():
            own.pop(b"audience", None)
        # Nearest first, as lxml writes them, so a payload is the same however it was reached.
        outer = {key: value for key, value in self.inherited.items() if key not in own}
        return Wrapper(name, line, own | outer)


class Fragment(msgspec.Struct):
    element: Element | None  # If it has a fault, whatever could be made of it.
    repairs: tuple[str, ...] = ()
    fault: str | None = None
    fault_line: int = 1


class FragmentParser:
    def __init__(self, name: str, transcoded: bool) -> None:
        self.entities = Entities(name)
        self._transcoded = transcoded
        self._encoding: str | None = None
        self._strict, self._lenient = (
            etree.XMLParser(
                resolve_entities=False, no_network=True, collect_ids=False, recover=recover
            )
            for recover in (False, True)
        )

    def declare(self, declaration: bytes) -> None:
        match = _DECLARED_ENCODING.search(declaration)
        named = match[1].decode().lower() if match else "utf"
        # What could be read as single bytes is not UTF-16, whatever it says.
        self._encoding = None if self._transcoded or named.startswith("utf") else named

    def parse(self, content: bytes, around: Wrapper, bytes_read: int) -> Fragment:
        scope = b"".join(b" %s=%s" % pair for pair in around.inherited.items())
        document, repairs = self.entities.expand(b"<_%s>%s</_>" % (scope, content), bytes_read)
        if self._encoding:
            document = to_utf8(document, self._encoding)
        try:
            return Fragment(etree.fromstring(document, self._strict)[0], repairs)
        except etree.XMLSyntaxError:
            document, made = repair(document)
        try:
            return Fragment(etree.fromstring(document, self._strict)[0], repairs + made)
        except etree.XMLSyntaxError as error:
            salvage = etree.fromstring(document, self._lenient)
            element = None if salvage is None else salvage.find("*")
            return Fragment(element, (), _POSITION.sub("", error.msg).strip(), error.lineno or 1)
