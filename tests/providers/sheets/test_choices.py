"""A person says which worksheets hold the catalogue, and where their headers are."""

import pytest

from providers.page import ProviderError
from tests.providers.sheets.test_workbooks import xlsx
from tests.support.files import Listing, records, save

SHEETS = {
    "Kladd": [["Nr", "Tittel", "Sted", "Fotograf"], [9, "Prøve"]],
    "Bilder": [["Fotograf", "Lund"], [], ["Nr", "Hva"], [1, "Kai"]],
    "Steder": [["ID", "Sted"], ["S1", "Vik"]],
    "Løse": [[2, "Torg"], [3, "Bu"]],
}


def test_a_worksheet_without_captions_is_left_out_beside_one_with(tmp_path):
    listing = Listing(xlsx(tmp_path, SHEETS))
    assert listing.rows == [["9", "Prøve", "", ""]]
    assert "'Steder' is left out; if it is part of the catalogue, choose" in listing.warnings


@pytest.mark.parametrize(
    "beside",
    [[["Nr", "Sperret"], [9, "ja"]], [["Nr", "Sted", "Obs"], [9, "Vik", "Skal ikke publiseres"]]],
)
def test_a_worksheet_that_may_restrict_the_catalogue_is_read(tmp_path, beside):
    assert len(Listing(xlsx(tmp_path, {"A": SHEETS["Kladd"], "B": beside})).sound) == 2


def test_the_chosen_worksheets_are_read_each_under_its_header(tmp_path):
    def hide(book):
        book["Steder"].sheet_state = "hidden"

    columns = """
        [sheet]
        worksheets = ["Bilder", "Steder", "Løse", "Borte"]
        header_row = { Bilder = 3, "Løse" = 0 }
    """
    listing = Listing(xlsx(tmp_path, SHEETS, hide), columns=columns)
    assert listing.rows == [["1", "Kai"], ["S1", "Vik"], ["2", "Torg"], ["3", "Bu"]]
    assert "has no worksheet 'Borte'" in listing.warnings


@pytest.mark.parametrize("separator", ",;\t")
def test_a_sheet_without_a_header_keeps_its_first_row(tmp_path, separator):
    columns = '"#1" = "identifier"\n"#2" = "title"\n[sheet]\nheader_row = 0'
    found = records(tmp_path, "1|Fotograf|\n2|Kai|x\n".replace("|", separator), columns=columns)
    assert [(each.identifier, each.title) for each in found] == [("1", "Fotograf"), ("2", "Kai")]


def test_a_chosen_header_may_stand_far_down_and_below_a_likelier_row(tmp_path):
    content = "Tittel;Sted;Fotograf\n" * 300 + "Nr;Hva;Hvor hen\n1;Kai;Vik\n"
    listing = Listing(save(tmp_path, content), columns="[sheet]\nheader_row = 301")
    assert listing.rows == [["1", "Kai", "Vik"]]


@pytest.mark.parametrize(
    ("chosen", "cause"),
    [
        ('worksheets = ["Foto"]', "has no worksheet 'Foto', but 'Kladd', 'Bilder'"),
        ("header_row = { Bilder = 2 }", "sheet 'Bilder': the row that is chosen as the header is"),
    ],
)
def test_a_choice_that_the_file_does_not_meet_is_refused(tmp_path, chosen, cause):
    with pytest.raises(ProviderError, match=cause):
        Listing(xlsx(tmp_path, SHEETS), columns=f"[sheet]\n{chosen}")


def test_a_mapped_column_is_missed_only_if_no_worksheet_has_it(tmp_path):
    sheets = {
        "A": [["Nr", "Tittel", "Hvem"], [1, "Kai", "Ada"]],
        "B": [["Nr", "Tittel", "Hvor"], [2, "Torg", "Vik"]],
    }
    path, columns = xlsx(tmp_path, sheets), 'Hvem = "depicted"\nHvor = "place"\n'
    assert "not here" not in Listing(path, columns=columns).warnings
    warnings = Listing(path, columns=columns + 'Nett = "public"').warnings
    assert "not here: 'Nett'" in warnings
    assert "Hvem" not in warnings
