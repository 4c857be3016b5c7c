"""IIIF Presentation 3: a manifest for a record's pictures, a collection for a whole's parts."""

import html
from collections.abc import Iterable, Mapping
from typing import Any
from urllib.parse import urlencode

from transforms.outputs.addresses import language_tag, web_address
from transforms.outputs.pictures import Fetched, Picture, is_manifest, media_type, pictures_of
from transforms.outputs.site import Site
from transforms.outputs.wording import (
    date_wording,
    heading,
    label,
    life_dates,
    materials,
    rights_notice,
    role_wording,
)
from transforms.profile.model import Record
from transforms.profile.places import pictured
from transforms.vocabulary.licences import canonical_rights

CONTEXT = "http://iiif.io/api/presentation/3/context.json"
Json = dict[str, Any]

# A canvas must have a size. Viewers fit the picture into it, whatever its own shape is.
_UNKNOWN_SIZE = (1000, 1000)
_LEVEL_0 = "http://iiif.io/api/image/{}/level0.json"


def is_whole(record: Record) -> bool:
    return record.level in ("collection", "series")


def manifest(record: Record, site: Site, fetched: Mapping[str, Fetched]) -> Json | None:
    """A record's manifest; None if it has no picture. `fetched` goes by its links."""
    pictures = pictures_of(record, fetched)
    if not pictures:
        return None
    address = site.manifest(record.id or "")
    canvases = [
        _canvas(picture, f"{address}/canvas/{number}", number, fetched.get(picture.stated))
        for number, picture in enumerate(pictures, 1)
    ]
    return (
        _described(record, site, address, "Manifest") | _thumbnail(pictures) | {"items": canvases}
    )


def collection(
    record: Record, site: Site, parts: Iterable[Record], cursor: str | None, following: str | None
) -> Json:
    """One page of a whole. IIIF has no paging, so the next page is its last member."""
    address = site.collection(record.id or "")
    items = [] if cursor else _manifests(record, site)
    for part in parts:
        if is_whole(part):
            items.append(_member(site.collection(part.id or ""), "Collection", part))
        else:
            items += _manifests(part, site)
    if following:
        more = {"en": ["More…"], "nb": ["Flere…"]}
        items.append({"id": _page(address, following), "type": "Collection", "label": more})
    return _described(record, site, _page(address, cursor), "Collection") | {"items": items}


def _page(address: str, cursor: str | None) -> str:
    return f"{address}?{urlencode({'cursor': cursor})}" if cursor else address


def _manifests(record: Record, site: Site) -> list[Json]:
    """Ours; or the institution's own, for a record that links to nothing else."""
    if pictures := pictures_of(record):
        return [_member(site.manifest(record.id or ""), "Manifest", record) | _thumbnail(pictures)]
    theirs = (web_address(image.url) for image in record.images if is_manifest(image))
    return [_member(url, "Manifest", record) for url in theirs if url]


def _member(address: str, kind: str, record: Record) -> Json:
    title = next((each for each in record.titles if each.text == record.title), None)
    language = (title and title.language) or record.language
    return {"id": address, "type": kind, "label": {_language(language): [heading(record)]}}


def _language(code: str | None) -> str:
    """The schema takes letters alone, so a region such as 419 goes."""
    return (language_tag(code) or "none").partition("-")[0]


def _texts(values: Iterable[str], language: str | None = None) -> Json:
    """Viewers take a value that starts with a tag for HTML, so such a one is escaped."""
    safe = [f"<span>{html.escape(each)}</span>" if "<" in each else each for each in values]
    return {_language(language): safe}


def _described(record: Record, site: Site, address: str, kind: str) -> Json:
    id, rights = record.id or "", record.rights
    holder = record.institution or site.name
    statement = canonical_rights(rights.uri) if rights and rights.uri else None
    credits = [holder]
    if rights:
        terms = (rights.holder, rights_notice(rights), None if statement else rights.uri)
        credits += filter(None, terms)
    pages = {site.record_page(id): site.name}
    if theirs := web_address(record.landing_page):
        pages = {theirs: holder} | pages
    described = {
        "@context": CONTEXT,
        **_member(address, kind, record),
        "summary": record.description and _texts([record.description], record.language),
        "metadata": [
            {"label": {"en": [name]}, "value": _texts(values)}
            for name, values in _facts(record).items()
        ],
        "requiredStatement": {"label": {"en": ["Held by"]}, "value": _texts(credits)},
        "rights": statement and statement.replace("https://", "http://"),
        "provider": [
            {
                "id": f"{site.url}/?{urlencode({'institution': holder})}",
                "type": "Agent",
                "label": {"none": [holder]},
            }
        ],
        "homepage": [
            {"id": url, "type": "Text", "label": {"none": [name]}, "format": "text/html"}
            for url, name in pages.items()
        ],
        "seeAlso": [{"id": site.record_json(id), "type": "Dataset", "format": "application/json"}],
        "partOf": record.parent and [{"id": site.collection(record.parent), "type": "Collection"}],
    }
    return {name: value for name, value in described.items() if value}


def _facts(record: Record) -> dict[str, list[str]]:
    facts: dict[str, list[str | None]] = {}
    for agent in record.agents + record.depicted:
        name = ", ".join(filter(None, (agent.name, life_dates(agent))))
        named = f"{name} ({agent.comment})" if agent.comment else name
        facts.setdefault(role_wording(agent).capitalize(), []).append(named)
    facts["Date"] = [date_wording(record.motif_date)]
    facts["Place"] = [place.name for place in pictured(record.places)]
    facts["Subject"] = [subject.text for subject in record.subjects if not subject.unknown]
    facts["Type"] = [record.work_type and label("work_type", record.work_type)]
    facts["Material"] = [", ".join(materials(copy)) for copy in record.copies]
    facts["Number"] = [record.identifier]
    stated = {name: list(filter(None, values)) for name, values in facts.items()}
    return {name: values for name, values in stated.items() if values}


def _canvas(picture: Picture, address: str, number: int, fetched: Fetched | None) -> Json:
    width, height = (fetched and fetched.size) or _UNKNOWN_SIZE
    image = _image(picture.url, picture.media_type) | _service(picture)
    if fetched and not picture.is_for_browsers:
        image = _image(fetched.preview)
    elif fetched and fetched.size and not picture.service:  # A service may give a smaller one.
        image |= {"width": width, "height": height}
    painting = {
        "id": f"{address}/painting",
        "type": "Annotation",
        "motivation": "painting",
        "body": image,
        "target": address,
    }
    return {
        "id": address,
        "type": "Canvas",
        "label": {"none": [str(number)]},
        "width": width,
        "height": height,
        **_thumbnail([picture]),
        "items": [{"id": f"{address}/page", "type": "AnnotationPage", "items": [painting]}],
    }


def _image(url: str, kind: str | None = None) -> Json:
    kind = kind or media_type(url)
    return {"id": url, "type": "Image"} | ({"format": kind} if kind else {})


def _thumbnail(pictures: list[Picture]) -> Json:
    return {"thumbnail": [_image(url)]} if (url := pictures[0].thumbnail) else {}


def _service(picture: Picture) -> Json:
    """The lowest level is all that we know of it. Viewers ask the service for the rest."""
    if not picture.service:
        return {}
    if picture.version == 3:
        return {"service": [{"id": picture.service, "type": "ImageService3", "profile": "level0"}]}
    version = picture.version or 2
    kind, profile = f"ImageService{version}", _LEVEL_0.format(version)
    return {"service": [{"@id": picture.service, "@type": kind, "profile": profile}]}
