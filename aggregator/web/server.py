"""The built-in web server."""

import errno
import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

from waitress import wasyncore
from waitress.server import create_server

from aggregator.errors import LysbordError

if TYPE_CHECKING:
    from _typeshed.wsgi import WSGIApplication

_THREADS = 8
_MAX_REQUEST_BYTES = 64 * 1024 * 1024


def listen(host: str, port: int) -> socket.socket:
    try:
        family = socket.AF_INET6 if ":" in host else socket.AF_INET
        return socket.create_server((host, port), family=family)
    except OSError as error:
        cause = str(error.strerror or error).partition(" (while")[0]
        option = "--port" if error.errno in (errno.EADDRINUSE, errno.EACCES) else "--host"
        raise LysbordError(
            f"Cannot listen on {host}:{port}: {cause}. Try another {option}."
        ) from error


def address_of(listener: socket.socket) -> str:
    host, port = listener.getsockname()[:2]
    return f"http://[{host}]:{port}" if ":" in host else f"http://{host}:{port}"


@contextmanager
def serving(application: "WSGIApplication", listener: socket.socket) -> Iterator[None]:
    """Answer requests from background threads for the length of a block."""
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    channels: dict[int, Any] = {}
    server: Any = create_server(
        application,
        map=channels,
        sockets=[listener],
        threads=_THREADS,
        ident="Lysbord",
        connection_limit=500,
        max_request_body_size=_MAX_REQUEST_BYTES,
        # A page of records is to stay in memory, rather than pass through a temporary file.
        outbuf_overflow=16 * 1024 * 1024,
        # The application decides on forwarded headers, by its `proxies` setting.
        clear_untrusted_proxy_headers=False,
    )
    stop = threading.Event()

    def answer() -> None:
        while not stop.is_set():
            wasyncore.loop(timeout=1, use_poll=True, map=channels, count=1)

    loop = threading.Thread(target=answer, daemon=True)
    loop.start()
    try:
        yield
    finally:
        server.accepting = False
        server.task_dispatcher.shutdown()
        stop.set()
        server.pull_trigger()
        loop.join()
        wasyncore.close_all(channels)
