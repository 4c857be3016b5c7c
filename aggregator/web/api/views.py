"""The API's routes. Every reply, an error too, is JSON that any site may read."""

import logging

import msgspec
from flask import Blueprint, Response, request
from werkzeug.exceptions import HTTPException

from aggregator.errors import LysbordError
from aggregator.search.query import QueryError, SearchQuery, language_from
from aggregator.search.reply import reply_json
from aggregator.web.api.openapi import Problem, description
from aggregator.web.context import current_home, site_url
from aggregator.web.lookup import requested_entry

log = logging.getLogger(__name__)

blueprint = Blueprint("api", __name__, url_prefix="/api")

_WRITING = ("POST", "PUT", "PATCH", "DELETE")
_READING = "GET, HEAD, OPTIONS"


def _json(body: bytes, status: int = 200) -> Response:
    return Response(body, status, mimetype="application/json")


def _problem(status: int, message: str, parameter: str | None = None) -> Response:
    return _json(msgspec.json.encode(Problem(message, parameter)), status)


@blueprint.get("/search")
def search() -> Response:
    query, language = SearchQuery.from_params(request.args), language_from(request.args)
    results = current_home().index.search(query, language)
    return _json(reply_json(query, results, site_url(), language))


@blueprint.get("/records/<path:id>", merge_slashes=False)
def record(id: str) -> Response:
    entry = requested_entry(id)
    if entry is None:
        return _problem(404, "No record has this id.")
    if entry.deleted:
        return _problem(410, "This record has been withdrawn.")
    reply = _json(entry.json)
    reply.add_etag()
    reply.cache_control.no_cache = True  # It may be withdrawn at any moment.
    reply.make_conditional(request)
    return reply


@blueprint.get("/openapi.json")
def openapi() -> Response:
    return _json(msgspec.json.encode(description(site_url())))


@blueprint.route("/", methods=("GET", *_WRITING), defaults={"path": ""})
@blueprint.route("/<path:path>", methods=("GET", *_WRITING))
def elsewhere(path: str) -> Response:
    if request.method in _WRITING:
        reply = _problem(405, "The API is read-only: use GET.")
        reply.headers["Allow"] = _READING
        return reply
    return _problem(404, f"No such route. See {site_url()}/api/openapi.json.")


@blueprint.errorhandler(QueryError)
def bad_query(error: QueryError) -> Response:
    return _problem(400, str(error), error.parameter)


@blueprint.errorhandler(LysbordError)
def unavailable(error: LysbordError) -> Response:
    log.error("%s", error)  # It may name paths and hosts, so it is not for the public.
    reply = _problem(503, "The catalogue cannot be read just now. Try again shortly.")
    reply.headers["Retry-After"] = "30"
    return reply


@blueprint.errorhandler(HTTPException)
def refused(error: HTTPException) -> Response:
    return _problem(error.code or 500, error.description or error.name)


@blueprint.after_request
def allow_any_origin(reply: Response) -> Response:
    reply.headers["Access-Control-Allow-Origin"] = "*"
    reply.headers["Access-Control-Expose-Headers"] = "ETag, Retry-After"
    reply.headers["X-Content-Type-Options"] = "nosniff"
    if request.method == "OPTIONS":
        reply.headers["Allow"] = reply.headers["Access-Control-Allow-Methods"] = _READING
        reply.headers["Access-Control-Allow-Headers"] = "*"
        reply.headers["Access-Control-Max-Age"] = "86400"
    return reply
