"""All EDM made from real records is valid, meets Europeana's rules, and has the tier reported."""

import pytest
from lxml import etree

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.prepare.source_values import Placement
from aggregator.inspection.preview import preview
from tests.support.europeana import assert_valid_edm, breaches, scores
from tests.support.shared import corpus_counts
from transforms.options import MappingOptions
from transforms.outputs.edm import edm_obstacles
from transforms.outputs.registry import OUTPUTS, Site
from transforms.quality import record_tier

SITE = Site("Sample aggregate", "https://aggregate.example")
SHARES = 4


def public_records(path, options):
    placement = Placement("sample", "oai:aggregate.example:sample/")
    inspected = preview(file_pages(path, options), options, placement, print, print)
    return [each.public for each in inspected if each.public]


@pytest.mark.parametrize("share", range(SHARES))
def test_every_real_record_is_valid_edm_or_is_told_why_not(share):
    offered = 0
    for number, (path, count) in enumerate(corpus_counts()[share::SHARES]):
        options = MappingOptions("en" if number % 2 else None)
        for place, record in enumerate(public_records(path, options) if count else ()):
            root = etree.fromstring(OUTPUTS["edm"].render(record, SITE))
            obstacles = edm_obstacles(record)
            assert len(breaches(root)) == len(obstacles), f"{path.name}: {record.id}"
            if not obstacles:
                offered += 1
                assert_valid_edm(root)
                if place < 10:
                    standing = record_tier(record)
                    assert scores(root) == (standing.language, standing.enabling, standing.context)
    assert offered > 400
