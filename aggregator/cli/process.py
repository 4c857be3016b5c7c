"""Signals, pipes and logs."""

import logging
import os
import signal
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

from aggregator.cli.terminal import printable

_OURS = ("lysbord", "aggregator", "providers")


@contextmanager
def stop_on_signals() -> Iterator[threading.Event]:
    """Ctrl-C and SIGTERM set the event. A second one ends the process at once."""
    stop = threading.Event()
    if threading.current_thread() is not threading.main_thread():
        yield stop
        return

    def handle(number: int, _: object) -> None:
        signal.signal(number, signal.SIG_DFL)
        stop.set()

    before = {number: signal.signal(number, handle) for number in (signal.SIGINT, signal.SIGTERM)}
    try:
        yield stop
    finally:
        for number, handler in before.items():
            signal.signal(number, handler)


@contextmanager
def tidy_on_termination() -> Iterator[None]:
    """SIGTERM unwinds as Ctrl-C does, so that no scratch store with private fields is left."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGTERM, lambda number, _: sys.exit(128 + number))
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, before)


def wait_for(stop: threading.Event) -> None:
    """A signal that reaches another thread is handled only when this one wakes.

    Not by the event's own wait, whose lock the handler may find taken.
    """
    while not stop.is_set():
        time.sleep(0.2)


@contextmanager
def reader_may_leave() -> Iterator[None]:
    """A reader such as `head` has what it wants. The exit status still tells how the work went."""
    try:
        yield
        sys.stdout.flush()
    except BrokenPipeError:
        for stream in (sys.stdout, sys.stderr):
            try:
                stream.flush()
            except BrokenPipeError:
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


class _OneLine(logging.Formatter):
    """A server's error text must not pass for log lines of its own."""

    def formatMessage(self, record: logging.LogRecord) -> str:  # noqa: N802
        moment = time.strftime("%Y-%m-%dT%H:%M:%SZ", time.gmtime(record.created))
        message = printable(record.message).replace("\n", " ")
        return f"{moment} {record.levelname} {record.name}: {message}"


def log_nowhere() -> None:
    """For commands that report in their own words."""
    if not logging.root.handlers:
        logging.root.addHandler(logging.NullHandler())


def log_to_stderr(level: int = logging.INFO) -> None:
    handler = logging.StreamHandler()
    handler.setFormatter(_OneLine())
    logging.basicConfig(handlers=[handler], force=True)
    for logger in map(logging.getLogger, _OURS):
        logger.setLevel(min(level, logger.level or level))
