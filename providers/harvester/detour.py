"""The way round a page that always fails: its records one by one, with GetRecord."""

from messages import Message
from providers.harvester.client import Client
from providers.harvester.errors import FaultError, LimitError, OaiError, UnreachableError
from providers.page import RawRecord

MAX_FAILURES_IN_A_ROW = 5


class Detour:
    def __init__(self, client: Client, prefix: str, witness: str | None) -> None:
        """`witness` names a record that came in the list, and so should come alone too."""
        self.many_failed = False
        self._witness = witness
        self._client = client
        self._prefix = prefix
        self._failures: list[FaultError | OaiError | LimitError] = []  # Since the last success.
        self._worked = False

    def fetch(self, header: RawRecord) -> RawRecord:
        """A record that cannot be had is rejected, unless it seems that none can."""
        if header.deleted or header.identifier is None:
            return header
        self._client.hasty = bool(self._failures)
        try:
            record = self._get(header.identifier)
        except UnreachableError:
            raise
        except (FaultError, OaiError, LimitError) as error:
            self._failures.append(error)
            if len(self._failures) >= MAX_FAILURES_IN_A_ROW:
                self._check_server()
            return RawRecord(header.identifier, problem=str(error), sets=header.sets)
        record.sets = header.sets
        self._failures.clear()
        self._worked, self._witness = True, header.identifier
        return record

    def check_end(self) -> None:
        if len(self._failures) > 1 and not self._worked:
            self._check_server()

    def _check_server(self) -> None:
        """Raise the last failure, unless the fault lies with those records alone."""
        if self._witness is None:
            raise self._failures[-1]
        try:
            self._get(self._witness)
        except (FaultError, OaiError, LimitError):
            raise self._failures[-1] from None
        self._failures.clear()
        self.many_failed = self._worked = True

    def _get(self, identifier: str) -> RawRecord:
        arguments = {"verb": "GetRecord", "identifier": identifier, "metadataPrefix": self._prefix}
        for record in self._client.harvest(**arguments).records():
            if record.identifier == identifier or record.problem:
                record.identifier = identifier
                return record
        raise FaultError(
            Message("the reply lacks that record.").at(self._client.place.shown(arguments))
        )
