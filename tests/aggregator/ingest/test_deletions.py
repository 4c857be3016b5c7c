"""Finding deletions, and holding back the ones that look like an accident."""

import pytest

from aggregator.errors import LysbordError
from aggregator.ingest.holds import approve, refuse
from tests.support.repository import Repository, dc, instead
from tests.support.sources import Catalogue, add, changes, harvest, live

pytestmark = pytest.mark.both_databases


@pytest.fixture
def repository(home):
    with Repository(page_size=20).fill(60) as repository:
        add(home, "museum", repository.url)
        harvest(home, "museum")
        yield repository.tick()


def remove(how, count):
    for number in range(count):
        how(f"r{number}")


def test_only_a_full_harvest_finds_a_silent_deletion(home, repository):
    repository.drop("r5")
    assert harvest(home, "museum").deleted == 0
    assert harvest(home, "museum", full=True).deleted == 1
    assert changes(home)["r5"] is True


@pytest.mark.parametrize("how", ["drop", "delete"])
def test_over_a_fifth_is_held_until_approved(home, repository, how):
    remove(getattr(repository, how), 13)
    repository.put("r59", dc("Rettet"))
    run = harvest(home, "museum", full=how == "drop", status="held")
    assert (run.deleted, run.changed, len(live(home))) == (0, 1, 60)
    assert "13 of 60" in run.message
    harvest(home, "museum", status="held")

    assert approve(home, "museum", "test") == 13
    assert len(live(home)) == 47
    assert harvest(home, "museum").deleted == 0
    with pytest.raises(LysbordError, match="no held deletions"):
        approve(home, "museum", "test")


def test_exactly_a_fifth_is_not_held(home, repository):
    remove(repository.delete, 12)
    assert harvest(home, "museum").deleted == 12


def test_ten_records_are_never_held(home):
    catalogue = Catalogue(home)
    for number in range(11):
        catalogue.put(str(number))
    catalogue.harvest()
    catalogue.records = {"0": catalogue.records["0"]}
    assert catalogue.harvest().deleted == 10


@pytest.mark.parametrize("how", ["drop", "delete"])
def test_a_sound_run_clears_the_hold_and_moves_no_datestamp(home, repository, how):
    whole, head = dict(repository.items), home.store.feed.head()
    remove(getattr(repository, how), 60)
    harvest(home, "museum", full=True, status="held")
    repository.items = whole
    assert harvest(home, "museum").unchanged == 60
    assert (changes(home, head), home.store.sources.get("museum").state.held) == ({}, 0)


def test_refused_deletions_keep_their_records(home, repository):
    remove(repository.drop, 30)
    harvest(home, "museum", full=True, status="held")
    assert refuse(home, "museum", "test") == 30
    harvest(home, "museum")
    assert len(live(home)) == 60


def test_a_failed_run_infers_none(home, repository):
    repository.drop("r1")
    repository.spoil(instead(b"Oops", 500), verb=None, page=2)
    assert harvest(home, "museum", full=True, status="failed").deleted == 0
    assert len(live(home)) == 60


def test_a_deleted_record_can_come_back_under_its_identifier(home, repository):
    before = live(home)["r1"]
    repository.delete("r1")
    harvest(home, "museum")
    repository.tick().put("r1")
    assert harvest(home, "museum").added == 1
    assert live(home)["r1"] == before
