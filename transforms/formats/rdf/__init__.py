"""RDF/XML that mixes Dublin Core with rdfs, FOAF or schema.org, and links its resources.

Each work becomes one flat Dublin Core record, with its links resolved to names. A document whose
descriptions are flat already is left to the Dublin Core format, which reads it record by record.
"""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import XML_LANG, in_best_language, language_code, text_of
from transforms.formats.common.rdf_graph import RDF, RESOURCE, Graph, Node, Statement, local_name
from transforms.formats.dublin_core import has_fields, name_fields
from transforms.formats.dublin_core.vocabularies import LOCAL, vocabulary_of
from transforms.formats.format import Format
from transforms.options import MappingOptions

_MIXED = ("rdfs", "foaf", "schema", "marcus")
_KIND_OF_CLASS = {
    "Person": "person",
    "Organization": "organisation",
    "Organisation": "organisation",
}
_NOT_WORKS = frozenset(
    {
        *_KIND_OF_CLASS,
        "Agent",
        "Group",
        "Place",
        "SpatialThing",
        "Concept",
        "ConceptScheme",
        "Event",
    }
    | {"Ontology", "Class", "Property", "ObjectProperty", "DatatypeProperty", "StorageUnit"}
    | {"Dataset", "PersonalProfileDocument", "License", "DigitalResource"}
)
_NAMES = ("prefLabel", "name", "label", "title", "value")
_BETWEEN_WORKS = ("isPartOf", "hasPart", "relation", "references", "seeAlso", "isReferencedBy")
_FILES = ("image", "thumbnail", "associatedMedia", "depiction", "img")
_FACTS = {
    "born": ("birthDate", "birthYear"),
    "died": ("deathDate", "deathYear"),
    "latitude": ("lat", "latitude"),
    "longitude": ("long", "longitude"),
}


def _is_linked_rdf(root: Element) -> bool:
    nodes = list(root.iterchildren(etree.Element))
    tags = {str(each.tag) for each in root.iter(etree.Element)}
    if not any(vocabulary_of(tag) in _MIXED for tag in tags) or root.find("{*}channel") is not None:
        return False
    described = {node.get(f"{RDF}about") for node in nodes} - {None}
    return len(described) < sum(f"{RDF}about" in node.attrib for node in nodes) or any(
        not has_fields(node)
        or _classes(node) & _NOT_WORKS
        or any(len(each) or each.get(RESOURCE) in described for each in node)
        for node in nodes
    )


def _classes(node: Element) -> set[str]:
    stated = (each.get(RESOURCE) or each.text for each in node.iterchildren(f"{RDF}type"))
    return {local_name(each) for each in (node.tag, *stated)}


def _prepare(root: Element, options: MappingOptions) -> None:
    graph = Graph(root)
    language = language_code(options.language)
    root[:] = [_flatten(graph, work, language) for work in _works(graph)]
    for record in root:
        name_fields(record, options)


def _works(graph: Graph) -> list[Node]:
    """What has a name or a number, and is not just the maker, place, topic or file of another."""
    statements = [each for node in graph.nodes.values() for each in _of_a_work(node)]
    values = {each.target for each in statements if each.name not in _BETWEEN_WORKS}
    linked = {each.target for each in statements}
    return [
        node
        for node in graph.nodes.values()
        if not (node.classes & _NOT_WORKS or node.id in values)
        and node.all("identifier", *(() if node.id in linked else ("title", "name", "label")))
    ]


def _of_a_work(node: Node) -> list[Statement]:
    """A person's or a place's links back to their pictures make those no less works."""
    if node.classes & _NOT_WORKS:
        return []
    return [each for each in node.statements if each.target and each.target != node.id]


def _flatten(graph: Graph, work: Node, language: str) -> Element:
    record = etree.Element(f"{RDF}Description")
    if work.uri:
        record.set(f"{RDF}about", work.uri)
    for name in sorted(work.classes - {"Description"}):
        etree.SubElement(record, f"{LOCAL}class").text = name
    for statement in work.statements:
        field = etree.SubElement(record, str(statement.element.tag))
        field.text = statement.text
        if tag := statement.element.get(XML_LANG):
            field.set(XML_LANG, tag)
        if statement.target and not statement.target.startswith("_:"):
            field.set(RESOURCE, statement.target)
        if (linked := graph.nodes.get(statement.target)) and linked is not work:
            _resolve(field, statement.name, linked, language)
    return record


def _resolve(field: Element, name: str, linked: Node, language: str) -> None:
    """Only a name, life dates and a position are taken from a linked resource."""
    if name in _FILES:
        field.set(RESOURCE, linked.value("contentUrl", "url") or linked.uri)
        return
    labels = next(filter(None, ([each.element for each in linked.all(n)] for n in _NAMES)), [])
    parts = filter(None, (linked.value("familyName"), linked.value("givenName", "firstName")))
    field.text = text_of(in_best_language(labels, language)[0]) if labels else ", ".join(parts)
    if name in ("isPartOf", "hasPart"):
        field.text = linked.value("identifier") or field.text
    for kind in linked.classes & _KIND_OF_CLASS.keys():
        field.set("kind", _KIND_OF_CLASS[kind])
        if name == "relation":
            field.tag = "{http://purl.org/dc/terms/}subject"
    for attribute, names in _FACTS.items():
        if fact := linked.value(*names):
            field.set(attribute, fact)


FORMAT = Format(
    "rdf",
    "RDF with Dublin Core",
    "rdf.xsl",
    ("RDF",),
    _is_linked_rdf,
    yields_to_own=True,
    prepare=_prepare,
)
