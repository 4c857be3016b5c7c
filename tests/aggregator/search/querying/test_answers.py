"""The broadest searches are answered ahead. Those answers must be the ones that a search gives."""

import random

import pytest

from aggregator.search import index
from aggregator.search.language.things import Label
from aggregator.search.querying import broadest, reader
from tests.support.catalogue import keys, picture, years
from tests.support.commands import eventually
from transforms.profile.model import Copy, Subject

WORDS = ("bru", "brua", "hengebru", "bridge", "Tromsø", "Nord-Norge", "kirke")
BROAD = [
    {},
    {"q": "bru"},
    {"q": "TROMSØ"},
    {"subject": "topic 1"},
    {"technique": "albumen"},
    {"from": "1910", "to": "1919"},
]


@pytest.fixture
def large(catalogue, monkeypatch):
    monkeypatch.setattr(index, "_LARGE", 50)
    monkeypatch.setattr(broadest, "_FEWEST_HITS", 10)
    chance = random.Random(1)
    records = {
        str(number): picture(
            chance.choice(WORDS),
            description=" ".join(chance.sample(WORDS, 2)),
            language="no",
            motif_date=years(chance.choice((1905, 1915))),
            subjects=(Subject(f"Topic {chance.randrange(3)}"),),
            copies=(Copy(technique_concepts=tuple(chance.sample(("albumen", "negative"), 1))),),
        )
        for number in range(90)
    }
    catalogue.put(records | {"rare": picture("Snøhetta")})
    return catalogue


@pytest.fixture
def counted(monkeypatch):
    """Has an item for each time that the index has had to count."""
    calls, real = [], reader.counts_of
    monkeypatch.setattr(reader, "counts_of", lambda *each: calls.append(each) or real(*each))
    return calls


def answer_ahead(catalogue):
    catalogue.home.index.answer_ahead(1000)
    catalogue.home.close()  # As another process finds it.


def files(catalogue):
    return list(catalogue.home.path.glob("index/*/answers-*"))


def test_they_are_what_the_searches_give_and_need_no_counting(large, counted):
    asked = [params | more for params in BROAD for more in ({}, {"sort": "date"}, {"size": 5})]
    live = [large.search(**params) for params in asked]
    following = large.search("bru", cursor=live[3].next)
    answer_ahead(large)
    counted.clear()
    assert [large.search(**params) for params in asked] == live
    assert large.search("bru", cursor=live[3].next) == following
    assert not counted
    assert (large.ranked("snøhetta"), len(counted)) == (["rare"], 1)
    assert large.search("bru", subject="topic 1").total < live[3].total


def test_a_withdrawn_record_is_gone_at_once_and_from_the_counts_when_indexed(large):
    answer_ahead(large)
    before = large.search("bru")
    gone = keys(before.records)[0]
    with large.home.index._keeper.folder.writing():
        large.put({gone: None}, index=False)
        assert gone not in large.ranked("bru")
    large.home.index.catch_up()
    assert large.search("bru").total == before.total - 1


def test_a_vocabulary_that_is_loaded_later_counts(large):
    answer_ahead(large)
    before = large.search("kirke").total
    large.home.index.kin.loaded.save("own", [[Label("no", "kirke"), Label("no", "snøhetta")]])
    assert large.search("kirke").total == before + 1


def test_a_server_makes_them_anew_once_the_index_is_left_alone(large, monkeypatch):
    answer_ahead(large)
    [earlier] = files(large)
    large.put({"new": picture("bru")})
    large.home.index.answer_ahead(1)
    total = large.search("bru").total
    assert files(large) == [earlier]
    monkeypatch.setattr(index, "_QUIET_SECONDS", 0)
    large.search()
    eventually(lambda: [each.suffix for each in files(large) if each != earlier] == [""])
    assert not earlier.exists()
    large.home.close()
    assert large.search("bru").total == total


def test_a_damaged_file_is_passed_over_and_a_rebuild_removes_it(large):
    live = large.search("bru")
    answer_ahead(large)
    [file] = files(large)
    data = file.read_bytes()
    file.write_bytes(data[:100] + bytes([data[100] ^ 1]) + data[101:])
    assert large.search("bru") == live
    large.home.index.rebuild()
    assert not files(large)


def test_every_word_has_its_variants_however_many_are_answered(large, counted):
    nouns = (
        "båt",
        "hest",
        "skog",
        "fjord",
        "gård",
        "vegg",
        "stein",
        "foss",
        "mur",
        "hatt",
        "stol",
        "hund",
    )
    records = {str(n): picture(" ".join(nouns), language="no") for n in range(100)}
    large.put(
        records | {"compounds": picture(" ".join(f"gammel{n}" for n in nouns), language="no")},
        "other",
    )
    live = [large.search(noun).total for noun in nouns]
    answer_ahead(large)
    counted.clear()
    assert ([large.search(noun).total for noun in nouns], counted) == (live, [])
    assert live.count(101) > 10
