"""A record's image links, gathered into pictures with their thumbnails and IIIF services."""

import mimetypes
import re
from typing import NamedTuple
from urllib.parse import urlsplit

from transforms.outputs.addresses import web_address
from transforms.profile.model import Image, Record

_IIIF_IMAGE = re.compile(r"(.+)/full/[^/]+/0/(?:default|native|color|gray)\.\w+")
_VERSION_3 = re.compile(r"/iiif/v?3(?:\.0)?/|/iiif3/|/full/max/")
_FOR_BROWSERS = ("image/jpeg", "image/png", "image/gif", "image/webp", "image/svg+xml", None)
# Python's own table, and not the machine's, so that every node gives the same.
_TYPES = mimetypes.MimeTypes().types_map[True] | {".webp": "image/webp", ".jp2": "image/jp2"}


class Picture(NamedTuple):
    stated: str  # The record's own link.
    url: str  # An image of the whole picture.
    service: str | None = None
    version: int = 2  # Of the service's Image API, as far as its address tells.
    thumbnail: str | None = None


def media_type(url: str) -> str | None:
    return _TYPES.get(f".{urlsplit(url).path.rpartition('.')[2].lower()}")


def is_for_browsers(url: str) -> bool:
    return media_type(url) in _FOR_BROWSERS


def is_manifest(image: Image) -> bool:
    is_json = image.url.endswith(".json") and not image.url.endswith("/info.json")
    return image.kind == "iiif" and (is_json or "manifest" in image.url.lower())


def pictures_of(record: Record) -> list[Picture]:
    """The largest form of each picture that a viewer can show, else the files that there are."""
    large: dict[str, Picture] = {}
    small = []
    for image in record.images:
        if (url := web_address(image.url)) and not is_manifest(image):
            picture = _picture(image, url)
            if image.kind == "thumbnail":
                small.append(picture)
            else:
                large.setdefault(picture.service or url, picture)
    shown = [each for each in large.values() if is_for_browsers(each.url)]
    if any(each.service for each in shown):  # The others are most likely the same, as files.
        served = [each for each in shown if each.service]
        shown = served if 2 * len(served) >= len(shown) else shown
    if not shown:
        return small or [each for each in large.values() if _is_image(each.url)]
    # Unless they pair off, only the first thumbnail is known to show the first picture.
    for place, thumbnail in enumerate(small if len(small) == len(shown) else small[:1]):
        shown[place] = shown[place]._replace(thumbnail=thumbnail.url)
    return shown


def _is_image(url: str) -> bool:
    return (media_type(url) or "").startswith("image/")


def _picture(image: Image, url: str) -> Picture:
    version = 3 if _VERSION_3.search(url) else 2
    if whole := _IIIF_IMAGE.fullmatch(url):
        return Picture(image.url, url, whole[1], version)
    if (
        image.kind != "iiif"
        or _IIIF_IMAGE.search(url)
        or url.endswith(("default.jpg", "native.jpg"))
    ):
        return Picture(image.url, url)
    service = url.removesuffix("/info.json").rstrip("/")
    size = "max" if version == 3 else "full"
    return Picture(image.url, f"{service}/full/{size}/0/default.jpg", service, version)
