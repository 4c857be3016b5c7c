"""A public record is stored once, and reads back whole whatever becomes of its feed entry."""

import pytest

from aggregator.maintenance.backup import back_up
from aggregator.maintenance.restore import restore
from aggregator.management.withholding import release, withhold
from tests.support.sources import Catalogue, stored

pytestmark = pytest.mark.both_databases

TITLE, NOTE = "<title>Havna i Bodø</title>", "<admin_note>Gave fra Ada Lund</admin_note>"


def described(home):
    return {local_id: row.record for local_id, row in stored(home).items()}


def leaning(home):
    return {local_id for local_id, row in stored(home).items() if row.entry_seq}


@pytest.fixture(params=["flat", "with levels"])
def catalogue(request, home):
    made = Catalogue(home, institution="Sample Archive", sector="archive")
    whole = "S" if request.param == "with levels" else None
    made.put("S", "<title>Serien</title>", "<level>series</level>", "<place>Bodø</place>")
    made.put("1", TITLE, NOTE, part_of=whole).put("2", "<title>Kaia</title>").harvest()
    return made


def test_a_public_record_keeps_only_what_the_feed_lacks(home, catalogue):
    assert leaning(home) == {"S", "1", "2"}
    assert stored(home)["2"].body == b""
    record = described(home)["1"]
    assert (record.title, record.admin_notes[0].text) == ("Havna i Bodø", "Gave fra Ada Lund")
    # What was filled in, or inherited, is not the cataloguer's.
    assert (record.id, record.institution, record.sector, record.places) == (None, None, None, ())


def test_a_withheld_record_is_whole_without_its_entry(home, catalogue):
    before = described(home)
    withhold(home, "arkiv/1", "test")
    assert (leaning(home), described(home)) == ({"S", "2"}, before)
    release(home, "arkiv/1", "test")
    assert (leaning(home), described(home)) == ({"S", "1", "2"}, before)


def test_a_private_edit_is_stored_and_moves_nothing_public(home, catalogue):
    head = home.store.feed.head()
    catalogue.put("2", "<title>Kaia</title>", NOTE).harvest()
    assert described(home)["2"].admin_notes[0].text == "Gave fra Ada Lund"
    assert (leaning(home), home.store.feed.head()) == ({"S", "1", "2"}, head)


def test_a_backup_is_restored_over_a_feed_that_has_moved_on(home, catalogue, tmp_path):
    before = described(home)
    back_up(home, tmp_path / "backup.db")
    catalogue.put("2", "<title>Kaia</title>", "<note>Sett fra sør</note>").harvest()
    restore(home, tmp_path / "backup.db", "test")
    assert (leaning(home), described(home)) == ({"S", "1", "2"}, before)
    assert catalogue.live()["2"].notes == ()
