"""The API's routes. Every reply, an error too, is JSON that any site may read."""

import msgspec
from flask import Blueprint, Response, request

from aggregator.search.query import SearchQuery, language_from
from aggregator.search.reply import SuggestReply, reply_json
from aggregator.web.api import pictures
from aggregator.web.api.openapi import description
from aggregator.web.context import current_home, site_url
from aggregator.web.json_replies import READING, answer_in_json, json_reply, problem
from aggregator.web.lookup import requested_entry

blueprint = Blueprint("api", __name__, url_prefix="/api")
blueprint.register_blueprint(pictures.blueprint)
answer_in_json(blueprint)

_WRITING = ("POST", "PUT", "PATCH", "DELETE")


@blueprint.get("/search")
def search() -> Response:
    query, language = SearchQuery.from_params(request.args), language_from(request.args)
    results = current_home().index.search(query, language)
    return json_reply(reply_json(query, results, site_url(), language))


@blueprint.get("/suggest")
def suggest() -> Response:
    typed = SearchQuery.from_params({"q": request.args.getlist("q")}).q
    reply = json_reply(msgspec.json.encode(SuggestReply(current_home().index.suggestions(typed))))
    reply.cache_control.no_cache = True  # Its records may be withdrawn at any moment.
    return reply


@blueprint.get("/records/<path:id>", merge_slashes=False)
def record(id: str) -> Response:
    entry = requested_entry(id)
    if entry is None:
        return problem(404, "No record has this id.")
    if entry.deleted:
        return problem(410, "This record has been withdrawn.")
    reply = json_reply(entry.json)
    reply.add_etag()
    reply.cache_control.no_cache = True  # It may be withdrawn at any moment.
    reply.make_conditional(request)
    return reply


@blueprint.get("/openapi.json")
def openapi() -> Response:
    return json_reply(msgspec.json.encode(description(site_url())))


@blueprint.route("/", methods=("GET", *_WRITING), defaults={"path": ""})
@blueprint.route("/<path:path>", methods=("GET", *_WRITING))
def elsewhere(path: str) -> Response:
    if request.method in _WRITING:
        reply = problem(405, "The API is read-only: use GET.")
        reply.headers["Allow"] = READING
        return reply
    return problem(404, f"No such route. See {site_url()}/api/openapi.json.")
