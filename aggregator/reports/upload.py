"""The report on a stranger's file, made in a confined process."""

from collections.abc import Iterator
from pathlib import Path
from typing import IO

import msgspec

from aggregator.reports import confined
from aggregator.reports.as_json import json_report
from aggregator.reports.model import Report
from aggregator.reports.reading import Reading, report_for_path
from messages.carrying import encoded, restored
from transforms.options import MappingOptions

MAX_RECORDS = 20_000


def report_for_upload(stream: IO[bytes], filename: str, options: MappingOptions) -> Report:
    """It lists every record's tier. Raises LysbordError with a message fit for the sender."""
    with confined.received(stream, filename) as file:
        report, _, codes = confined.answer_of(__name__, file, options).partition(b"\n")
    return restored(msgspec.json.decode(report, type=Report), codes)


def _report(file: Path, options: MappingOptions) -> Iterator[bytes]:
    with json_report() as json:
        report = report_for_path(file, Reading(options, None, MAX_RECORDS, json.add))
        yield from json.chunks(report)
    yield (encoded(report, msgspec.json.encode)[1] or "").encode()


if __name__ == "__main__":
    confined.answer(_report)
