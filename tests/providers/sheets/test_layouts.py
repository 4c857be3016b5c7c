from datetime import date

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904, CALENDAR_WINDOWS_1900

from aggregator.ingest.fetch.files import read_file
from providers.page import ProviderError
from tests.support.files import Listing, options, records
from transforms.profile.model import to_json
from transforms.profile.public import public_view

CARD = "Bildnummer;N{0}\nTitel;Brunnen {0}\nWetter;Regen\nOrt;Neustadt\n"


def workbook(folder, sheets, epoch=CALENDAR_WINDOWS_1900):
    book = openpyxl.Workbook()
    book.epoch = epoch
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(folder / "book.xlsx")
    return folder / "book.xlsx"


@pytest.mark.parametrize(
    "content",
    [
        CARD.format(1) + "\n" + CARD.format(2),
        CARD.format(1).replace("Bildnummer", "BILDNUMMER").replace("Titel", " Titel")
        + CARD.format(2),
        "Feld;Wert\n" + CARD.format(1) + CARD.format(2),
        "Bildnummer;N1;N2\nTitel;Brunnen 1;Brunnen 2\nTyp;Foto;Foto\nOrt;Neustadt;Neustadt\n",
        "Satz;Feld;Wert\n"
        + "".join(f"{n};{line}\n" for n in (1, 2) for line in CARD.format(n).splitlines()),
    ],
)
def test_field_names_may_run_down_a_column(tmp_path, content):
    found = [
        (each.identifier, each.title, each.places[0].name) for each in records(tmp_path, content)
    ]
    assert found == [("N1", "Brunnen 1", "Neustadt"), ("N2", "Brunnen 2", "Neustadt")]


def test_a_worksheet_for_each_record_keeps_what_is_indented_under_its_heading(tmp_path):
    def card(number):
        return [
            *(["Bildnummer", number], ["Titel", "Markt"], ["Technik", "Negativ"], ["HERSTELLUNG"]),
            *(["  KÜNSTLER/HERSTELLER"], ["    Name", "Brandt, Emil"], ["    Rolle", "Fotograf"]),
            *(["EINLIEFERUNG"], ["  Name", "SECRET"], ["  Datum", "1999"]),
        ]

    found = list(read_file(workbook(tmp_path, {"a": card("N1"), "b": card("N2")}), options()))
    assert [each.identifier for each in found] == ["N1", "N2"]
    assert [(each.name, each.role) for each in found[0].agents] == [
        ("Brandt, Emil", "photographer")
    ]
    assert found[0].motif_date is None
    assert b"SECRET" not in to_json(found[0])


def test_a_card_without_the_field_that_publishes_is_withheld(tmp_path):
    found = records(tmp_path, CARD.format(1) + "Publiseres;Ja\n" + CARD.format(2))
    assert [bool(public_view(each)) for each in found] == [True, False]


GUIDE = [["Bildenr", "Nummeret på bildet"], ["Tittel", "Kort tekst"], ["Fotograf", "Hvem tok det"]]


def test_a_guide_to_the_fields_is_no_record(tmp_path):
    with pytest.raises(ProviderError, match="one row for each record"):
        Listing(workbook(tmp_path, {"Felt": GUIDE}))
    both = workbook(tmp_path, {"Felt": GUIDE, "Foto": [["Bildenr", "Tittel"], ["F.1", "Kai"]]})
    assert Listing(both).rows == [["F.1", "Kai"]]


def test_values_that_read_like_headers_do_not_turn_a_table(tmp_path):
    rows = "".join(
        f"{kind};F.{n}\n" for n, kind in enumerate(("Sted", "Personer", "Motiv", "Serie"))
    )
    assert len(records(tmp_path, "Kategori;Bildenr\n" + rows)) == 4


@pytest.mark.parametrize("start", [";;", "F.1;;", "F.1;Kai;"])
def test_a_record_may_go_on_with_more_keywords_on_the_next_rows(tmp_path, start):
    content = f"Bildenr;Tittel;Emneord\nF.1;Kai;båt\n{start}is\nF.2;Torg;hest\n;Skole;barn\n"
    found = [[subject.text for subject in each.subjects] for each in records(tmp_path, content)]
    assert found == [["båt", "is"], ["hest"], ["barn"]]


@pytest.mark.parametrize(
    ("epoch", "day"),
    [(CALENDAR_WINDOWS_1900, date(1895, 6, 1)), (CALENDAR_MAC_1904, date(1902, 3, 4))],
)
def test_a_date_before_the_workbooks_first_day(tmp_path, epoch, day):
    book = workbook(tmp_path, {"Foto": [["ID", "Dato", "Bredde"], ["a", day, -3]]}, epoch)
    assert Listing(book).rows == [["a", day.isoformat(), "-3"]]
