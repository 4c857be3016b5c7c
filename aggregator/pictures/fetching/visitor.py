"""Asking hosts politely: one request at a time to each, by its robots.txt, and when it says."""

import math
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from email.utils import parsedate_to_datetime
from urllib.parse import urljoin

from protego import Protego
from sqlalchemy import delete, insert, select

from aggregator.pictures import limits
from aggregator.pictures.fetching.addresses import Target, target_of
from aggregator.pictures.fetching.errors import (
    HostDownError,
    MissingError,
    PostponedError,
    RefusedError,
    UnreachableError,
)
from aggregator.pictures.fetching.transport import ROBOT_NAME, Reply, Transport
from aggregator.pictures.storage.store import PictureStore
from aggregator.pictures.storage.tables import pauses

_REDIRECTS = (301, 302, 303, 307, 308)
_FORBIDDEN = (401, 402, 403, 407, 451)
_ROBOTS_BYTES = 512 * 1024
_ROBOTS_SECONDS = 86_400
_WAITED_SECONDS = 15  # A longer wait is left to a later round.
_WAITED_WITHIN_A_LINK = 300  # A link that is left half way has to start over.
_UNSTATED_WAIT = 600
_LONGEST_WAIT = 7 * 86_400
_ATTEMPTS = 3


# By origin: when its robots.txt was read, and the rules or why there are none.
KnownRobots = dict[str, tuple[float, Protego | str]]


class Visitor:
    """For the requests of one link. `robots` is shared by a round's links and threads."""

    def __init__(
        self,
        store: PictureStore,
        transport: Transport,
        hosts: Sequence[str],
        now: Callable[[], float],
        stop: threading.Event,
        robots: KnownRobots,
    ) -> None:
        self._store, self._transport, self._hosts = store, transport, hosts
        self._now, self._stop, self._robots = now, stop, robots
        self._begun = False

    def get(self, url: str, limit: int, headers: Mapping[str, str] = {}) -> Reply:
        """A reply of 2xx or 304, after redirects, or else a LinkError. With no limit, no body."""
        reply = self._followed(url, lambda target: self._allowed(target, headers, limit))
        status = reply.status
        if status in _FORBIDDEN:
            raise RefusedError(f"The host refuses it (HTTP {status}).")
        if status >= 500 or status in (202, 408, 425):
            raise UnreachableError(f"The host has a fault (HTTP {status}).")
        if status >= 300 and status != 304:
            raise MissingError(f"The host has nothing there (HTTP {status}).")
        return reply

    def _followed(self, url: str, ask: Callable[[Target], Reply]) -> Reply:
        for _ in range(limits.REDIRECTS + 1):
            reply = ask(target_of(url, self._hosts))
            if reply.status not in _REDIRECTS or not (location := reply.headers.get("Location")):
                return reply
            with suppress(UnicodeError):  # Headers are read as Latin-1, and sent as UTF-8.
                location = location.encode("latin-1").decode()
            try:
                url = urljoin(url, location.strip())
            except ValueError:
                raise RefusedError("It redirects to an address that is not valid.") from None
        # Often a page that wants cookies, and works in a browser.
        raise RefusedError(f"It redirects more than {limits.REDIRECTS} times.")

    def _allowed(self, target: Target, headers: Mapping[str, str], limit: int) -> Reply:
        robots = self._robots_of(target)
        if not robots.can_fetch(target.origin + target.path, ROBOT_NAME):
            raise RefusedError(f"The robots.txt of {target.host} forbids it.")
        pause = robots.crawl_delay(ROBOT_NAME) or 0
        try:
            reply = self._in_turn(target, headers, limit, pause)
        except PostponedError:
            if self._begun and pause > _WAITED_WITHIN_A_LINK:  # No later round would do better.
                raise RefusedError(
                    f"It takes several requests, and the robots.txt of {target.host} asks for "
                    f"more than {_WAITED_WITHIN_A_LINK} seconds between them."
                ) from None
            raise
        self._begun = True
        return reply

    def _robots_of(self, target: Target) -> Protego:
        """As RFC 9309 has it: no file allows everything, and a failing host nothing."""
        read, robots = self._robots.get(target.origin, (-math.inf, ""))
        if time.monotonic() - read > _ROBOTS_SECONDS:
            try:
                robots = Protego.parse(self._robots_text(target))
            except UnreachableError as error:
                robots = str(error)
            self._robots[target.origin] = time.monotonic(), robots
        if isinstance(robots, str):
            raise HostDownError(robots)
        return robots

    def _robots_text(self, target: Target) -> str:
        answered = False

        def ask(step: Target) -> Reply:
            nonlocal answered
            reply = self._in_turn(step, {}, _ROBOTS_BYTES, cut=True)
            answered = True
            return reply

        try:
            reply = self._followed(f"{target.origin}/robots.txt", ask)
        except RefusedError:
            if answered:  # It redirects to where we may not go.
                return ""
            raise
        if reply.status >= 500:
            raise HostDownError(f"The host has a fault (HTTP {reply.status} for robots.txt).")
        return reply.body.decode("utf-8-sig", "replace")

    def _in_turn(
        self,
        target: Target,
        headers: Mapping[str, str],
        limit: int,
        pause: float = 0,
        cut: bool = False,
    ) -> Reply:
        """The lock and the pauses hold across sources, processes and machines."""
        with self._store.database.locks.hold(f"picture host {target.host}"):
            for _ in range(_ATTEMPTS):
                self._await_pause(target.host)
                reply = self._transport.get(target, headers, limit, cut)
                asked = _retry_after(reply, self._now())
                if wait := max(asked or 0, pause):
                    self._set_pause(target.host, wait)
                if asked is None:
                    return reply
            raise PostponedError(self._set_pause(target.host, max(wait, _UNSTATED_WAIT)))

    def _await_pause(self, host: str) -> None:
        with self._store.reading() as connection:
            until = connection.scalar(select(pauses.c.until).where(pauses.c.host == host)) or 0
        left = until - self._now()
        patience = _WAITED_WITHIN_A_LINK if self._begun else _WAITED_SECONDS
        if left > patience or self._stop.wait(max(left, 0)):
            raise PostponedError(math.ceil(until))

    def _set_pause(self, host: str, seconds: float) -> int:
        until = self._now() + min(seconds, _LONGEST_WAIT)
        with self._store.writing() as connection:
            connection.execute(delete(pauses).where(pauses.c.host == host))
            connection.execute(insert(pauses).values((host, until)))
        return math.ceil(until)


def _retry_after(reply: Reply, now: float) -> float | None:
    """The seconds to wait before asking again; None if the reply is an answer."""
    if reply.status not in (429, 503):
        return None
    text = reply.headers.get("Retry-After", "").strip()
    if text.isascii() and text.replace(".", "", 1).isdecimal():
        return float(text)
    with suppress(ValueError, OverflowError):
        # A date is by the host's clock, which may be wrong.
        if sent := reply.headers.get("Date"):
            now = parsedate_to_datetime(sent).timestamp()
        return max(parsedate_to_datetime(text).timestamp() - now, 1)
    return _UNSTATED_WAIT if reply.status == 429 else None
