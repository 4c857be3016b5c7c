from datetime import date

from aggregator.ingest.asking import tally
from tests.support.commands import json_lines, lysbord
from tests.support.files import as_csv, save
from transforms.access import release_dates


def test_a_record_is_published_by_the_first_harvest_on_its_day_of_release(
    home, tmp_path, monkeypatch
):
    monkeypatch.setattr(tally, "KEPT", 0)  # As where there are more dates than can be listed.
    days = {"F.1": "01.03.2060", "F.2": "2070", "F.3": "1998", "F.4": ""}
    rows = [(number, f"Kai {number}", day) for number, day in days.items()]
    path = save(tmp_path, as_csv(("Nr", "Tittel", "Frigis"), *rows), "foto.csv")
    lysbord(home, "source", "add", "arkiv", path, "--language", "nb")

    def public_on(*day):
        monkeypatch.setattr(release_dates, "today", lambda: date(*day))
        lysbord(home, "harvest", "arkiv")
        return sorted(each["identifier"] for each in json_lines(lysbord(home, "export")))

    assert public_on(2059, 1, 1) == public_on(2060, 2, 29) == ["F.3", "F.4"]
    assert public_on(2060, 3, 1) == ["F.1", "F.3", "F.4"]


def test_a_count_of_what_a_wording_withholds_includes_the_parts(home, tmp_path):
    rows = [("S.1", "Album", "", "Se avtale"), *((f"F.{n}", "Kai", "S.1", "") for n in range(3))]
    path = save(tmp_path, as_csv(("Nr", "Tittel", "Del av", "Klausul"), *rows), "foto.csv")
    assert "withholds 4 records" in lysbord(home, "convert", path).stderr
    assert "not understood: 4 records" in lysbord(home, "check", path).stdout
