"""`lysbord places`: an operator's files reach the search, on every node."""

import zipfile
from contextlib import closing

import pytest

from aggregator.home import Home
from aggregator.places import loading
from aggregator.search.query import SearchQuery
from tests.support.commands import lysbord
from tests.support.files import save
from tests.support.publishing import publish
from transforms.profile.model import Place, Record

POSTAL = (
    "NO\t9991\tPrøvevik\tTroms\t18\tPrøveherad\t5599\t\t\t69.5\t18.1\t4\n"
    "NO\t9992\tMønsternes\tTroms\t18\tPrøveherad\t5599\t\t\t69.6\t18.3\t4\n"
)
DUMP = (
    "1\tPrøvevik\tProvevik\tPrøvevig,PVK\t69.5\t18.1\tP\tPPL\tNO\t\t18\t5599\t\t\t40\t\t5\t"
    "Europe/Oslo\t2020-01-01\n"
)


@pytest.fixture
def filled(home):
    names = ("Prøvevik", "Prøvevig", "Kr.sand", "Bergen")
    publish(home, "m", [Record(identifier=name, places=(Place(name),)) for name in names])
    home.index.catch_up()
    return home


def found(home, **params):
    results = home.index.search(SearchQuery.from_params(params))
    return sorted(record.identifier for record in results.records)


@pytest.mark.both_databases
def test_a_postal_file_places_villages_on_every_node_until_it_is_removed(filled, tmp_path):
    settings = filled.settings
    with closing(
        Home(tmp_path / "node" if settings.database_url else filled.path, settings)
    ) as node:
        node.index.catch_up()
        assert found(node, place="Troms") == []
        assert (
            "Loaded 3 places"
            in lysbord(filled, "places", "load", save(tmp_path, POSTAL, "NO.txt")).stdout
        )
        node.index.catch_up()
        assert found(node, place="Troms") == found(node, place="Prøveherad") == ["Prøvevik"]
        assert found(node, bbox="18,69,19,70") == ["Prøvevik"]
    assert "GeoNames postal codes" in lysbord(filled, "places", "list").stdout
    lysbord(filled, "places", "remove", "NO.txt")
    assert found(filled, place="Troms") == []
    assert "No file named" in lysbord(filled, "places", "remove", "NO.txt", status=1).stderr


def test_a_zipped_dump_brings_old_names(filled, tmp_path):
    with zipfile.ZipFile(tmp_path / "NO.zip", "w") as archive:
        archive.writestr("readme.txt", "About this file")
        archive.writestr("NO.txt", DUMP)
    lysbord(filled, "places", "load", tmp_path / "NO.zip")
    shown = lysbord(filled, "places", "show", "Prøvevig", "--language", "no").stdout
    assert shown == "Prøvevik, Troms, Norway (around 69.50, 18.10)\n"


def dumped(number, name, point, group, code, region="", population=0):
    cells = [number, name, name, "", *point, group, code, "NO", "", region, "", "", "", population]
    return "\t".join(map(str, cells)) + "\t\t5\tEurope/Oslo\t2020-01-01\n"


def test_a_dump_changes_nothing_that_was_sure_and_adds_only_what_is_placed(home, tmp_path):
    def shown():
        names = ("Hedmark", "Østlandet", "Amerika", "Paris", "Bergen", "Røros", "Kirken", "Glomma")
        names += ("Hamar, Hedmark", "Amerika, Norge", "Glomma, Innlandet")
        return [lysbord(home, "places", "show", n, "--language", "no").stdout for n in names]

    before = shown()
    dump = (
        dumped(1, "Hedmark", (61.3, 11.5), "A", "ADM1H", "06", 190_000),
        dumped(2, "Østlandet", (60.5, 10.5), "L", "RGN"),
        dumped(3, "Amerika", (61.8, 9.1), "S", "FRM", "34"),
        dumped(4, "Paris", (59.1, 6.1), "P", "PPL", "14"),
        dumped(5, "Bergen", (69.1, 18.1), "P", "PPL", "18"),
        dumped(6, "Røros", (59.1, 9.1), "P", "PPL", "17"),
        dumped(7, "Kirken", (68.1, 13.1), "T", "MT", "09"),
        dumped(8, "Glomma", (60.2, 12.0), "H", "STM", "34"),
    )
    lysbord(home, "places", "load", save(tmp_path, "".join(dump), "NO.txt"))
    assert shown() == before
    farm = lysbord(home, "places", "show", "Amerika, Innlandet").stdout
    assert farm == "Amerika, Innlandet, Norway (around 61.80, 9.10)\n"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_an_own_list_adds_corrects_and_forbids(filled, tmp_path, encoding):
    rows = (
        "Name;Latitude;Longitude;Within;Means\r\nPrøvevik;69,5;18,1;;\r\nPrøvevig;;;;Prøvevik\r\n"
        "Kr.sand;;;;Kristiansand, Norge\r\nBergen;;;;-\r\n;;;;\r\n"
    )
    lysbord(filled, "places", "load", save(tmp_path, rows.encode(encoding), "own.csv"))
    assert found(filled, place="Norge") == ["Kr.sand", "Prøvevig", "Prøvevik"]
    assert (
        found(filled, place="Troms") == found(filled, place="Prøvevik") == ["Prøvevig", "Prøvevik"]
    )
    assert found(filled, place="Agder") == ["Kr.sand"]
    assert found(filled, place="Bergen") == ["Bergen"]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("name,lat,lon\nVik,91,5\n", "line 2 (Vik): give latitude and longitude"),
        ("name,means\nVik,Cambridge\n", "could be several places"),
        ("name,within\nVik,\n", "give its coordinates"),
        ("Tittel;Fotograf\n", "neither a GeoNames file nor a list"),
        (f"{POSTAL}NO\t1\n", "line 3 has 2 columns"),
        (POSTAL.replace("69.5", "north"), "was not loaded"),
        (b"\x89PNG\0\0\1", "not a text file"),
        ("x" * 2000, "over the limit"),
    ],
)
def test_a_file_with_a_mistake_changes_nothing(home, tmp_path, monkeypatch, content, cause):
    monkeypatch.setattr(loading, "MAX_BYTES", 1000)
    assert cause in lysbord(home, "places", "load", save(tmp_path, content), status=1).stderr
    assert home.places.files.all() == ()
