"""Counts come from a plainer query than the one that ranks. Both must find the same records."""

import random
from collections import Counter

import pytest

from aggregator.search.indexing import snapshot
from aggregator.search.querying import variants
from tests.support.catalogue import picture
from transforms.profile.model import Subject

WORDS = (
    *("bru", "brua", "bro", "hengebru", "bridge", "barn", "child", "kirke", "stavkirke"),
    *("kyrka", "church", "Nord-Norge", "town hall", "rådhus", "båt", "februar"),
)
QUERIES = ("bru", "barn", "child", "kirke -bru", "nordnorge", "town hall", "bat OR church", "bro*")


@pytest.mark.parametrize("large", [False, True])
def test_counts_are_those_of_the_ranked_records(catalogue, monkeypatch, large):
    if large:
        monkeypatch.setattr(snapshot, "_WORTH_A_THREAD", 0)
        monkeypatch.setattr(variants, "_WORTH_A_SET", 1)
    chance = random.Random(1)
    for batch in range(2):
        records = {
            f"{batch}-{number}": picture(
                chance.choice(WORDS),
                description=chance.choice(WORDS),
                language=chance.choice(("no", "en", "sv", "de", None)),
                subjects=(Subject(f"Topic {chance.randrange(12)}"),),
            )
            for number in range(45)
        }
        catalogue.put(records)

    for q in QUERIES:
        results = catalogue.search(q, size=100)
        subjects = Counter(each.text for record in results.records for each in record.subjects)
        assert 0 < results.total == len(results.records), q
        assert {each.label: each.count for each in results.facets["subject"]} == subjects, q
        assert catalogue.found(q, sort="newest") == catalogue.found(q), q
