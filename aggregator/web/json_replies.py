"""Replies for programs: JSON that any site may read, errors included."""

import logging

import msgspec
from flask import Blueprint, Response, request
from werkzeug.exceptions import HTTPException

from aggregator.errors import LysbordError
from aggregator.search.query import QueryError

log = logging.getLogger(__name__)

READING = "GET, HEAD, OPTIONS"


class Problem(msgspec.Struct, omit_defaults=True):
    error: str
    parameter: str | None = None


def answer_in_json(blueprint: Blueprint) -> None:
    blueprint.register_error_handler(QueryError, _bad_query)
    blueprint.register_error_handler(LysbordError, _unavailable)
    blueprint.register_error_handler(HTTPException, _refused)
    blueprint.after_request(_allow_any_origin)


def json_reply(body: bytes, status: int = 200) -> Response:
    return Response(body, status, mimetype="application/json")


def problem(status: int, message: str, parameter: str | None = None) -> Response:
    return json_reply(msgspec.json.encode(Problem(message, parameter)), status)


def _bad_query(error: QueryError) -> Response:
    return problem(400, str(error), error.parameter)


def _unavailable(error: LysbordError) -> Response:
    log.error("%s", error)  # It may name paths and hosts, so it is not for the public.
    reply = problem(503, "The catalogue cannot be read just now. Try again shortly.")
    reply.headers["Retry-After"] = "30"
    return reply


def _refused(error: HTTPException) -> Response:
    reply = problem(error.code or 500, error.description or error.name)
    if seconds := getattr(error, "retry_after", None):
        reply.headers["Retry-After"] = str(seconds)
    return reply


def _allow_any_origin(reply: Response) -> Response:
    reply.headers["Access-Control-Allow-Origin"] = "*"
    reply.headers["Access-Control-Expose-Headers"] = "ETag, Retry-After"
    reply.headers["X-Content-Type-Options"] = "nosniff"
    if request.method == "OPTIONS":
        reply.headers["Allow"] = reply.headers["Access-Control-Allow-Methods"] = READING
        reply.headers["Access-Control-Allow-Headers"] = "*"
        reply.headers["Access-Control-Max-Age"] = "86400"
    return reply
