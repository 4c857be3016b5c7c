"""The report on an OAI-PMH endpoint: its protocol, and then its records."""

from collections.abc import Iterator

import msgspec
from msgspec.structs import replace

from aggregator.ingest.fetch.repository import endpoint_for, introduce
from aggregator.reports.model import Breach, Report
from aggregator.reports.reading import Reading, report_for_list
from aggregator.settings import Settings
from aggregator.sources.model import SourceConfig
from aggregator.sources.secrets import without_secrets
from providers.conformance import check_endpoint
from providers.harvester import Harvester
from providers.page import Page, ProviderError

_RETRY_SECONDS = 3  # Someone is waiting for the answer.


def report_for_endpoint(config: SourceConfig, settings: Settings, reading: Reading) -> Report:
    """An endpoint that gives no records still gets a report, with the reason as its `failure`."""
    patience = min(settings.retry_seconds, _RETRY_SECONDS)
    endpoint = replace(endpoint_for(config, settings), retry_seconds=patience)
    breaches = msgspec.convert(check_endpoint(endpoint), tuple[Breach, ...], from_attributes=True)
    harvester, name = Harvester(endpoint), without_secrets(config).location
    try:
        introduction = introduce(harvester, config.prefix)
    except ProviderError as error:
        return replace(report_for_list(name, (), reading), breaches=breaches, failure=str(error))

    def pages() -> Iterator[Page]:
        yield from harvester.pages(introduction.prefix, config.sets, None, None)

    report = report_for_list(name, pages(), reading, introduction.name)
    return replace(report, breaches=breaches, prefix=introduction.prefix)
