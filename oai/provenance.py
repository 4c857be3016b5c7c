"""The OAI provenance container."""

from functools import lru_cache

import msgspec
from lxml.etree import _Element as Element

from oai.datestamps import tidy_datestamp
from oai.syntax import XSI, as_uri, escape

PROVENANCE_NAMESPACE = "http://www.openarchives.org/OAI/2.0/provenance"

_MAX_DEPTH = 32
_START = (
    f'<provenance xmlns="{PROVENANCE_NAMESPACE}" {XSI} '
    f'xsi:schemaLocation="{PROVENANCE_NAMESPACE} {PROVENANCE_NAMESPACE}.xsd">'
)


class Origin(msgspec.Struct, frozen=True, array_like=True, gc=False):
    """One originDescription, with the one that it nests."""

    base_url: str
    identifier: str
    datestamp: str
    metadata_namespace: str
    harvest_date: str
    altered: bool = True
    earlier: "Origin | None" = None


def render_provenance(origin: Origin) -> str:
    return f"{_START}{_description(origin)}</provenance>"


def _description(origin: Origin) -> str:
    start, end = _recurring(
        origin.harvest_date, origin.altered, origin.base_url, origin.metadata_namespace
    )
    earlier = _description(origin.earlier) if origin.earlier else ""
    return (
        f"{start}<identifier>{escape(origin.identifier)}</identifier>"
        f"<datestamp>{origin.datestamp}</datestamp>{end}{earlier}</originDescription>"
    )


@lru_cache(maxsize=256)
def _recurring(harvested: str, altered: bool, base_url: str, namespace: str) -> tuple[str, str]:
    """The parts that all records of a harvested page share."""
    return (
        f'<originDescription harvestDate="{harvested}" altered="{str(altered).lower()}">'
        f"<baseURL>{escape(base_url)}</baseURL>",
        f"<metadataNamespace>{escape(namespace)}</metadataNamespace>",
    )


def read_provenance(about: Element) -> Origin | None:
    """The provenance in an <about>, brought to a form that is valid when we pass it on."""
    return _read(about.find("{*}provenance/{*}originDescription"), _MAX_DEPTH)


def _read(description: Element | None, depth: int) -> Origin | None:
    if description is None or not depth:
        return None
    earlier = _read(description.find("{*}originDescription"), depth - 1)
    harvested = tidy_datestamp(description.get("harvestDate", ""))
    stamped = tidy_datestamp(description.findtext("{*}datestamp", ""))
    if not (either := harvested or stamped):
        return earlier
    return Origin(
        base_url=as_uri(description.findtext("{*}baseURL", "")),
        identifier=as_uri(description.findtext("{*}identifier", "")),
        datestamp=stamped or either,
        metadata_namespace=as_uri(description.findtext("{*}metadataNamespace", "")),
        harvest_date=harvested or either,
        altered=description.get("altered", "").strip().lower() not in ("false", "0"),
        earlier=earlier,
    )
