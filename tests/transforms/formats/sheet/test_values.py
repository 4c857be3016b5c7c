import pytest

from tests.support.files import Listing, as_csv, records, save


def test_the_mark_of_an_inherited_value_is_no_part_of_it(row):
    record = row(
        *("Fotograf", "Prøve, Per (arv)", "Motivdato fra", "1955"),
        *("Motivdato til", "ca. 1980 (arv)", "Klausulering", "Nei (arv)"),
    )
    assert (record.agents[0].name, record.motif_date.text) == ("Prøve, Per", "1955 - ca. 1980")
    assert record.rights.restricted is False


def test_lists_beside_several_counts_are_several_copies(row):
    record = row("Antall", "ca. 8000; 350", "Bunnmateriale", "Plast; Papir", "Tilstand", "God")
    assert [(each.count, each.support, each.condition) for each in record.copies] == [
        ("ca. 8000", "Plast", "God"),
        ("350", "Papir", "God"),
    ]


@pytest.mark.parametrize("count", ["", "3", "1; 2; 3"])
def test_lists_that_do_not_pair_with_counts_describe_one_copy(row, count):
    [copy] = row("Antall", count, "Bunnmateriale", "Plast; Papir").copies
    assert copy.support == "Plast; Papir"


def test_a_title_is_cut_only_beside_as_many_types(row):
    titles = row("Type tittel", "Tittel; Konstruert", "Tittel", "Skrik; Repro").titles
    assert [(t.text, t.type) for t in titles] == [("Skrik", "original"), ("Repro", "constructed")]
    assert row("Type tittel", "Tittel", "Tittel", "Hav; natt").title == "Hav; natt"


@pytest.mark.parametrize(
    ("cell", "names"),
    [("Norge: Spania: India", ["Norge", "Spania", "India"]), ("Oslo: havna", ["Oslo: havna"])],
)
def test_the_standard_lists_places_with_colons(row, cell, names):
    assert [place.name for place in row("Avbildet sted", cell).places] == names


@pytest.mark.parametrize(
    ("cells", "size"),
    [
        (("Høyde (cm)", "12,5", "Bredde (cm)", "9"), (12.5, 9, "cm")),
        (("Høyde", "12.5 cm", "Bredde", "9cm"), (12.5, 9, "cm")),
        (("Height", "120 mm", "Width", "9 cm"), (12, 9, "cm")),
        (("Mål h x b cm", "13 x 18"), (13, 18, "cm")),
        (("Size (inches)", "4 x 5"), (4, 5, "in")),
    ],
)
def test_a_unit_stands_in_the_header_or_in_the_cell(row, cells, size):
    found = row(*cells).copies[0].dimensions
    assert (found.height, found.width, found.unit) == size


@pytest.mark.parametrize(
    "cells", [("År (ca)", "1932"), ("Ca. år", "1932"), ("År", "1932", "Ca", "x")]
)
def test_an_approximate_year(row, cells):
    date = row(*cells).motif_date
    assert (date.earliest, date.approximate) == ("1932-01-01", True)


@pytest.mark.parametrize(
    "cells",
    [
        ("Fotograf fornavn", "Per", "Fotograf etternavn", "Prøve"),
        ("Fotografo cognome", "Prøve", "Fotografo nome", "Per"),
        ("Fotograf (etternavn, fornavn)", "Prøve, Per"),
        ("Fotograf", "Prøve, Per", "Etternavn", "Giver"),
    ],
)
def test_a_name_in_two_columns(row, cells):
    assert [each.name for each in row(*cells).agents] == ["Prøve, Per"]


@pytest.mark.parametrize(
    ("cell", "urls"), [("ja", []), ("a.jpg;b.JPG", ["a.jpg", "b.JPG"]), ("#VERDI!", [])]
)
def test_what_an_image_column_holds(row, cell, urls):
    assert [image.url for image in row("Bilde", cell).images] == urls


def test_a_second_identifier_that_is_an_address_is_the_landing_page(row):
    record = row("Identifier", "https://example.org/object/1")
    assert (record.identifier, record.landing_page) == ("F.1", "https://example.org/object/1")


def test_adlib_lists_techniques_with_commas(tmp_path):
    [record] = records(tmp_path, as_csv(("priref", "TK_en"), ("1", r"toned\, blue,retouched")))
    assert record.copies[0].technique == "toned, blue; retouched"


@pytest.mark.parametrize(
    ("content", "chosen", "warning"),
    [
        ("ID,Tittel\n1.10248E+11,Kai\n", {}, "1.10248E+11 has been rounded"),
        ("ID,Nett\n1,\n", {"columns": '"Nnett" = "public"'}, "not here: 'Nnett'"),
    ],
)
def test_what_can_be_read_in_two_ways_is_named_once(tmp_path, content, chosen, warning):
    assert Listing(save(tmp_path, content), **chosen).warnings.count(warning) == 1


@pytest.mark.parametrize(
    ("content", "chosen"),
    [
        ("ID,Dato\n1,17/5/1924\n2,05/11/1932\n", {"language": "nb"}),
        ("ID,Dato\n1,17/5/1924\n2,5/5/1932\n3,9999\n", {}),
        ("ID,Location\n1,Hylle 1\n", {"columns": 'Location = "location"'}),
    ],
)
def test_what_is_settled_gives_no_warning(tmp_path, content, chosen):
    assert Listing(save(tmp_path, content), **chosen).warnings == ""


def test_a_default_filled_down_a_column_makes_no_records(tmp_path):
    listing = Listing(save(tmp_path, "ID,Tittel,Klausulering\n1,Kai,Nei\n,,Nei\n,,Nei\n"))
    assert (len(listing.originals), listing.complete) == (1, True)
    assert "line 3 and 1 more: left out" in listing.warnings


def test_a_location_with_coordinates_is_the_place_shown(row):
    record = row("location", "Bodø", "latitude", "67.28", "longitude", "14.4")
    assert ([(p.name, p.latitude) for p in record.places], record.copies) == ([("Bodø", 67.28)], ())


def test_a_file_name_identifies_a_row_that_has_no_other_identifier(tmp_path, row):
    [record] = records(tmp_path, as_csv(("Filnavn", "Tittel"), (r"C:\Giver\kai 1.jpg", "Kai")))
    assert record.identifier == "kai 1.jpg"
    assert row("File name", "kai.jpg").other_identifiers == ()


def test_the_second_pair_of_dates_is_the_production_date(row):
    dates = ("Fra dato", "1882", "Til dato", "1883", "Avbildet sted", "Tinn")
    record = row(*dates, "Fra dato", "1917", "Til dato", "1917", "Kommentar", "Repro")
    produced = record.copies[0].production_date
    assert (record.motif_date.edtf, produced.edtf) == ("1882/1883", "1917")
    assert produced.comment == "Repro"


@pytest.mark.parametrize(
    ("month", "day", "edtf"),
    [
        ("5", "17", "1924-05-17"),
        ("5", "", "1924-05"),
        ("mai", "17", "1924-05-17"),
        ("0", "0", "1924"),
    ],
)
def test_a_date_in_three_columns(row, month, day, edtf):
    assert row("År", "1924", "Måned", month, "Dag", day).motif_date.edtf == edtf


@pytest.mark.parametrize(
    ("cell", "count"),
    [
        ("Eva Eksempel, Per Prøve och Mons Mønster", 3),
        ("Eva Eksempel og Per Prøve", 2),
        ("Eva og Per Prøve", 1),
        ("Bakke Lund, Kari Anne", 1),
        ("Prøve, Per, 1921-1999", 1),
    ],
)
def test_a_list_of_full_names_is_several_people(row, cell, count):
    assert len(row("Personer", cell).depicted) == count


@pytest.mark.parametrize(("month", "edtf"), [("5", "1938-05-12"), ("", "1938")])
def test_a_joined_day_with_no_month_is_not_a_month(row, month, edtf):
    join = '[[join]]\ncolumns = ["A", "B", "C"]\nfield = "motif_date"\nwith = "."'
    assert row("A", "12", "B", month, "C", "1938", columns=join).motif_date.edtf == edtf
