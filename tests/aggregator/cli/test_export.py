"""A search's records as a file, from the command line and from the site."""

import csv
import io

import pytest

from aggregator.web.app import create_app
from aggregator.web.site import download
from tests.support.commands import json_lines, lysbord
from tests.support.publishing import publish
from transforms.dates import read_date
from transforms.profile.model import Record, Title


@pytest.fixture
def filled(home):
    def record(number, title, year):
        return Record(identifier=number, titles=(Title(title),), motif_date=read_date(year))

    publish(home, "m", [record("a", "=Havna", "1900"), record("b", "Tromsø havn", "1950")])
    publish(home, "k", [record(f"k{number}", "Kaia", "1900") for number in range(1001)])
    home.index.catch_up()
    return home


def numbers(home, *arguments):
    return sorted(each["identifier"] for each in json_lines(lysbord(home, "export", *arguments)))


def test_export_takes_the_filters_of_the_search(filled):
    assert numbers(filled, "--source", "m", "--to", "1920") == ["a"]
    assert (
        numbers(filled, "--from", "1940", "--to", "json")
        == numbers(filled, "-q", "tromsø")
        == ["b"]
    )
    assert len(set(numbers(filled, "--query", "kaia"))) == 1001
    assert lysbord(filled, "export", "--to", "1890", "--to", "csv").stdout.count("\n") == 1
    assert "--level must be one of" in lysbord(filled, "export", "--level", "x", status=2).stderr
    assert "'marc' is not one of" in lysbord(filled, "export", "--to", "marc", status=2).stderr


def test_the_site_offers_a_search_as_a_spreadsheet_up_to_its_limit(filled, monkeypatch):
    client = create_app(filled).test_client()
    assert 'href="/search.csv?source=m"' in client.get("/?source=m").text
    reply = client.get("/search.csv?source=m&sort=date")
    rows = csv.DictReader(io.StringIO(reply.data.decode("utf-8-sig")))
    assert [row["title"] for row in rows] == ["'=Havna", "Tromsø havn"]
    monkeypatch.setattr(download, "MOST_ROWS", 10)
    cut = client.get("/search.csv?q=kaia")
    assert (cut.text.count("\n"), cut.headers["X-Total-Count"]) == (11, "1001")
    assert client.get("/search.csv?from=x").status_code == 400
