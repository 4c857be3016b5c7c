"""A source as a repository: how to reach it, what it is called, and which format to ask for."""

import difflib
from collections.abc import Sequence
from contextlib import suppress

import msgspec
from msgspec.structs import replace

from aggregator.errors import LysbordError
from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.fetch.formats import MANDATORY_PREFIX, choose_prefix
from aggregator.settings import Settings
from aggregator.sources.access import current_certificates
from aggregator.sources.model import SourceConfig
from messages import Message
from providers.harvester import Endpoint, FaultError, Harvester
from providers.harvester.errors import UnreachableError
from providers.harvester.rolls import BROKEN
from providers.page import DeferredError
from transforms.options import MappingOptions


class Introduction(msgspec.Struct, frozen=True):
    prefix: str
    name: str | None
    warnings: Sequence[str] = ()
    web_file: bool = False


_A_FILE = Introduction(prefix="", name=None, web_file=True)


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


def introduce(
    harvester: Harvester, prefix: str | None, sets: Sequence[str] = (), thorough: bool = False
) -> Introduction:
    """Ask for the repository's name and best format. A broken answer does not stop a harvest.

    If `thorough`, the formats' lists may be read to their ends, to see that none lacks records.
    """
    name, web_file = None, harvester.web_file
    if web_file.is_named_like_one and web_file.is_one():
        return _A_FILE
    try:
        name = harvester.identify().name
    except BROKEN as error:
        if not isinstance(error, UnreachableError) and web_file.is_one():
            return _A_FILE
    prefix, warnings = (prefix, []) if prefix else choose_prefix(harvester, sets, thorough)
    return Introduction(prefix, name, warnings)


def require_no_sets(config: SourceConfig) -> None:
    """For a file, all of which would be published."""
    if config.sets or config.exclude_sets:
        raise LysbordError(
            Message("Sets apply to an OAI-PMH repository, and this address is a file's.")
        )


def probe_repository(
    config: SourceConfig, settings: Settings, options: MappingOptions | None = None
) -> None:
    """Raise if no repository or file answers. Someone is waiting, so it is given little time."""
    endpoint = endpoint_for(config, settings)
    impatient = replace(
        endpoint,
        timeout_seconds=min(endpoint.timeout_seconds, 20),
        retry_seconds=min(endpoint.retry_seconds, 1),
        max_wait_seconds=min(endpoint.max_wait_seconds, 2),
    )
    harvester = Harvester(impatient)
    web_file = harvester.web_file
    with suppress(DeferredError):
        plainly_a_file = web_file.is_named_like_one and web_file.is_one()
        if plainly_a_file or not _is_repository(harvester, config):
            require_no_sets(config)
            # A large file may need more time than it has here.
            with suppress(FaultError), web_file.downloaded({}) as download:
                if download:
                    next(file_pages(download.path, options or MappingOptions(), page_size=1))
        elif config.exclude_sets:
            _probe_excluded(harvester, config)


def _is_repository(harvester: Harvester, config: SourceConfig) -> bool:
    """False for a file. Raises if it is neither."""
    try:
        offered = [each.prefix for each in harvester.formats()]
    except BROKEN as error:
        reached = not isinstance(error, UnreachableError)
        if reached and harvester.web_file.is_one():
            return False
        if not (reached and _gives_records(harvester, config)):
            raise LysbordError(
                Message("No OAI-PMH repository could be read at {cause}", cause=error)
            ) from None
        return True
    if config.prefix and offered and config.prefix not in offered:
        raise LysbordError(
            Message(
                "{endpoint} does not offer the format {prefix}. It offers: {names}.",
                endpoint=harvester.endpoint.shown(),
                prefix=config.prefix,
                names=harvester.endpoint.excerpt(", ".join(offered)),
            )
        )
    return True


def _gives_records(harvester: Harvester, config: SourceConfig) -> bool:
    try:
        next(harvester.pages(config.prefix or MANDATORY_PREFIX, config.sets))
    except BROKEN:
        return False
    return True


def _probe_excluded(harvester: Harvester, config: SourceConfig) -> None:
    """A misspelt name would publish what it was meant to keep out."""
    with suppress(*BROKEN):
        offered = [each.spec for each in harvester.sets()]
        for spec in config.exclude_sets:
            if spec not in offered and (near := difflib.get_close_matches(spec, offered, 1, 0.8)):
                raise LysbordError(
                    Message(
                        "The repository lists no set {spec} to exclude. Did you mean {near}? If "
                        "not, use --no-check.",
                        spec=spec,
                        near=harvester.endpoint.excerpt(near[0]),
                    )
                )
