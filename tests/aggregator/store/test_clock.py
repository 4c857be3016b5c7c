import pytest

from aggregator.web.app import create_app
from tests.support.commands import lysbord
from tests.support.downstream import Downstream
from tests.support.sources import Catalogue

YEAR = 365 * 24 * 60 * 60


@pytest.fixture
def catalogue(home, clock):
    catalogue = Catalogue(home).put("1").put("2")
    catalogue.harvest()
    return catalogue


@pytest.fixture
def downstream(home, catalogue):
    client = create_app(home).test_client()
    return Downstream(lambda arguments: client.get("/oai", query_string=arguments).data)


@pytest.mark.both_databases
def test_a_withdrawal_is_not_missed_when_the_clock_is_set_back(home, clock, catalogue, downstream):
    clock.now += 7200
    downstream.harvest()
    clock.now -= 3600
    lysbord(home, "record", "withhold", "arkiv/1")
    assert downstream.harvest() == {catalogue.id("1"): True}


def test_a_reply_while_the_clock_is_a_year_ahead_dates_nothing(home, clock, catalogue, downstream):
    clock.now += YEAR
    downstream.harvest()
    clock.now -= YEAR - 60
    assert catalogue.put("3").harvest().warnings == []
    assert home.store.feed.get(catalogue.id("3")).datestamp == clock.now
    assert catalogue.id("3") in downstream.harvest()


def test_a_write_a_year_ahead_is_warned_of_and_can_be_undone(home, clock, catalogue, downstream):
    clock.now += 60
    downstream.harvest()
    clock.now += YEAR
    assert "365 days after" in catalogue.put("3").harvest().warnings[0]
    clock.now -= YEAR - 60
    assert "reset-clock" in catalogue.put("4").harvest().warnings[0]

    assert "dated now: 2." in lysbord(home, "db", "reset-clock").stdout
    assert set(downstream.harvest()) == {catalogue.id("3"), catalogue.id("4")}
    clock.now += 60
    assert catalogue.put("5").harvest().warnings == []
    assert max(entry.datestamp for entry in home.store.feed.live()) == clock.now


def test_a_reply_does_not_wait_for_another_write(home, clock, catalogue):
    written = clock.now
    clock.now += 60
    with home.store.database.writing():
        assert home.store.feed.safe_time() == written
    assert home.store.feed.safe_time() == clock.now
