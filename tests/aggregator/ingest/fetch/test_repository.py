import pytest

from aggregator.errors import LysbordError
from aggregator.ingest.fetch.repository import endpoint_for, introduce, probe_repository
from aggregator.settings import Settings
from aggregator.sources.model import SourceConfig
from providers.harvester import Harvester
from providers.page import ProviderError
from tests.support.repository import OAI_DC, Repository, instead

SETTINGS = Settings(retry_seconds=0)
WEB_PAGE = instead(b"<html>Welcome</html>")


@pytest.fixture
def repository():
    formats = {"oai_dc": OAI_DC, "rich": "http://www.lido-schema.org", "own": "urn:own"}
    with Repository(formats=formats).fill(1) as served:
        yield served


def introduced(repository, prefix=None):
    harvester = Harvester(endpoint_for(SourceConfig("a", repository.url), SETTINGS))
    introduction = introduce(harvester, prefix)
    return introduction.prefix, introduction.name


def probe(repository, prefix=None):
    return probe_repository(SourceConfig("a", repository.url, prefix), SETTINGS)


def test_the_richest_format_is_chosen_unless_one_is_given(repository):
    assert introduced(repository) == ("rich", "Sample repository")
    assert introduced(repository, "own") == ("own", "Sample repository")


def test_a_broken_description_does_not_stop_a_source(repository):
    repository.spoil(WEB_PAGE, verb="Identify")
    repository.spoil(WEB_PAGE, verb="ListMetadataFormats")
    assert introduced(repository) == ("oai_dc", None)
    assert probe(repository) is None


def test_a_server_that_is_down_does_not_settle_the_format(repository):
    repository.spoil(instead(status=500), verb=None)
    with pytest.raises(ProviderError, match="HTTP 500"):
        introduced(repository)


def test_a_wrong_address_or_prefix_is_refused_and_a_busy_server_is_not(repository):
    with pytest.raises(LysbordError, match=r"format mods\. It offers: oai_dc, rich, own"):
        probe(repository, "mods")
    repository.spoil(WEB_PAGE, verb=None)
    with pytest.raises(LysbordError, match=r"No OAI-PMH repository .* web page"):
        probe(repository)
    repository.spoil(instead(status=503, Retry_After="3600"), verb=None)
    assert probe(repository) is None
