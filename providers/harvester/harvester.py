"""What a repository can be asked."""

import threading
from collections.abc import Iterator, Sequence
from contextlib import closing

import msgspec

from oai.datestamps import tidy_datestamp
from providers.harvester.client import Client
from providers.harvester.coverage import count_lacking
from providers.harvester.endpoint import Endpoint
from providers.harvester.errors import FaultError, LimitError, OaiError
from providers.harvester.listing import Listing
from providers.harvester.position import as_day, read_position
from providers.harvester.response import text_of
from providers.harvester.rolls import OaiSet, Rolls, list_sets
from providers.harvester.selection import Choice
from providers.harvester.transport import Gate
from providers.harvester.web_file import WebFile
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


class Harvester:
    """`stop` ends any wait with StoppedError. `gate(host)` is held round each single request."""

    def __init__(
        self, endpoint: Endpoint, stop: threading.Event | None = None, gate: Gate | None = None
    ) -> None:
        self.endpoint = endpoint
        self._client = Client(endpoint, stop, gate)
        self.web_file = WebFile(self._client)  # The address may turn out to be a file's.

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
        with closing(self._client.transport):
            return list_sets(self._client)

    def count_lacking(self, prefix: str, other: str, sets: Sequence[str], thorough: bool) -> int:
        """At least how many records cannot be had as `prefix`, though they can as `other`."""
        rich, plain = Rolls(self._client, prefix), Rolls(self._client, other)
        with closing(self._client.transport):
            if not sets and not plain.first_page("", ["ListRecords"]).records:
                sets = [each.spec for each in list_sets(self._client)]  # It may list only by set.
            counts = (count_lacking(rich, plain, spec, thorough) for spec in sets or [""])
            return next(filter(None, counts), 0)

    def pages(
        self,
        prefix: str,
        sets: Sequence[str] = (),
        since: str | None = None,
        checkpoint: str | None = None,
        excluded: Sequence[str] = (),
        filled: Sequence[str] = (),
    ) -> Iterator[Page]:
        """`since` is an earlier run's `next_from`, and `checkpoint` a page's of this same list.

        `filled` has the `filled_sets` of earlier runs' pages.
        """
        with closing(self._client.transport):
            if since and not self._counts_seconds():
                since = as_day(since)
            choice = Choice(sets, excluded, frozenset(filled))
            yield from Listing(
                self._client, prefix, choice, since, read_position(checkpoint)
            ).pages()

    def _counts_seconds(self) -> bool:
        try:
            return self.identify().counts_seconds
        except (FaultError, LimitError, OaiError):
            return False  # Every repository must understand days.
