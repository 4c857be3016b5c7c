"""The API's routes for pictures. They are nested under its blueprint, and share its errors."""

import msgspec
from flask import Blueprint, Response
from werkzeug.exceptions import Gone, NotFound

from aggregator.pictures.same_motif import same_motif
from aggregator.pictures.storage.links import State
from aggregator.web.context import current_home, site_url
from aggregator.web.lookup import requested_entry
from aggregator.web.pictures.uploads import matches_of_upload
from aggregator.web.previews import preview_path, seen_of
from transforms.profile.model import Record

blueprint = Blueprint("pictures", __name__)


class PictureState(msgspec.Struct):
    url: str | None
    state: State
    thumbnail: str | None
    width: int | None
    height: int | None


class PicturesReply(msgspec.Struct):
    pictures: list[PictureState]
    same_motif: list[str]


class PictureSearchReply(msgspec.Struct):
    records: list[Record]


@blueprint.get("/pictures/<path:id>", merge_slashes=False)
def pictures(id: str) -> Response:
    entry = requested_entry(id)
    if entry is None:
        raise NotFound("No record has this id.")
    if entry.deleted:
        raise Gone("This record has been withdrawn.")
    record, states = entry.record, []
    for seen in seen_of(record):
        thumbnail = seen.preview and site_url() + preview_path(record.id, seen.preview)
        states.append(
            PictureState(seen.url or thumbnail, seen.state, thumbnail, seen.width, seen.height)
        )
    alike = [match.record.id or "" for match in same_motif(current_home(), record)]
    return _reply(PicturesReply(states, alike), caching="no-cache")


@blueprint.post("/search/picture")
def search() -> Response:
    return _reply(
        PictureSearchReply([each.record for each in matches_of_upload()]), caching="no-store"
    )


def _reply(content: msgspec.Struct, caching: str) -> Response:
    headers = {"Cache-Control": caching}
    return Response(msgspec.json.encode(content), headers=headers, mimetype="application/json")
