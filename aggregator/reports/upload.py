"""The report on a stranger's file, made in a process of its own with limits on what it may use."""

import os
import resource
import subprocess
import sys
import tempfile
from contextlib import suppress
from pathlib import Path
from shutil import copyfileobj
from typing import IO

import msgspec

from aggregator.errors import LysbordError
from aggregator.reports.as_json import json_report
from aggregator.reports.model import Report
from aggregator.reports.reading import Reading, report_for_path
from providers.page import ProviderError
from transforms.errors import TransformError
from transforms.options import MappingOptions

MAX_RECORDS = 20_000
MAX_SECONDS = 60

_MAX_MEMORY_BYTES = 1 << 30
_MAX_SCRATCH_BYTES = 512 << 20
_LONGEST_NAME = 50  # Characters, of up to four bytes each.
_REFUSED = 3


def report_for_upload(stream: IO[bytes], filename: str, options: MappingOptions) -> Report:
    """It lists every record's tier. Raises LysbordError with a message fit for the sender."""
    name = _plain_name(filename)
    with tempfile.TemporaryDirectory(prefix="lysbord-check-") as folder:
        with Path(folder, name).open("wb") as file:
            copyfileobj(stream, file)
        try:
            done = subprocess.run(
                [sys.executable, "-P", "-m", __name__],
                input=msgspec.json.encode((folder, name, options)),
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,  # A traceback could put the file's content in a log.
                env=os.environ | {"TMPDIR": folder},
                timeout=MAX_SECONDS,
                check=False,
            )
        except subprocess.TimeoutExpired:
            raise LysbordError(
                f"{name} takes more than {MAX_SECONDS} seconds to check. Send a part of it."
            ) from None
    if done.returncode == _REFUSED:
        raise LysbordError(done.stdout.decode())
    if done.returncode:
        raise LysbordError(f"{name} could not be checked here. Send a part of it.")
    return msgspec.json.decode(done.stdout, type=Report)


def _plain_name(filename: str) -> str:
    """Messages name the file, and its ending helps to tell its kind."""
    last = filename.replace("\\", "/").rpartition("/")[2]
    return "".join(filter(str.isprintable, last))[-_LONGEST_NAME:].strip(". ") or "file"


def _main() -> None:
    folder, name, options = msgspec.json.decode(
        sys.stdin.buffer.read(), type=tuple[str, str, MappingOptions]
    )
    for kind, most in (
        (resource.RLIMIT_DATA, _MAX_MEMORY_BYTES),
        (resource.RLIMIT_FSIZE, _MAX_SCRATCH_BYTES),
        (resource.RLIMIT_CPU, 2 * MAX_SECONDS),  # In case the server dies meanwhile.
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):  # The system's own limit is lower.
            resource.setrlimit(kind, (most, most))
    os.chdir(folder)  # Messages then show no path of the server's.
    with json_report() as json:
        try:
            report = report_for_path(Path(name), Reading(options, None, MAX_RECORDS, json.add))
        except (ProviderError, TransformError) as error:
            sys.stdout.buffer.write(str(error).encode(errors="replace"))
            sys.exit(_REFUSED)
        sys.stdout.buffer.writelines(json.chunks(report))


if __name__ == "__main__":
    _main()
