"""Restriction wordings, from the run that meets them to the operator who settles them."""

import pytest
from msgspec.structs import replace
from openpyxl import Workbook

from tests.support.commands import json_lines, lysbord
from tests.support.files import Listing, save

CATALOGUE = """ID;Tittel;Klausul
1;Kai;Nei
2;Torg;Se avtale
3;Bru;se avtale.
4;Fest;Konfidensielt
5;Skole;1, 3
"""


def public(home):
    return {each["identifier"]: each for each in json_lines(lysbord(home, "export"))}


@pytest.fixture
def harvested(home, tmp_path):
    lysbord(home, "source", "add", "lag", save(tmp_path, CATALOGUE), "--restrict", "1=record")
    return lysbord(home, "harvest", "lag")


def test_each_wording_is_listed_once(home, harvested):
    assert set(public(home)) == {"1"}
    assert "lag: 1 question touches 2 records" in harvested.stderr
    listed = lysbord(home, "source", "wordings", "lag").stdout
    assert (listed.lower().count("se avtale"), listed.count("Konfidensielt")) == (1, 1)


def test_settling_a_wording_keeps_the_other_rules_and_can_be_taken_back(home, harvested):
    lysbord(home, "source", "edit", "lag", "--restrict", "Se avtale=image")
    assert set(public(home)) == {"1", "2", "3"}
    assert public(home)["2"]["rights"]["scope"] == "image"
    assert "question" not in lysbord(home, "harvest", "lag").stderr
    lysbord(home, "source", "edit", "lag", "--restrict", "se avtale=")
    assert set(public(home)) == {"1"}


def test_a_mistyped_rule_is_noticed(home, harvested):
    for rule in ("al=image", "7=record", "3=open", "Se avtale=public", "Se avtale"):
        lysbord(home, "source", "edit", "lag", "--restrict", rule, status=2)
    edited = lysbord(home, "source", "edit", "lag", "--restrict", "Se avtalen=use")
    assert 'No record has the settled wording "Se avtalen"' in edited.stderr


def test_a_worksheet_is_withheld_by_its_name_and_one_of_donors_is_left_out(home, tmp_path):
    sheets = {
        "Katalog": [("Nr", "Tittel"), ("1", "Kai")],
        "Sperret": [("Nr", "Tittel"), ("2", "Pasient")],
        "Ikke sperret": [("Nr", "Tittel"), ("3", "Torg")],
        "Ark4": [
            ("Nr", "Navn", "Telefon", "Kommentar", "Dato"),
            ("4", "Prøve, Per", "555", "Ga album", "1990"),
        ],
        "Givere": [("Nr", "Navn", "Beskrivelse"), ("5", "Prøve, Kari", "Enke")],
    }
    workbook = Workbook(write_only=True)
    for name, rows in sheets.items():
        sheet = workbook.create_sheet(name)
        for row in rows:
            sheet.append(row)
    workbook.save(tmp_path / "katalog.xlsx")
    lysbord(home, "source", "add", "lag", tmp_path / "katalog.xlsx")
    said = lysbord(home, "harvest", "lag").stderr
    assert set(public(home)) == {"1", "3"}
    assert said.count("left out") == 2
    lysbord(home, "source", "edit", "lag", "--restrict", "Sperret=open")
    assert set(public(home)) == {"1", "2", "3"}


@pytest.mark.parametrize(
    ("name", "content", "closed"),
    [
        ("skal ikke publiseres.csv", "ID;Tittel\n1;Kai\n", True),
        ("liste.csv", "KONFIDENSIELT\nID;Tittel\n1;Kai\n", True),
        ("sperret.csv", "ID;Tittel;Klausul\n1;Kai;Nei\n", False),
        ("privatarkiv 12.csv", "ID;Tittel;Giver;Telefon\n1;Kai;Prøve;555\n", False),
    ],
)
def test_a_file_without_a_restriction_column_is_closed_by_its_name(tmp_path, name, content, closed):
    [original] = Listing(save(tmp_path, content, name)).originals
    assert (b"closed_by" in original.payload) == closed


def test_an_upgrade_keeps_public_notices_but_not_refusals_or_new_wordings(home, tmp_path):
    sheet = save(tmp_path, CATALOGUE)
    as_notices = ("--restrict", "Se avtale=use", "--restrict", "Konfidensielt=use")
    lysbord(home, "source", "add", "lag", sheet, *as_notices)
    lysbord(home, "harvest", "lag")
    source = home.store.sources.get("lag")  # Made as the release left it.
    source.state = replace(source.state, tolerated=None)
    home.store.sources.set_state(source)
    home.store.sources.set_config(source, replace(source.config, wordings={}))

    save(tmp_path, f"{CATALOGUE}6;Kirke;Se avtale\n7;Fyr;Spør Kari\n")
    lysbord(home, "harvest", "lag")
    assert set(public(home)) == {"1", "2", "3", "5", "6"}
    assert public(home)["2"]["rights"]["comment"] == "Se avtale"


def test_settling_a_wording_of_many_records_needs_no_approval_besides(home, tmp_path):
    rows = "".join(f"{number};Bilde {number};Se avtale\n" for number in range(10, 70))
    lysbord(home, "source", "add", "lag", save(tmp_path, f"ID;Tittel;Klausul\n{rows}"))
    lysbord(home, "harvest", "lag")
    assert home.store.feed.count_live("lag") == 0
    lysbord(home, "source", "edit", "lag", "--restrict", "Se avtale=open")
    assert home.store.feed.count_live("lag") == 60
