"""Checking a source's due links, one host at a time."""

import logging
import threading
from collections.abc import Callable, Iterator
from functools import partial

from msgspec.structs import replace
from sqlalchemy import func, select, update

from aggregator.errors import StoreError
from aggregator.home import Home
from aggregator.pictures.fetching import verdicts
from aggregator.pictures.fetching.disk import view_of_file
from aggregator.pictures.fetching.errors import (
    HostDownError,
    LinkError,
    PostponedError,
    UnreachableError,
)
from aggregator.pictures.fetching.folder import Folder, folder_of
from aggregator.pictures.fetching.transport import Transport
from aggregator.pictures.fetching.visitor import Visitor
from aggregator.pictures.fetching.web import WebReading
from aggregator.pictures.links import still_gives
from aggregator.pictures.previews.decoder import Decoder
from aggregator.pictures.previews.preview import UnreadableError
from aggregator.pictures.ranking import rank
from aggregator.pictures.storage.links import Link, State, View, save, views_of
from aggregator.pictures.storage.store import store_of
from aggregator.pictures.storage.tables import links, uses
from aggregator.sources.model import Source
from providers.harvester.trust import tls_context

log = logging.getLogger("lysbord.pictures")

_LONGEST_REQUEST = 120
# A host is left alone for an hour when its failures in a row add up to this.
_GIVING_UP = 12
_WEIGHT_OF_DOWN = 4


class Checker:
    """For one source and one round. Each host is for one thread."""

    def __init__(
        self,
        home: Home,
        source: Source,
        decoder: Decoder,
        now: Callable[[], float],
        stop: threading.Event,
    ) -> None:
        self._home, self._store, self._config = home, store_of(home), source.config
        self._decoder, self._now, self._stop = decoder, now, stop
        seconds = min(home.settings.timeout_seconds, _LONGEST_REQUEST)
        transport = Transport(seconds, tls_context(source.config.ca_certificates), stop)
        hosts = source.config.picture_hosts
        self._visitor = partial(Visitor, self._store, transport, hosts, now, stop, robots={})
        self._source, self._folder = source, Folder(None)
        self._own = links.c.source == source.name
        self._due = self._own & (links.c.due <= int(now()))

    def hasten(self) -> None:
        """Make due what an operator may just have mended: files, and hosts that did not answer."""
        doubtful = (links.c.kind == "file") | (links.c.state == "unreachable")
        # They keep their order, so that the same few failing links do not always come first.
        sooner = update(links).where(self._own, doubtful, links.c.due > int(self._now()))
        with self._store.writing() as connection:
            connection.execute(sooner.values(due=links.c.due - 2 * verdicts.DAY))

    def due_by_host(self) -> dict[str, int]:
        query = select(links.c.host, func.count()).where(self._due).group_by(links.c.host)
        with self._store.reading() as connection:
            return dict(connection.execute(query).all())

    def check_host(self, host: str) -> Iterator[Link]:
        """Yields each link once its check is stored. None, if another process is at it."""
        if host:  # Files have no host.
            yield from self._check_host(host)
            return
        with folder_of(self._home.store.database, self._source) as self._folder:
            yield from self._check_host(host)

    def _check_host(self, host: str) -> Iterator[Link]:
        due, strikes = self._due & (links.c.host == host), 0
        with self._store.database.locks.hold(f"pictures {self._config.name} {host}", False) as ours:
            while ours and not self._stop.is_set() and self._is_unchanged():
                with self._store.reading() as connection:
                    row = connection.execute(
                        select(links).where(due).order_by("due").limit(1)
                    ).first()
                if row is None:
                    return
                link, error = self._check(Link(*row))
                if isinstance(error, PostponedError):
                    return self._put_off(host, error.until, "waiting", error)
                yield link
                weight = _WEIGHT_OF_DOWN if isinstance(error, HostDownError) else 1
                strikes = strikes + weight if isinstance(error, UnreachableError) else 0
                if strikes >= _GIVING_UP:
                    return self._put_off(
                        host, int(self._now()) + verdicts.HOUR, "unreachable", error
                    )

    def _is_unchanged(self) -> bool:
        """Consent may be withdrawn, or a host struck from the list, in the middle of a round."""
        source = self._home.store.sources.find(self._config.name)
        return source is not None and source.config == self._config

    def _put_off(self, host: str, until: int, untried: State, why: Exception | None) -> None:
        """Leave the host's other due links until later."""
        if self._stop.is_set():
            return
        change = update(links).where(self._due, links.c.host == host)
        with self._store.writing() as connection:
            waiting = change.where(links.c.state == "waiting")
            connection.execute(waiting.values(state=untried, problem=str(why)))
            connection.execute(change.values(due=until))

    def _check(self, link: Link) -> tuple[Link, Exception | None]:
        with self._store.reading() as connection:
            earlier = views_of(connection, link)
        found: list[View] | None = None
        error: Exception | None = None
        try:
            found = self._read(link, earlier) if self._is_public(link) else None
        except PostponedError as postponed:
            return link, postponed
        except (LinkError, UnreadableError) as failure:
            error = failure
        except StoreError:
            raise
        except Exception:  # One odd link must not keep all that come after it from being checked.
            log.exception("%s: unexpected error in checking a link", link.source)
            error = UnreachableError("It could not be checked.")
        if error and self._stop.is_set():  # It was cut short, and stays due.
            return link, PostponedError(link.due)
        if error is None and found is None:  # Its record has just been closed.
            checked = replace(link, due=int(self._now()) + verdicts.HOUR)
        else:
            checked = verdicts.judged(link, error, int(self._now()))
        with self._store.writing() as connection:
            save(connection, checked, found if verdicts.keeps_pictures(checked) else [])
        if link.kind == "file" or "dead" in (link.state, checked.state):
            rank(self._home, self._records_with(link))
        return checked, error

    def _read(self, link: Link, earlier: list[View]) -> list[View]:
        if link.kind == "file":
            return [view_of_file(self._folder, link.url, self._decoder, earlier)]
        if link.kind == "page":
            self._visitor().get(link.url, limit=0)
            return []
        return WebReading(self._visitor(), self._decoder, earlier).views_at(link.url)

    def _records_with(self, link: Link) -> list[str]:
        with self._store.reading() as connection:
            return list(connection.scalars(select(uses.c.record).where(uses.c.link == link.key)))

    def _is_public(self, link: Link) -> bool:
        entries = map(self._home.store.feed.get, self._records_with(link))
        return any(
            entry and not entry.deleted and still_gives(entry.record, link.kind, link.url)
            for entry in entries
        )
