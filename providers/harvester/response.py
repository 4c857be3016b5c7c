"""A reply, parsed once and strictly, and read by direct-child look-ups."""

from collections.abc import Iterator, Mapping
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime

from lxml.etree import _Element as Element
from sickle.response import OAIResponse

from messages import Message
from oai.datestamps import format_datestamp, tidy_datestamp
from providers import limits
from providers.files.originals import local_name
from providers.harvester.errors import FaultError, LimitError
from providers.harvester.parsing import MalformedError, parse
from providers.harvester.records import read_record, sets_named
from providers.harvester.salvage import Item, Salvaged, salvage
from providers.harvester.transport import Reply
from providers.harvester.unpacking import envelope
from providers.page import RawRecord

_LISTS = ("ListRecords", "ListIdentifiers")


def text_of(parent: Element, name: str) -> str:
    return parent.findtext(f"{{*}}{name}", "").strip()


def http_date(text: str) -> datetime | None:
    try:
        moment = parsedate_to_datetime(text)
    except (ValueError, OverflowError):
        return None
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)


def _trails_off(body: Element) -> bool:
    """Whether text or a stray element, such as a script's last words, ends the list."""
    for child in body.iterchildren(reversed=True):
        if (child.tail or "").strip():
            return True
        if isinstance(child.tag, str):
            return local_name(child) not in ("record", "header")
    return bool((body.text or "").strip())


class Response(OAIResponse):  # type: ignore[misc]
    def __init__(self, reply: Reply, params: Mapping[str, str]) -> None:
        super().__init__(reply, params)
        page = envelope(reply.content, reply.headers.get("Content-Type", ""))
        self.flaw: str | None = None  # Why it was not well-formed as it came.
        try:
            read = Salvaged(parse(page))
        except MalformedError as flaw:
            self.flaw = str(flaw)
            try:
                read = salvage(page)
            except MalformedError as error:
                raise FaultError(Message("the reply is damaged ({cause})", cause=error)) from None
        self._root = read.root
        # Why this page cannot vouch for the list.
        self.doubt = Message("The last page ends inside a record") if read.torn else None
        self.errors = self._errors_in(read.root)
        self.bodies = read.root.findall(f"{{*}}{params.get('verb', 'none')}")
        if not self.bodies and params.get("verb") == "ListRecords":
            self.bodies = read.root.findall("{*}GetRecord")
            self.doubt = Message("The list came as a reply to GetRecord")
        self._items: list[Item] = read.items or [
            (child, ()) for body in self.bodies for child in body.iterchildren("*")
        ]
        # Some servers put the token after the list.
        tokens = [*self.elements("resumptionToken"), *read.root.iterchildren("{*}resumptionToken")]
        self.token_element = tokens[-1] if tokens else None
        self.token = "".join(tokens[-1].itertext()).strip() if tokens else ""
        if len(self.token) > limits.MAX_TOKEN_LENGTH:
            raise LimitError(
                Message(
                    "the token is longer than the limit of {limit} characters",
                    limit=limits.MAX_TOKEN_LENGTH,
                )
            )
        ends_list = params.get("verb") in _LISTS and self.bodies and not (tokens or self.errors)
        if ends_list and (read.trails_off or any(map(_trails_off, self.bodies))):
            self._distrust_end()

    def _distrust_end(self) -> None:
        """A server that fails halfway may still close its tags."""
        if not self.records():
            self.errors = self._errors_in(self.bodies[-1])
            self._items = []
            if not self.errors:
                raise FaultError(Message("the list holds a message instead of records"))
        self.doubt = Message("The last page ends with a message instead of a token")

    def _errors_in(self, parent: Element) -> list[tuple[str, str]]:
        namespace = str(self._root.tag).removesuffix("OAI-PMH")
        return [
            (error.get("code", "").strip(), "".join(error.itertext()))
            for error in parent.iterchildren(f"{namespace}error")
        ]

    @property
    def xml(self) -> Element:
        return self._root

    @property
    def is_empty(self) -> bool:
        return len(self._items) <= (self.token_element is not None)

    @property
    def response_date(self) -> str | None:
        """By the server's own clock, however wrong."""
        if stated := tidy_datestamp(text_of(self._root, "responseDate")):
            return stated
        sent = http_date(self.http_response.headers.get("Date", ""))
        return format_datestamp(int(sent.timestamp())) if sent else None

    @property
    def list_size(self) -> int:
        """0 if it is not given."""
        size = "" if self.token_element is None else self.token_element.get("completeListSize", "")
        return int(size) if size.strip().isdecimal() and len(size) < 16 else 0

    def elements(self, name: str) -> Iterator[Element]:
        for item in self._items:
            if isinstance(item, tuple) and local_name(item[0]) == name:
                yield item[0]

    def records(self, with_sets: bool = False) -> list[RawRecord]:
        records = []
        for item in self._items:
            if isinstance(item, RawRecord):
                records.append(item)
            elif raw := read_record(item[0]):
                raw.repairs += item[1]
                if with_sets:
                    raw.sets = sets_named(item[0])
                records.append(raw)
        return records
