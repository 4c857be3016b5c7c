"""Keeping a source's password and keys out of what is shown, exported or published."""

import re
from urllib.parse import urlsplit

from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.sources.model import SourceConfig
from oai.syntax import as_uri
from providers.secrets import SECRET_WORDS

_SECRET_ARGUMENT = re.compile(rf"([?&][^=&]*(?:{SECRET_WORDS})[^=&]*=)[^&]+", re.IGNORECASE)


def without_secrets(config: SourceConfig) -> SourceConfig:
    location = _SECRET_ARGUMENT.sub(r"\1***", config.location) if config.remote else config.location
    return replace(config, location=location, password=None)


def require_whole_address(config: SourceConfig) -> None:
    if config.remote and "=***" in config.location:
        raise LysbordError(
            f"The address of {config.name} has *** where an export left out a secret. Put it back."
        )


def with_kept_secrets(config: SourceConfig, stored: SourceConfig) -> SourceConfig:
    """Put back what `without_secrets` took, unless it would now go to another server."""
    if config.location == without_secrets(stored).location:
        config = replace(config, location=stored.location)
    same_login = config.remote and config.username == stored.username
    if config.password is None and same_login and _server(config) == _server(stored):
        config = replace(config, password=stored.password)
    return config


def _server(config: SourceConfig) -> tuple[str, ...]:
    return urlsplit(config.location.lower())[:2]


def public_base_url(location: str) -> str:
    """The address as provenance shows it: without arguments, since any might be a key."""
    return as_uri(location.partition("?")[0])
