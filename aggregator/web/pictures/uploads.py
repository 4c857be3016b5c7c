"""Searching by a picture that a visitor sends. The file is never stored."""

import math
from contextlib import closing

from flask import current_app, request
from flask_babel import gettext
from werkzeug.exceptions import (
    BadRequest,
    RequestEntityTooLarge,
    ServiceUnavailable,
    TooManyRequests,
    UnprocessableEntity,
)

from aggregator.pictures import extra
from aggregator.pictures.limits import MEGAPIXELS, UPLOAD_MEGABYTES
from aggregator.pictures.previews.decoder import Decoder
from aggregator.pictures.previews.preview import UnreadableError
from aggregator.pictures.same_motif import Match, records_showing
from aggregator.pictures.storage.store import store_of
from aggregator.web.check import limits
from aggregator.web.context import current_home

SEARCHES = 100  # From one address, in `limits.MINUTES`.

_FORM_BYTES = 16 * 1024
_DECODING_SECONDS = 15


def matches_of_upload() -> list[Match]:
    """Raises an HTTPException whose description is for the visitor."""
    data, database = _file(), current_home().store.database
    if not extra.is_installed():
        raise ServiceUnavailable(
            gettext("Search by picture needs the extra lysbord[pictures], which is not installed.")
        )
    sender = limits.sender_key(request.remote_addr, current_app.secret_key or "")
    with limits.free_place(database, "picture") as free:
        if not free:
            busy = gettext("Other pictures are being compared just now. Try again shortly.")
            raise ServiceUnavailable(busy, retry_after=5)
        if wait := limits.count_check(database, f"{sender} picture", allowed=SEARCHES):
            later = gettext(
                "You have sent many pictures. Try again in %(n)s min.", n=math.ceil(wait / 60)
            )
            raise TooManyRequests(later, retry_after=wait)
        return _matches(_preview(data))


def _file() -> bytes:
    request.max_content_length = UPLOAD_MEGABYTES * 2**20 + _FORM_BYTES
    try:
        file = request.files.get("file")
    except RequestEntityTooLarge:
        raise RequestEntityTooLarge(
            gettext("The file is larger than %(n)s MB. Send a smaller copy.", n=UPLOAD_MEGABYTES)
        ) from None
    if file is None or not (data := file.read()):
        raise BadRequest(gettext("Choose a picture to send as the form's “file”."))
    return bytes(data)


def _preview(data: bytes) -> bytes:
    try:
        with closing(Decoder(_DECODING_SECONDS)) as decoder:
            return decoder.preview_of(data).webp
    except UnreadableError:
        advice = gettext(
            "The file cannot be read as a picture. "
            "Send a JPEG, PNG, TIFF or WebP of up to %(n)s megapixels.",
            n=MEGAPIXELS,
        )
        raise UnprocessableEntity(advice) from None


def _matches(preview: bytes) -> list[Match]:
    from aggregator.pictures.motifs.matching import look_for

    home = current_home()
    return records_showing(home, look_for(home, preview)) if store_of(home).exists else []
