"""Erasure, checked on the bytes of the home folder and on every row unpacked."""

from contextlib import suppress
from pathlib import Path

import pytest
from sqlalchemy import select
from zstandard import ZstdError

from aggregator.ingest.harvest import harvest_source
from aggregator.packing import unpack
from aggregator.store import schema
from tests.support.commands import lysbord
from tests.support.sources import Catalogue, add, changes, harvest, live

NAME = "zyxwarth"
ROWS = f"""ID;Tittel;Bilde
007;Fru {NAME} ved kaia;https://example.org/7.jpg
8;Torget;https://example.org/8.jpg
"""
_DATABASE_FOLDER = (
    "SELECT current_setting('data_directory') || '/base/' || oid FROM pg_database "
    "WHERE datname = current_database()"
)


def blobs(home):
    with home.store.database.reading() as connection:
        rows = [row for t in schema.metadata.sorted_tables for row in connection.execute(select(t))]
    return [value for row in rows for value in row if isinstance(value, bytes | str)]


def quoting(home):
    """The stored values that hold the name, as they are stored."""
    found = []
    for value in blobs(home):
        stored = plain = value.encode() if isinstance(value, str) else value
        with suppress(ZstdError):
            plain = unpack(stored)
        if NAME.encode() in plain.lower():
            found.append(stored)
    return found


def files_with(home, needles):
    files = [path for path in home.path.rglob("*") if path.is_file()]
    if home.store.database.postgres:
        with home.store.database.reading() as connection:
            connection.exec_driver_sql("CHECKPOINT")
            folder = connection.exec_driver_sql(_DATABASE_FOLDER).scalar_one()
        files += Path(folder).iterdir()
    else:
        database = Path(home.store.database.url.database)
        files += [path for path in database.parent.glob(f"{database.name}*") if path.is_file()]
    return {path.name for path in files if any(each in path.read_bytes() for each in needles)}


@pytest.fixture
def sheet(home, tmp_path):
    path = tmp_path / "katalog.csv"
    path.write_text(f"{ROWS}9;{NAME};a;b;c\n", "utf-8")
    add(home, "lag", path)
    assert harvest(home, "lag").rejected == 1
    path.write_text(ROWS, "utf-8")
    home.index.catch_up()
    return path


@pytest.mark.both_databases
def test_nothing_of_an_erased_record_is_left_on_disk(home, sheet):
    needles = [NAME.encode(), *quoting(home)]
    lysbord(home, "record", "withhold", "lag/007", "--reason", f"Asked for by {NAME}")
    needles = {*needles, *quoting(home)}  # A withheld record is stored whole.
    assert len(needles) > 4
    assert files_with(home, needles)

    lysbord(home, "record", "erase", "lag/007", "--yes")
    assert (quoting(home), files_with(home, needles)) == ([], set())
    assert changes(home) == {"007": True, "8": False}
    assert "Torget" in lysbord(home, "search", "torget").stdout


def test_no_harvest_new_id_or_restore_brings_it_back(home, sheet, tmp_path):
    backup = tmp_path / "backup.db"
    lysbord(home, "db", "backup", backup)
    lysbord(home, "record", "erase", "oai:lysbord.example:lag/007", "--yes")
    lysbord(home, "record", "release", "lag/007", status=1)
    for step in (ROWS, ROWS.replace("007", "7"), None):
        if step:
            sheet.write_text(step, "utf-8")
            harvest(home, "lag", full=True)
        else:
            lysbord(home, "db", "restore", backup)
        assert (set(live(home)), quoting(home)) == ({"8"}, [])


def test_a_backup_that_has_it_under_an_earlier_id_does_not_bring_it_back(home, sheet, tmp_path):
    backup = tmp_path / "backup.db"
    lysbord(home, "db", "backup", backup)
    lysbord(home, "source", "remove", "lag")
    add(home, "nytt", sheet)
    harvest(home, "nytt")
    lysbord(home, "record", "erase", "nytt/007", "--yes")
    lysbord(home, "db", "restore", backup, "--revive", "lag")
    assert (set(live(home)), quoting(home)) == ({"8"}, [])


def test_a_finding_aid_loses_its_original_and_keeps_its_other_units(home, tmp_path):
    path = tmp_path / "aid.xml"
    units = "".join(
        f"<c><did><unitid>{number}</unitid><unittitle>{title}</unittitle></did></c>"
        for number, title in (("A1", f"Mrs {NAME}"), ("A2", "Market"))
    )
    aid = (
        "<ead><eadheader><eadid>A</eadid></eadheader><archdesc><did><unitid>A</unitid>"
        f"<unittitle>Papers</unittitle></did><dsc>{units}</dsc></archdesc></ead>"
    )
    path.write_text(aid, "utf-8")
    add(home, "arkiv", path)
    harvest(home, "arkiv")
    [local_id] = [name for name, record in live(home).items() if NAME in record.title]
    said = lysbord(home, "record", "erase", f"arkiv/{local_id}", "--yes").stdout
    assert "kept without it: 2" in said
    lysbord(home, "remap", "arkiv")
    assert ({each.title for each in live(home).values()}, quoting(home)) == (
        {"Papers", "Market"},
        [],
    )

    path.write_text(aid.replace("Market", "Square"), "utf-8")
    harvest(home, "arkiv")
    assert ({each.title for each in live(home).values()}, quoting(home)) == (
        {"Papers", "Square"},
        [],
    )


def test_a_deleted_record_can_be_erased_but_not_a_mistyped_one(home, sheet):
    needles = [NAME.encode(), *quoting(home)]
    assert "--yes" in lysbord(home, "record", "erase", "lag/007", status=1).stderr
    lysbord(home, "record", "erase", "lag/07", "--yes", status=1)
    assert set(live(home)) == {"007", "8"}
    sheet.write_text("ID;Tittel\n8;Torget\n", "utf-8")
    harvest(home, "lag")
    lysbord(home, "record", "erase", "lag/007", "--yes")
    assert (quoting(home), files_with(home, needles)) == ([], set())


def test_the_parts_of_an_erased_series_stay_withheld(home):
    catalogue = Catalogue(home).put("A", f"<title>{NAME}</title>").put("1", part_of="A").put("2")
    catalogue.harvest()
    assert "stay withheld: 1" in lysbord(home, "record", "erase", "arkiv/A", "--yes").stdout
    catalogue.put("3", part_of="A").save()
    harvest_source(home, "arkiv", full=True)
    assert (set(live(home)), quoting(home)) == ({"2"}, [])
