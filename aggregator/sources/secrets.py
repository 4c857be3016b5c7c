"""Keeping a source's password, headers and keys out of what is shown, exported or published."""

from functools import lru_cache
from urllib.parse import urlsplit

from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.sources.model import SourceConfig
from messages import Message
from oai.provenance import Origin
from oai.syntax import as_uri
from providers.secrets import MASK, masked_url, public_url


def without_secrets(config: SourceConfig) -> SourceConfig:
    location = masked_url(config.location) if config.remote else config.location
    headers = dict.fromkeys(config.headers, MASK)
    return replace(config, location=location, password=None, headers=headers)


def require_whole_address(config: SourceConfig) -> None:
    """Refuse an address or a header that still has the mask of an export."""
    masked: list[str] = [
        Message("header {name}", name=name)
        for name, value in config.headers.items()
        if value == MASK
    ]
    if config.remote and MASK in config.location:
        masked.insert(0, Message("address"))
    if masked:
        raise LysbordError(
            Message(
                "The {masked} of {name} has {mask} where an export left out a secret. Put it back.",
                masked=masked[0],
                name=config.name,
                mask=MASK,
            )
        )


def with_kept_secrets(config: SourceConfig, stored: SourceConfig) -> SourceConfig:
    """Put back what `without_secrets` took, unless it would now go to another server."""
    if config.location == without_secrets(stored).location:
        config = replace(config, location=stored.location)
    same_server = config.remote and _server(config) == _server(stored)
    if config.password is None and same_server and config.username == stored.username:
        config = replace(config, password=stored.password)
    headers = {
        name: stored.headers.get(name, MASK) if value == MASK else value
        for name, value in config.headers.items()
        if value != MASK or same_server
    }
    return replace(config, headers=headers)


def _server(config: SourceConfig) -> tuple[str, ...]:
    return urlsplit(config.location.lower())[:2]


@lru_cache(maxsize=1024)
def public_base_url(location: str) -> str:
    """The address as provenance shows it."""
    return as_uri(public_url(location))


def public_origin(origin: Origin) -> Origin:
    """Provenance that was stored earlier, or came from another aggregate, may hold a key."""
    base_url = public_base_url(origin.base_url)
    if base_url == origin.base_url and origin.earlier is None:
        return origin
    earlier = origin.earlier and public_origin(origin.earlier)
    return replace(origin, base_url=base_url, earlier=earlier)
