import pytest

from aggregator.accounts.users import Users
from aggregator.web.app import create_app
from tests.support.console import PASSWORD, Visitor, add_account

COOKIE = "lysbord_console"


def is_in(visitor):
    return visitor.open("/admin").path == "/admin"


def copy_of(visitor, app):
    other = Visitor(app)
    cookie = visitor.client.get_cookie(COOKIE, path="/admin")
    other.client.set_cookie(COOKIE, cookie.value, path="/admin")
    return other


def test_a_new_installation_has_no_account_and_says_how_to_make_one(app):
    visitor = Visitor(app).sign_in("admin", "admin")
    assert "lysbord user add NAME --operator" in visitor.text
    assert not is_in(visitor)


def test_wrong_passwords_are_throttled_across_web_processes(home, app):
    add_account(home, "ada")
    for _ in range(5):
        visitor = Visitor(app).sign_in("ada", "wrong password")
        assert "The name or the password is wrong" in visitor.text
        assert "wrong password" not in visitor.reply.text
    visitor = Visitor(create_app(home)).sign_in("ada")
    assert visitor.reply.status_code == 429
    assert 0 < int(visitor.reply.headers["Retry-After"]) <= 900
    assert not is_in(visitor)


@pytest.mark.parametrize("ending", ["removal", "password", "sign-out", "age"])
def test_a_session_works_on_any_node_until_it_is_ended(home, operator, ending):
    elsewhere, users = copy_of(operator, create_app(home)), Users(home.store)
    assert is_in(elsewhere)
    if ending == "removal":
        users.remove(users.get("ada"), "test")
        add_account(home, "ada")
    elif ending == "password":
        users.set_password(users.get("ada"), PASSWORD, "test")
    elif ending == "sign-out":
        assert "You are signed out" in operator.press("Sign out").text
    else:
        with elsewhere.client.session_transaction("/admin") as session:
            session["began"] -= 12 * 3600 + 1
    assert not is_in(elsewhere)


@pytest.mark.both_databases
def test_changing_ones_password_needs_the_old_one_and_ends_other_sessions(app, operator):
    other, new = copy_of(operator, app), {"new": "a new password", "again": "a new password"}
    operator.follow("ada")
    assert "present password is wrong" in operator.press("Change the", password="x", **new).text
    assert "differ" in operator.press("Change the", password=PASSWORD, new="a", again="b").text
    assert is_in(other)
    operator.press("Change the", password=PASSWORD, **new)
    assert is_in(operator)
    assert not is_in(other)
    assert is_in(other.sign_in("ada", "a new password"))


def test_signing_in_leads_on_to_the_page_asked_for_but_never_off_the_console(home, app):
    add_account(home, "ada")
    visitor = Visitor(app).sign_in("ada", address="/admin/log?before=7")
    assert visitor.reply.request.full_path == "/admin/log?before=7"
    for away in ("//other.invalid", "https://other.invalid/admin/x", "/admin/x/../..//y", "/oai"):
        assert (
            visitor.client.get("/admin/sign-in", query_string={"next": away}).location == "/admin"
        )


def test_the_cookie_is_for_the_console_alone_and_for_https_where_the_site_is(make_home):
    client = create_app(make_home(base_url="https://foto.example")).test_client()
    attributes = client.get("/admin/sign-in").headers["Set-Cookie"].split("; ")[1:]
    assert set(attributes) == {"Secure", "HttpOnly", "Path=/admin", "SameSite=Lax"}
