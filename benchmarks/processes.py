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


def measure(module: str, *arguments: object, **variables: str) -> Measured:
    started, peak = time.perf_counter(), 0
    with subprocess.Popen(
        command(module, *arguments), stdout=subprocess.PIPE, text=True, env=os.environ | variables
    ) as process:
        while True:
            with suppress(psutil.Error):
                family = [parent := psutil.Process(process.pid), *parent.children(recursive=True)]
                peak = max(peak, sum(each.memory_info().rss for each in family))
            with suppress(subprocess.TimeoutExpired):
                output, _ = process.communicate(timeout=0.25)
                break
    if process.returncode:
        raise SystemExit(f"{module} failed: {output}")
    return Measured(time.perf_counter() - started, peak / 1e6, output)


def command(module: str, *arguments: object) -> list[str]:
    return [sys.executable, "-m", module, *map(str, arguments)]


@contextmanager
def running(module: str, *arguments: object) -> Iterator[subprocess.Popen[bytes]]:
    with subprocess.Popen(command(module, *arguments), stdout=subprocess.DEVNULL) as process:
        try:
            yield process
        finally:
            process.terminate()


@contextmanager
def server(module: str, *arguments: object) -> Iterator[str]:
    """The module is given a free loopback port as its last argument."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with running(module, *arguments, port) as process:
        while not _listening(port):
            if process.poll() is not None:
                raise SystemExit(f"{module} did not start")
            time.sleep(0.1)
        yield f"http://127.0.0.1:{port}"


def _listening(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0
