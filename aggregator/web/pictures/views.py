"""The page for searching by picture, and what the site's other pages ask of the pictures."""

from flask import Blueprint, Response, render_template, request
from werkzeug.exceptions import HTTPException

from aggregator.errors import LysbordError
from aggregator.pictures.limits import UPLOAD_MEGABYTES
from aggregator.pictures.same_motif import Hint, Match, hints_from, same_motif
from aggregator.web.context import current_home
from aggregator.web.pictures.uploads import matches_of_upload
from aggregator.web.previews import preview_path, seen_of
from aggregator.web.site import errors
from aggregator.web.site.cards import Card
from aggregator.web.site.pictures import Picture
from transforms.profile.model import Record

blueprint = Blueprint(
    "pictures", __name__, "static", static_url_path="/static/pictures", template_folder="templates"
)
blueprint.register_error_handler(LysbordError, errors.unavailable)


@blueprint.app_template_global()
def preview_url(record_id: str, name: str) -> str:
    return request.script_root + preview_path(record_id, name)


@blueprint.app_template_global()
def same_motif_as(record: Record) -> list[tuple[Match, list[Hint]]]:
    found = same_motif(current_home(), record) if seen_of(record) else []
    return [(each, hints_from(each.record, record)) for each in found]


@blueprint.get("/search/picture")
def form() -> Response:
    return _page()


@blueprint.post("/search/picture")
def search() -> Response:
    try:
        page = _page(cards=list(map(_card, matches_of_upload())))
    except HTTPException as refusal:
        page = _page(error=refusal.description)
        page.status_code = refusal.code or 400
        page.headers.update(refusal.get_headers())
    page.cache_control.no_store = True
    return page


def _card(match: Match) -> Card:
    url = preview_url(match.record.id or "", match.preview)
    return Card(match.record, Picture(url, url, url))


def _page(**values: object) -> Response:
    return Response(render_template("pictures/search.html", megabytes=UPLOAD_MEGABYTES, **values))
