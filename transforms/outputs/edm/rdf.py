"""EDM as RDF/XML."""

from transforms.markup import XSI, attribute, text
from transforms.outputs.addresses import iri
from transforms.outputs.edm.aggregation import aggregate
from transforms.outputs.edm.description import Description, object_address
from transforms.outputs.edm.graph import LINK, Resource
from transforms.outputs.site import Site
from transforms.profile.model import Record

# OAI-PMH names a format by the namespace of its root element, which here is rdf:RDF.
EDM_NAMESPACE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
EDM_SCHEMA = "http://www.europeana.eu/schemas/edm/EDM.xsd"

_NAMESPACES = {
    "rdf": EDM_NAMESPACE,
    "edm": "http://www.europeana.eu/schemas/edm/",
    "ore": "http://www.openarchives.org/ore/terms/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "rdaGr2": "http://rdvocab.info/ElementsGr2/",
    "wgs84_pos": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "svcs": "http://rdfs.org/sioc/services#",
}
_DECLARATIONS = " ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in _NAMESPACES.items())
_START = f'<rdf:RDF {_DECLARATIONS} {XSI} xsi:schemaLocation="{EDM_NAMESPACE} {EDM_SCHEMA}">'


def render_edm(record: Record, site: Site) -> str:
    """`record` is a public view. Its page here stands in for a landing page that it lacks."""
    record_page = site.record_page(record.id or "")
    about = object_address(record.id) if record.id else iri(record_page)
    description = Description(record, about)
    parts = [_START]
    for resource in (
        description.object,
        *description.entities.resources.values(),
        *aggregate(record, about, site),
    ):
        _write(resource, parts)
    parts.append("</rdf:RDF>")
    return "".join(parts)


def _write(resource: Resource, parts: list[str]) -> None:
    parts.append(f'<{resource.kind} rdf:about="{attribute(resource.about)}">')
    for name, value, language in dict.fromkeys(resource.statements):
        if language is None:
            parts.append(f"<{name}>{text(value)}</{name}>")
        elif language == LINK:  # Already an IRI, in which only "&" needs escaping.
            parts.append(f'<{name} rdf:resource="{value.replace("&", "&amp;")}"/>')
        else:
            parts.append(f'<{name} xml:lang="{language}">{text(value)}</{name}>')
    parts.append(f"</{resource.kind}>")
