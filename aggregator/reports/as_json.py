"""The report as JSON, with the tier of every record however many there are."""

import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO

import msgspec
from msgspec.structs import replace

from aggregator.reports.model import Report
from messages.carrying import english
from transforms.quality import RecordTier

_CHUNK = 1 << 16


class JsonReport:
    """Give `add` as the `each_tier` of a report, and then that report to `chunks`."""

    def __init__(self, spool: IO[bytes]) -> None:
        self._spool = spool

    def add(self, tier: RecordTier) -> None:
        separator = b"," if self._spool.tell() else b""
        self._spool.write(separator + msgspec.json.encode(tier))

    def chunks(self, report: Report) -> Iterator[bytes]:
        # The list is the report's last member, so the spool goes before the closing brackets.
        head = msgspec.json.encode(replace(report, record_tiers=()), enc_hook=english)
        yield head.removesuffix(b"]}")
        self._spool.seek(0)
        while chunk := self._spool.read(_CHUNK):
            yield chunk
        yield b"]}\n"


@contextmanager
def json_report() -> Iterator[JsonReport]:
    with tempfile.SpooledTemporaryFile(1 << 20) as spool:
        yield JsonReport(spool)
