"""Inviting an institution's staff, with no shell."""

from aggregator.accounts.users import Users
from tests.support.console import Visitor, add_account
from tests.support.sources import add


def password_shown(visitor):
    return visitor.page.get_element_by_id("password").text


def test_an_operator_invites_changes_and_removes(home, app, operator):
    add(home, "laget", "upload:")
    add(home, "museet", "upload:")
    operator.open("/admin/accounts").follow("Add an account")
    first = password_shown(operator.press("Add the account", name="Kari", sources="laget"))
    kari = Visitor(app).sign_in("kari", first)
    assert "laget" in kari.text
    assert "museet" not in kari.text
    for address in ("", "/new", "/edit?account=ada"):
        assert kari.open(f"/admin/accounts{address}").reply.status_code == 403

    operator.open("/admin/accounts").follow("kari")
    operator.press("Save the account", sources="museet", uploads="on")
    assert Users(home.store).get("kari").may_upload("museet")
    assert kari.open("/admin/sources/laget").reply.status_code == 403

    second = password_shown(operator.follow("kari").press("Make a new password"))
    assert kari.open("/admin").path == "/admin/sign-in"
    assert "museet" in kari.sign_in("kari", second).text

    operator.open("/admin/accounts").follow("kari").press("Remove the account")
    assert kari.open("/admin").path == "/admin/sign-in"
    log = operator.open("/admin/log").text
    assert "staff of museet, may upload" in log
    assert first not in log


def test_a_refused_account_keeps_what_was_typed(home, operator):
    add(home, "laget", "upload:")
    add_account(home, "bo", "laget")
    for fields, cause in (
        ({"name": "kari"}, "at least one source"),
        ({"name": "bo", "sources": "laget"}, "already an account"),
        ({"name": "kari nordmann", "sources": "laget"}, "cannot name an account"),
        ({"name": "kari", "sources": "borte"}, "no source named"),
    ):
        operator.open("/admin/accounts/new").press("Add the account", **fields)
        assert (operator.reply.status_code, cause in operator.text) == (422, True)
        assert operator.page.get_element_by_id("name").value == fields["name"]
    assert [each.name for each in Users(home.store).all()] == ["ada", "bo"]


def test_an_operator_cannot_lock_themselves_out(home, operator):
    form = {"csrf_token": operator.open("/admin").token, "account": "Ada", "role": "staff"}
    for step in ("remove", "edit", "password"):
        assert operator.client.post(f"/admin/accounts/{step}", data=form).status_code == 400
    assert Users(home.store).get("ada").operator


def test_reloading_a_new_password_or_changing_the_language_keeps_it(home, app, operator):
    add_account(home, "eva")
    operator.open("/admin/accounts/edit?account=eva")
    [form] = operator.page.xpath("//form[contains(@action, 'password')]")
    password = password_shown(operator.press("Make a new password"))
    again = operator.client.post(form.action, data=dict(form.fields), follow_redirects=True)
    assert "already has a new password" in again.text
    assert "Kontoen eva" in operator.open(f"{form.action}&lang=nb").text
    assert Visitor(app).sign_in("eva", password).path == "/admin"
