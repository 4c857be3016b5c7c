"""A source as a repository: how to reach it, what it is called, and which format to ask for."""

from contextlib import suppress

import msgspec
from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.settings import Settings
from aggregator.sources.access import current_certificates
from aggregator.sources.model import SourceConfig
from providers.harvester import Endpoint, FaultError, Harvester, LimitError, OaiError
from providers.harvester.errors import UnreachableError
from providers.page import DeferredError
from transforms.formats.registry import richest_prefix

_BROKEN = (FaultError, LimitError, OaiError)
_MANDATORY_PREFIX = "oai_dc"


class Introduction(msgspec.Struct, frozen=True):
    prefix: str
    name: str | None


def endpoint_for(config: SourceConfig, settings: Settings) -> Endpoint:
    return Endpoint(
        url=config.location,
        username=config.username,
        password=config.password,
        post=config.post,
        timeout_seconds=settings.timeout_seconds,
        retry_seconds=settings.retry_seconds,
        max_wait_seconds=settings.max_wait_seconds,
        contact=settings.admin_email,
        headers=config.headers,
        certificates=current_certificates(config.ca_file, config.ca_certificates),
    )


def introduce(harvester: Harvester, prefix: str | None) -> Introduction:
    """Ask for the repository's name and best format. A broken answer does not stop a harvest."""
    name = None
    with suppress(*_BROKEN):
        name = harvester.identify().name
    return Introduction(prefix or _best_prefix(harvester), name)


def _best_prefix(harvester: Harvester) -> str:
    try:
        offered = {each.prefix: each.namespace for each in harvester.formats()}
    except UnreachableError:
        raise
    except _BROKEN:
        # The choice is kept, so a server that is merely down must not settle it.
        next(harvester.pages(_MANDATORY_PREFIX))
        return _MANDATORY_PREFIX
    if richest := richest_prefix(offered.items()):
        return richest
    return next(iter(offered), _MANDATORY_PREFIX)


def probe_repository(config: SourceConfig, settings: Settings) -> None:
    """Raise if no repository answers. Someone is waiting, so it is given little time."""
    endpoint = endpoint_for(config, settings)
    impatient = replace(
        endpoint,
        timeout_seconds=min(endpoint.timeout_seconds, 20),
        retry_seconds=min(endpoint.retry_seconds, 1),
        max_wait_seconds=min(endpoint.max_wait_seconds, 2),
    )
    with suppress(DeferredError):
        _probe(Harvester(impatient), config)


def _probe(harvester: Harvester, config: SourceConfig) -> None:
    try:
        offered = [each.prefix for each in harvester.formats()]
    except _BROKEN as error:
        if isinstance(error, UnreachableError) or not _gives_records(harvester, config):
            raise LysbordError(f"No OAI-PMH repository could be read at {error}") from None
        return
    if config.prefix and offered and config.prefix not in offered:
        raise LysbordError(
            f"{harvester.endpoint.shown()} does not offer the format {config.prefix}. "
            f"It offers: {harvester.endpoint.excerpt(', '.join(offered))}."
        )


def _gives_records(harvester: Harvester, config: SourceConfig) -> bool:
    try:
        next(harvester.pages(config.prefix or _MANDATORY_PREFIX, config.sets))
    except _BROKEN:
        return False
    return True
