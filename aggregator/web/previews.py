"""Previews: their addresses, and the route that serves one while its record is public."""

import logging
from collections.abc import Iterable
from contextlib import suppress
from urllib.parse import quote

from flask import Blueprint, Response, abort, g, has_request_context, request

from aggregator.errors import StoreError
from aggregator.pictures.showing import Seen, preview_of, seen_pictures
from aggregator.pictures.storage.store import store_of
from aggregator.web.context import current_home, site_url
from transforms.outputs.pictures import Fetched
from transforms.profile.model import Record

log = logging.getLogger(__name__)

blueprint = Blueprint("previews", __name__)


def preview_path(record_id: str | None, name: str) -> str:
    """From the root of the site. It names the record, so that it ends when that is closed."""
    return f"/previews/{quote(record_id or '', safe=':/')}/{name}.webp"


@blueprint.app_template_global()
def pictures_are_seen() -> bool:
    """Whether this installation looks at any pictures. It is asked once in a request."""
    if "pictures_are_seen" not in g:
        g.pictures_are_seen = False
        with suppress(StoreError):  # The page that tells of a lost database asks too.
            g.pictures_are_seen = store_of(current_home()).exists
    return bool(g.pictures_are_seen)


def load_seen(records: Iterable[Record]) -> dict[str, list[Seen]]:
    """What has been seen of records' pictures. Each record is looked up once in a request."""
    known: dict[str, list[Seen]] = g.setdefault("seen_pictures", {})
    if new := [record for record in records if record.id not in known]:
        known |= {record.id or "": [] for record in new}
        try:
            known |= seen_pictures(current_home(), new) if pictures_are_seen() else {}
        except StoreError as error:  # The records can be shown without their previews.
            log.error("%s", error)
    return known


def seen_of(record: Record) -> list[Seen]:
    return load_seen([record])[record.id or ""] if has_request_context() else []


def fetched_of(record: Record, seen: Seen) -> Fetched | None:
    if not (seen.preview and seen.address):
        return None
    size = (seen.width, seen.height) if seen.width and seen.height else None
    preview = site_url() + preview_path(record.id, seen.preview)
    return Fetched(seen.address, preview, size, seen.media_type, seen.service, seen.version)


def fetched_by_link(record: Record) -> dict[str, Fetched]:
    """A link that led to several pictures is known by the first."""
    seen = reversed(seen_of(record))
    return {each.url: found for each in seen if each.url and (found := fetched_of(record, each))}


@blueprint.app_template_global()
def has_dead_link(record: Record) -> bool:
    return any(each.state == "dead" for each in seen_of(record))


@blueprint.get("/previews/<path:id>/<name>.webp", merge_slashes=False)
def preview(id: str, name: str) -> Response:
    home = current_home()
    entry = home.store.feed.get(id)
    if not (entry and not entry.deleted and (webp := preview_of(home, entry.record, name))):
        abort(404)
    reply = Response(webp, mimetype="image/webp", headers={"Access-Control-Allow-Origin": "*"})
    reply.set_etag(name)
    reply.cache_control.no_cache = True  # It may be withdrawn at any moment.
    reply.make_conditional(request)
    return reply
