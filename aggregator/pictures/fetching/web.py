"""From a link on the web to the previews of its pictures."""

from collections.abc import Sequence
from contextlib import suppress

from msgspec.structs import replace

from aggregator.pictures import limits
from aggregator.pictures.fetching import iiif
from aggregator.pictures.fetching.errors import (
    HostDownError,
    LinkError,
    MissingError,
    PostponedError,
    RefusedError,
    TooLargeError,
    UnreachableError,
)
from aggregator.pictures.fetching.transport import Reply
from aggregator.pictures.fetching.visitor import Visitor
from aggregator.pictures.previews.decoder import Decoder
from aggregator.pictures.previews.preview import UnreadableError
from aggregator.pictures.storage.links import View

_PICTURE_BYTES = limits.PICTURE_MEGABYTES * 2**20
_DESCRIPTION_BYTES = limits.DESCRIPTION_MEGABYTES * 2**20
_ACCEPTED = "image/*, application/ld+json;q=0.9, application/json;q=0.9, */*;q=0.1"


class WebReading:
    """The reading of one link. `earlier` are its pictures from last time."""

    def __init__(self, visitor: Visitor, decoder: Decoder, earlier: Sequence[View]) -> None:
        self._visitor, self._decoder = visitor, decoder
        self._earlier = {view.address: view for view in earlier}

    def views_at(self, url: str) -> list[View]:
        """Raises LinkError or UnreadableError."""
        if base := iiif.service_of(url):
            offer = self._described(base)
            return [self._taken(offer._replace(addresses=[*offer.addresses, url]), link=url)]
        reply = self._get(url)
        if not iiif.is_description(reply.body):
            return [self._view(url, reply)]
        if len(reply.body) > _DESCRIPTION_BYTES:
            raise TooLargeError(f"The manifest is larger than {limits.DESCRIPTION_MEGABYTES} MB.")
        found: list[View] = []
        failures: list[Exception] = []
        for offer in iiif.offers_in(reply.body, url):
            try:
                found.append(self._taken(offer))
            except (MissingError, RefusedError, TooLargeError, UnreadableError) as error:
                failures.append(error)
        if not found:
            raise failures[0] if failures else UnreadableError("It is JSON that names no picture.")
        return found

    def _described(self, base: str) -> iiif.Offer:
        """The service's description is what gives the size of the full picture."""
        url = f"{base}/info.json"
        with suppress(MissingError, RefusedError, TooLargeError, UnreachableError):
            for offer in iiif.offers_in(self._visitor.get(url, _DESCRIPTION_BYTES).body, url):
                return offer
        return iiif.from_service(base)

    def _taken(self, offer: iiif.Offer, link: str | None = None) -> View:
        """From the first of its addresses that works. The failure of `link` is the one to tell."""
        failures: dict[str | None, Exception] = {}
        for address in sorted(offer.addresses, key=lambda each: each not in self._earlier):
            try:
                view = self._view(address, self._get(address))
            except (HostDownError, PostponedError):
                raise
            except (LinkError, UnreadableError) as error:
                failures[address] = error
                continue
            if offer.service and address != link:
                size = {"width": offer.width, "height": offer.height}
                return replace(view, service=offer.service, version=offer.version, **size)
            return view
        raise failures.get(link) or next(iter(failures.values()))

    def _get(self, address: str) -> Reply:
        headers = {"Accept": _ACCEPTED}
        if view := self._earlier.get(address):
            conditions = {"If-None-Match": view.etag, "If-Modified-Since": view.modified}
            headers |= {name: value for name, value in conditions.items() if value}
        return self._visitor.get(address, _PICTURE_BYTES, headers)

    def _view(self, address: str, reply: Reply) -> View:
        if reply.status == 304 and address in self._earlier:
            return self._earlier[address]
        preview = self._decoder.preview_of(reply.body)
        etag, modified = (_validator(reply, name) for name in ("ETag", "Last-Modified"))
        size = preview.width, preview.height
        return View(preview.webp, address, None, *size, etag, modified, preview.media_type)


def _validator(reply: Reply, name: str) -> str | None:
    value = reply.headers.get(name, "")
    return value if 0 < len(value) < 300 and value.isascii() and value.isprintable() else None
