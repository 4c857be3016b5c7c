"""What each mishap does, what the operator is told, and what approving or mending does."""

import pytest

from aggregator.ingest.holds import approve, refuse
from aggregator.ingest.remap import remap_source
from aggregator.management.sources import edit_source, remove_source
from aggregator.management.withholding import release, withhold
from aggregator.sources.model import SourceConfig
from aggregator.store import protections, schema
from tests.support.collection import Picture, Sheet
from tests.support.repository import Repository, dc, instead
from tests.support.sources import Catalogue, add, changes, harvest, live

OPEN = set(range(9, 25))


def asked(run):
    return {each.kind: each.count for each in run.holds}


def test_held_mishaps_change_nothing_and_leave_no_trace_when_mended(home, collection):
    before = collection.live()
    for mishap, kind in {
        "restrictions removed": "vanished",
        "all called open": "opened",
        "series deleted": "adrift",
        "links lost": "image",
        "titles lost": "title",
    }.items():
        run = collection.harvest(mishap, status="held", full=True)
        assert kind in asked(run), mishap
        assert collection.public().keys() == OPEN
    assert not collection.harvest("", status="ok").holds
    assert home.store.sources.get("arkiv").state.held == 0
    assert collection.live() == before
    assert changes(home).keys() == before.keys()  # Nothing else was ever public.


def test_renamed_records_keep_their_ids_and_their_withholding(home, collection):
    withhold(home, f"arkiv/{collection.public()[12]}", "test")
    ids = collection.public()
    for mishap in ("zeros lost", "new prefix", "order shuffled", ""):
        run = collection.harvest(mishap, status="ok")
        assert (collection.public(), run.added, run.deleted) == (ids, 0, 0), mishap


@pytest.mark.parametrize("mishap", ["numbers shifted", "numbers equal"])
def test_numbers_that_are_dealt_out_afresh_give_no_id_to_another_picture(home, collection, mishap):
    withhold(home, f"arkiv/{collection.public()[12]}", "test")
    ids = collection.public()
    collection.harvest(mishap, full=True)
    shown = collection.public().items()  # Number 9 is closed, if picture 8 has come under it.
    assert ids.items() - {(9, ids[9])} <= shown <= ids.items()
    if collection.harvest("", full=True).holds:
        approve(home, "arkiv", "test")
    assert collection.public() == ids


def test_closing_and_ordinary_edits_pass_while_an_opening_is_held(sheet):
    sheet.harvest("series deleted", status="held")
    sheet.pictures[9].closed, sheet.pictures[10].version = True, 1
    sheet.pictures[30], sheet.pictures[31] = Picture(30), Picture(31, in_series=True)
    run = sheet.harvest(status="held")
    assert sheet.public().keys() == OPEN - {9} | {30}
    assert "utgave 1" in sheet.live()["F.0010"].title
    assert asked(run) == {"adrift": 5}
    assert "5 records would lose the protection" in run.message
    assert "F.0005" in run.message


def test_new_records_wait_while_the_restrictions_are_lost(collection):
    collection.pictures |= {30: Picture(30), 31: Picture(31, closed=True)}
    for _ in range(2):
        run = collection.harvest("restrictions removed", status="held", full=True)
        assert (asked(run)["unmarked"], collection.public().keys()) == (2, OPEN)
    collection.harvest("", status="ok")
    assert collection.public().keys() == OPEN | {30}


def test_new_records_wait_for_a_lost_column_but_not_for_one_emptied_cell(home, tmp_path):
    def export(*cells, header="Klausul"):
        rows = [f"A.{n};Motiv {n};{cell}" for n, cell in enumerate(cells)]
        (tmp_path / "kat.csv").write_text("\n".join([f"Nummer;Tittel;{header}", *rows]))

    export("Sperret", "Sperret", "")
    add(home, "arkiv", tmp_path / "kat.csv")
    harvest(home, "arkiv")
    export("", "Sperret", "", "")
    assert asked(harvest(home, "arkiv", status="held")) == {"vanished": 1}
    assert live(home).keys() == {"A.2", "A.3"}
    export("", "", "", "", "", header="Kolonne3")
    assert asked(harvest(home, "arkiv", status="held")) == {"vanished": 2, "unmarked": 1}
    export("Sperret", "Sperret", "", "", "")
    harvest(home, "arkiv")
    assert live(home).keys() == {"A.2", "A.3", "A.4"}
    export("", "", "", "", "", "")
    harvest(home, "arkiv", status="held")
    assert approve(home, "arkiv", "test") == 3
    assert len(live(home)) == 6


@pytest.mark.both_databases
def test_approval_opens_and_refusal_keeps_closed_without_asking_every_night(home, sheet):
    sheet.harvest("restrictions removed", status="held")
    assert refuse(home, "arkiv", "test") == 5
    sheet.harvest(status="ok")
    release(home, "arkiv/F.0001", "test")
    assert sheet.public().keys() == OPEN | {1}

    sheet.harvest("", status="ok")
    sheet.harvest("restrictions removed", "zeros lost", status="held")
    assert approve(home, "arkiv", "test") == 5
    assert sheet.public().keys() == sheet.pictures.keys()
    sheet.harvest(status="ok")


def test_one_field_that_says_open_does_not_speak_for_another_that_vanished(home, tmp_path):
    path = tmp_path / "kat.csv"
    path.write_text("Nr;Tittel;Klausul;Publiser\n1;Hav;Nei;Nei\n2;Fjell;Nei;Nei\n", "utf-8")
    add(home, "arkiv", path)
    harvest(home, "arkiv")
    path.write_text("Nr;Tittel;Klausul;Publiser\n1;Hav;Nei;\n2;Fjell;Nei;Ja\n", "utf-8")
    assert set(live(home)) == set()
    harvest(home, "arkiv")
    assert set(live(home)) == {"2"}
    path.write_text("Nr;Tittel;Klausul\n1;Hav;Nei\n2;Fjell;Nei\n", "utf-8")
    assert asked(harvest(home, "arkiv", status="held")) == {"vanished": 1}


@pytest.mark.parametrize("copy", ["kat - Kopi.csv", "kat2.csv"])
def test_a_stale_copy_neither_beats_a_restriction_nor_doubles_a_picture(sheet, copy):
    ids = sheet.public()
    sheet.export(copy)
    sheet.pictures[9].closed, sheet.pictures[10].version = True, 1
    assert "repeated" in asked(sheet.harvest(status="held"))
    del ids[9]
    assert sheet.public() == ids

    (sheet.folder / copy).unlink()
    sheet.harvest(status="ok")
    assert (sheet.public(), "utgave 1" in sheet.live()["F.0010"].title) == (ids, True)


@pytest.mark.parametrize("copy", ["kat - Kopi.csv", "kat2.csv"])
def test_a_stale_copy_that_outlasts_the_restricted_row_does_not_open_it(sheet, copy):
    sheet.export(copy)
    sheet.pictures[9].closed = True
    sheet.harvest()
    del sheet.pictures[9]
    assert asked(sheet.harvest(status="held")) == {"vanished": 1}
    assert 9 not in sheet.public()


@pytest.mark.parametrize("name", ["arkiv", "nytt"])
def test_protections_outlive_their_source(home, sheet, name):
    withhold(home, "arkiv/F.0012", "test")
    remove_source(home, "arkiv", "test")
    again = Sheet(home, sheet.folder, name=name)
    again.harvest("restrictions removed", "new prefix", status="held")
    assert again.public().keys() == OPEN - {12}


def test_a_sound_export_under_another_name_is_not_held_and_keeps_its_withholding(home, sheet):
    withhold(home, "arkiv/F.0012", "test")
    remove_source(home, "arkiv", "test")
    again = Sheet(home, sheet.folder, name="nytt")
    again.harvest(status="ok")
    assert again.public().keys() == OPEN - {12}


def test_records_stored_before_the_gate_are_protected_from_the_first_run(home, sheet):
    withhold(home, "arkiv/F.0012", "test")
    with home.store.database.writing() as connection:
        for table in (schema.protections, schema.protection_marks, schema.marks, schema.gates):
            connection.execute(table.delete())
    ids = sheet.public()
    sheet.harvest("restrictions removed", "series deleted", "new prefix", status="held")
    assert sheet.public() == ids


def test_the_operators_own_opening_is_not_held(home, sheet):
    location = str(sheet.folder)
    for restrictions, public in (
        ({"2": "use"}, sheet.pictures.keys()),
        ({"all": "record"}, set()),
        ({}, OPEN),
    ):
        edit_source(home, SourceConfig("arkiv", location, restrictions=restrictions), "test")
        assert remap_source(home, "arkiv", index=False).status == "ok"
        assert sheet.public().keys() == public


def test_a_changed_column_mapping_keeps_ids_but_opens_nothing(home, sheet, tmp_path):
    ids, columns = sheet.public(), tmp_path / "columns.toml"
    columns.write_text('"Nr" = "note"\n"År" = "identifier"\n"Klausul" = "ignore"\n', "utf-8")
    edit_source(home, SourceConfig("arkiv", str(sheet.folder), columns=str(columns)), "test")
    assert "vanished" in asked(remap_source(home, "arkiv", index=False))
    sheet.pictures[10].version = 1
    sheet.harvest(status="held")
    assert sheet.public() == ids


def test_a_range_of_any_length_restricts_its_parts(home):
    catalogue = Catalogue(home).put("NF.00007").put("NF.90001")
    catalogue.put("S", '<rights code="2"/><has_part>NF.00001 – 90000</has_part>').harvest()
    catalogue.put("NF.80000").harvest()
    assert set(catalogue.live()) == {"NF.90001"}


def test_a_protected_pictures_link_is_shown_by_no_other_record(home):
    link = "<image>https://bilder.example/1.jpg</image>"
    catalogue = Catalogue(home).put("S", "<level>series</level>", link).put("1", link, part_of="S")
    catalogue.harvest()
    withhold(home, "arkiv/1", "test")
    assert {name: each.images for name, each in catalogue.live().items()} == {"S": ()}
    release(home, "arkiv/1", "test")
    assert all(each.images for each in catalogue.live().values())


def test_private_notes_that_turn_public_in_bulk_are_held(home):
    catalogue = Catalogue(home)
    for element, status in (("admin_note", "ok"), ("description", "held"), ("admin_note", "ok")):
        for number in range(5):
            catalogue.put(f"F.{number}", f"<{element}>Giver bor i Storgata {number}</{element}>")
        catalogue.harvest(status)
        assert not any(each.description for each in catalogue.live().values())


def test_a_record_of_which_nothing_is_mapped_is_rejected_and_keeps_its_earlier_version(home):
    with Repository().fill(3) as repository:
        add(home, "museum", repository.url)
        harvest(home, "museum")
        repository.tick().put("r1", dc("Ny").replace("dc:title", "dc:tittel"))
        run = harvest(home, "museum")
    assert (run.rejected, live(home)["r1"].title) == (1, "Bilde r1")
    assert "nothing in it could be mapped" in home.store.runs.rejected(run)[0].reason


def test_a_new_prefix_in_a_list_of_changes_leads_to_a_whole_list(home):
    with Repository(page_size=5) as repository:
        for number in range(12):
            repository.put(f"oai:old:{number}", dc(f"Bilde {number}"))
        add(home, "museum", repository.tick().url)
        harvest(home, "museum")
        head, repository.items = home.store.feed.head(), {}
        for number in range(12):
            repository.tick().put(f"oai:new:{number}", dc(f"Bilde {number}"))
        repository.spoil(instead(b"Oops", 500), verb=None, page=2)
        harvest(home, "museum", status="failed")
        repository.heal()
        run = harvest(home, "museum")
        assert (run.kind, changes(home, head)) == ("full", {})
        repository.tick().delete("oai:new:3")
        harvest(home, "museum")
    assert changes(home, head) == {"oai:old:3": True}


def test_an_erased_picture_is_not_stored_again_under_another_id(home, sheet):
    withhold(home, "arkiv/F.0012", "test")
    with home.store.database.writing() as connection:
        protections.mark_erased(connection, "arkiv", "F.0012")
    run = sheet.harvest("new prefix", status="ok")
    assert (run.added, run.deleted, sheet.public().keys()) == (0, 1, OPEN - {12})
