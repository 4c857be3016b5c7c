"""How to cite a record, and the same facts as schema.org data for search engines."""

import re
from typing import Any
from urllib.parse import urljoin

from aggregator.web.context import current_site
from aggregator.web.site.addresses import short_url, web_link
from aggregator.web.site.pictures import pictures_of
from aggregator.web.site.wording import date_label, heading, kind_label
from transforms.profile.model import Agent, Place, Record
from transforms.profile.places import pictured
from transforms.vocabulary.licences import rights_label

_MAKERS = ("photographer", "illustrator", "creator")
_TYPES = {"photograph": "Photograph", "poster": "Poster", "drawing": "Drawing", "map": "Map"}
_ISO_DATE = re.compile("[0-9]{4}(-(0[1-9]|1[0-2])(-[0-9]{2})?)?")


def makers_of(record: Record) -> list[Agent]:
    return [agent for agent in record.agents if agent.role in _MAKERS and not agent.unknown]


def citation_of(record: Record) -> str:
    rights = record.rights.uri if record.rights else None
    parts = (
        "; ".join(dict.fromkeys(agent.name for agent in makers_of(record))),
        heading(record, 300),
        kind_label(record),
        date_label(record.motif_date),
        ", ".join(filter(None, (record.institution, record.identifier))),
        rights and rights_label(rights),
    )
    sentences = [part if part[-1] in ".?!…" else f"{part}." for part in parts if part]
    return " ".join([*sentences, short_url(record.id)])


def schema_org(record: Record) -> dict[str, Any]:
    site, date, rights = current_site(), record.motif_date, record.rights
    is_whole = record.level in ("collection", "series")
    edtf = date.edtf if date else None
    data = {
        "@context": "https://schema.org",
        "@type": "Collection" if is_whole else _TYPES.get(record.work_type or "", "CreativeWork"),
        "url": site.record_page(record.id or ""),
        "name": record.title,
        "description": record.description,
        "identifier": record.identifier,
        "creator": [_agent(agent) for agent in makers_of(record)],
        "about": [_agent(agent) for agent in record.depicted if not agent.unknown],
        "dateCreated": edtf if edtf and _ISO_DATE.fullmatch(edtf) else None,
        "temporalCoverage": f"{date.earliest or '..'}/{date.latest or '..'}"
        if date and (date.earliest or date.latest)
        else None,
        "contentLocation": [
            _place(each) for each in pictured(record.places) if each.name and not each.unknown
        ],
        "keywords": [subject.text for subject in record.subjects if not subject.unknown],
        "image": [urljoin(site.url, picture.large) for picture in pictures_of(record)],
        "license": rights and web_link(rights.uri),
        "copyrightHolder": rights and rights.holder and {"name": rights.holder},
        "provider": record.institution and {"@type": "Organization", "name": record.institution},
        "isPartOf": record.parent and site.record_page(record.parent),
        "sameAs": web_link(record.landing_page),
    }
    return {name: value for name, value in data.items() if value}


def _agent(agent: Agent) -> dict[str, str]:
    return {
        "@type": "Organization" if agent.kind == "organisation" else "Person",
        "name": agent.name,
    }


def _place(place: Place) -> dict[str, Any]:
    data: dict[str, Any] = {"@type": "Place", "name": place.name}
    if place.latitude is not None and place.longitude is not None:
        data |= {"latitude": place.latitude, "longitude": place.longitude}
    return data
