"""More processes that answer on the server's socket, since each runs Python on one core."""

import logging
import signal
import socket
import sys
import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress

import msgspec

from aggregator.child_process import Child, be_a_child, cores, receive
from aggregator.cli.process import log_to_stderr
from aggregator.home import Home
from aggregator.settings import Settings
from aggregator.threads import in_background
from aggregator.web.app import create_app
from aggregator.web.server import serving

log = logging.getLogger("lysbord.serve")

_RECORDS_WORTH_MORE = 100_000
_MOST_UNASKED = 4
_WATCH_SECONDS = 5.0


def wanted(home: Home) -> int:
    """How many are to serve, the first included."""
    if chosen := home.settings.web_processes:
        return chosen
    return min(cores(), _MOST_UNASKED) if home.store.feed.count() >= _RECORDS_WORTH_MORE else 1


@contextmanager
def more_processes(home: Home, listener: socket.socket, count: int) -> Iterator[None]:
    """Keep so many running for the length of a block."""
    children = [_start(home, listener) for _ in range(count)]

    def watch(done: threading.Event) -> None:
        while not done.wait(_WATCH_SECONDS):
            for number, child in enumerate(children):
                if child.has_ended():
                    log.warning("A web process has died, perhaps out of memory. Another starts.")
                    child.finish()
                    children[number] = _start(home, listener)

    try:
        with in_background("web-processes", watch):
            yield
    finally:
        for child in children:
            child.finish()


def _start(home: Home, listener: socket.socket) -> Child:
    child, level = Child(__name__, files=(listener.fileno(),)), log.getEffectiveLevel()
    with suppress(BrokenPipeError):
        child.send((str(home.path), home.settings, listener.fileno(), level))
    return child


def _serve() -> None:
    if not (request := receive(sys.stdin.buffer)):
        return
    path, settings, file, level = msgspec.msgpack.decode(
        request, type=tuple[str, Settings, int, int]
    )
    sys.stdout = sys.stderr
    log_to_stderr(level)
    listener = socket.socket(fileno=file)
    with closing(Home(path, settings)) as home, serving(create_app(home), listener):
        sys.stdin.buffer.read()  # Until the first process ends, in whatever way.


if __name__ == "__main__":
    be_a_child()
    signal.signal(signal.SIGPIPE, signal.SIG_IGN)  # Visitors may leave in mid-reply.
    _serve()
