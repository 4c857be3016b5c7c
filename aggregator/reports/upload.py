"""The report on a stranger's file, made in a confined process."""

from collections.abc import Iterator
from pathlib import Path
from typing import IO

import msgspec

from aggregator.reports import confined
from aggregator.reports.as_json import json_report
from aggregator.reports.model import Report
from aggregator.reports.reading import Reading, report_for_path
from transforms.options import MappingOptions

MAX_RECORDS = 20_000


def report_for_upload(stream: IO[bytes], filename: str, options: MappingOptions) -> Report:
    """It lists every record's tier. Raises LysbordError with a message fit for the sender."""
    with confined.received(stream, filename) as file:
        return msgspec.json.decode(confined.answer_of(__name__, file, options), type=Report)


def _report(file: Path, options: MappingOptions) -> Iterator[bytes]:
    with json_report() as json:
        yield from json.chunks(report_for_path(file, Reading(options, None, MAX_RECORDS, json.add)))


if __name__ == "__main__":
    confined.answer(_report)
