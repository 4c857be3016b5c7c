"""Work on a file that someone has sent, done in a process with limits on what it may use."""

import os
import resource
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from shutil import copyfileobj
from typing import IO

import msgspec

from aggregator.errors import LysbordError
from messages import Message
from messages.carrying import encodable, pack, unpack
from providers.page import ProviderError
from transforms.errors import TransformError
from transforms.options import MappingOptions

MAX_SECONDS = 60

_MAX_MEMORY_BYTES = 1 << 30
_MAX_SCRATCH_BYTES = 512 << 20
_LONGEST_NAME = 50  # Characters, of up to four bytes each.
_REFUSED = 3


@contextmanager
def received(stream: IO[bytes], filename: str) -> Iterator[Path]:
    """The file, alone in a temporary folder."""
    with tempfile.TemporaryDirectory(prefix="lysbord-check-") as folder:
        path = Path(folder, _plain_name(filename))
        with path.open("wb") as file:
            copyfileobj(stream, file)
        yield path


def _plain_name(filename: str) -> str:
    """Messages name the file, and its ending helps to tell its kind."""
    last = filename.replace("\\", "/").rpartition("/")[2]
    return "".join(filter(str.isprintable, last))[-_LONGEST_NAME:].strip(". ") or "file"


def answer_of(module: str, file: Path, options: MappingOptions) -> bytes:
    """Run a module that calls `answer`. Raises LysbordError with a message fit for the sender."""
    try:
        done = subprocess.run(
            [sys.executable, "-P", "-m", module],
            input=msgspec.json.encode((str(file), options)),
            stdout=subprocess.PIPE,
            stderr=subprocess.DEVNULL,  # A traceback could put the file's content in a log.
            env=os.environ | {"TMPDIR": str(file.parent)},
            timeout=MAX_SECONDS,
            check=False,
        )
    except subprocess.TimeoutExpired:
        raise LysbordError(
            Message(
                "{name} takes more than {limit} seconds to check. Send a part of it.",
                name=file.name,
                limit=MAX_SECONDS,
            )
        ) from None
    if done.returncode == _REFUSED:
        raise LysbordError(unpack(done.stdout, str))
    if done.returncode:
        raise LysbordError(
            Message("{name} could not be checked here. Send a part of it.", name=file.name)
        )
    return done.stdout


def answer(work: Callable[[Path, MappingOptions], Iterable[bytes]]) -> None:
    """Be the confined process. `work` must raise any refusal before it gives its first bytes."""
    path, options = msgspec.json.decode(sys.stdin.buffer.read(), type=tuple[str, MappingOptions])
    for kind, most in (
        (resource.RLIMIT_DATA, _MAX_MEMORY_BYTES),
        (resource.RLIMIT_FSIZE, _MAX_SCRATCH_BYTES),
        (resource.RLIMIT_CPU, 2 * MAX_SECONDS),  # In case the server dies meanwhile.
        (resource.RLIMIT_CORE, 0),
    ):
        with suppress(ValueError, OSError):  # The system's own limit is lower.
            resource.setrlimit(kind, (most, most))
    os.chdir(Path(path).parent)  # Messages then show no path of the server's.
    try:
        sys.stdout.buffer.writelines(work(Path(Path(path).name), options))
    except (ProviderError, TransformError) as error:
        sys.stdout.buffer.write(pack(encodable(str(error))))
        sys.exit(_REFUSED)
