"""Staff mend a home-made workbook on the mapping page."""

import pytest

from aggregator.ingest.fetch.files import read_file
from aggregator.uploads import drafts
from tests.support.console import wait_for_jobs
from tests.support.files import options, save
from tests.support.sources import add, harvest, live
from tests.support.uploads import (
    PAGES,
    choose,
    number_of,
    publish,
    sheet,
    text_of,
    upload,
    workbook,
)

pytestmark = pytest.mark.usefixtures("cheaply")

BOOK = {
    "Kladd": [["Nr", "Tittel", "Fotograf"], ["K-1", "Prøve", "Nn"]],
    "Bilder": [["F-1", "Ferja"], ["F-2", "Skolen"]],
}
NO_HEADER = {"Column 1, with no header": "identifier", "Column 2, with no header": "title"}
MESSY = sheet(
    "Perm;Løpe;Tittel;Kalles;Slekt;Hvor og når;Bruk",
    ["A;1;Ferja;Ada;Lund;Vik / 1932;F", "A;2;Skolen;Per;Vik;Nes / 1948;S"],
)


def titles(home):
    return {name: record.title for name, record in live(home, "laget").items()}


def read_bilder(staff):
    staff.press("Read the file this way", worksheet="1", **{"header-1": "0"})
    return choose(staff, NO_HEADER)


def test_a_scratch_sheet_is_left_out_and_a_first_row_kept(home, staff):
    publish(home, read_bilder(upload(staff, workbook(BOOK), "a.xlsx")))
    assert titles(home) == {"F-1": "Ferja", "F-2": "Skolen"}
    upload(staff, workbook(BOOK | {"Bilder": [["F-3", "Kaia"], *BOOK["Bilder"]]}), "b.xlsx")
    publish(home, staff.press("Continue"))
    assert set(titles(home)) == {"F-1", "F-2", "F-3"}


def test_a_renamed_worksheet_is_chosen_again(home, staff):
    publish(home, read_bilder(upload(staff, workbook(BOOK), "a.xlsx")))
    upload(staff, workbook({"Kladd": BOOK["Kladd"], "Foto": BOOK["Bilder"]}), "a.xlsx")
    assert "has no worksheet 'Bilder'" in staff.text
    assert "Afterwards, 2 records are public" in read_bilder(staff).text


def test_other_tables_can_be_tried_on_the_published_file_and_discarded(home, staff):
    publish(home, read_bilder(upload(staff, workbook(BOOK), "a.xlsx")))
    staff.press("Change how it is read").press("Read the file this way", worksheet="0")
    assert text_of(staff, "//*[@id='sample']//h3") == "Prøve"
    staff.open(PAGES).press("Discard it")
    published = drafts.draft_of(home, home.store.sources.get("laget"), published=True)
    assert [each.target for each in published.columns()] == ["identifier", "title"]


def test_columns_are_joined_split_and_translated_as_the_downloaded_file_does(home, staff, tmp_path):
    upload(staff, MESSY)
    for headers, joint, field in (
        (("Perm", "Løpe"), "-", "identifier"),
        (("Kalles", "Slekt"), " ", "photographer"),
    ):
        joined = [number_of(staff, header) for header in headers]
        staff.press("Join them", join=joined, **{"join-with": joint, "join-field": field})
    pieces = {"split-at": "/", "split-field": ["place", "motif_date", ""]}
    staff.press("Split it", split=number_of(staff, "Hvor og når"), **pieces)
    coded = number_of(staff, "Bruk")
    staff.press("List its codes", translate=coded, **{f"column-{coded}": "withheld"})
    assert staff.page.xpath(f"//input[@name='code-{coded}']/@value") == ["F", "S"]
    every = {"every-field": "keywords", "every-value": "bygdeliv"}
    staff.press("Set the value", **every, **{f"meaning-{coded}": ["nei", "ja"]})
    staff.press("Continue", licence="https://creativecommons.org/licenses/by/4.0/")
    assert "Public columns Perm · Løpe · Tittel · Kalles · Slekt · Hvor og når" in text_of(
        staff, "//dl[contains(@class, 'facts')]"
    )
    publish(home, staff)
    assert titles(home) == {"A-1": "Ferja"}
    columns = staff.client.get(f"{PAGES}/columns.toml").text
    for record in (
        live(home)["A-1"],
        next(read_file(save(tmp_path, MESSY), options(columns=columns))),
    ):
        assert (record.agents[0].name, record.places[0].name) == ("Ada Lund", "Vik")
        assert (record.motif_date.edtf, record.subjects[0].text) == ("1932", "bygdeliv")
        assert record.rights.uri == "http://creativecommons.org/licenses/by/4.0/"


def test_a_rule_is_removed_and_a_half_filled_one_costs_no_other_choice(home, staff):
    upload(staff, MESSY).press("Join them", join=["3", "4"], **{"join-field": "depicted"})
    staff.press("Continue", join=["0", "1"], **{"column-0": "note"})
    assert "choose both the columns and a field" in staff.text
    staff.press("Kalles + Slekt")
    mapping = drafts.draft_of(home, home.store.sources.get("laget")).mapping
    assert (mapping.columns, mapping.join) == ({"Perm": "note"}, ())


def test_the_summary_tells_what_changes_in_each_field(home, staff):
    upload(staff, sheet("Nr;Tittel;Fotograf", ["1;Ferja;Ada Lund", "2;Skolen;Per Vik"]))
    publish(home, staff.press("Continue"))
    upload(staff, sheet("Nr;Tittel;Fotograf", ["1;Dampen;Ada Lund", "2;Skolen;"])).press("Continue")
    assert text_of(staff, "//tbody").startswith(
        "Titles altered in 1 record 1 Ferja Dampen Agents emptied in 1 record 2 Per Vik –"
    )


def test_a_source_on_disk_has_the_same_page_and_is_warned_of_its_name(home, operator, tmp_path):
    folder = tmp_path / "disk"
    add(home, "laget", str(save(folder, workbook(BOOK), "a.xlsx")))
    harvest(home, "laget")
    operator.open("/admin/sources/laget").follow("Columns").press("Read it and preview")
    assert "for 2 records, so visitors would see “laget”" in read_bilder(operator).text
    assert titles(home) == {"K-1": "Prøve"}
    operator.press("Publish")
    wait_for_jobs(home)
    save(folder, workbook(BOOK | {"Bilder": [["F-1", "Dampen"], ["F-2", "Skolen"]]}), "a.xlsx")
    harvest(home, "laget")
    assert titles(home) == {"F-1": "Dampen", "F-2": "Skolen"}
    assert [path.name for path in folder.iterdir()] == ["a.xlsx"]


def test_the_page_starts_from_a_columns_file_and_the_last_change_holds(home, operator, tmp_path):
    file = save(tmp_path, sheet("Nr;Tittel;Ekstra", ["1;Ferja;Fra Kari"]), "a.csv")
    columns = save(tmp_path, "Ekstra = 'ignore'", "columns.toml")
    add(home, "laget", str(file), columns=str(columns))
    harvest(home, "laget")
    columns.write_text("Ekstra = 'note'")
    operator.open(PAGES).press("Read it and preview")
    assert "Notes Fra Kari" in text_of(operator, "//*[@id='sample']")
    publish(home, choose(operator, {"Ekstra": "admin_note"}))
    assert live(home)["1"].notes == ()
    columns.write_text("Ekstra = 'description'")
    harvest(home, "laget")
    assert live(home)["1"].description == "Fra Kari"


def test_the_summary_names_the_records_that_it_opens(home, staff):
    rows = ["F-1;Ferja;nei", "F-2;Skolen;ja", "F-3;Kaia;ja"]
    upload(staff, sheet("Nr;Tittel;Sperret", rows)).press("Continue")
    assert "would be opened" not in staff.text
    publish(home, staff)
    rows[1] = "F-2;Skolen;nei"
    upload(staff, sheet("Nr;Tittel;Sperret", rows)).press("Continue")
    assert "are closed now, and would be opened: F-2." in staff.text
    assert set(titles(home)) == {"F-1"}
    publish(home, staff)
    assert set(titles(home)) == {"F-1", "F-2"}


def test_the_parts_of_a_date_and_a_name_are_chosen_in_the_menu(home, staff):
    rows = ["1;Tog;17;5;1923;Ada;Lund", "2;Flom;12;;1938;;Vik", "3;Ski;2;februar;1912;Per;Vik"]
    parts = ("year.day", "year.month", "year", "photographer.forename", "photographer.surname")
    upload(staff, sheet("Nr;Tittel;A;B;C;D;E", rows))
    assert set(parts) <= set(staff.page.xpath("//select[@name='column-0']//option/@value"))
    publish(home, choose(staff, dict(zip("ABCDE", parts, strict=True))))
    assert [(each.motif_date.edtf, each.agents[0].name) for each in live(home).values()] == [
        ("1923-05-17", "Lund, Ada"),
        ("1938", "Vik"),
        ("1912-02-02", "Vik, Per"),
    ]


def test_a_column_with_no_header_shows_what_each_worksheet_has_in_it(staff):
    noted = [["Nr", "Tittel"], ["K-1", "Kai", "Ring Kari"]]
    upload(staff, workbook({"Liste": noted, "Bilder": BOOK["Bilder"]}), "a.xlsx")
    staff.press("Read the file this way", worksheet=["0", "1"], **{"header-1": "0"})
    assert "Liste: Ring Kari Bilder: F-1 Your choice holds for all" in text_of(staff, "//main")
    assert "2 records cannot be read" in text_of(staff, "//*[@id='sample']")
    assert "Column 2, with no header" in staff.press("Continue").text


def test_the_summary_names_a_new_code_for_rights(home, staff):
    upload(staff, sheet("Nr;Tittel;Bruk", ["1;Ferja;F"]))
    staff.press("List its codes", translate="2", **{"column-2": "rights"})
    assert "no translation" not in staff.press("Continue", **{"meaning-2": "CC0"}).text
    upload(staff, sheet("Nr;Tittel;Bruk", ["1;Ferja;f", "2;Skolen;X"])).press("Continue")
    assert "These codes in “Bruk” have no translation: X." in staff.text
