import pytest

from tests.support.files import Listing, as_csv, options, records, save
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.formats.sheet.mapping import read_columns, write_columns
from transforms.options import NamedText


def join(field, *columns, more=""):
    return f"[[join]]\ncolumns = {list(columns)}\nfield = '{field}'\n{more}\n"


@pytest.mark.parametrize(
    ("cells", "edtf"), [(("17", "5", "1905"), "1905-05-17"), (("", "", "1905"), "1905")]
)
def test_day_month_and_year_are_joined(row, cells, edtf):
    columns = join("motif_date", "D", "M", "Y", more="with = '.'")
    record = row("D", cells[0], "M", cells[1], "Y", cells[2], columns=columns)
    assert (record.motif_date.edtf, record.warnings) == (edtf, ())


def test_joined_columns_name_the_record(tmp_path):
    columns = join("identifier", "Perm", "Nr", more="with = '-'") + join("photographer", "F", "E")
    file = save(tmp_path, "Perm,Nr,F,E\nB,12,Ada,Lund\n")
    listing = Listing(file, columns=columns)
    [(name, record)] = (
        Converter(options(columns=columns)).convert(*listing.payloads).records.items()
    )
    assert (name, record.other_identifiers, listing.warnings) == ("B-12", (), "")
    assert "Lund" in record.agents[0].name


def test_a_column_that_is_joined_into_a_private_field_is_not_published_alone(row):
    record = row("Navn", "Per", "Sted", "Vik", columns=join("admin_note", "Navn", "Sted"))
    assert (record.places, record.admin_notes[0].text) == ((), "Per Vik")


@pytest.mark.parametrize(("cell", "urls"), [("a b", ["https://a.example/a%20b.jpg"]), ("", [])])
def test_a_pattern_makes_an_address(row, cell, urls):
    columns = join("image", "Skann", more="pattern = 'https://a.example/{}.jpg'")
    assert [each.url for each in row("Skann", cell, columns=columns).images] == urls


def test_a_cell_is_split_into_values_or_into_fields(row):
    columns = "A = {field = 'subject', split = '/'}\nB = {fields = ['year', 'title'], split = '/'}"
    record = row("A", "båt / kai", "B", "1920 / Til/fra", columns=columns)
    assert [each.text for each in record.subjects] == ["båt", "kai"]
    assert (record.motif_date.edtf, record.title) == ("1920", "Til/fra")


@pytest.mark.parametrize(
    ("cell", "scope"), [("f", None), ("S", "record"), ("Q", "record"), ("#REF!", "record")]
)
def test_codes_are_translated_and_an_unknown_one_still_restricts(row, cell, scope):
    columns = "Kode = {field = 'withheld', translate = {F = 'no', S = 'yes'}}"
    rights = row("Kode", cell, columns=columns).rights
    assert (rights and rights.scope) == scope


def test_a_value_for_every_row_yields_to_a_rows_own(tmp_path):
    rows = ("ID", "Rettigheter", "Utgiver"), ("1", "", "Brink"), ("2", "In copyright", "")
    columns = "[every_row]\nrights = 'CC BY 4.0'\nphotographer = 'Lund, Ada'"
    free, kept = records(tmp_path, as_csv(*rows), columns=columns)
    assert "/by/4.0" in free.rights.uri
    assert "creativecommons" not in (kept.rights.uri or "")
    assert {each.role for each in free.agents} == {"photographer", "publisher"}


def test_a_mapping_is_written_as_it_is_read():
    text = "sheet = 'title'\nB = {field = 'subject', split = '/'}\n" + join("note", "C", "D")
    file = read_columns(NamedText("a.toml", text + "[every_row]\nrights = 'CC0'"))
    assert read_columns(NamedText("b.toml", write_columns(file))) == file
    assert file.columns["sheet"] == "title"


@pytest.mark.parametrize(
    ("columns", "cause"),
    [
        ("A = {split = '/'}", "needs either a field"),
        ("A = {field = 'note', spilt = '/'}", "unknown field `spilt`"),
        (join("nite", "A"), "did you mean 'note'"),
        (join("image", "A", "B", more="pattern = '{}'"), "one {} for each"),
        ("[every_row]\nidentifier = '1'", "cannot have the same"),
        ("[sheet]\nheader_row = -1", "header_row"),
    ],
)
def test_a_bad_mapping_is_refused_with_its_cause(columns, cause):
    with pytest.raises(TransformError, match=cause):
        Converter(options(columns=columns))
