"""Cells and headers as other programs, and other countries' catalogues, write them."""

import pytest


@pytest.mark.parametrize(
    "cell",
    [
        "('båt', 'kai')",
        "{'båt', 'kai'}",
        '{"båt","kai"}',
        "['båt' 'kai']",
        "[båt, kai]",
        "båt|~|kai",
        "båt^^kai",
    ],
)
def test_a_list_is_read_as_its_items(row, cell):
    assert [each.text for each in row("Subject", cell).subjects] == ["båt", "kai"]


def test_brackets_that_are_no_list_are_kept(row):
    record = row("Title", '("Fram", "Gjøa" og andre)', "Creator", "[Lund, Ada]")
    assert (record.title, len(record.agents)) == ('("Fram", "Gjøa" og andre)', 1)


def test_only_makers_are_taken_from_a_list_with_roles(row):
    cell = "[{'name': 'Lund, Ada', 'role': 'photographer'}, {'name': 'Per Vik', 'role': 'lender'}]"
    assert [(a.name, a.role) for a in row("Creator", cell).agents] == [
        ("Lund, Ada", "photographer")
    ]


def test_marks_and_addresses_are_no_part_of_a_name(row):
    record = row("Creator", "Lund, Ada, $d 1870-1950", "Repository", "Alder, https://example.org/")
    [agent] = record.agents
    assert (agent.name, agent.born, record.institution) == ("Lund, Ada", "1870", "Alder")


@pytest.mark.parametrize("cell", ["0", "-", "N/A"])
def test_a_placeholder_says_nothing(row, cell):
    record = row("Beschreibung", cell, "Datierung", cell, "Ort", cell)
    assert (record.description, record.motif_date, record.places) == (None, None, ())


@pytest.mark.parametrize(("width", "height"), [("4’000 Pix", "3’000 Pix"), ("4000", "3000")])
def test_pixels_measure_the_scan_and_not_the_print(row, width, height):
    record = row("Format", "JPEG", "Technique", "albumen", "Width", width, "Height", height)
    [scan] = [copy for copy in record.copies if copy.dimensions]
    size = scan.dimensions
    assert (size.width, size.height, size.unit, scan.technique) == (4000, 3000, "px", None)


@pytest.mark.parametrize(
    ("cells", "edtf"),
    [
        (("Datum vanaf", "1910", "Datum tot", "1920"), "1910/1920"),
        (("Kuvausaika alkaen", "1910", "Kuvausaika päättyen", "1920"), "1910/1920"),
        (("Årstall", "1910", "Usikker datering", "x"), "1910~"),
        (("Date", "1910", "Date qualifier", "<"), "../1910"),
        (("Date", "1910", "Date precision", "decade"), "191X"),
        (("Year", "1910.0", "Month", "5.0", "Day", "17.0"), "1910-05-17"),
        (("Created - W3CDTF (DCTERMS)", "1910"), "1910"),
        (("Created (DCTERMS)", "2019-03-04", "Year", "1910"), "1910"),
    ],
)
def test_a_date_is_read_with_its_other_columns(row, cells, edtf):
    assert row(*cells).motif_date.edtf == edtf


def test_an_artists_life_does_not_date_the_picture(row):
    record = row("Artist", "Ada Lund", "ConstituentID", "7", "BeginDate", "1850", "EndDate", "1920")
    assert record.motif_date is None


def test_flattened_mods_gives_its_page_and_date(row):
    page = "https://example.org/object/7"
    record = row(
        *("metadata.mods@version", "3.2", "metadata.mods.location.url.0#text", page),
        *("metadata.mods.originInfodateOther", "1975"),
    )
    assert (record.landing_page, record.motif_date.edtf) == (page, "1975")


@pytest.mark.parametrize("mark", ["Ditto", "do.", "〃"])
def test_a_ditto_mark_is_no_name(row, mark):
    record = row("Fotograf", mark, "Sted", mark)
    assert (record.agents, record.places) == ((), ())
