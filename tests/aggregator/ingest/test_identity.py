"""Records that repeat, or lack, an identifier; and the same object from two sources."""

from aggregator.inspection.stored_records import inspect_record
from tests.support.files import dc, oai, save, wrapped
from tests.support.sources import Catalogue, add, changes, harvest, live


def titles(home):
    return {name: record.title for name, record in live(home).items()}


def test_a_repeated_identifier_loses_no_record_and_keeps_its_names(home, tmp_path):
    path = save(tmp_path, wrapped(dc(1, "Først"), dc(1, "Sist"), dc(2)), "export.xml")
    add(home, "museum", path)
    harvest(home, "museum")
    assert titles(home) == {"F.1": "Først", "F.1~2": "Sist", "F.2": "Havna"}
    [notice] = inspect_record(home, "museum/F.1~2").record.warnings
    assert notice.code == "repeated_identifier"

    head = home.store.feed.head()
    save(tmp_path, wrapped(dc(2, "Ny"), dc(1, "Sist"), dc(1, "Først")), "export.xml")
    run = harvest(home, "museum")
    assert (changes(home, head), run.changed, run.unchanged) == ({"F.2": False}, 1, 2)


def test_of_two_versions_under_one_header_the_last_is_kept_and_reported(home, tmp_path):
    add(home, "museum", save(tmp_path, wrapped(oai(1, "Først"), oai(1, "Sist")), "reply.xml"))
    [warning] = harvest(home, "museum").warnings
    assert (titles(home), "oai:x:1" in warning) == ({"oai:x:1": "Sist"}, True)


def test_an_edit_that_changes_nothing_public_moves_no_datestamp(home):
    catalogue = Catalogue(home).put("1", "<title>Hav</title>")
    catalogue.harvest()
    head = home.store.feed.head()
    catalogue.put("1", "<title> Hav</title>", "<admin_note>Flyttet</admin_note>").harvest()
    assert changes(home, head) == {}


def test_the_same_object_from_two_sources_is_reported_and_kept(home):
    Catalogue(home, "a", institution="Sample Museum").put("F.1").put("F.2").harvest()
    Catalogue(home, "b", institution="Another Museum").put("F.2").harvest()
    run = Catalogue(home, "c", institution="sample museum").put("F.1").harvest()
    [warning] = run.warnings
    assert "another source" in warning
    assert "F.1 in a" in warning
    assert len(list(home.store.feed.live())) == 4
    assert [n.code for n in inspect_record(home, "a/F.1").record.warnings] == ["duplicate_object"]
    assert not inspect_record(home, "a/F.2").record.warnings
