"""The form, and the report on what it sends. No address is ever fetched from here."""

import math

import msgspec
from flask import Blueprint, Response, current_app, render_template, request
from flask_babel import get_locale
from msgspec.structs import replace
from werkzeug.exceptions import RequestEntityTooLarge

from aggregator.errors import LysbordError
from aggregator.reports.as_html import render_html
from aggregator.reports.gathering import LISTED_RECORDS
from aggregator.reports.model import Report
from aggregator.reports.upload import MAX_RECORDS, report_for_upload
from aggregator.sources.validation import check_language
from aggregator.web.check import limits
from aggregator.web.context import current_home
from messages import Message
from messages.carrying import english
from transforms.options import MappingOptions

MAX_MEGABYTES = 20

_RATE = Message("{checks} files in {minutes} minutes", checks=limits.CHECKS, minutes=limits.MINUTES)
_FORM_BYTES = 16 * 1024  # What the form adds to the file.
_LANGUAGES = ("da", "de", "en", "fi", "fr", "it", "nl", "no", "sv")

blueprint = Blueprint("check", __name__)


@blueprint.get("/check")
def form() -> Response:
    return _page()


@blueprint.post("/check")
def upload() -> Response:
    request.max_content_length = MAX_MEGABYTES * 1024 * 1024 + _FORM_BYTES
    try:
        file, language = request.files.get("file"), request.form.get("language") or None
    except RequestEntityTooLarge:
        return _page(
            413,
            error=Message(
                "The file is larger than {limit} MB. Send a part of it.", limit=MAX_MEGABYTES
            ),
        )
    if not (file and file.filename):
        return _refusal(400, Message("Choose a file to check."))
    home = current_home()
    database = home.store.database
    options = MappingOptions(language, vocabulary=home.operator_terms())
    sender = limits.sender_key(request.remote_addr, current_app.secret_key or "")
    with limits.free_place(database) as free:
        if not free:
            return _later(503, Message("Other files are being checked just now."), 60)
        if wait := limits.count_check(database, sender):
            return _later(429, Message("The limit is {rate}.", rate=_RATE), wait)
        try:
            if language:
                check_language(language)
            report = report_for_upload(file.stream, file.filename, options)
        except LysbordError as error:
            return _refusal(422, str(error), language)
    return _answer(report, request.form.get("as"), language)


@blueprint.after_request
def _uncached(response: Response) -> Response:
    if request.method == "POST":
        response.headers["Cache-Control"] = "no-store"
    return response


def _answer(report: Report, form: str | None, language: str | None) -> Response:
    if form == "json":
        return _download(msgspec.json.encode(report, enc_hook=english), "json", "application/json")
    report = replace(report, record_tiers=report.record_tiers[:LISTED_RECORDS])
    if form == "html":
        return _download(render_html(report, current_app.jinja_env), "html", "text/html")
    return _page(report=report, language=language)


def _download(content: str | bytes, ending: str, mimetype: str) -> Response:
    disposition = f"attachment; filename=quality-report.{ending}"
    return Response(content, headers={"Content-Disposition": disposition}, mimetype=mimetype)


def _later(status: int, reason: str, seconds: int) -> Response:
    minutes = math.ceil(seconds / 60)
    wait = Message("a minute") if minutes == 1 else Message("{minutes} minutes", minutes=minutes)
    response = _refusal(status, Message("{reason} Try again in {wait}.", reason=reason, wait=wait))
    response.headers["Retry-After"] = str(seconds)
    return response


def _refusal(status: int, error: str, language: str | None = None) -> Response:
    """A browser gets the form again, whichever button was pressed."""
    if request.form.get("as") == "json" and "text/html" not in request.accept_mimetypes.values():
        body = msgspec.json.encode({"error": error}, enc_hook=english)
        return Response(body, status, mimetype="application/json")
    return _page(status, error=error, language=language)


def _page(status: int = 200, **values: object) -> Response:
    names = {code: get_locale().languages[code].capitalize() for code in _LANGUAGES}
    page = render_template(
        "check.html",
        record_languages=dict(sorted(names.items(), key=lambda each: each[1])),
        megabytes=MAX_MEGABYTES,
        max_records=MAX_RECORDS,
        rate=_RATE,
        **values,
    )
    return Response(page, status)
