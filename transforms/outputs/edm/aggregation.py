"""Who offers the object, where it is shown, and on what terms."""

import re

from transforms.outputs.addresses import iri, web_address
from transforms.outputs.edm.graph import Resource
from transforms.outputs.edm.rights import accepted_rights
from transforms.outputs.pictures import pictures_of
from transforms.outputs.site import Site
from transforms.profile.model import Record

_IMAGE_FILE = re.compile(r"\.(jpe?g|png|gif|webp|tiff?)$", re.IGNORECASE)


def aggregate(record: Record, about: str, site: Site) -> list[Resource]:
    """The ore:Aggregation, followed by its web resources. The schema fixes the order within."""
    provider, record_page = site.name, site.record_page(record.id or "")
    images: dict[str, list[str]] = {"thumbnail": [], "full": [], "iiif": []}
    for image in record.images:
        if url := web_address(image.url):
            kind = "full" if image.kind == "iiif" and _IMAGE_FILE.search(url) else image.kind
            images[kind].append(url)
    shown = list(dict.fromkeys(images["full"] or images["thumbnail"]))
    aggregation = Resource("ore:Aggregation", f"{about.partition('#')[0]}#aggregation", [])
    aggregation.link("edm:aggregatedCHO", about)
    aggregation.say("edm:dataProvider", record.institution or record.source or provider)
    for url in shown[1:]:
        aggregation.link("edm:hasView", url)
    aggregation.link("edm:isShownAt", web_address(record.landing_page) or iri(record_page))
    if shown:
        aggregation.link("edm:isShownBy", shown[0])
        aggregation.link("edm:object", (images["thumbnail"] or shown)[0])
    aggregation.say("edm:provider", provider)
    stated = record.rights.uri if record.rights else None
    if (accepted := accepted_rights(stated)) != stated:
        aggregation.link("dc:rights", web_address(stated))
    aggregation.link("edm:rights", accepted)
    ours = site.manifest(record.id) if record.id and pictures_of(record) else None
    return [aggregation, *_web_resources(shown, images["iiif"], ours)]


def _web_resources(shown: list[str], iiif: list[str], our_manifest: str | None) -> list[Resource]:
    """An image has a IIIF service where its address lies under that of the service."""
    manifests = [url for url in iiif if "manifest" in url]
    services = [url.removesuffix("/info.json").rstrip("/") for url in iiif if url not in manifests]
    if our_manifest and not manifests:  # Europeana shows one, and the institution's comes first.
        manifests = [iri(our_manifest)]
    resources, used = [], {}
    for index, url in enumerate(shown):
        resource = Resource("edm:WebResource", url, [])
        resource.link("edm:isNextInSequence", shown[index - 1] if index else None)
        for manifest in manifests:
            resource.link("dcterms:isReferencedBy", manifest)
        for service in services:
            if url.startswith(service + "/"):
                resource.link("svcs:has_service", service)
                used[service] = Resource("svcs:Service", service, [])
                used[service].link("dcterms:conformsTo", "http://iiif.io/api/image")
        resources.append(resource)
    return [*resources, *used.values()]
