"""The report on an OAI-PMH endpoint: its protocol, and then its records."""

from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from aggregator.ingest.fetch.repository import endpoint_for, introduce
from aggregator.reports.model import Breach, Report
from aggregator.reports.reading import Reading, report_for_list, report_for_path
from aggregator.settings import Settings
from aggregator.sources.model import SourceConfig
from aggregator.sources.secrets import without_secrets
from providers.conformance import check_endpoint
from providers.harvester import Endpoint, Harvester
from providers.page import Page, ProviderError

_RETRY_SECONDS = 3  # Someone is waiting for the answer.


def report_for_endpoint(config: SourceConfig, settings: Settings, reading: Reading) -> Report:
    """An endpoint that gives no records still gets a report, with the reason as its `failure`."""
    patience = min(settings.retry_seconds, _RETRY_SECONDS)
    endpoint = replace(endpoint_for(config, settings), retry_seconds=patience)
    harvester, name = Harvester(endpoint), without_secrets(config).location
    try:
        introduction = introduce(harvester, config.prefix, config.sets)
    except ProviderError as error:
        report = report_for_list(name, (), reading)
        return replace(report, breaches=_breaches(endpoint), failure=str(error))
    if introduction.web_file:
        with harvester.web_file.downloaded({}) as download:
            if download:
                return report_for_path(download.path, reading)
    breaches = _breaches(endpoint)

    def pages() -> Iterator[Page]:
        yield from harvester.pages(introduction.prefix, config.sets, None, None)

    report = report_for_list(name, pages(), reading, introduction.name)
    return replace(report, breaches=breaches, prefix=introduction.prefix)


def _breaches(endpoint: Endpoint) -> tuple[Breach, ...]:
    return msgspec.convert(check_endpoint(endpoint), tuple[Breach, ...], from_attributes=True)
