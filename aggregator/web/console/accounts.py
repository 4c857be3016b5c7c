"""Making and changing accounts, for operators."""

from hashlib import sha256

from flask import Blueprint, abort, flash, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from werkzeug import Response

from aggregator.accounts.passwords import random_password
from aggregator.accounts.users import Role, User
from aggregator.errors import LysbordError
from aggregator.web.console.pages import go_to, link, page, refusals_shown
from aggregator.web.console.sessions import signed_in, users
from aggregator.web.context import current_home

blueprint = Blueprint("accounts", __name__, url_prefix="/accounts")


@blueprint.get("")
def accounts() -> str:
    return page("accounts", users=users().all())


@blueprint.route("/new", methods=["GET", "POST"])
def add() -> ResponseReturnValue:
    if request.method == "POST":
        with refusals_shown():
            role, sources, uploads = _rights()
            name, password = request.form.get("name", ""), random_password()
            added = users().add(name, password, role, sources, signed_in().name, uploads)
            return _invitation(added, password)
    return _form(None)


@blueprint.route("/edit", methods=["GET", "POST"])
def edit() -> ResponseReturnValue:
    user = _other_account()
    if request.method == "POST":
        with refusals_shown():
            users().set_rights(user, *_rights(), signed_in().name)
            flash(_("The account %(name)s is changed.", name=user.name))
            return go_to("accounts.accounts")
    return _form(user)


@blueprint.route("/password", methods=["GET", "POST"])
def new_password() -> ResponseReturnValue:
    user = _other_account()
    if request.method == "POST":
        # Reloading the page that shows a password must not replace the one just passed on.
        if request.form.get("replaces") == _password_mark(user):
            password = random_password()
            return _invitation(users().set_password(user, password, signed_in().name), password)
        flash(_("The account already has a new password, which is not shown again."), "error")
    return go_to("accounts.edit", account=user.name, lang=request.args.get("lang"))


@blueprint.post("/remove")
def remove() -> Response:
    user = _other_account()
    users().remove(user, signed_in().name)
    flash(_("The account %(name)s is removed.", name=user.name))
    return go_to("accounts.accounts")


def _other_account() -> User:
    """Never the operator's own, so that nobody locks themselves out."""
    user = users().find(request.values.get("account", ""))
    if not user:
        abort(404, _("There is no such account."))
    if user.name == signed_in().name:
        abort(400, _("Only another operator can change or remove your account."))
    return user


def _password_mark(user: User) -> str:
    """Changes with the password, and tells nothing about it."""
    return sha256(user.password_hash.encode()).hexdigest()


def _rights() -> tuple[Role, list[str], bool]:
    if request.form.get("role") == "operator":
        return "operator", [], False
    if not (sources := request.form.getlist("sources")):
        raise LysbordError(_("Choose at least one source for a member of staff."))
    return "staff", sources, "uploads" in request.form


def _form(user: User | None) -> tuple[str, int]:
    refused = request.method == "POST"
    given = request.form if refused else request.args
    role, chosen, uploads = given.get("role"), given.getlist("sources"), "uploads" in given
    if user and not refused:
        role, chosen, uploads = user.role, list(user.sources), user.uploads
    # Access goes by name, so an account may have a source that has been removed.
    holders: dict[str, str | None] = dict.fromkeys(user.sources if user else ())
    holders |= {
        each.name: each.config.institution or each.state.repository_name
        for each in current_home().store.sources.all()
    }
    form = page(
        "edit_account",
        user=user,
        role=role,
        chosen=chosen,
        uploads=uploads,
        holders=holders,
        password_mark=user and _password_mark(user),
    )
    return form, 422 if refused else 200


def _invitation(user: User, password: str) -> str:
    """Shown at once and not after a redirect, which would put the password in a cookie."""
    base = current_home().settings.base_url
    address = f"{base.rstrip('/')}/admin" if base else link("dashboard.dashboard", _external=True)
    return page("invitation", user=user, password=password, address=address)
