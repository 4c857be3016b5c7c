import pytest
from msgspec.structs import replace

from aggregator.web.app import create_app
from tests.support.commands import lysbord
from tests.support.files import save
from tests.support.sources import Catalogue, changes, harvest, live


@pytest.fixture
def catalogue(home):
    catalogue = Catalogue(home).put("A", "<subject>Tog</subject>").put("1", part_of="A").put("2")
    catalogue.harvest()
    del catalogue.records["2"]
    catalogue.harvest()
    return catalogue


def feed(home):
    return home.store.feed.after(0, 100)


@pytest.mark.both_databases
def test_a_backup_restores_whole_into_a_new_home(home, make_home, catalogue, tmp_path):
    backup, new = tmp_path / "backup.db", make_home()
    lysbord(home, "db", "backup", backup)
    lysbord(new, "db", "restore", backup)
    assert [replace(each, datestamp=0) for each in feed(new)] == [
        replace(each, datestamp=0) for each in feed(home)
    ]
    assert harvest(new, "arkiv").unchanged == 2


@pytest.mark.both_databases
def test_restoring_while_serving_tells_downstream_what_went_back(home, catalogue, tmp_path):
    backup, client, before = tmp_path / "backup.db", create_app(home).test_client(), live(home)
    lysbord(home, "db", "backup", backup)
    catalogue.put("1", "<title>Feil</title>", part_of="A").put("3").harvest()
    home.index.catch_up()
    assert client.get("/api/search?q=feil").json["total"] == 1
    head = home.store.feed.head()

    lysbord(home, "db", "restore", backup)
    assert (live(home), changes(home, head)) == (before, {"1": False, "3": True})
    assert client.get("/api/search?q=feil").json["records"] == []


def test_a_damaged_backup_is_refused_and_no_other_file_is_overwritten(home, catalogue, tmp_path):
    backup, before = tmp_path / "backup.db", feed(home)
    lysbord(home, "db", "backup", backup)
    backup.write_bytes(backup.read_bytes()[:20_000])
    assert "damaged" in lysbord(home, "db", "restore", backup, status=1).stderr
    notes = save(tmp_path, "Keep me", "notes.txt")
    lysbord(home, "db", "backup", notes, status=1)
    assert (feed(home), notes.read_text()) == (before, "Keep me")


def test_the_wrong_home_does_not_replace_a_backup(home, make_home, catalogue, tmp_path):
    backup, wrong = tmp_path / "backup.db", make_home()
    lysbord(home, "db", "backup", backup)
    before = backup.read_bytes()
    for command in (("backup", backup), ("move", f"sqlite:///{tmp_path}/moved.db")):
        assert "no database" in lysbord(wrong, "db", *command, status=1).stderr
    lysbord(wrong, "db", "restore", tmp_path / "missing.db", status=1)
    assert not wrong.path.exists()

    assert str(wrong.path) in lysbord(wrong, "source", "list").stderr
    assert wrong.store.sources.all() == []  # Now it has a database.
    assert "no sources" in lysbord(wrong, "db", "backup", backup, status=1).stderr
    assert backup.read_bytes() == before


def test_a_home_moves_to_postgresql_intact(home, make_home, catalogue, postgres_url):
    url = postgres_url()
    lysbord(home, "db", "move", url)
    moved = make_home(database_url=url)
    assert feed(moved) == feed(home)
    assert "not empty" in lysbord(home, "db", "move", url, status=1).stderr

    catalogue.put("A", "<subject>Båt</subject>").save()
    harvest(moved, "arkiv")
    assert live(moved)["1"].subjects[0].text == "Båt"
