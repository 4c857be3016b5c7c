"""Asking which sets there are and which records they hold, beside a harvest's own list."""

from collections.abc import Iterator, Sequence

import msgspec

from messages import Message
from providers import limits
from providers.harvester.client import Client
from providers.harvester.errors import FaultError, LimitError, OaiError
from providers.harvester.met import Met
from providers.harvester.progress import Progress, StalledError
from providers.harvester.records import header_record
from providers.harvester.response import Response, text_of
from providers.page import ProviderError, RawRecord

BROKEN = (FaultError, LimitError, OaiError)
VERBS = ("ListIdentifiers", "ListRecords")  # The second is tried where the first gives nothing.

_EMPTY = ("noRecordsMatch", "noSetHierarchy")


class RollError(ProviderError):
    """A list that was needed whole could not be had."""


class OaiSet(msgspec.Struct, frozen=True):
    spec: str
    name: str


class FirstPage(msgspec.Struct, frozen=True):
    records: Sequence[RawRecord] = ()
    size: int | None = 0  # Of the whole list; None if it is not told.
    is_all: bool = True

    @property
    def names(self) -> list[str | None]:
        return [each.identifier for each in self.records]


def list_sets(client: Client) -> list[OaiSet]:
    found: dict[str, OaiSet] = {}
    place = client.place.shown({"verb": "ListSets"})
    progress = Progress(place)
    try:
        for response in client.replies("ListSets", {}):
            before = len(found)
            for each in response.elements("set"):
                if spec := text_of(each, "setSpec"):
                    found[spec] = OaiSet(spec, text_of(each, "setName"))
            if len(found) > limits.MAX_SETS:
                raise LimitError(
                    Message("more sets than the limit of {limit}.", limit=limits.MAX_SETS).at(place)
                )
            progress.note(len(found) - before, response.token)
    except OaiError as error:
        if error.code not in _EMPTY:
            raise
    return list(found.values())


class Rolls:
    """Lists in one format, from the beginning of time. The set "" is the whole repository."""

    def __init__(self, client: Client, prefix: str) -> None:
        self._client = client
        self._prefix = prefix

    def first_page(self, spec: str, verbs: Sequence[str] = VERBS) -> FirstPage:
        """It is tried only briefly. A set or format that is refused counts as empty."""
        for verb in verbs:
            try:
                with self._client.in_haste():
                    response = self._client.harvest(verb=verb, **self._arguments(spec))
            except BROKEN as error:
                if verb == verbs[-1] and not isinstance(error, OaiError):
                    raise
                continue
            records = _listed(response, verb)
            if response.token:
                return FirstPage(records, response.list_size or None, is_all=False)
            if records:
                return FirstPage(records, len(records))
        return FirstPage()

    def whole(self, spec: str, verbs: Sequence[str] = VERBS) -> Iterator[RawRecord]:
        """Every record or header, some perhaps twice. Raises RollError if any may be missing."""
        for verb in verbs:
            try:
                empty = True
                for record in self._walk(verb, spec):
                    empty = False
                    yield record
            except (*BROKEN, StalledError) as error:
                if verb == verbs[-1]:
                    raise RollError(str(error)) from None
            else:
                if not empty:
                    return

    def _walk(self, verb: str, spec: str) -> Iterator[RawRecord]:
        place = self._client.place.shown({"verb": verb, **self._arguments(spec)})
        progress, met, tokens = Progress(place), Met(), set()
        repeated_before, listed, size = self._client.repeated_tokens, 0, 0
        try:
            for response in self._client.replies(verb, self._arguments(spec)):
                if response.doubt:
                    raise FaultError(Message("{cause}.", cause=response.doubt).at(place))
                records = _listed(response, verb)
                new = sum([met.add(each.identifier or each.payload) for each in records])
                listed, size = listed + new, max(size, response.list_size)
                yield from records
                tokens.add(hash(response.token or None))
                progress.note(new, response.token)
        except OaiError as error:
            if error.code not in _EMPTY:
                raise
        one_token = len(tokens - {hash(None)}) == 1
        may_have_skipped = one_token and self._client.repeated_tokens > repeated_before
        if limits.falls_short(listed, size) or (may_have_skipped and listed != size):
            raise FaultError(
                Message("the list ended early, after {listed} records.", listed=listed).at(place)
            )

    def _arguments(self, spec: str) -> dict[str, str]:
        return {"metadataPrefix": self._prefix} | ({"set": spec} if spec else {})


def _listed(response: Response, verb: str) -> list[RawRecord]:
    if verb == "ListRecords":
        return response.records(with_sets=True)
    return [header_record(header) for header in response.elements("header")]
