"""Real records in each output format: valid, and true when read back.

Reading back and IIIF's schema are slow, so they take a sample unless TESTS_WHOLE_CORPUS is set.
"""

import os
from collections import Counter
from itertools import chain

import pytest
from lxml import etree

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.prepare.source_values import Placement
from aggregator.inspection.preview import preview
from tests.support.crosswalks import SITE, as_pymarc, assert_valid_iiif, losses, valid
from tests.support.europeana import assert_valid_edm, breaches, scores
from tests.support.shared import corpus_counts
from transforms.options import MappingOptions
from transforms.outputs import iiif
from transforms.outputs.edm import edm_obstacles
from transforms.outputs.registry import OUTPUTS
from transforms.quality import record_tier

SAMPLED = 1 if os.environ.get("TESTS_WHOLE_CORPUS") else 12

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("corpus outputs")]


def public_records(path, options):
    placement = Placement("sample", "oai:aggregate.example:sample/")
    inspected = preview(file_pages(path, options), options, placement, print, print)
    return [each.public for each in inspected if each.public]


@pytest.fixture(scope="module")
def corpus():
    """The public records of each file."""
    return [
        public_records(path, MappingOptions("en" if number % 2 else None))
        for number, (path, count) in enumerate(corpus_counts())
        if count
    ]


def test_every_real_record_is_valid_edm_or_is_told_why_not(corpus):
    offered = 0
    for records in corpus:
        for place, record in enumerate(records):
            root = etree.fromstring(OUTPUTS["edm"].render(record, SITE))
            obstacles = edm_obstacles(record)
            assert len(breaches(root)) == len(obstacles), record.id
            if not obstacles:
                offered += 1
                assert_valid_edm(root)
                if place < 10:
                    standing = record_tier(record)
                    assert scores(root) == (standing.language, standing.enabling, standing.context)
    assert offered > 9000


@pytest.mark.parametrize("prefix", ["lido", "marcxml"])
def test_every_real_record_is_valid_and_nearly_all_read_back_the_same(corpus, prefix):
    outcomes = Counter()
    for number, record in enumerate(chain.from_iterable(corpus)):
        xml = valid(prefix, record)
        if number % SAMPLED == 0:
            outcomes[tuple(losses(record, xml))] += 1
            if prefix == "marcxml":
                assert as_pymarc(xml)["001"].data == record.id
    print(prefix, outcomes)
    assert outcomes[()] / outcomes.total() >= 0.97, outcomes


def test_real_records_give_valid_manifests_and_collections(corpus):
    kinds = Counter()
    for records in corpus:
        for record in records[:: SAMPLED**2]:
            if manifest := iiif.manifest(record, SITE, fetched={}):
                assert_valid_iiif(manifest)
                kinds["manifests"] += 1
            if iiif.is_whole(record):
                parts = [each for each in records if each.parent == record.id]
                assert_valid_iiif(iiif.collection(record, SITE, parts, None, None))
                kinds["collections"] += 1
    print(kinds)
    assert min(kinds["manifests"], kinds["collections"]) > 5
