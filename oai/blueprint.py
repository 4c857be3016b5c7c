"""A repository as a Flask blueprint."""

import gzip
from functools import cache
from pathlib import Path

from flask import Blueprint, Response, request, url_for
from lxml import etree

from oai.repository import Repository
from oai.verbs import Responder

_MAX_FORM_BYTES = 64 * 1024


def create_blueprint(repository: Repository, page_size: int = 500) -> Blueprint:
    """Register it with the base URL's path as `url_prefix`."""
    blueprint = Blueprint("oai", __name__, static_folder="static")
    responder = Responder(repository, page_size)

    @blueprint.route("", methods=["GET", "POST"])
    @blueprint.route("/", methods=["GET", "POST"], endpoint="with_slash")
    def endpoint() -> Response:
        request.max_content_length = _MAX_FORM_BYTES
        pairs = [*request.args.items(multi=True), *request.form.items(multi=True)]
        # Harvesters may list text/html under Accept too; only a browser says that it navigates.
        if request.method == "GET" and _opened_in_browser():
            reply = responder.respond(pairs or [("verb", "Identify")])
            return _compressed(_as_page(reply), "text/html; charset=utf-8")
        return _compressed(responder.respond(pairs), "text/xml; charset=utf-8")

    return blueprint


def _opened_in_browser() -> bool:
    headers = request.headers
    navigates = headers.get("Sec-Fetch-Dest") == "document" or (
        headers.get("Upgrade-Insecure-Requests") == "1"
    )
    return navigates and request.accept_mimetypes.best == "text/html"


@cache
def _page_stylesheet() -> etree.XSLT:
    return etree.XSLT(etree.parse(Path(__file__).with_name("browser.xsl")))


def _as_page(reply: bytes) -> bytes:
    """Rendered here, because browsers are dropping their own XSLT."""
    style = etree.XSLT.strparam(url_for(".static", filename="oai.css"))
    root = etree.fromstring(reply, etree.XMLParser(huge_tree=True))
    return f"<!DOCTYPE html>\n{_page_stylesheet()(root, style=style)}".encode()


def _compressed(body: bytes, content_type: str) -> Response:
    response = Response(body, content_type=content_type)
    response.vary.update(("Accept-Encoding", "Accept", "Sec-Fetch-Dest"))
    if request.accept_encodings["gzip"]:
        response.set_data(gzip.compress(body, compresslevel=1))
        response.content_encoding = "gzip"
    return response
