"""Who offers the object, where it is shown, and on what terms."""

import re

from transforms.outputs.edm.graph import Resource, iri, web_address
from transforms.outputs.edm.rights import accepted_rights
from transforms.profile.model import Record

_IMAGE_FILE = re.compile(r"\.(jpe?g|png|gif|webp|tiff?)$", re.IGNORECASE)


def aggregate(record: Record, about: str, provider: str, record_page: str) -> list[Resource]:
    """The ore:Aggregation, followed by its web resources. The schema fixes the order within."""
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
    return [aggregation, *_web_resources(shown, images["iiif"])]


def _web_resources(shown: list[str], iiif: list[str]) -> list[Resource]:
    """An image has a IIIF service where its address lies under that of the service."""
    manifests = [url for url in iiif if "manifest" in url]
    services = [url.removesuffix("/info.json").rstrip("/") for url in iiif if url not in manifests]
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
