"""One HTTP exchange, bounded in time and size, with its redirects."""

import logging
import re
import socket
import ssl
import threading
import time
from collections.abc import Callable, Mapping
from concurrent.futures import Future, wait
from contextlib import AbstractContextManager, nullcontext, suppress
from urllib.parse import unquote_plus, urljoin, urlsplit

import msgspec
import requests
import urllib3

from messages import Message
from providers import limits
from providers.harvester.endpoint import Arguments, Endpoint, encoded, with_arguments
from providers.harvester.errors import DistrustedError, FaultError, LimitError, UnreachableError
from providers.harvester.trust import TrustingAdapter, distrust
from providers.harvester.unpacking import gunzipped, within_page_limit
from providers.page import StoppedError

Gate = Callable[[str], AbstractContextManager[object]]

_USER_AGENT = "Lysbord (OAI-PMH harvester)"
_FORM = "application/x-www-form-urlencoded"
_REDIRECTS = (301, 302, 303, 307, 308)
_TOO_MANY_REDIRECTS = Message(
    "redirected more than the limit of {limit} times", limit=limits.MAX_REDIRECTS
)
_CHUNK = 1 << 20
_STOP_CHECK_SECONDS = 0.05
_FAILURES = (requests.RequestException, urllib3.exceptions.HTTPError, OSError, ValueError)


def _without_paths(record: logging.LogRecord) -> bool:
    record.msg, record.args = re.sub(r"(?<![:/P])/\S+", "/…", record.getMessage()), None
    return True


# urllib3 logs whole URLs, and a path or an argument may hold a key.
for _name in ("urllib3.connection", "urllib3.connectionpool"):
    logging.getLogger(_name).addFilter(_without_paths)


class Reply(msgspec.Struct):
    status: int
    headers: Mapping[str, str]
    content: bytes
    was_compressed: bool = False


class _Request(msgspec.Struct):
    url: str
    form: str | None = None
    headers: Mapping[str, str] = {}
    enough: int | None = None  # Bytes after which the rest of the reply is not read.


class _Session(requests.Session):
    def get_redirect_target(self, resp: requests.Response) -> None:
        """requests would read a redirect's body without limit, and look in .netrc."""


class Transport:
    def __init__(self, endpoint: Endpoint, stop: threading.Event, gate: Gate | None) -> None:
        self._endpoint = endpoint
        self._stop = stop
        self._gate: Gate = gate or nullcontext
        self._session = _Session()
        self._session.mount("https://", TrustingAdapter(endpoint.certificates))
        self._session.headers.update({"User-Agent": _USER_AGENT, "Accept-Encoding": "gzip"})
        if endpoint.contact and endpoint.contact.isascii():
            self._session.headers["From"] = endpoint.contact

    def close(self) -> None:
        self._session.close()

    def pause(self, seconds: float) -> None:
        if self._stop.wait(seconds):
            raise StoppedError(Message("The harvest was stopped."))

    def send(self, arguments: Arguments, post: bool) -> Reply:
        url = self._endpoint.url if post else with_arguments(self._endpoint.url, arguments)
        for _ in range(limits.MAX_REDIRECTS + 1):
            form = _Request(url, encoded(arguments), {"Content-Type": _FORM})
            reply = self._exchange(form if post else _Request(url))
            if reply.status not in _REDIRECTS or "Location" not in reply.headers:
                content = gunzipped(reply.content)
                return Reply(reply.status, reply.headers, content, content is not reply.content)
            url = self._redirected(url, reply.headers["Location"])
            whole = re.search(r"[?&]verb=", url)
            post = post and not whole and reply.status != 303
            if not post and not whole and reply.status != 303:
                url = with_arguments(url, arguments)  # Only the base URL has moved.
        raise LimitError(_TOO_MANY_REDIRECTS)

    def get(self, url: str, headers: Mapping[str, str], enough: int | None = None) -> Reply:
        """A plain GET, whose body is left as it came. With `enough`, only its start is read."""
        for _ in range(limits.MAX_REDIRECTS + 1):
            reply = self._exchange(_Request(url, None, headers, enough))
            if reply.status not in _REDIRECTS or "Location" not in reply.headers:
                return reply
            url = self._redirected(url, reply.headers["Location"])
        raise LimitError(_TOO_MANY_REDIRECTS)

    def _exchange(self, request: _Request) -> Reply:
        self.pause(0)
        with self._gate(urlsplit(request.url).hostname or ""):
            return self._in_time(request)

    def _redirected(self, url: str, location: str) -> str:
        try:
            parts = urlsplit(urljoin(url, location))
            usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
        except ValueError:
            usable = False
        if not usable:
            shown = self._endpoint.excerpt(location)
            raise LimitError(
                Message("redirected to {shown}, but only http and https are followed", shown=shown)
            )
        if self._is_home(parts.geturl()):
            return parts.geturl()
        # By value, since a download is often sent on with a signature of the same name.
        secret = {unquote_plus(value) for value in self._endpoint.secret_arguments.values()}
        pairs = parts.query.split("&")
        kept = [pair for pair in pairs if unquote_plus(pair.partition("=")[2]) not in secret]
        return parts._replace(query="&".join(kept)).geturl()

    def _is_home(self, url: str) -> bool:
        """The same host and port, or their upgrade to https."""
        return not self._session.should_strip_auth(self._endpoint.url, url)  # type: ignore[no-untyped-call]

    def _authorise(self, request: requests.PreparedRequest) -> requests.PreparedRequest:
        """Always given to requests, which otherwise looks in .netrc."""
        if self._is_home(request.url or ""):
            request.headers.update(self._endpoint.headers)
            if login := self._endpoint.authorization:
                request.headers["Authorization"] = login
        return request

    def _in_time(self, request: _Request) -> Reply:
        """In a thread, since a socket's timeout never ends a reply that drips."""
        seconds = self._endpoint.timeout_seconds
        deadline = time.monotonic() + seconds
        outcome: Future[Reply] = Future()
        abandoned = threading.Event()

        def fetch() -> None:
            try:
                outcome.set_result(self._fetch(request, abandoned))
            except BaseException as error:
                outcome.set_exception(error)

        threading.Thread(target=fetch, daemon=True).start()
        try:
            while not wait([outcome], _STOP_CHECK_SECONDS).done:
                self.pause(0)
                if time.monotonic() > deadline:
                    raise FaultError(
                        Message(
                            "timed out: no whole reply within the limit of {seconds:g} seconds "
                            "(timeout_seconds)",
                            seconds=seconds,
                        )
                    )
        finally:
            abandoned.set()
        return outcome.result()

    def _fetch(self, request: _Request, abandoned: threading.Event) -> Reply:
        status = None
        try:
            with self._session.request(
                "GET" if request.form is None else "POST",
                request.url,
                data=request.form,
                headers=request.headers,
                auth=self._authorise,
                timeout=self._endpoint.timeout_seconds + 1,
                allow_redirects=False,
                stream=True,
            ) as response:
                status = response.status_code
                return Reply(status, response.headers, _body(response, abandoned, request.enough))
        except _FAILURES as error:
            raise self._fault(error, status) from None

    def _fault(self, error: BaseException, status: int | None) -> FaultError:
        unreachable = isinstance(error, requests.exceptions.SSLError)
        while cause := error.__cause__ or error.__context__:
            unreachable |= isinstance(error, urllib3.exceptions.ConnectTimeoutError)
            error = cause
        if isinstance(error, ssl.SSLCertVerificationError):
            reason, advice = distrust(error)
            refusal = DistrustedError(
                Message("its certificate is not trusted ({reason})", reason=reason)
            )
            refusal.advice = advice
            return refusal
        reason = self._endpoint.excerpt(getattr(error, "strerror", None) or str(error))
        if unreachable:
            return UnreachableError(Message("could not connect ({reason})", reason=reason))
        if status is None:
            return FaultError(Message("no reply came ({reason})", reason=reason))
        return FaultError(
            Message(
                "HTTP {status}, but the reply was cut short ({reason})",
                status=status,
                reason=reason,
            ),
            status,
        )


def _acknowledge(response: requests.Response) -> None:
    """On a kept connection, a server may hold a small body back for 40 ms until we do."""
    connected = getattr(response.raw.connection, "sock", None)
    if connected and (option := getattr(socket, "TCP_QUICKACK", None)):
        with suppress(OSError, AttributeError):
            connected.setsockopt(socket.IPPROTO_TCP, option, 1)


def _body(response: requests.Response, abandoned: threading.Event, enough: int | None) -> bytes:
    """Left compressed: the bytes tell what they are better than Content-Encoding does."""
    if response.status_code in _REDIRECTS:
        return b""
    if enough is None:
        with suppress(ValueError):
            within_page_limit(int(response.headers.get("Content-Length", "")))
    _acknowledge(response)
    chunks, size = [], 0
    while not abandoned.is_set() and (chunk := response.raw.read1(_CHUNK, decode_content=False)):
        within_page_limit(size := size + len(chunk))
        chunks.append(chunk)
        if enough and size >= enough:
            break
    return b"".join(chunks)
