"""Which of a record's image links a browser can show, and at what size."""

import re
from typing import NamedTuple
from urllib.parse import urlsplit

from flask import request

from aggregator.web.previews import preview_path, seen_of
from aggregator.web.site.addresses import web_link
from transforms.profile.model import Image, Record

_SMALL, _LARGE = 480, 1400
_NOT_FOR_BROWSERS = re.compile(
    r"\.(tiff?|jp2|jpx|pdf|dng|psd|djvu|html?|xml|json|zip|mp[34])$", re.I
)
_IIIF_IMAGE = re.compile(r"/full/(?:full|max)/0/(default|native)\.jpg$")
_IIIF_SERVICE = re.compile(r"/info\.json$")


class Picture(NamedTuple):
    small: str
    large: str


def pictures_of(record: Record) -> list[Picture]:
    """With our own previews where there are some, and without dead links."""
    alive = _alive(record)
    previews: dict[str | None, list[str]] = {}
    for seen in seen_of(record):
        if seen.preview:
            path = request.script_root + preview_path(record.id, seen.preview)
            previews.setdefault(seen.url, []).append(path)

    def of_kind(kind: str) -> list[Picture]:
        found = []
        for image in (image for image in alive if image.kind == kind):
            linked = _showable([image])
            own = previews.get(image.url, ())
            found += [Picture(path, linked[0].large if linked else path) for path in own] or linked
        return list(dict.fromkeys(found))

    thumbnails = of_kind("thumbnail")
    pictures = [Picture(path, path) for path in previews.get(None, ())]
    pictures += of_kind("full") or of_kind("iiif")
    if pictures and any(pictures[0].small in paths for paths in previews.values()):
        return pictures
    if not pictures:
        return thumbnails
    # Unless they pair off, only the first thumbnail is known to show the first picture.
    paired = thumbnails if len(thumbnails) == len(pictures) else thumbnails[:1]
    with_own = [Picture(t.small, p.large) for t, p in zip(paired, pictures, strict=False)]
    return with_own + pictures[len(paired) :]


def files_of(record: Record) -> list[Image]:
    """Images that can be linked to but not shown, such as TIFF files and IIIF manifests."""
    return [image for image in _alive(record) if web_link(image.url) and not _showable([image])]


def _alive(record: Record) -> list[Image]:
    dead = {seen.url for seen in seen_of(record) if seen.state == "dead"}
    return [image for image in record.images if image.url not in dead]


def _showable(images: list[Image]) -> list[Picture]:
    pictures = []
    for image in images:
        url = web_link(image.url)
        if url is None:
            continue
        small, large = _sized(url, _SMALL), _sized(url, _LARGE)
        is_manifest = image.kind == "iiif" and small == url and not url.endswith(".jpg")
        if not is_manifest and not _NOT_FOR_BROWSERS.search(urlsplit(small).path):
            pictures.append(Picture(small, large))
    return list(dict.fromkeys(pictures))


def _sized(url: str, pixels: int) -> str:
    """An IIIF Image API server scales a picture for us."""
    size = f"/full/!{pixels},{pixels}/0"
    return _IIIF_IMAGE.sub(rf"{size}/\1.jpg", _IIIF_SERVICE.sub(f"{size}/default.jpg", url))
