"""Sickle, with our own requests, retries, parsing and paging."""

import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import UTC, datetime, timedelta
from typing import TypeVar

from sickle import Sickle
from sickle.iterator import OAIResponseIterator
from sickle.models import ResumptionToken

from messages import Message, located
from providers import limits
from providers.harvester.endpoint import Endpoint
from providers.harvester.errors import DistrustedError, FaultError, LimitError, OaiError
from providers.harvester.response import Response, http_date
from providers.harvester.transport import Gate, Reply, Transport
from providers.page import DeferredError

_Read = TypeVar("_Read")

_BACK_OFF = (1 / 31, 2 / 31, 4 / 31, 8 / 31, 16 / 31)  # Shares of `retry_seconds`.
_HASTY_RETRIES = 2
_PASSING = (408, 425, 429)
_WRONG_METHOD = (405, 414)
_LONGEST_WAIT = 366 * 86_400
_CODES = {
    code.lower(): code
    for code in (
        "badArgument",
        "badResumptionToken",
        "badVerb",
        "cannotDisseminateFormat",
        "idDoesNotExist",
        "noMetadataFormats",
        "noRecordsMatch",
        "noSetHierarchy",
    )
}
_ADVICE = {
    401: Message("Check the source's username and password, or its headers."),
    403: Message("Check the source's login or key, or ask the repository's owner for access."),
    404: Message("Check that this is the repository's OAI-PMH base URL, or the address of a file."),
}


class Replies(OAIResponseIterator):  # type: ignore[misc]
    """The pages of one list, each asked for when it is wanted."""

    oai_response: Response | None
    resumption_token: ResumptionToken | None

    def _next_response(self) -> None:
        arguments = self.params
        if self.resumption_token:
            arguments = {"verb": self.verb, "resumptionToken": self.resumption_token.token}
        response = self.oai_response = self.sickle.harvest(**arguments)
        self.resumption_token = ResumptionToken(token=response.token)


class Client(Sickle):  # type: ignore[misc]
    def __init__(self, endpoint: Endpoint, stop: threading.Event | None, gate: Gate | None) -> None:
        super().__init__(endpoint.shown(), iterator=Replies)
        self.place = endpoint
        self.transport = Transport(endpoint, stop or threading.Event(), gate)
        self.hasty = False  # The request can be done without, or others have just failed.
        self.repeated_tokens = 0  # How often a request with a token has been sent again.
        self._post = endpoint.post

    def replies(self, verb: str, arguments: Mapping[str, str]) -> Iterator[Response]:
        yield from getattr(self, verb)(**arguments)

    def _request(self, kwargs: Mapping[str, str]) -> Reply:
        reply = self.transport.send(kwargs, self._post)
        if reply.status in _WRONG_METHOD:
            other = self.transport.send(kwargs, not self._post)
            if other.status == 200:
                self._post = not self._post
                return other
        return reply

    def harvest(self, **kwargs: str) -> Response:
        return self.persist(
            lambda: self._request(kwargs), lambda reply: self._read(reply, kwargs), kwargs
        )

    def persist(
        self,
        send: Callable[[], Reply],
        read: Callable[[Reply], _Read],
        arguments: Mapping[str, str],
    ) -> _Read:
        """The reply to one request, after as many tries as it is worth."""
        budget, waits, waited, tries = self.place.retry_seconds, 0, 0.0, 0
        shares = _BACK_OFF[:_HASTY_RETRIES] if self.hasty else _BACK_OFF
        began = time.monotonic()
        while True:
            reply = None
            self.repeated_tokens += bool(tries + waits and "resumptionToken" in arguments)
            try:
                reply = send()
                if retry_after(reply) is not None:
                    raise FaultError(Message("the server keeps asking us to wait"))
                return read(reply)
            except LimitError as error:
                raise LimitError(
                    Message("{cause}.", cause=error).at(self.place.shown(arguments))
                ) from None
            except DistrustedError as error:
                message = Message("{cause}. {advice}", cause=error, advice=error.advice).at(
                    self.place.shown(arguments)
                )
                raise DistrustedError(message) from None
            except FaultError as error:
                fault = error
            if reply and (asked := retry_after(reply)) is not None:
                waits, waited = waits + 1, waited + asked
                self._defer_if_long(asked, waited, arguments)
                if waits <= limits.MAX_RETRY_AFTERS:
                    self.transport.pause(max(asked, budget * shares[0]))
                    began = time.monotonic()
                    continue
            # Slow failures use up the time too, but a first failure is always tried again.
            late = (tries or self.hasty) and time.monotonic() - began > budget + 1
            final = reply and 300 <= reply.status < 500 and reply.status not in _PASSING
            if final or late or tries >= len(shares) or waits > limits.MAX_RETRY_AFTERS:
                raise self._failure(fault, reply, arguments, tries + waits + 1)
            self.transport.pause(budget * shares[tries])
            tries += 1

    def _read(self, reply: Reply, arguments: Mapping[str, str]) -> Response:
        response = Response(reply, arguments)
        if response.errors and response.is_empty:
            self._raise_error(response, reply.status, arguments)
        if response.errors:
            code, text = response.errors[0]
            raise FaultError(
                Message(
                    "the reply reports the error {code} ({text})", code=code[:40], text=text[:200]
                )
            )
        if reply.status not in (200, 203):
            raise FaultError(Message("the request failed"))
        if not response.bodies:
            raise FaultError(
                Message("the reply holds neither {verb} nor an error", verb=arguments["verb"])
            )
        return response

    def _raise_error(self, response: Response, status: int, arguments: Mapping[str, str]) -> None:
        # noRecordsMatch ends a list, so any other error is believed before it.
        code, text = min(response.errors, key=lambda error: error[0].lower() == "norecordsmatch")
        known = _CODES.get(code.lower())
        troubled = status >= 500 or status in (401, 403, *_PASSING)
        if known and (not troubled or known == "badResumptionToken"):
            said = f" ({self.place.excerpt(text)})" if text.strip() else ""
            message = Message("the repository answers {known}{said}.", known=known, said=said).at(
                self.place.shown(arguments)
            )
            raise OaiError(message, known, response.response_date)

    def _defer_if_long(self, asked: float, waited: float, arguments: Mapping[str, str]) -> None:
        if waited > self.place.max_wait_seconds:
            until = datetime.now(UTC) + timedelta(seconds=asked)
            raise DeferredError(
                Message(
                    "the server asks us to wait until {until} UTC (Retry-After). The first run "
                    "after that goes on.",
                    until=f"{until:%Y-%m-%d %H:%M}",
                ).at(self.place.shown(arguments)),
                until,
            ) from None

    def _failure(
        self, fault: FaultError, reply: Reply | None, arguments: Mapping[str, str], tries: int
    ) -> FaultError:
        cause = (f"HTTP {reply.status}, " if reply else "") + self.place.excerpt(str(fault))
        message = located(self.place.shown(arguments), cause)
        message += Message(", after {tries} tries.", tries=tries) if tries > 1 else "."
        if reply and (start := self.place.excerpt(reply.content)):
            message += " " + Message("It starts: {start}", start=start)
        if reply and reply.status in _ADVICE:
            message += " " + _ADVICE[reply.status]
        return type(fault)(message, reply.status if reply else fault.status)

    @contextmanager
    def in_haste(self) -> Iterator[None]:
        before, self.hasty = self.hasty, True
        try:
            yield
        finally:
            self.hasty = before


def retry_after(reply: Reply) -> float | None:
    if reply.status not in (202, 429, 503):
        return None
    text = reply.headers.get("Retry-After", "").strip()
    if text.replace(".", "", 1).isdecimal():
        return min(float(text), _LONGEST_WAIT)
    if not (until := http_date(text)):
        return None
    # A date is by the server's clock, which may be wrong.
    now = http_date(reply.headers.get("Date", "")) or datetime.now(UTC)
    return min(max((until - now).total_seconds(), 0), _LONGEST_WAIT)
