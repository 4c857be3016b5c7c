import gzip

import pytest

from providers.page import ProviderError
from tests.support.files import Listing, save

CLEAN = "ID,Tittel,Plassering\n007,Skøyter på Vågen,Hylle 1\n008,Café Ærlig,Hylle 2\n"
HEADER, FIRST, SECOND = CLEAN.splitlines(keepends=True)
ROWS = [["007", "Skøyter på Vågen", "Hylle 1"], ["008", "Café Ærlig", "Hylle 2"]]

SAVED = {
    "bom": CLEAN.encode("utf-8-sig"),
    "utf-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "utf-16 without a mark": CLEAN.encode("utf-16-le"),
    "windows-1252": CLEAN.encode("cp1252"),
    "mac roman": CLEAN.replace("\n", "\r").encode("mac_roman"),
    "dos": CLEAN.encode("cp850"),
    "mixed encodings": (HEADER + FIRST).encode() + SECOND.encode("cp1252"),
    "semicolons": CLEAN.replace(",", ";").replace("\n", "\r\n"),
    "pipes": CLEAN.replace(",", "|"),
    "stated separator": "sep=^\n" + CLEAN.replace(",", "^"),
    "title": "Fotosamlingen, 2024\n\nSamling,Eksempel\n" + CLEAN,
    "title that is a header word": "Fotograf,,\n" + CLEAN,
    "empty rows": f"\n{HEADER},,\n{FIRST}\n\n{SECOND},,\n",
    "repeated header": HEADER + FIRST + "\ufeff" + HEADER.upper() + SECOND,
    "spaces": CLEAN.replace(",", " , "),
    "trailing separators": CLEAN.replace("\n", ",,\n"),
    "no last line break": CLEAN.rstrip(),
    "text as a formula": CLEAN.replace("007", '="007"'),
    "ruled line": HEADER + "---,---,---\n" + FIRST + SECOND,
    "total": CLEAN + "Totalt,2,\n",
    "gzip": gzip.compress(CLEAN.encode(), mtime=0),
}


@pytest.mark.parametrize("way", SAVED)
def test_a_sheet_reads_the_same_however_it_was_saved(tmp_path, way):
    listing = Listing(save(tmp_path, SAVED[way]))
    assert listing.rows == ROWS
    assert listing.payloads == Listing(save(tmp_path, CLEAN, "clean")).payloads
    assert listing.complete


def test_a_guessed_encoding_is_named(tmp_path):
    assert "Windows-1252" in Listing(save(tmp_path, CLEAN.encode("cp1252"))).warnings


def test_a_payload_does_not_depend_on_its_row_number(tmp_path):
    before = Listing(save(tmp_path, CLEAN))
    after = Listing(save(tmp_path, HEADER + SECOND + FIRST))
    assert before.payloads == after.payloads[::-1]
    assert [raw.where for raw in after.originals] == ["data, line 2", "data, line 3"]


@pytest.mark.parametrize(
    ("written", "read"),
    [
        ('"a, ""b""\r\nc"', 'a, "b"\nc'),
        ('"Fram" ved kai', '"Fram" ved kai'),
        ('Plate 4" x 5"', 'Plate 4" x 5"'),
        ('"Skipet "Fram" ved kai, Bodø"', 'Skipet "Fram" ved kai, Bodø'),
        ('"Havna', '"Havna'),
        ("'=1+1", "=1+1"),
        ("'-5 grader", "-5 grader"),
        ("'t Hoen", "'t Hoen"),
        ("a\x0bb\x01<&>", "a\nb<&>"),
        ("\x1b[32mKai\x1b[0m", "Kai"),
    ],
)
def test_a_cell_is_read_as_it_was_meant(tmp_path, written, read):
    listing = Listing(save(tmp_path, f"{HEADER}1,{written},Hylle\n{SECOND}"))
    assert listing.rows == [["1", read, "Hylle"], ROWS[1]]


def test_ditto_marks_do_not_swallow_the_rows_between_them(tmp_path):
    listing = Listing(save(tmp_path, f'{HEADER}1,",Safe\n2,B,Safe\n3,",Safe\n'))
    assert [row[:2] for row in listing.rows] == [["1", '"'], ["2", "B"], ["3", '"']]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ('1,"Havna, Bodø,Hylle\n', "never closed"),
        ("1,Havna, Bodø,Hylle\n", "4 cells under a header of 3"),
        ("1,Havna, Bodø,\n", "4 cells under a header of 3"),
    ],
)
def test_a_row_whose_cells_may_have_moved_is_rejected_alone(tmp_path, row, cause):
    listing = Listing(save(tmp_path, HEADER + FIRST + row + SECOND))
    [rejected] = listing.rejected
    assert cause in rejected.problem
    assert rejected.where == "data, line 3"
    assert (listing.rows, listing.complete) == (ROWS, False)


@pytest.mark.parametrize("end", ["009,Hav", '009,"Havna\nom mor', '009,Havna,"Hyl'])
def test_a_file_cut_within_a_row_is_not_complete(tmp_path, end):
    listing = Listing(save(tmp_path, CLEAN + end))
    assert (listing.rows, listing.complete) == (ROWS, False)


def test_a_short_row_lacks_its_last_cells(tmp_path):
    assert Listing(save(tmp_path, f"{HEADER}1,Havna\n")).rows == [["1", "Havna", ""]]


def test_a_later_header_in_another_order_is_followed(tmp_path):
    listing = Listing(save(tmp_path, f"{CLEAN}ID,Plassering,Tittel\n9,Safe,Havna\n"))
    assert b'<cell name="Plassering">Safe</cell>' in listing.payloads[2]


def test_a_header_can_take_two_rows(tmp_path):
    [payload] = Listing(
        save(tmp_path, "ID,Tittel,Motivdato,\n,,Fra,Til\n1,Havna,1920,1925\n")
    ).payloads
    assert b'<cell name="Motivdato Til">1925</cell>' in payload


def test_a_header_alone_gives_a_warning(tmp_path):
    listing = Listing(save(tmp_path, HEADER))
    assert listing.originals == []
    assert "no rows" in listing.warnings


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("Foo;Bar\n1;2\n", "'Foo', 'Bar'.*--columns"),
        ("Foo;Bar\nLund, Ada;1932\nVik, Per;1940\n", "'Foo', 'Bar'"),
        (HEADER + "a" * 2_000_000, "line 2: longer than the limit"),
        ("ID," + "x," * 3000 + "\n1\n", "limit of 2,000 columns"),
    ],
    ids=range(4),
)
def test_a_sheet_that_cannot_be_used_names_the_cause(tmp_path, content, cause):
    with pytest.raises(ProviderError, match=cause):
        Listing(save(tmp_path, content))


def test_a_row_of_data_is_not_taken_for_a_missing_header(tmp_path):
    with pytest.raises(ProviderError, match="give the table a header row"):
        Listing(save(tmp_path, "1;Kai;1920\n2;Fotograf;1930\n3;Havn;1930\n"))


@pytest.mark.parametrize("content", ["<ID>;Tittel\n1;Kai\n", 'ID;Tittel\n1;"Kai\n<?xml a?>"\n'])
def test_a_tag_in_a_cell_does_not_make_a_csv_file_xml(tmp_path, content):
    assert Listing(save(tmp_path, content, "a.csv")).rows[0][0] == "1"
