"""Error pages, for the site and for every address that nothing else answers."""

import logging

from flask import Response, render_template
from flask_babel import gettext
from werkzeug.exceptions import HTTPException

from aggregator.errors import LysbordError
from aggregator.search.query import QueryError
from aggregator.web.site.addresses import this_page

log = logging.getLogger(__name__)


def _page(status: int, title: str, **more: str | None) -> Response:
    return Response(render_template("site/error.html", status=status, title=title, **more), status)


def bad_query(error: QueryError) -> Response:
    retry = this_page(**{error.parameter: None})
    return _page(400, gettext("This search cannot be run"), detail=str(error), retry=retry)


def unavailable(error: LysbordError) -> Response:
    log.error("%s", error)  # It may name paths and hosts, so it is not for the public.
    advice = gettext("Try again shortly.")
    page = _page(503, gettext("The catalogue cannot be read just now"), advice=advice)
    page.headers["Retry-After"] = "30"
    return page


def refused(error: HTTPException) -> Response:
    status = error.code or 500
    if status == 404:
        advice = gettext("Check the address, or search for what you were looking for.")
        page = _page(status, gettext("There is no such page"), advice=advice)
    elif status == 410:
        advice = gettext("It was here once, but is no longer published.")
        page = _page(status, gettext("This record has been withdrawn"), advice=advice)
    else:
        page = _page(status, gettext("Something went wrong"), detail=error.description)
    page.headers.update(error.get_headers())
    return page
