"""Reading a page that is not well-formed item by item, so that a fault costs only its own."""

import re

import msgspec
from lxml.etree import _Element as Element

from messages import Message
from providers import limits
from providers.files.scanner import Scanner, Tag
from providers.harvester.parsing import MalformedError, parse_mended
from providers.harvester.unpacking import PREFIX
from providers.page import RawRecord
from providers.repair import repair

_START_TAG = rb"""<(%s%%s)(?:\s(?:[^<>"']|"[^"<]*"|'[^'<]*')*+)?(?<!/)>""" % PREFIX
_ROOT = re.compile(_START_TAG % b"OAI-PMH")
_LIST = re.compile(_START_TAG % b"(?:ListRecords|GetRecord)")
_HEADER = re.compile(rb"<%sheader[\s>]" % PREFIX)
# An OAI record that is another's metadata is matched by the first branch, and passed over.
_RECORD = re.compile(
    rb"<%(p)smetadata>\s*<%(p)srecord|(<%(p)srecord(?:\s[^<>]*)?>)\s*<%(p)sheader[\s>]"
    % {b"p": PREFIX}
)
_RECORD_END = re.compile(rb"</%srecord\s*>" % PREFIX)
_TOKEN = re.compile(rb"<%sresumptionToken[\s/>]" % PREFIX)
_NAMED = re.compile(
    rb"<%(p)sheader(?:\s[^<>]*)?>\s*(<(%(p)sidentifier)>[^<]*</\2>)" % {b"p": PREFIX}
)
_COMMENT = re.compile(rb"<!--(?:(?!--).)*+-->", re.DOTALL)
_PARTS_OF_RECORDS = (b"record", b"header", b"identifier", b"metadata")
_FREE_SCANNING = 1 << 24

Item = tuple[Element, tuple[str, ...]] | RawRecord  # With its repairs; or else rejected.


class Salvaged(msgspec.Struct):
    root: Element
    items: list[Item] | None = None  # None: they are in the root.
    torn: bool = False  # It ends inside a record, so its token may have been lost.
    trails_off: bool = False  # Something other than an item is last in the list.


def salvage(page: bytes) -> Salvaged:
    """Raises MalformedError if the envelope or the token is beyond repair."""
    root, opening = _ROOT.match(page), _LIST.search(page)
    if not root or not opening:
        return Salvaged(parse_mended(page)[0])
    if (end := page.rfind(b"</" + opening[1], opening.end())) < 0:
        raise MalformedError(Message("its list is never closed"))
    envelope, _ = parse_mended(page[: opening.end()] + page[end:])
    closing = b"</%s></%s>" % (opening[1], root[1])
    # Each item is parsed within the same tags, so its payload is as on a sound page.
    tags, _ = repair(root[0] + opening[0] + closing)
    reader = _Reader(page[opening.end() : end], tags.removesuffix(closing), closing)
    reader.read()
    return Salvaged(envelope, reader.items, reader.torn, reader.trails_off)


class _Reader:
    def __init__(self, content: bytes, opening: bytes, closing: bytes) -> None:
        self.items: list[Item] = []
        self.torn = self.trails_off = False
        self._content = content
        self._opening, self._closing = opening, closing
        self._scanner = Scanner(iter([content]))
        self._scanner.look(len(content) + 1)
        # Seeking the end of each of many unclosed records must not take quadratic time.
        self._allowance = _FREE_SCANNING + 4 * len(content)

    @property
    def _at(self) -> int:
        return len(self._content) - self._scanner.in_view

    def read(self) -> None:
        done = 0
        while tag := self._scanner.next_tag():
            name = tag.name.rpartition(b":")[2]
            if name not in (*_PARTS_OF_RECORDS, b"resumptionToken"):
                self._scanner.skip(len(tag.text))  # A web server's warning.
                continue
            self._check_unread(self._content[done : self._at])
            if name == b"resumptionToken":
                self._scanner.skip(self._token(tag))
            else:
                self._scanner.skip(self._record(tag))
            done = self._at
        self._check_unread(self._content[done:])
        self.trails_off = bool(_COMMENT.sub(b"", self._content[done:]).strip())

    def _check_unread(self, between: bytes) -> None:
        """A comment that is never closed, say, hides what follows it."""
        between = _COMMENT.sub(b"", between)
        if b"resumptionToken" in between or _HEADER.search(between):
            raise MalformedError(Message("its list is damaged between two records"))

    def _parse(self, size: int) -> tuple[Element, tuple[str, ...]]:
        root, repairs = parse_mended(self._opening + self._scanner.peek(size) + self._closing)
        if (element := root.find("*/*")) is None:
            raise MalformedError(Message("not well-formed XML: a tag is damaged"))
        return element, repairs

    def _token(self, tag: Tag) -> int:
        if tag.kind == "end" or not (size := self._scanner.element_size(tag, len(self._content))):
            raise MalformedError(Message("its resumptionToken is damaged"))
        self.items.append(self._parse(size))
        self.torn = False
        return size

    def _record(self, tag: Tag) -> int:
        size = None
        cause: str = Message("not well-formed XML: the record's start or end tag is missing")
        if tag.kind != "end" and tag.name.endswith(b"record"):
            reach = len(self._content) if self._allowance > 0 else self._broken_size(tag)
            size = self._scanner.element_size(tag, reach)
            try:
                if size:
                    self.items.append(self._parse(size))
                    self.torn = False
                    return size
            except MalformedError as error:
                cause = str(error)
            self._allowance -= size or reach
        size = self._broken_size(tag)
        self._reject(self._scanner.peek(size), cause)
        return size

    def _broken_size(self, tag: Tag) -> int:
        """Up to the next record, or else to the token or the end."""
        content, start = self._content, self._at + len(tag.text)
        following = next((each for each in _RECORD.finditer(content, start) if each[1]), None)
        end = following.start() if following else len(content)
        token = _TOKEN.search(content, start, end)
        return (token.start() if token else end) - self._at

    def _reject(self, content: bytes, cause: str) -> None:
        if b"resumptionToken" in content:
            raise MalformedError(Message("its resumptionToken is damaged"))
        self.torn = not _RECORD_END.fullmatch(content[content.rfind(b"<") :].rstrip())
        kept = content[: limits.MAX_REJECTED_BYTES]
        self.items.append(RawRecord(_identifier(content), kept, problem=cause))


def _identifier(content: bytes) -> str | None:
    """None unless this is surely one record, since an unnamed one may be any that is stored."""
    named = _NAMED.search(content)
    headers = len(_HEADER.findall(content))
    if not named or headers != 1 or content.count(b"header>") > 2 or _is_joined(content):
        return None
    try:
        text = named[1].partition(b">")[2].rpartition(b"<")[0]
        return (parse_mended(b"<_>%s</_>" % text)[0].text or "").strip() or None
    except MalformedError:
        return None


def _is_joined(content: bytes) -> bool:
    return len(re.findall(rb"</%smetadata\s*>" % PREFIX, content)) > 1
