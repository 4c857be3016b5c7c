"""A record is rendered once for all harvesters, and never served after it has changed."""

import re

import pytest

from aggregator.store import clock as stored_clock
from aggregator.store.feed import Feed
from aggregator.web import repository
from aggregator.web.app import create_app
from tests.support.commands import lysbord
from tests.support.sources import Catalogue

LIST = "/oai?verb=ListRecords&metadataPrefix=foto"


@pytest.fixture
def catalogue(home):
    made = Catalogue(home)
    for number in range(60):
        made.put(f"p{number}", f"<title>Havna {number}.</title>")
    made.harvest()
    return made


def listed(home, **options):
    return re.findall("<record>.*", create_app(home).test_client().get(LIST, **options).text)


def files(home):
    return list(home.rendered.glob("*/*/*"))


def test_the_second_list_is_the_first_and_nothing_is_rendered_for_it(home, catalogue, monkeypatch):
    first = listed(home)
    monkeypatch.delattr(repository, "_item")
    assert listed(home) == first
    assert len(first) == 60


def test_changes_withdrawals_and_a_corrected_clock_show_at_once(home, catalogue):
    listed(home)
    catalogue.put("p1", "<title>Kaia</title>").harvest()
    lysbord(home, "record", "withhold", "arkiv/p2")
    with home.store.database.writing() as connection:
        stored_clock.redate(connection, after=0, to=86_400)
    text = "".join(listed(home))
    assert ("Kaia" in text, "Havna 1." in text, "Havna 2." in text) == (True, False, False)
    assert set(re.findall("<datestamp>([^<]*)", text)) == {"1970-01-02T00:00:00Z"}


def test_a_damaged_file_is_made_again_and_an_erasure_removes_them_all(home, catalogue):
    first = listed(home)
    [path] = files(home)
    path.write_bytes(path.read_bytes()[:-9] + bytes(9))
    assert listed(home) == first
    lysbord(home, "record", "erase", "arkiv/p2", "--yes")
    assert files(home) == []


def test_each_address_gets_its_own_links_and_only_a_few_are_kept(home, catalogue):
    for number in range(5):
        assert (
            f"//site{number}.example/" in listed(home, base_url=f"http://site{number}.example")[0]
        )
    assert len(files(home)) == 3


def test_a_record_that_changes_while_a_page_is_made_does_not_end_the_list(make_home, monkeypatch):
    home = make_home(page_size=2)
    catalogue = Catalogue(home).put("a", "<title>Havna</title>").put("b", "<title>Kaia</title>")
    catalogue.put("c", "<title>Torget</title>").harvest()
    at = Feed.at

    def after_a_change(feed, seqs):
        catalogue.put("a", "<title>Havna</title>", "<note>Sett fra sør</note>").harvest()
        return at(feed, seqs)

    monkeypatch.setattr(Feed, "at", after_a_change)
    page = create_app(home).test_client().get(LIST).text
    assert re.findall("<header><identifier>[^/]*/(.)", page) == ["b", "c"]
    assert re.search("<resumptionToken[^>]*>[^<]", page)
