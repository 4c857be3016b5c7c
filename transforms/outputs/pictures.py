"""A record's image links, gathered into pictures with their thumbnails and IIIF services."""

import re
from collections.abc import Mapping
from typing import NamedTuple
from urllib.parse import urlsplit

from transforms.outputs.addresses import web_address
from transforms.profile.model import Image, Record

_IIIF_IMAGE = re.compile(r"(.+)/full/([^/]+)/0/(?:default|native|color|gray)\.\w+")
_VERSION = re.compile(r"/iiif/?v?([23])(?:\.[01])?/")
# Only these endings tell what a link gives. Any other may be a script's, such as .pl or .php.
_TYPES = {
    **{ending: f"image/{ending}" for ending in ("png", "gif", "webp", "avif", "bmp", "jp2", "jpx")},
    **dict.fromkeys(("jpg", "jpeg", "jpe"), "image/jpeg"),
    **dict.fromkeys(("tif", "tiff"), "image/tiff"),
    **dict.fromkeys(("htm", "html"), "text/html"),
    **{ending: f"application/{ending}" for ending in ("pdf", "xml", "json", "zip")},
    "svg": "image/svg+xml",
    "heic": "image/heic",
    "dng": "image/x-adobe-dng",
    "psd": "image/vnd.adobe.photoshop",
    "djvu": "image/vnd.djvu",
    "doc": "application/msword",
    "mp3": "audio/mpeg",
    "wav": "audio/x-wav",
    "mp4": "video/mp4",
    "mov": "video/quicktime",
}
_FOR_BROWSERS = {None, *map(_TYPES.get, ("jpg", "png", "gif", "webp", "avif", "bmp", "svg"))}


class Fetched(NamedTuple):
    """What we know of a picture from having looked at it."""

    address: str  # The link itself, or where a manifest or a service led.
    preview: str
    size: tuple[int, int] | None = None  # Of the full picture.
    media_type: str | None = None
    service: str | None = None
    version: int | None = None


class Picture(NamedTuple):
    stated: str  # The record's own link.
    url: str  # An image of the whole picture.
    media_type: str | None
    service: str | None = None
    version: int | None = None  # Of the service's Image API, if it is known.
    thumbnail: str | None = None

    @property
    def is_for_browsers(self) -> bool:
        return self.media_type in _FOR_BROWSERS

    def within(self, pixels: int) -> str:
        """A service scales the picture for us, unless the record itself names a size."""
        head, _, tail = self.url.rpartition("/full/max/0/")
        if not head:
            head, _, tail = self.url.rpartition("/full/full/0/")
        return f"{head}/full/!{pixels},{pixels}/0/{tail}" if head and self.service else self.url


def media_type(url: str) -> str | None:
    """As far as the address tells."""
    return _TYPES.get(urlsplit(url).path.rpartition(".")[2].lower())


def is_manifest(image: Image) -> bool:
    is_json = image.url.endswith(".json") and not image.url.endswith("/info.json")
    return image.kind == "iiif" and (is_json or "manifest" in image.url.lower())


def pictures_of(record: Record, fetched: Mapping[str, Fetched] = {}) -> list[Picture]:
    """The largest form of each picture that a viewer can show, else the files that there are."""
    large: dict[str, Picture] = {}
    small = []
    for image in record.images:
        if not is_manifest(image) and (picture := picture_at(image, fetched.get(image.url))):
            if image.kind == "thumbnail":
                small.append(picture)
            else:
                large.setdefault(picture.service or picture.url, picture)
    shown = [each for each in large.values() if each.is_for_browsers]
    if any(each.service for each in shown):  # The others are most likely the same, as files.
        served = [each for each in shown if each.service]
        shown = served if 2 * len(served) >= len(shown) else shown
    if not shown:
        return small or [p for p in large.values() if (p.media_type or "").startswith("image/")]
    # Unless they pair off, only the first thumbnail is known to show the first picture.
    for place, thumbnail in enumerate(small if len(small) == len(shown) else small[:1]):
        shown[place] = shown[place]._replace(thumbnail=thumbnail.url)
    return shown


def picture_at(image: Image, fetched: Fetched | None = None) -> Picture | None:
    """What has been fetched outranks what the address suggests. None for what is no web address."""
    if not (url := web_address(image.url)):
        return None
    version = int(hint[1]) if (hint := _VERSION.search(url)) else 3 if "/full/max/" in url else None
    version = (fetched and fetched.version) or version
    if (whole := _IIIF_IMAGE.fullmatch(url)) and not (version == 3 and whole[2] == "full"):
        return Picture(image.url, url, media_type(url), whole[1], version)
    if fetched and not (fetched.service or whole):
        url = web_address(fetched.address) or url
        return Picture(image.url, url, fetched.media_type or media_type(url))
    service = web_address(fetched.service) if fetched else None
    if not (service := service or (whole[1] if whole else _service_in(image, url))):
        return Picture(image.url, url, media_type(url))
    # Version 3 has no size "full". "max" came with 2.1, and so serves where the version is unknown.
    size = "full" if version in (1, 2) else "max"
    url = f"{service}/full/{size}/0/{'native' if version == 1 else 'default'}.jpg"
    return Picture(image.url, url, "image/jpeg", service, version)


def _service_in(image: Image, url: str) -> str | None:
    if url.endswith("/info.json"):
        return url.removesuffix("/info.json")
    is_image = _IIIF_IMAGE.search(url) or url.endswith(("default.jpg", "native.jpg"))
    return (
        url.rstrip("/") if image.kind == "iiif" and not (is_image or is_manifest(image)) else None
    )
