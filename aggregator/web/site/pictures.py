"""Which of a record's image links a browser can show, and at what size."""

from typing import NamedTuple

from flask import request

from aggregator.pictures.showing import Seen
from aggregator.web.previews import fetched_of, preview_path, seen_of
from aggregator.web.site.addresses import web_link
from transforms.outputs.pictures import is_manifest, picture_at
from transforms.profile.model import Image, Record

_SMALL, _LARGE = 480, 1400


class Picture(NamedTuple):
    small: str
    large: str
    file: str  # The largest that there is, which a browser may be unable to show.
    service: str | None = None  # Of IIIF's Image API.


def pictures_of(record: Record) -> list[Picture]:
    """With our own previews where there are some, and without dead links."""
    alive = _alive(record)
    previewed = [seen for seen in seen_of(record) if seen.preview]

    def of_kind(kind: str) -> list[Picture]:
        found: list[Picture] = []
        for image in (image for image in alive if image.kind == kind):
            own = [_previewed(record, seen, image) for seen in previewed if seen.url == image.url]
            found += own or filter(None, [_linked(image)])
        return list({picture.large: picture for picture in found}.values())

    thumbnails = of_kind("thumbnail")
    pictures = [_previewed(record, seen, None) for seen in previewed if seen.url is None]
    pictures += of_kind("full") or of_kind("iiif")
    if not pictures:
        return thumbnails
    if pictures[0].small.startswith("/"):  # Our preview outranks their thumbnail.
        return pictures
    # Unless they pair off, only the first thumbnail is known to show the first picture.
    paired = thumbnails if len(thumbnails) == len(pictures) else thumbnails[:1]
    with_own = [p._replace(small=t.small) for t, p in zip(paired, pictures, strict=False)]
    return with_own + pictures[len(paired) :]


def files_of(record: Record) -> list[Image]:
    """Images that can be linked to but not shown, such as TIFF files and IIIF manifests."""
    return [image for image in _alive(record) if web_link(image.url) and not _linked(image)]


def _alive(record: Record) -> list[Image]:
    dead = {seen.url for seen in seen_of(record) if seen.state == "dead"}
    return [image for image in record.images if image.url not in dead]


def _linked(image: Image) -> Picture | None:
    picture = None if is_manifest(image) else picture_at(image)
    # A bare IIIF address may as well be a manifest's.
    if not (picture and picture.is_for_browsers) or picture.service == image.url.rstrip("/"):
        return None
    return Picture(picture.within(_SMALL), picture.within(_LARGE), picture.url, picture.service)


def _previewed(record: Record, seen: Seen, image: Image | None) -> Picture:
    preview = request.script_root + preview_path(record.id, seen.preview or "")
    if not (picture := image and picture_at(image, fetched_of(record, seen))):
        return Picture(preview, preview, preview)
    large = picture.within(_LARGE) if picture.is_for_browsers else preview
    return Picture(preview, large, picture.url, picture.service)
