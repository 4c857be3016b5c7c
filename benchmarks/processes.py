"""Running and measuring whole processes, start-up included."""

import os
import socket
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass

import psutil


@dataclass
class Measured:
    seconds: float
    megabytes: float  # The highest sum of resident memory in the process and its children.
    output: str
    unmapped_megabytes: float = 0.0  # The same, less the pages of files, which the system caches.

    @property
    def memory(self) -> str:
        return f"{self.megabytes:,.0f} MB, {self.unmapped_megabytes:,.0f} without mapped files"


def measure(module: str, *arguments: object, **variables: str) -> Measured:
    started, peak, unmapped = time.perf_counter(), 0, 0
    with subprocess.Popen(
        command(module, *arguments), stdout=subprocess.PIPE, text=True, env=os.environ | variables
    ) as process:
        while True:
            with suppress(psutil.Error):
                family = _family(psutil.Process(process.pid))
                peak = max(peak, sum(each.memory_info().rss for each in family))
                unmapped = max(unmapped, _unmapped_bytes(family))
            with suppress(subprocess.TimeoutExpired):
                output, _ = process.communicate(timeout=0.25)
                break
    if process.returncode:
        raise SystemExit(f"{module} failed: {output}")
    return Measured(time.perf_counter() - started, peak / 1e6, output, unmapped / 1e6)


def command(module: str, *arguments: object) -> list[str]:
    return [sys.executable, "-m", module, *map(str, arguments)]


@contextmanager
def running(module: str, *arguments: object, **variables: str) -> Iterator[subprocess.Popen[bytes]]:
    words, environment = command(module, *arguments), os.environ | variables
    with subprocess.Popen(words, stdout=subprocess.DEVNULL, env=environment) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def server(module: str, *arguments: object, **variables: str) -> Iterator[str]:
    """The module is given a free loopback port as its last argument."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with running(module, *arguments, port, **variables) as process:
        while not _listening(port):
            if process.poll() is not None:
                raise SystemExit(f"{module} did not start")
            time.sleep(0.1)
        _wait_until_idle(psutil.Process(process.pid))
        yield f"http://127.0.0.1:{port}"


def _wait_until_idle(parent: psutil.Process) -> None:
    """Until it and its children have finished starting."""
    before = -1.0
    while (used := sum(each.cpu_times().user for each in _family(parent))) > before + 0.05:
        before = used
        time.sleep(0.5)


def _family(parent: psutil.Process) -> list[psutil.Process]:
    return [parent, *parent.children(recursive=True)]


def _unmapped_bytes(processes: list[psutil.Process]) -> int:
    used = [each.memory_info() for each in processes]
    return sum(each.rss - getattr(each, "shared", 0) for each in used)


def megabytes_of_children() -> float:
    """The resident memory of what this process has started, less the files that they map."""
    return _unmapped_bytes(psutil.Process().children(recursive=True)) / 1e6


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
