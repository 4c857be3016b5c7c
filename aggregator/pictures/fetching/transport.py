"""One HTTP request, to an address that has been checked, within limits on bytes and time.

The standard library's client is used on a socket of our own, so that the address which is checked
is the one connected to. No proxy, cookie or login is ever used.
"""

import http.client
import socket
import ssl
import threading
import time
import zlib
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from email.message import Message
from typing import NamedTuple

from aggregator.pictures.fetching.addresses import Target, is_public
from aggregator.pictures.fetching.errors import (
    HostDownError,
    RefusedError,
    TooLargeError,
    UnreachableError,
)

ROBOT_NAME = "Lysbord"
_HEADERS = {"User-Agent": f"{ROBOT_NAME} (picture previews)", "Connection": "close"}
_SILENT_SECONDS = 20
_ADDRESSES_TRIED = 4
_PIECE = 1 << 16


class Reply(NamedTuple):
    status: int
    headers: Message
    body: bytes


class Transport:
    """Threads may share it."""

    def __init__(self, seconds: float, tls: ssl.SSLContext, stop: threading.Event) -> None:
        self._seconds, self._tls, self._stop = seconds, tls, stop

    def get(self, target: Target, headers: Mapping[str, str], limit: int, cut: bool) -> Reply:
        """A body of more than `limit` bytes is refused, or with `cut` is cut short there."""
        with self._connected(target) as plain, self._deadline(plain) as late:
            try:
                reply = self._exchange(plain, target, headers, limit, cut)
            except ssl.SSLCertVerificationError as error:
                raise HostDownError(
                    f"Its certificate is not trusted: {error.verify_message}."
                ) from None
            except (OSError, ValueError, http.client.HTTPException, zlib.error) as error:
                if not (late.is_set() or isinstance(error, TimeoutError)):
                    raise UnreachableError(
                        "The host's answer broke off, or is not HTTP."
                    ) from error
                late.set()
            if late.is_set():
                raise UnreachableError("The host took too long to answer.")
            return reply

    def _connected(self, target: Target) -> socket.socket:
        try:
            found = socket.getaddrinfo(target.host, target.port, type=socket.SOCK_STREAM)
        except (OSError, UnicodeError):
            raise HostDownError(f"The name {target.host} is not known.") from None
        allowed = [each for each in found if target.trusted or is_public(str(each[4][0]))]
        if not allowed:
            raise RefusedError(
                f"{target.host} is not a public address, and not named by --picture-host."
            )
        for family, kind, protocol, _, address in allowed[:_ADDRESSES_TRIED]:
            with suppress(OSError), socket.socket(family, kind, protocol) as attempt:
                attempt.settimeout(min(self._seconds, _SILENT_SECONDS))
                attempt.connect(address)
                return attempt.dup()
        raise HostDownError(f"{target.host} does not answer.")

    @contextmanager
    def _deadline(self, plain: socket.socket) -> Iterator[threading.Event]:
        """Cuts the connection when time is up, however slowly the host drips, or on a stop."""
        done, late = threading.Event(), threading.Event()

        def watch() -> None:
            ends = time.monotonic() + self._seconds
            while not done.wait(0.1):
                if self._stop.is_set() or time.monotonic() > ends:
                    late.set()
                    with suppress(OSError):
                        plain.shutdown(socket.SHUT_RDWR)
                    return

        watcher = threading.Thread(target=watch, name="picture-deadline", daemon=True)
        watcher.start()
        try:
            yield late
        finally:
            done.set()
            watcher.join()

    def _exchange(
        self,
        plain: socket.socket,
        target: Target,
        headers: Mapping[str, str],
        limit: int,
        cut: bool,
    ) -> Reply:
        with closing(http.client.HTTPConnection(target.host, target.port)) as connection:
            connection.sock = plain.dup()  # TLS takes over its socket, and the deadline needs one.
            if target.scheme == "https":
                connection.sock = self._tls.wrap_socket(
                    connection.sock, server_hostname=target.host
                )
            sent = {"Host": target.authority, **_HEADERS, **headers}
            connection.request("GET", target.path, headers=sent)
            with connection.getresponse() as response:
                body = _body(response, limit, cut) if response.status == 200 and limit else b""
                return Reply(response.status, response.headers, body)


def _body(response: http.client.HTTPResponse, limit: int, cut: bool) -> bytes:
    too_large = TooLargeError(f"The file is larger than {limit // 2**20} MB.")
    if (response.length or 0) > limit and not cut:
        raise too_large
    # Some servers compress although they were not asked to.
    packed = response.headers.get("Content-Encoding", "").lower() in ("gzip", "x-gzip")
    unpacker, body, received = zlib.decompressobj(zlib.MAX_WBITS | 16), bytearray(), 0
    while piece := response.read(_PIECE):
        body += unpacker.decompress(piece, limit + 1 - len(body)) if packed else piece
        received += len(piece)
        if max(len(body), received) > limit:
            if cut:
                return bytes(body[:limit])
            raise too_large
    if response.length:
        raise http.client.IncompleteRead(b"", response.length)
    return bytes(body)
