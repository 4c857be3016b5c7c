"""The IIIF routes. Viewers on any site may read them."""

import msgspec
from flask import Blueprint, Response, abort, request

from aggregator.web.context import current_home, current_site
from aggregator.web.json_replies import answer_in_json
from aggregator.web.lookup import requested_entry
from aggregator.web.previews import fetched_by_link
from transforms.outputs import iiif
from transforms.profile.model import Record

blueprint = Blueprint("iiif", __name__, url_prefix="/iiif")
answer_in_json(blueprint)

PARTS_PER_PAGE = 500
_JSON_LD = f'application/ld+json;profile="{iiif.CONTEXT}"'


@blueprint.get("/manifest/<path:id>", merge_slashes=False)
def manifest(id: str) -> Response:
    record = _public_record(id)
    document = iiif.manifest(record, current_site(), fetched_by_link(record))
    if document is None:
        abort(404, "This record has no picture.")
    return _reply(document)


@blueprint.get("/collection/<path:id>", merge_slashes=False)
def collection(id: str) -> Response:
    record, cursor = _public_record(id), request.args.get("cursor") or None
    parts = current_home().index.parts(record.id or "", PARTS_PER_PAGE, cursor)
    if not (iiif.is_whole(record) or parts.total):
        abort(404, "This record is not a collection or a series.")
    return _reply(iiif.collection(record, current_site(), parts.records, cursor, parts.next))


def _public_record(id: str) -> Record:
    entry = requested_entry(id)
    if entry is None:
        abort(404, "No record has this id.")
    if entry.deleted:
        abort(410, "This record has been withdrawn.")
    return entry.record


def _reply(document: iiif.Json) -> Response:
    reply = Response(msgspec.json.encode(document), content_type=_JSON_LD)
    reply.add_etag()
    reply.cache_control.no_cache = True  # It may be withdrawn at any moment.
    reply.make_conditional(request)
    return reply
