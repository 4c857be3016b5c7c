"""The plan of a sheet's columns is kept with its source."""

import json
from contextlib import closing
from pathlib import Path

import pytest
from click.testing import CliRunner

from aggregator.cli.main import main
from aggregator.home import Home
from aggregator.ingest.run.released_plan import as_released
from tests.support.files import as_csv, save
from transforms.formats.sheet.looks import Sample
from transforms.formats.sheet.plan import plan_columns
from transforms.options import MappingOptions, PlannedColumn

PICTURE = "https://a.example/1.jpg"


@pytest.fixture
def lysbord(tmp_path):
    def run(*arguments):
        result = CliRunner().invoke(main, ["--home", str(tmp_path / "home"), *map(str, arguments)])
        assert result.exit_code == 0, result.output
        return [json.loads(line) for line in result.stdout.splitlines() if line.startswith("{")]

    return run


def test_new_rows_do_not_change_the_plan_but_a_new_column_joins_it(tmp_path, lysbord):
    header = ("Id", "Tittel", "fx9", "x", "y")
    rows = [("1", "Naust", PICTURE, "SECRET", "")]
    lysbord("source", "add", "lag", sheet := save(tmp_path, as_csv(header, *rows), "a.csv"))
    lysbord("harvest")
    rows += [(n, f"Bru {n}", f"{n}.jpg", "CC0", "59.9127, 10.7461") for n in range(2, 12)]
    Path(sheet).write_text(as_csv(header, *rows))
    [run] = lysbord("harvest", "--json")
    assert (run["added"], run["changed"]) == (10, 0)
    lysbord("remap", "lag")
    found = {each["identifier"]: each for each in lysbord("export")}
    assert found["1"]["images"][0]["url"] == PICTURE
    assert found["2"]["places"][0]["latitude"] == 59.9127
    assert "creativecommons" not in json.dumps(found)


def test_check_tells_each_columns_field_and_proposals(tmp_path, lysbord):
    rows = ("Id", "Hvem", "Hvem", "fx9"), ("1", "Lund, Ada", "Vik, Per", PICTURE)
    [report] = lysbord("check", save(tmp_path, as_csv(*rows)), "--json")
    fields = {each["header"]: each["field"] for each in report["columns"]}
    assert fields == {"Id": "id", "Hvem#1": None, "Hvem#2": None, "fx9": "image"}
    assert "photographer" in report["columns"][1]["proposals"]


def test_an_upgrade_keeps_each_column_as_public_or_private_as_it_was():
    cells = {"fx9": PICTURE, "Légende": "Le port", "Location": "63.4305, 10.3950"}
    cells |= {"Format": "image/jpeg"}
    samples = {header: Sample([cell]) for header, cell in cells.items()}
    plan = as_released(tuple(cells), samples, unmapped={"fx9", "Légende"})
    assert [each.field for each in plan.values()] == [None, None, "location", "material"]
    assert plan["fx9"].proposals[0][0] == "image"


def test_a_column_that_was_left_out_is_not_mapped_by_its_neighbour_either():
    headers = ("Fotograf", "Date of birth")
    plan = as_released(headers, {each: Sample(["1901"]) for each in headers}, {"Date of birth"})
    assert plan_columns(headers, MappingOptions()).unmapped == []
    assert plan_columns(headers, MappingOptions(plan=plan)).unmapped == [1]


def test_a_source_with_no_plan_gets_it_from_its_stored_records(tmp_path, lysbord):
    rows = ("Id", "Tittel", "fx9"), ("1", "Naust", PICTURE)
    lysbord("source", "add", "lag", save(tmp_path, as_csv(*rows), "a.csv"))
    # A release left the column out, and kept no plan.
    for plan, command in (({"fx9": PlannedColumn()}, "harvest"), (None, "remap")):
        with closing(Home(tmp_path / "home")) as home, home.store.sources.locked("lag") as source:
            source.state.plan = plan
            home.store.sources.set_state(source)
        lysbord(command, "lag")
    [record], [question] = lysbord("export"), lysbord("questions", "--json")
    assert (record["titles"][0]["text"], record.get("images")) == ("Naust", None)
    assert (question["subject"], question["proposals"][0]) == ("fx9", "image")
