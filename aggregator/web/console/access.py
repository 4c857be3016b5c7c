"""Who may reach which view. One that is not marked otherwise is for operators alone."""

from collections.abc import Callable
from typing import Any, TypeVar

from flask import abort, current_app, redirect, request, url_for
from flask_babel import gettext as _
from flask_wtf.csrf import validate_csrf
from werkzeug import Response
from wtforms import ValidationError

from aggregator.accounts.users import User
from aggregator.sources.model import Source
from aggregator.web.console.sessions import LIFETIME, visitor
from aggregator.web.context import current_home

View = TypeVar("View", bound=Callable[..., Any])

MAX_FORM_BYTES = 256 * 1024

_for_anyone: set[object] = set()
_for_staff: set[object] = set()
_for_uploaders: set[object] = set()
_file_megabytes: dict[object, int] = {}


def anyone_may(view: View) -> View:
    _for_anyone.add(view)
    return view


def staff_may(view: View) -> View:
    """If its address has a `name`, then only the staff of that source."""
    _for_staff.add(view)
    return view


def uploaders_may(view: View) -> View:
    """Those of a source's staff who have the right to upload."""
    _for_uploaders.add(view)
    return view


def takes_file(megabytes: int) -> Callable[[View], View]:
    def mark(view: View) -> View:
        _file_megabytes[view] = megabytes
        return view

    return mark


def guard() -> Response | None:
    view = current_app.view_functions[request.endpoint or ""]
    reading = request.method in ("GET", "HEAD")
    if view not in _for_anyone:
        if not (user := visitor()):
            wanted = request.script_root + request.full_path.rstrip("?") if reading else None
            return redirect(url_for("console.signing_in.sign_in", next=wanted), 303)
        if not _may(user, view, (request.view_args or {}).get("name")):
            abort(403, _("Your account may not do this. Ask the operator."))
    if not reading:
        _check_form(_file_megabytes.get(view, 0))
    for values in (request.args, request.form):
        if any("\0" in value for _name, value in values.items(multi=True)):
            abort(400, _("The request holds a NUL character."))
    return None


def _may(user: User, view: object, source: str | None) -> bool:
    if view in _for_uploaders:
        return user.may_upload(source or "")
    return user.operator or (view in _for_staff and (source is None or user.may_read(source)))


def _check_form(file_megabytes: int) -> None:
    request.max_content_length = MAX_FORM_BYTES + (file_megabytes << 20)
    if file_megabytes and (request.content_length or 0) > request.max_content_length:
        abort(413, _("The file is larger than %(megabytes)s MB.", megabytes=file_megabytes))
    try:
        validate_csrf(request.form.get("csrf_token"), time_limit=int(LIFETIME.total_seconds()))
    except ValidationError:
        abort(
            400,
            _(
                "Nothing was changed: the form has expired, came from another site, or cookies are "
                "off. Go back, reload the page and try again."
            ),
        )


def source_named(name: str) -> Source:
    return current_home().store.sources.find(name) or abort(404, _("There is no such source."))
