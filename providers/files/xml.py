"""Reading an XML file of any size, record by record."""

import codecs
import re
from collections.abc import Iterator
from typing import IO

from lxml.etree import _Element as Element

from messages import Message
from providers.files.fragments import Fragment, FragmentParser, Wrapper
from providers.files.originals import (
    NOT_RECORDS,
    IsRecord,
    Originals,
    header_identifier,
    local_name,
    oai_header,
)
from providers.files.scanner import WINDOW, Scanner, Tag
from providers.page import ProviderError, RawRecord
from providers.sheets.encoding import wide_encoding

MAX_RECORD_BYTES = 256 << 20  # A whole finding aid is one record.
MAX_WRAPPERS = 64

_CHUNK = 1 << 20
_OAI_ROOTS = ("OAI-PMH", "Repository")
# What a web server's warnings around a saved reply are written in.
_JUNK = frozenset(b"br b p hr font pre i".split())
_HEADER = rb"<(?:[\w.-]+:)?header[\s>]"
_COMPONENT = re.compile(rb"(?:.*:)?(?:c\d*|dsc|eadgrp)")


def read_xml(
    stream: IO[bytes], name: str, is_record: IsRecord, any_format: bool, tail: bytes | None = None
) -> Iterator[RawRecord | str]:
    """`tail` is the end of the file, by which a cut is seen before anything is read."""
    reader = _Reader(stream, name, is_record, tail)
    empty = True
    for finding in reader:
        empty = empty and isinstance(finding, str)
        yield finding
    if not empty:
        return
    if reader.root is None:
        raise ProviderError(Message("not XML, MARC (ISO 2709) or a spreadsheet").at(name))
    if reader.root in _OAI_ROOTS:
        yield Message(
            "an OAI-PMH reply that holds no records{oai_error}", oai_error=reader.oai_error
        ).at(name)
    elif any_format:
        yield from _Reader(stream, name, lambda _: True, None)
    else:
        raise ProviderError(
            Message(
                "no record of a known format under the root element <{root}>; map it with a "
                "stylesheet of your own (--xslt)",
                root=reader.root,
            ).at(name)
        )


def _chunks(stream: IO[bytes], encoding: str | None) -> Iterator[bytes]:
    stream.seek(0)
    chunks = iter(lambda: stream.read(_CHUNK), b"")
    if encoding is None:
        return chunks
    return (text.encode() for text in codecs.iterdecode(chunks, encoding, "replace"))


def _shown(name: bytes) -> str:
    return name[:80].decode(errors="replace")


class _Reader:
    """An element that is small and sound is parsed whole. Any other is a record or is entered."""

    def __init__(
        self, stream: IO[bytes], name: str, is_record: IsRecord, tail: bytes | None
    ) -> None:
        stream.seek(0)
        wide = wide_encoding(stream.read(200))
        self.root: str | None = None
        self.oai_error = ""
        self._name = name
        self._tail = None if wide else tail
        self._scanner = Scanner(_chunks(stream, wide))
        self._parser = FragmentParser(name, transcoded=bool(wide))
        self._originals = Originals(is_record)
        self._open = [Wrapper(b"", 0, {})]
        self._damaged = False

    def __iter__(self) -> Iterator[RawRecord | str]:
        while tag := self._scanner.next_tag():
            if tag.kind in ("start", "empty") and not self._is_junk(tag):
                self.root = self.root or self._first(tag)
                yield from self._element(tag)
                continue
            if tag.kind == "declaration":
                self._parser.declare(tag.text)
            elif tag.kind == "doctype":
                self._parser.entities.declare(tag.text)
            elif not self._is_junk(tag):
                yield from self._close(tag)
            self._scanner.skip(len(tag.text))
        if len(self._open) > 1:
            raise self._cut_short(self._open[-1].name, self._open[-1].line)

    def _is_junk(self, tag: Tag) -> bool:
        return len(self._open) == 1 and tag.name in _JUNK

    def _first(self, tag: Tag) -> str:
        if tag.name.lower() == b"html":
            raise ProviderError(
                Message("a web page with root element <html>, not a catalogue").at(self._name)
            )
        if self._tail and not self._scanner.ended and b"</" + tag.name not in self._tail:
            raise self._cut_short(tag.name, self._scanner.line)
        return _shown(tag.name).rpartition(":")[2]

    def _cut_short(self, name: bytes, line: int) -> ProviderError:
        return ProviderError(
            Message(
                "cut short, or not well-formed: <{element}> on line {line} is never closed; "
                "export or copy the file again",
                element=_shown(name),
                line=line,
            ).at(self._name)
        )

    def _where(self, line: int = 1) -> str:
        return Message("{name}, line {line}", name=self._name, line=self._scanner.line + line - 1)

    def _parse(self, size: int) -> Fragment:
        return self._parser.parse(self._scanner.peek(size), self._open[-1], self._scanner.read)

    def _element(self, tag: Tag) -> Iterator[RawRecord]:
        size = self._scanner.element_size(tag, WINDOW)
        fragment = self._parse(size or WINDOW)
        element = fragment.element
        if element is not None and self._originals.is_one(element):
            if size is None:
                size = self._record_size(tag)
                fragment = self._parse(size)
        elif size is None or fragment.fault or fragment.repairs:
            # Entered, so that a fault or a repair is put down to the record that has it.
            return self._enter(tag)
        yield from self._take(fragment, size)
        self._scanner.skip(size)
        return None

    def _take(self, fragment: Fragment, size: int) -> Iterator[RawRecord]:
        self._damaged = bool(fragment.fault)
        if fragment.fault or fragment.element is None:
            yield self._rejected(fragment, self._scanner.peek(min(size, WINDOW)))
        elif not any(_shown(each.name).rpartition(":")[2] in NOT_RECORDS for each in self._open):
            self._note_error(fragment.element)
            for element, raw in self._originals.within(fragment.element):
                raw.where = self._where(element.sourceline or 1)
                raw.repairs += fragment.repairs
                yield raw

    def _note_error(self, element: Element) -> None:
        if self.root in _OAI_ROOTS and local_name(element) != "record":
            error = element if local_name(element) == "error" else element.find("{*}error")
            if error is not None:
                self.oai_error = Message(", only the error {code}", code=error.get("code", "")[:40])

    def _rejected(self, fragment: Fragment, content: bytes) -> RawRecord:
        header = None if fragment.element is None else oai_header(fragment.element)
        alone = header is not None and len(re.findall(_HEADER, content)) == 1
        return RawRecord(
            header_identifier(header) if alone and header is not None else None,
            content,
            problem=Message("not well-formed XML: {cause}", cause=fragment.fault),
            where=self._where(min(fragment.fault_line, content.rstrip().count(b"\n") + 1)),
        )

    def _record_size(self, tag: Tag) -> int:
        """For a record that is large, or has lost its end tag."""
        scanner = self._scanner
        if (size := self._next_sibling(tag)) is not None:
            return size
        while (size := scanner.element_size(tag, MAX_RECORD_BYTES)) is None and not scanner.ended:
            if scanner.in_view >= MAX_RECORD_BYTES:
                break
            scanner.look(min(scanner.in_view * 4, MAX_RECORD_BYTES))
        if size is None and scanner.in_view >= MAX_RECORD_BYTES:
            raise ProviderError(
                Message(
                    "<{name}> is larger than the limit of {limit} MB for one record; split it",
                    name=_shown(tag.name),
                    limit=MAX_RECORD_BYTES >> 20,
                ).at(self._where())
            )
        outer_end = re.compile(rb"</%s\s*>" % re.escape(self._open[-1].name))
        if (size := size or scanner.find(outer_end, 0)) is None:
            raise self._cut_short(tag.name, scanner.line)
        return size

    def _next_sibling(self, tag: Tag) -> int | None:
        if _COMPONENT.fullmatch(tag.name):
            return None  # Components nest, and the parts of a broken one may be restricted.
        start = rb"<%s(?:\s[^<>]*)?>" % re.escape(tag.name)
        with_header = re.compile(start + rb"\s*" + _HEADER)
        pattern = (
            with_header if with_header.match(self._scanner.peek(WINDOW)) else re.compile(start)
        )
        return self._scanner.find(pattern, len(tag.text))

    def _enter(self, tag: Tag) -> None:
        if tag.kind == "start":
            if len(self._open) > MAX_WRAPPERS:
                raise ProviderError(
                    Message(
                        "elements are left open, or nest deeper than the limit of {limit} "
                        "around a record",
                        limit=MAX_WRAPPERS,
                    ).at(self._where())
                )
            self._open.append(self._open[-1].inner(tag.name, self._scanner.line, tag.text))
        self._scanner.skip(len(tag.text))

    def _close(self, tag: Tag) -> Iterator[RawRecord | str]:
        if any(each.name == tag.name for each in self._open):
            while (last := self._open.pop()).name != tag.name:
                yield Message(
                    "{name}, line {line}: <{element}> is never closed",
                    name=self._name,
                    line=last.line,
                    element=_shown(last.name),
                )
        elif not self._damaged and len(self._open) > 1:
            self._damaged = True
            problem = Message(
                "not well-formed XML: </{element}> closes nothing", element=_shown(tag.name)
            )
            yield RawRecord(payload=tag.text, problem=problem, where=self._where())
