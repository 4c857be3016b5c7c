import zipfile
from datetime import date, datetime

import openpyxl
import pytest
from odf.opendocument import OpenDocumentSpreadsheet, load
from odf.table import Table, TableCell, TableRow
from odf.text import A, P

from providers.page import ProviderError
from providers.sheets import survey
from tests.support.files import Listing, records, save


def xlsx(folder, sheets, change=lambda book: None):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    change(book)
    book.save(folder / "book")
    return folder / "book"


def ods(folder, *rows):
    table = Table(name="Foto")
    for cells, repeats in rows:
        row = TableRow(numberrowsrepeated=repeats)
        for text, attributes in cells:
            cell = TableCell(**attributes)
            if text:
                cell.addElement(P(text=text))
            row.addElement(cell)
        table.addElement(row)
    document = OpenDocumentSpreadsheet()
    document.spreadsheet.addElement(table)
    document.save(str(folder / "book.ods"))
    return folder / "book.ods"


def words(*texts):
    return [(text, {"valuetype": "string"}) for text in texts]


@pytest.mark.parametrize(
    ("value", "shown_as", "read"),
    [
        (1925, "General", "1925"),
        (8.5, "General", "8.5"),
        (42, "00000", "00042"),
        (1995.1, "0.00", "1995.10"),
        (1995.125, "0.00", "1995.125"),
        (1995, "0.00", "1995"),
        ("007", "@", "007"),
        (date(1932, 11, 5), "dd.mm.yyyy", "1932-11-05"),
        (datetime.fromisoformat("1932-11-05T14:30"), "dd.mm.yy hh:mm", "1932-11-05T14:30:00"),
        (date(1932, 1, 1), "yyyy", "1932"),
        (date(1932, 5, 1), "mmm-yy", "1932-05"),
        (False, "General", "false"),
    ],
)
def test_an_xlsx_cell_is_read_as_it_is_shown(tmp_path, value, shown_as, read):
    def show(book):
        book["Foto"]["C5"].number_format = shown_as

    rows = [[], [None, "Bilder"], [], [None, "ID", "Dato"], [None, "A", value]]
    listing = Listing(xlsx(tmp_path, {"Foto": rows}, show))
    assert listing.rows == [["A", read]]
    assert listing.originals[0].where == "book, row 5"


def test_an_ods_cell_is_read_as_it_is_shown(tmp_path):
    cells = [
        ("", {}),
        ("0042", {"valuetype": "float", "value": 42}),
        ("05.11.32", {"valuetype": "date", "datevalue": "1932-11-05"}),
        ("", {"numbercolumnsrepeated": 1000}),
    ]
    blank = [("", {"numbercolumnsrepeated": 1024})]
    header = [("", {}), *words("ID", "Dato")]
    listing = Listing(ods(tmp_path, (blank, 2), (header, 1), (cells, 1), (blank, 1_000_000)))
    assert listing.rows == [["0042", "1932-11-05"]]
    assert listing.originals[0].where == "book.ods, row 4"


def test_a_row_is_the_same_original_in_csv_and_xlsx(tmp_path):
    book = xlsx(tmp_path, {"Foto": [["ID", "Tittel"], [1, "Havna"]]})
    assert Listing(book).payloads == Listing(save(tmp_path, "ID;Tittel\n1;Havna\n")).payloads


def test_every_visible_catalogue_sheet_is_read_and_the_rest_reported(tmp_path):
    def hide(book):
        book["Skjult"].sheet_state = "hidden"

    sheets = {
        "Hjelp": [["Felt", "Beskrivelse"], ["Tittel", "Skriv tittelen"]],
        "A": [["ID", "Tittel"], [1, "Havna"]],
        "Tom": [],
        "Givere": [["ID", "Navn", "Adresse"], [1, "Giver, Gro", "Gata 1"]],
        "Skjult": [["ID", "Tittel"], [2, "Hemmelig"]],
        "B": [["Tittel", "ID"], ["Kaia", 3]],
    }
    listing = Listing(xlsx(tmp_path, sheets, hide))
    assert listing.rows == [["1", "Havna"], ["Kaia", "3"]]
    assert listing.originals[1].where == "book, sheet 'B', row 2"
    assert all(name in listing.warnings for name in ("Hjelp", "Givere", "Skjult"))


def test_a_sheet_that_spans_too_many_cells_is_refused(tmp_path):
    def stray(book):
        book["Foto"]["XFD5000"] = "x"

    with pytest.raises(ProviderError, match="limit of 20,000,000 cells"):
        Listing(xlsx(tmp_path, {"Foto": [["ID"], [1]]}, stray))
    with pytest.raises(ProviderError, match="limit of 20,000,000 cells"):
        Listing(ods(tmp_path, (words(*"abcdefghij" * 10), 1_000_000)))


def test_a_workbook_that_unpacks_past_the_limit_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(survey, "MAX_UNPACKED_BYTES", 1 << 20)
    book = xlsx(tmp_path, {"Foto": [["ID"], [1]]})
    with zipfile.ZipFile(book, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b" " * (2 << 20))
    with pytest.raises(ProviderError, match="limit of 1 MB"):
        Listing(book)


def test_a_cut_workbook_and_another_zip_file_name_the_cause(tmp_path):
    book = xlsx(tmp_path, {"Foto": [["ID"], [1]]})
    with pytest.raises(ProviderError, match="cut-short"):
        Listing(save(tmp_path, book.read_bytes()[:-500]))
    with zipfile.ZipFile(tmp_path / "other", "w") as archive:
        archive.writestr("[Content_Types].xml", "<a/>")
    with pytest.raises(ProviderError, match="not an XLSX or ODS workbook"):
        Listing(tmp_path / "other")


def test_a_cell_merged_down_holds_for_each_of_its_rows(tmp_path):
    def merge(book):
        for cells in ("B1:B2", "C1:D1", "E1:E2", "E3:E4"):
            book["Foto"].merge_cells(cells)

    header = [[None, "ID", "Motivdato", None, "Sperret"], [None, None, "Fra", "Til"]]
    rows = [[None, "A", 1920, 1921, "ja"], [None, "B"], [None, "C"]]
    listing = Listing(xlsx(tmp_path, {"Foto": header + rows}, merge))
    assert [(row[0], row[3]) for row in listing.rows] == [("A", "ja"), ("B", "ja"), ("C", "")]
    assert listing.warnings == ""


def test_an_ods_cell_merged_down_holds_for_each_of_its_rows(tmp_path):
    first = [*words("A"), ("ja", {"valuetype": "string", "numberrowsspanned": 2})]
    rows = [words("ID", "Sperret"), first, words("B"), words("C")]
    listing = Listing(ods(tmp_path, *((row, 1) for row in rows)))
    assert listing.rows == [["A", "ja"], ["B", "ja"], ["C", ""]]


PICTURE = "https://example.org/1.jpg?a=1&b=2"


def test_a_hyperlink_gives_its_address_in_a_column_of_links_only(tmp_path):
    def link(book):
        for cell in ("C2", "D2", "D4"):
            book["Foto"][cell].hyperlink = PICTURE

    rows = [
        [None, "ID", "Tittel", "Bilde"],
        [None, "A", "Havna", "Se bilde"],
        [None, "B", "Torget", f'=HYPERLINK("{PICTURE}","Se bilde")'],
        [None, "C", "Kaia", "https://example.org/3.jpg"],
    ]
    read = records(tmp_path, xlsx(tmp_path, {"Foto": rows}, link).read_bytes())
    assert [(each.title, each.images[0].url) for each in read] == [
        ("Havna", PICTURE),
        ("Torget", PICTURE),
        ("Kaia", "https://example.org/3.jpg"),
    ]


def test_an_ods_hyperlink_gives_its_address(tmp_path):
    path = ods(tmp_path, (words("ID", "Bilde"), 1), (words("A", "Se "), 1))
    document = load(str(path))
    document.getElementsByType(P)[-1].addElement(A(href=PICTURE, text="bilde"))
    document.save(str(path))
    [record] = records(tmp_path, path.read_bytes())
    assert record.images[0].url == PICTURE
