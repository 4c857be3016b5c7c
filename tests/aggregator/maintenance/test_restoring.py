"""What a restore must not undo, and what it says of the rest."""

import pytest
from sqlalchemy import insert, select, update

from aggregator.accounts.users import Users
from aggregator.store.schema import users
from aggregator.web.app import create_app
from tests.support.commands import lysbord
from tests.support.downstream import Downstream, stored_titles
from tests.support.sources import Catalogue, live


@pytest.fixture
def catalogue(home):
    catalogue = Catalogue(home)
    for number in "123":
        catalogue.put(number, f"<title>Bilde {number}</title>")
    catalogue.put("4", "<title>Bilde 4</title>", '<rights code="1"/>').harvest()
    return catalogue


@pytest.fixture
def backup(tmp_path):
    return tmp_path / "backup.db"


def test_what_was_closed_since_stays_closed(home, catalogue, backup):
    lysbord(home, "db", "backup", backup)
    catalogue.put("1", "<title>Bilde 1</title>", '<rights code="2"/>')
    del catalogue.records["2"]
    catalogue.harvest()
    lysbord(home, "source", "edit", "arkiv", "--restrict", "1=record")
    assert set(live(home)) == {"3"}

    said = lysbord(home, "db", "restore", backup).stderr
    assert set(live(home)) == {"2", "3"}
    assert f"public again until their sources are harvested: 1, such as {catalogue.id('2')}" in said
    assert catalogue.harvest().kind == "full"
    assert set(live(home)) == {"3"}


def test_a_rule_that_was_loosened_since_is_strict_again(home, catalogue, backup):
    lysbord(home, "source", "edit", "arkiv", "--restrict", "all=image", "--restrict", "Se her=use")
    lysbord(home, "db", "backup", backup)
    lysbord(home, "source", "edit", "arkiv", "--restrict", "", "--restrict", "2=use")
    lysbord(home, "db", "restore", backup)
    config = home.store.sources.get("arkiv").config
    assert (config.restrictions, config.wordings) == ({"all": "image", "2": "record"}, {})


@pytest.mark.both_databases
def test_removed_sources_and_accounts_stay_removed(home, catalogue, backup):
    with home.store.database.writing() as connection:
        for name in ("ada", "bo"):
            row = {"password_hash": "old", "role": "operator", "access": "[]", "session_key": "a"}
            connection.execute(insert(users).values(name=name, created=0, **row))
    lysbord(home, "db", "backup", backup)
    Users(home.store).remove(Users(home.store).get("bo"), "test")
    with home.store.database.writing() as connection:
        connection.execute(update(users).values(password_hash="new"))
    lysbord(home, "source", "remove", "arkiv")
    head = home.store.feed.head()

    said = lysbord(home, "db", "restore", backup).stderr
    assert ("stay removed: arkiv" in said, "stay removed: bo" in said) == (True, True)
    assert (home.store.sources.all(), home.store.feed.head()) == ([], head)
    with home.store.database.reading() as connection:
        assert connection.execute(select(users.c.name, users.c.password_hash)).all() == [
            ("ada", "new")
        ]

    lysbord(home, "db", "restore", backup, "--revive", "arkivet", status=1)
    lysbord(home, "db", "restore", backup, "--revive", "arkiv")
    assert len(live(home)) == 4


def test_a_harvester_converges_on_a_new_home(make_home, home, clock, catalogue, backup):
    clients = [create_app(home).test_client()]
    downstream = Downstream(lambda arguments: clients[-1].get("/oai", query_string=arguments).data)
    lysbord(home, "db", "backup", backup)
    clock.now += 60
    del catalogue.records["2"]
    catalogue.put("1", "<title>Rettet</title>").harvest()
    clock.now += 60
    downstream.harvest()

    clock.now += 60
    new = make_home()
    assert "may be public again" in lysbord(new, "db", "restore", backup).stderr
    clients.append(create_app(new).test_client())
    assert downstream.titles != stored_titles(new)
    downstream.harvest()
    assert downstream.titles == stored_titles(new)
