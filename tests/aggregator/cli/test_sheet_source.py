"""A small institution's spreadsheet, from the command line."""

import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from aggregator.cli.main import main
from tests.support.captions import jpeg, xmp
from tests.support.files import save

TEMPLATE = Path(__file__).parents[3] / "config/template.csv"


@pytest.fixture
def lysbord(tmp_path):
    def run(*arguments, status=0):
        result = CliRunner().invoke(main, ["--home", str(tmp_path / "home"), *map(str, arguments)])
        assert result.exit_code == status, result.output
        return result

    return run


def printed(result):
    return [json.loads(line) for line in result.stdout.splitlines()]


def test_a_harvest_follows_the_edited_template(tmp_path, lysbord):
    text = TEMPLATE.read_text(encoding="utf-8-sig")
    sheet = save(tmp_path, text, "katalog.csv")
    lysbord("source", "add", "lag", sheet)
    assert printed(lysbord("harvest", "--json"))[0]["added"] == 3

    header, collection, series, _ = text.splitlines()
    edited = "\r\n".join([header, series.replace("havna", "vågen"), collection, ""])
    sheet.write_bytes(edited.encode("cp1252"))
    [run] = printed(lysbord("harvest", "--json"))
    assert [run[count] for count in ("added", "changed", "unchanged", "deleted")] == [0, 1, 1, 1]
    exported = {each["identifier"]: each for each in printed(lysbord("export"))}
    assert exported["SAMPLE.1.A"]["titles"][0]["text"] == "Bilder fra vågen (sample)"
    assert exported.keys() == {"SAMPLE.1", "SAMPLE.1.A"}


def test_our_own_csv_reads_back_with_its_levels(tmp_path, lysbord):
    again = save(tmp_path, lysbord("convert", TEMPLATE, "--to", "csv").stdout)
    collection, series, item = printed(lysbord("convert", again))
    assert (item["parent"], series["parent"]) == (series["id"], collection["id"])


def test_an_unmapped_column_is_named_once(tmp_path, lysbord):
    result = lysbord("convert", save(tmp_path, "ID,Tittel,Vær\n1,Kai,sol\n"))
    assert result.stderr.count("Vær") == 1


def test_a_failing_stylesheet_is_named_with_its_line_and_the_row(tmp_path, lysbord):
    xslt = """<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
        <xsl:import href="lysbord:sheet.xsl"/>
        <xsl:template match="cell[. = 'Tang']"><xsl:value-of select="$none"/></xsl:template>
        </xsl:stylesheet>"""
    sheet = save(tmp_path, "ID,Tittel\n1,Kai\n2,Tang\n3,Båt\n", "a.csv")
    result = lysbord("convert", sheet, "--xslt", save(tmp_path, xslt, "own.xsl"))
    assert [each["identifier"] for each in printed(result)] == ["1", "3"]
    assert "a.csv, line 3: own.xsl, line 3: " in result.stderr


def test_a_folder_of_captioned_pictures_is_a_source(tmp_path, lysbord):
    save(tmp_path, jpeg(xmp(dc_title="Kai")), "bilder/Album 1/001.jpg")
    lysbord("source", "add", "lag", tmp_path / "bilder")
    lysbord("harvest")
    exported = lysbord("export")
    by_level = {each["level"]: each for each in printed(exported)}
    assert by_level["item"]["parent"] == by_level["series"]["id"]
    assert ".jpg" not in exported.stdout

    save(tmp_path, jpeg(xmp(dc_title="Brygga")), "bilder/Album 1/001.jpg")
    [run] = printed(lysbord("harvest", "--json"))
    assert [run[count] for count in ("added", "changed", "deleted")] == [0, 1, 0]


def test_pictures_do_not_take_the_place_of_a_catalogue_that_is_missing(tmp_path, lysbord):
    sheet = save(tmp_path, "ID,Tittel\n1,Kai\n", "bilder/katalog.csv")
    save(tmp_path, jpeg(xmp(dc_title="SECRET")), "bilder/001.jpg")
    lysbord("source", "add", "lag", sheet.parent)
    lysbord("harvest")
    sheet.unlink()
    assert "which this source is read from" in lysbord("harvest", status=1).output
    assert [each["identifier"] for each in printed(lysbord("export"))] == ["1"]
