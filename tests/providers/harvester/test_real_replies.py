"""Replies of real repositories, served as they are."""

import re

from lxml import etree

from providers.harvester import Endpoint, Harvester, OaiError
from tests.support.repository import instead, oai_error
from tests.support.shared import corpus_counts


def served(repository, mark):
    """Each file that has this element, as the first reply of a list that then ends."""
    for path, count in corpus_counts("oai-responses"):
        if re.search(rb"<(\w+:)?(%s)[ >/]" % mark, content := path.read_bytes()):
            repository.heal()
            repository.spoil(oai_error("noRecordsMatch"), verb=None)
            repository.spoil(instead(content), verb=None, times=1)
            yield path.name, count, Harvester(Endpoint(repository.url, retry_seconds=0))


def test_every_record_is_read(repository):
    found, expected = {}, {}
    for name, expected[name], harvester in served(repository, b"ListRecords|GetRecord"):
        records = [raw for page in harvester.pages("any") for raw in page.records]
        assert [raw.problem for raw in records if raw.problem or raw.repairs] == [], name
        found[name] = len([etree.fromstring(raw.payload) for raw in records if not raw.deleted])
    assert found == expected
    assert len(found) > 30


def test_every_error_is_read(repository):
    codes = set()
    for _, _, harvester in served(repository, b"error"):
        try:
            assert next(harvester.pages("any")).final
        except OaiError as error:
            codes.add(error.code)
    assert codes >= {"badVerb", "badArgument", "cannotDisseminateFormat", "idDoesNotExist"}


def test_every_description_is_read(repository):
    assert {bool(each.identify().name) for *_, each in served(repository, b"Identify")} == {True}
    for *_, each in served(repository, b"ListMetadataFormats"):
        assert "oai_dc" in [offered.prefix for offered in each.formats()]
    sizes = {name: len(each.sets()) for name, _, each in served(repository, b"ListSets")}
    assert sizes["harvard-listsets.xml"] == 50
