import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from sqlalchemy import select, update

from aggregator.accounts import throttle
from aggregator.accounts.throttle import Attempt, ThrottledError
from aggregator.accounts.users import Users
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.store import schema

PASSWORD = "blåbær på tur"
HERE, THERE = "192.0.2.1", "192.0.2.2"  # Only ever labels: nothing connects to them.


@pytest.fixture
def users(home):
    users = Users(home.store)
    users.add("Ada", PASSWORD, "operator", (), "test")
    return users


def guess(home, name, address):
    try:
        Attempt(home.store.database, name, address).count()
    except ThrottledError:
        return False
    return True


@pytest.mark.both_databases
def test_only_the_right_password_signs_in_and_none_is_stored(home, users):
    decomposed = PASSWORD.replace("å", "a\u030a")
    assert users.authenticate(" ADA ", decomposed, HERE).name == "ada"
    assert users.authenticate("ada", PASSWORD.upper(), HERE) is None
    assert users.authenticate(PASSWORD + "\0", "", HERE) is None
    with home.store.database.reading() as connection:
        tables = (schema.users, schema.attempts, schema.audit)
        stored = str([connection.execute(select(table)).all() for table in tables])
    assert "scrypt:" in stored
    assert PASSWORD not in stored


@pytest.mark.parametrize(
    ("name", "password", "sources", "cause"),
    [
        ("ADA", PASSWORD, (), "already an account named ada"),
        ("a:b", PASSWORD, (), "cannot name an account"),
        ("bo", "short", (), "8 to 1024 characters"),
        ("bo", "x" * 1025, (), "8 to 1024 characters"),
        ("bo", PASSWORD, ("nowhere",), "no source named 'nowhere'"),
    ],
)
def test_a_bad_account_is_refused_with_its_cause(users, name, password, sources, cause):
    with pytest.raises(LysbordError, match=cause):
        users.add(name, password, "staff", sources, "test")
    assert [user.name for user in users.all()] == ["ada"]


@pytest.mark.both_databases
def test_parallel_guesses_through_separate_connections_share_one_limit(home):
    nodes = [Home(home.path, home.settings) for _ in range(3)]
    for node in nodes:
        assert node.store.sources.all() == []
    with ThreadPoolExecutor(6) as pool:
        allowed = list(pool.map(lambda node: guess(node, "ada", HERE), nodes * 4))
    for node in nodes:
        node.close()
    assert sum(allowed) == throttle.PER_NAME_AND_ADDRESS


@pytest.mark.both_databases
def test_a_throttled_address_waits_while_the_owner_signs_in_elsewhere(home, users):
    while guess(home, "ada", HERE):
        pass
    with pytest.raises(ThrottledError, match="Try again in 15 minutes"):
        users.authenticate("Ada", PASSWORD, HERE)
    assert users.authenticate("ada", PASSWORD, THERE)
    assert not guess(home, "ada", HERE)
    with home.store.database.writing() as connection:
        past = time.time() - throttle.WINDOW_SECONDS - 1
        connection.execute(update(schema.attempts).values(at=past))
    assert users.authenticate("ada", PASSWORD, HERE)


def test_one_network_cannot_try_many_names(home):
    allowed = [guess(home, f"name{n}", f"2001:db8::{n}") for n in range(25)]
    assert sum(allowed) == throttle.PER_ADDRESS


def test_many_addresses_cannot_try_one_name_and_a_new_password_lifts_the_block(home, users):
    assert sum(guess(home, "ada", f"192.0.2.{n}") for n in range(55)) == throttle.PER_NAME
    users.set_password(users.get("ada"), "another password", "test")
    assert users.authenticate("ada", "another password", HERE)


def test_signing_in_clears_ones_own_slips_but_not_guesses_at_others(home, users):
    for name in ["ada", "bo"] * 4:
        guess(home, name, HERE)
    assert users.authenticate("ada", PASSWORD, HERE)
    assert sum(guess(home, "ada", HERE) for _ in range(6)) == 5
    assert sum(guess(home, "bo", HERE) for _ in range(6)) == 1
