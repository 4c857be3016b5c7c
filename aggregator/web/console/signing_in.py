"""Signing in and out, and changing one's own password."""

import logging
import re
from urllib.parse import quote

from flask import Blueprint, flash, redirect, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from werkzeug import Response

from aggregator.accounts import passwords
from aggregator.accounts.throttle import ThrottledError
from aggregator.accounts.users import User
from aggregator.errors import LysbordError
from aggregator.web.console import sessions
from aggregator.web.console.access import anyone_may, staff_may
from aggregator.web.console.pages import go_to, link, page, refusals_shown
from aggregator.web.messages import translated

blueprint = Blueprint("signing_in", __name__)
log = logging.getLogger("lysbord.console")


@blueprint.route("/sign-in", methods=["GET", "POST"])
@anyone_may
def sign_in() -> ResponseReturnValue:
    if request.method != "POST":
        return _onward() if sessions.visitor() else _form()
    try:
        user = _authenticate(request.form.get("name", ""), request.form.get("password", ""))
    except ThrottledError as error:
        flash(translated(str(error)), "error")
        return _form(), 429, {"Retry-After": str(error.seconds)}
    if not user:
        flash(_("The name or the password is wrong."), "error")
        return _form(), 403
    sessions.begin(user)
    log.info("%s signed in from %r", user.name, request.remote_addr)
    return _onward()


def _authenticate(name: str, password: str) -> User | None:
    user = sessions.users().authenticate(name, password, request.remote_addr or "")
    if not user:
        log.warning("Wrong password from %r", request.remote_addr)
    return user


def _form() -> str:
    return page("sign_in", no_accounts=not sessions.users().all())


def _onward() -> Response:
    """To the page that was asked for, if it is one of the console's."""
    start = link("dashboard.dashboard")
    wanted = request.args.get("next", "")
    ours = re.match(rf"{re.escape(start)}/\w", wanted) and "/.." not in wanted
    return redirect(quote(wanted, safe="/?&=%+:") if ours else start, 303)


@blueprint.post("/sign-out")
@staff_may
def sign_out() -> Response:
    sessions.end()
    flash(_("You are signed out."))
    return go_to("signing_in.sign_in")


@blueprint.route("/account", methods=["GET", "POST"])
@staff_may
def account() -> ResponseReturnValue:
    if request.method == "POST":
        with refusals_shown():
            sessions.begin(_with_new_password(sessions.signed_in()))
            flash(_("Your password is changed, and your other sessions have ended."))
            return go_to("signing_in.account")
    return page("account", shortest=passwords.SHORTEST), 422 if request.method == "POST" else 200


def _with_new_password(user: User) -> User:
    new = request.form.get("new", "")
    if new != request.form.get("again"):
        raise LysbordError(_("The two new passwords differ."))
    if not _authenticate(user.name, request.form.get("password", "")):
        raise LysbordError(_("The present password is wrong."))
    return sessions.users().set_password(user, new, user.name)
