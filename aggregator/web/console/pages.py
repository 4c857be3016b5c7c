"""What the console's pages share: template helpers, headers and the error page."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

from flask import Blueprint, flash, redirect, render_template, request, url_for
from flask_babel import gettext as _
from flask_babel import lazy_gettext
from flask_wtf.csrf import generate_csrf
from werkzeug import Response
from werkzeug.exceptions import BadRequest, HTTPException

from aggregator.errors import LysbordError, StoreError
from aggregator.web.console import wording
from aggregator.web.console.sessions import visitor
from aggregator.web.messages import translated
from providers.page import ProviderError
from transforms.errors import TransformError

Choice = TypeVar("Choice", bound=str)

_HEADINGS = {
    400: lazy_gettext("This cannot be done"),
    403: lazy_gettext("Not allowed"),
    404: lazy_gettext("Not found"),
    413: lazy_gettext("Too large"),
}


def equip(blueprint: Blueprint) -> None:
    blueprint.context_processor(_helpers)
    blueprint.after_request(_private)
    for status in _HEADINGS:
        blueprint.register_error_handler(status, _error_page)


def page(template: str, **values: Any) -> str:
    return render_template(f"console/{template}.html", **values)


def link(view: str, **values: Any) -> str:
    return url_for(f"console.{view}", **values)


def go_to(view: str, **values: Any) -> Response:
    return redirect(link(view, **values), 303)


def chosen(argument: str, choices: Collection[Choice]) -> Choice:
    """What the address asks for, or else the first."""
    for choice in choices:
        if request.args.get(argument, choice) == choice:
            return choice
    raise BadRequest(_("%(name)s must be one of %(all)s.", name=argument, all=", ".join(choices)))


def attachment(content: Iterable[bytes] | bytes, name: str) -> Response:
    """Never shown by the browser, so that others' markup is never a document of this site."""
    response = Response(content, mimetype="application/octet-stream")
    response.headers.set("Content-Disposition", "attachment", filename=name)
    return response


@contextmanager
def refusals_shown() -> Iterator[None]:
    """A refusal ends the block, and the next page says why."""
    try:
        yield
    except StoreError:
        raise
    except (LysbordError, ProviderError, TransformError) as error:
        flash(translated(str(error))[:1000], "error")  # It has to fit in the cookie.


def _helpers() -> dict[str, object]:
    return {
        "account": visitor(),
        "csrf_token": generate_csrf,
        "link": link,
        "say": wording,
    }


def _private(response: Response) -> Response:
    response.headers["Cache-Control"] = "no-store"
    response.headers["X-Robots-Tag"] = "noindex"
    return response


def _error_page(error: HTTPException) -> tuple[str, int]:
    return page("error", error=error, heading=_HEADINGS[error.code or 400]), error.code or 500
