import json

import pytest
from click.testing import CliRunner

from aggregator.accounts.users import Users
from aggregator.cli.main import main
from tests.support.sources import add


@pytest.fixture
def user(home):
    def run(*arguments, typed=None):
        return CliRunner().invoke(main, ["--home", str(home.path), "user", *arguments], input=typed)

    return run


def test_accounts_are_added_listed_changed_and_removed(home, user):
    for name in ("museum", "arkiv"):
        add(home, name, f"/{name}.xml")
    assert user("add", "ada", "--operator", typed="first password\n").exit_code == 0
    staff = user(
        "add", "bo", "--source", "museum", "--source", "arkiv", typed="\ufeff ø secret \r\n"
    )
    assert staff.exit_code == 0
    assert [json.loads(line) for line in user("list", "--json").stdout.splitlines()] == [
        {"name": "ada", "role": "operator", "sources": []},
        {"name": "bo", "role": "staff", "sources": ["arkiv", "museum"]},
    ]
    users = Users(home.store)
    assert users.authenticate("bo", " ø secret ", "")
    assert user("password", "ada", typed="second password").exit_code == 0
    assert users.authenticate("ada", "second password", "")
    assert user("remove", "bo").exit_code == 0
    assert [line.split()[0] for line in user("list").stdout.splitlines()] == ["NAME", "ada"]
    assert [(change.action, change.target) for change in home.store.audit.latest(3)] == [
        ("remove account", "bo"),
        ("change password", "ada"),
        ("add account", "bo"),
    ]


def test_removing_the_last_operator_warns_and_a_terminal_is_asked(home, user, monkeypatch):
    for name in ("ada", "eva"):
        user("add", name, "--operator", typed="first password")
    assert user("remove", "eva").stderr == ""
    with monkeypatch.context() as terminal:
        terminal.setattr("click.testing._NamedTextIOWrapper.isatty", lambda _: True, raising=False)
        assert user("remove", "ada", typed="n\n").exit_code == 1
    assert Users(home.store).find("ada")
    assert "last operator" in user("remove", "ada").stderr
    assert Users(home.store).all() == []


@pytest.mark.parametrize(
    ("arguments", "typed", "status", "cause"),
    [
        ("add ada", "long enough", 2, "either --operator or --source"),
        ("add ada --operator --source x", "long enough", 2, "either --operator or --source"),
        ("add ada --operator", "", 1, "No password was given"),
        ("add ada --operator", "short", 1, "8 to 1024"),
        ("add ada --operator", b"bl\xe5b\xe6r p\xe5 tur", 1, "not UTF-8"),
        ("add ada --source x", "long enough", 1, "no source named 'x'"),
        ("password ada", "long enough", 1, "no account named 'ada'"),
        ("remove ada", "", 1, "no account named 'ada'"),
    ],
)
def test_wrong_use_names_its_cause_and_adds_nobody(home, user, arguments, typed, status, cause):
    result = user(*arguments.split(), typed=typed)
    assert result.exit_code == status
    assert cause in result.stderr
    assert Users(home.store).all() == []
