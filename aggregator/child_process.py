"""Child processes that end when their pipe closes, so that none outlives a killed harvest."""

import fcntl
import gc
import os
import signal
import subprocess
import sys
from contextlib import suppress
from typing import IO, cast

from messages.carrying import pack

_PIPE_BYTES = 2**20


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class Child:
    def __init__(self, module: str, files: tuple[int, ...] = ()) -> None:
        """It shares the open `files`, under the same numbers."""
        # In a session of its own, so that Ctrl-C reaches only the process that can stop cleanly.
        self._process = subprocess.Popen(
            [sys.executable, "-P", "-m", module],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            start_new_session=True,
            pass_fds=files,
            # glibc would give each of the index's threads a heap, and keep what they free.
            env={"MALLOC_ARENA_MAX": "1", **os.environ},
        )
        # Through a small pipe, the child waits for our interpreter lock once for each piece.
        with suppress(AttributeError, OSError):  # Only Linux can, and within a quota.
            fcntl.fcntl(cast("IO[bytes]", self._process.stdout), fcntl.F_SETPIPE_SZ, _PIPE_BYTES)

    def send(self, message: object) -> None:
        send(cast("IO[bytes]", self._process.stdin), message)

    def receive(self) -> bytes | None:
        return receive(cast("IO[bytes]", self._process.stdout))

    def has_ended(self) -> bool:
        return self._process.poll() is not None

    def kill(self) -> None:
        self._process.kill()

    def finish(self) -> None:
        """Close its pipe, and wait for it to end."""
        self._process.communicate()


def collect_seldom() -> None:
    """Records hold no cycles, and looking for some is costly. Call it once the imports are done."""
    gc.freeze()
    gc.set_threshold(50_000)


def be_a_child() -> None:
    """Set this process up as a child. Call it once the imports are done."""
    collect_seldom()
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    # A service manager signals every process; the parent decides when we are done.
    signal.signal(signal.SIGTERM, signal.SIG_IGN)


def send(pipe: IO[bytes], message: object) -> None:
    data = pack(message)
    pipe.write(len(data).to_bytes(8))
    pipe.write(data)
    pipe.flush()


def receive(pipe: IO[bytes]) -> bytes | None:
    size = int.from_bytes(pipe.read(8))
    data = pipe.read(size)
    return data if size and len(data) == size else None
