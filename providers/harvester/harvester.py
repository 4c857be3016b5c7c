"""What a repository can be asked."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import closing

import msgspec

from oai.datestamps import tidy_datestamp
from providers import limits
from providers.harvester.client import Client
from providers.harvester.endpoint import Endpoint
from providers.harvester.errors import FaultError, LimitError, OaiError
from providers.harvester.listing import Listing
from providers.harvester.position import as_day, read_position
from providers.harvester.progress import Progress
from providers.harvester.response import text_of
from providers.harvester.transport import Gate
from providers.page import Page


class Identity(msgspec.Struct, frozen=True):
    name: str | None
    counts_seconds: bool
    deleted_record: str | None  # no, transient or persistent.
    earliest_datestamp: str | None
    admin_emails: tuple[str, ...]


class MetadataFormat(msgspec.Struct, frozen=True):
    prefix: str
    namespace: str
    schema: str


class OaiSet(msgspec.Struct, frozen=True):
    spec: str
    name: str


class Harvester:
    """`stop` ends any wait with StoppedError. `gate(host)` is held round each single request."""

    def __init__(
        self, endpoint: Endpoint, stop: threading.Event | None = None, gate: Gate | None = None
    ) -> None:
        self.endpoint = endpoint
        self._client = Client(endpoint, stop, gate)

    def identify(self) -> Identity:
        """It is tried only briefly, since a harvest can do without it."""
        with closing(self._client.transport), self._client.in_haste():
            body = self._client.harvest(verb="Identify").bodies[0]
        return Identity(
            " ".join(text_of(body, "repositoryName").split()) or None,
            "hh" in text_of(body, "granularity").lower(),
            text_of(body, "deletedRecord") or None,
            tidy_datestamp(text_of(body, "earliestDatestamp")),
            tuple((each.text or "").strip() for each in body.iterchildren("{*}adminEmail")),
        )

    def formats(self) -> list[MetadataFormat]:
        with closing(self._client.transport):
            response = self._client.harvest(verb="ListMetadataFormats")
        return [
            MetadataFormat(prefix, text_of(each, "metadataNamespace"), text_of(each, "schema"))
            for each in response.elements("metadataFormat")
            if (prefix := text_of(each, "metadataPrefix"))
        ]

    def sets(self) -> list[OaiSet]:
        found: dict[str, OaiSet] = {}
        place = self.endpoint.shown({"verb": "ListSets"})
        progress = Progress(place)
        try:
            for response in self._client.replies("ListSets", {}):
                before = len(found)
                for each in response.elements("set"):
                    if spec := text_of(each, "setSpec"):
                        found[spec] = OaiSet(spec, text_of(each, "setName"))
                if len(found) > limits.MAX_SETS:
                    raise LimitError(f"{place}: more sets than the limit of {limits.MAX_SETS}.")
                progress.note(len(found) - before, response.token)
        except OaiError as error:
            if error.code not in ("noSetHierarchy", "noRecordsMatch"):
                raise
        finally:
            self._client.transport.close()
        return list(found.values())

    def pages(
        self,
        prefix: str,
        sets: Sequence[str] = (),
        since: str | None = None,
        checkpoint: str | None = None,
    ) -> Iterator[Page]:
        """`since` is an earlier run's `next_from`, and `checkpoint` a page's of this same list."""
        with closing(self._client.transport):
            if since and not self._counts_seconds():
                since = as_day(since)
            yield from Listing(self._client, prefix, sets, since, read_position(checkpoint)).pages()

    def _counts_seconds(self) -> bool:
        try:
            return self.identify().counts_seconds
        except (FaultError, LimitError, OaiError):
            return False  # Every repository must understand days.
