"""Reading IIIF image descriptions and manifests, for a small size of each picture."""

import json
import re
from typing import Any, NamedTuple

from aggregator.pictures import limits

_FULL_SIZE = re.compile(
    r"(.+)/full/(?:full|max)/0/(?:default|native|color)\.(?:jpg|png|tif|jp2|webp)"
)
_VERSION = re.compile(r"(?:api/image/|image-api/|ImageService)([123])")


class Offer(NamedTuple):
    """One picture, and where to ask for it: the best address first."""

    addresses: list[str]
    service: str | None = None
    width: int | None = None
    height: int | None = None
    version: int | None = None  # Of the service's Image API.


def service_of(url: str) -> str | None:
    """The image service that a link to a full-size picture belongs to."""
    match = _FULL_SIZE.fullmatch(url.partition("?")[0])
    return match[1] if match and "?" not in url else None


def is_description(body: bytes) -> bool:
    return body[:200].removeprefix(b"\xef\xbb\xbf").lstrip().startswith(b"{")


def offers_in(body: bytes, url: str) -> list[Offer]:
    """Those of a manifest (version 2 or 3) or an info.json (1 to 3). Other JSON has none."""
    try:
        document = json.loads(body)
    except (ValueError, RecursionError):
        return []
    canvases = _each(document, "items") + _each(_first(document, "sequences"), "canvases")
    if canvases:
        return list(filter(None, map(_of_canvas, canvases[: limits.CANVASES])))
    width, height = _size(document)
    base = url.removesuffix("/info.json") if url.endswith("/info.json") else _id(document)
    return [from_service(base, width, height, document)] if base and width else []


def from_service(
    base: str, width: int | None = None, height: int | None = None, described: Any = None
) -> Offer:
    """Sizes are asked for in several ways, since services understand different ones."""
    side, base = limits.PREVIEW_SIDE, base.removesuffix("/info.json").rstrip("/")
    about = json.dumps(
        [_field(described, name) for name in ("type", "@type", "profile", "@context")]
    )
    version = int(stated[1]) if (stated := _VERSION.search(about)) else None
    whole = {1: ["full"], 3: ["max"]}.get(version or 2, ["max", "full"])
    sizes = [f"!{side},{side}", f"{side},"]
    if width and height:
        sizes[1] = f"{max(side * width // max(width, height), 1)},"
        if max(width, height) <= side:
            sizes = whole
    ready = sorted((w, h) for w, h in map(_size, _each(described, "sizes")) if w and h)
    large_enough = [size for size in ready if max(size) >= side] or ready[-1:]
    prepared = [form for w, h in large_enough[:1] for form in (f"{w},{h}", f"{w},")]
    # A service of level 0 is a folder of files, and has only the sizes that it lists.
    sizes = [*prepared, *whole] if "level0" in about else [*sizes, *prepared]
    quality = "native" if version == 1 else "default"
    addresses = [f"{base}/full/{size}/0/{quality}.jpg" for size in sizes]
    return Offer(addresses, base, width, height, version)


def _of_canvas(canvas: Any) -> Offer | None:
    annotation = _first(canvas, "images") or _first(_first(canvas, "items"), "items")
    image = _first(annotation, "resource") or _first(annotation, "body")
    image = _first(image, "default") or _first(image, "items") or image  # A choice of several.
    if _field(image, "type") in ("Video", "Sound", "Text", "Model"):
        return None
    address, service = _id(image), _first(image, "service")
    base = _id(service) or (address and service_of(address))
    if not base:
        return Offer([address]) if address else None
    width, height = next((s for s in map(_size, (service, image, canvas)) if s[0]), (None, None))
    offer = from_service(base, width, height, service)
    return offer._replace(addresses=list(dict.fromkeys(filter(None, [*offer.addresses, address]))))


def _field(part: Any, name: str) -> Any:
    return part.get(name) if isinstance(part, dict) else None


def _each(part: Any, name: str) -> list[Any]:
    value = _field(part, name)
    return value if isinstance(value, list) else [value] if value else []


def _first(part: Any, name: str) -> Any:
    return next(iter(_each(part, name)), None)


def _id(part: Any) -> str | None:
    id = _field(part, "id") or _field(part, "@id")
    return id if isinstance(id, str) and id.isprintable() else None


def _size(part: Any) -> tuple[int, int] | tuple[None, None]:
    sides = [str(_field(part, name)) for name in ("width", "height")]
    if all(re.fullmatch("[1-9][0-9]{0,6}", side) for side in sides):
        return int(sides[0]), int(sides[1])
    return None, None
