"""Readying EDM for edm.xsl: one flat <object> per edm:ProvidedCHO, its links resolved to labels."""

from collections import defaultdict

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import (
    XML_LANG,
    in_best_language,
    language_code,
    language_of,
    text_of,
)
from transforms.formats.common.rdf_graph import RESOURCE, Graph, Node, Statement, describes
from transforms.formats.common.terms import kind_of
from transforms.formats.ese import EDM, name_fields
from transforms.formats.format import Format
from transforms.options import MappingOptions

_PLUMBING = ("aggregatedCHO", "proxyFor", "proxyIn", "europeanaProxy", "lineage", "aggregates")
_MEDIA = ("isShownBy", "hasView", "object", "preview")
_ENTITY_CLASSES = ("Agent", "Organization", "Place", "TimeSpan", "Concept")
_KNOWN_CLASSES = (*_ENTITY_CLASSES, "Description", "Service", "License", "DelvingResource")
_LABELS = (("prefLabel",), ("label", "name", "title", "value"), ("altLabel",))
# Attribute: the entity's properties that give it.
_ENTITY_FACTS: dict[str, tuple[str, ...]] = {
    "born": ("dateOfBirth",),
    "died": ("dateOfDeath",),
    "begin": ("begin",),
    "end": ("end",),
    "latitude": ("lat",),
    "longitude": ("long",),
}


def is_edm(root: Element) -> bool:
    return describes(root, EDM, "ProvidedCHO") or describes(root, EDM.rstrip("/"), "ProvidedCHO")


def prepare_edm(root: Element, options: MappingOptions) -> None:
    graph = Graph(root)
    objects = graph.of_class("ProvidedCHO")
    about: defaultdict[str, list[Node]] = defaultdict(list)
    for node in graph.nodes.values():
        if target := node.value("aggregatedCHO", "proxyFor"):
            # With one object there is no doubt which is meant, however the link is spelt.
            about[objects[0].id if len(objects) == 1 else target].append(node)
        elif len(objects) == 1 and "Aggregation" in node.classes:
            about[objects[0].id].append(node)
    described = [each for each in objects if each.statements or about[each.id]] or objects
    root[:] = [_flatten(graph, each, about[each.id], options) for each in described]
    if len(objects) == 1:
        _add_unlinked(root[0], graph, [objects[0], *about[objects[0].id]])


def _add_unlinked(flat: Element, graph: Graph, read: list[Node]) -> None:
    """An aggregator's own class may stand beside the object, unlinked. No template knows these."""
    linked = {each.target for node in graph.nodes.values() for each in node.statements}
    for node in graph.nodes.values():
        if node.classes.isdisjoint(_KNOWN_CLASSES) and node not in read and node.id not in linked:
            for each in node.statements:
                etree.SubElement(flat, f"own.{each.name}").text = each.text or each.target


def _statements(cho: Node, around: list[Node]) -> list[Statement]:
    """The provider's own. Europeana's proxy holds machine-made enrichments."""
    europeanas = [
        node
        for node in around
        if ("EuropeanaAggregation" in node.classes and "Aggregation" not in node.classes)
        or node.value("europeanaProxy") == "true"
    ]
    own = [cho, *(node for node in around if node not in europeanas and node is not cho)]
    statements = [each for node in own for each in node.statements if each.name not in _PLUMBING]
    stated = {each.name for each in statements}
    lacking = [
        name
        for name, instead in (("preview", "object"), ("landingPage", "isShownAt"))
        if instead not in stated
    ]
    return statements + [each for node in europeanas for each in node.all(*lacking)]


def _flatten(graph: Graph, cho: Node, around: list[Node], options: MappingOptions) -> Element:
    statements = _statements(cho, around)
    titles = (language_of(each.element) for each in statements if each.name == "title")
    language = language_code(options.language) or next(filter(None, titles), "")
    flat = etree.Element("object", about=cho.uri)
    for statement in statements:
        value = etree.SubElement(flat, str(statement.element.tag))
        value.text = statement.text or None
        if tag := statement.element.get(XML_LANG):
            value.set(XML_LANG, tag)
        if statement.target and not statement.target.startswith("_:"):
            value.set(RESOURCE, statement.target)
        address = statement.target or statement.text
        node = graph.nodes.get(address)
        if statement.name in _MEDIA:
            if file := graph.files.get(address) or (node is not cho and node):
                _describe_file(value, file, graph, language)
        elif node and statement.name == "rights" and node.value("inheritFrom"):
            value.set(RESOURCE, node.value("inheritFrom"))
        elif node and statement.target and not _is_own_whole(statement, node):
            _describe_entity(value, node, language)
        if statement.name in ("type", "hasType"):
            _name_picture(flat, value, statement.target)
    name_fields(flat, options)
    return flat


def _name_picture(flat: Element, value: Element, address: str) -> None:
    """A type may be a bare link to the Art & Architecture Thesaurus."""
    if picture := kind_of("work", (value.text, address)):
        flat.set("picture", picture)
        value.text = value.text or picture


def _describe_file(value: Element, resource: Node, graph: Graph, language: str) -> None:
    for creator in resource.all("creator")[:1]:
        agent = graph.nodes.get(creator.target)
        label = _label(agent, language) if agent else None
        value.set("creator", creator.text or text_of(label))
    formats = [each.text for each in resource.all("hasMimeType", "format") if "/" in each.text]
    if formats:
        value.set("format", formats[0])
    for rights in resource.all("rights"):
        if str(rights.element.tag).startswith(f"{{{EDM}"):
            value.set("licence", rights.target or rights.text)
        else:
            value.set("credit", rights.text)
    if service := resource.value("has_service"):
        value.set("iiif", service)


def _describe_entity(value: Element, entity: Node, language: str) -> None:
    value.set("class", next((name for name in _ENTITY_CLASSES if name in entity.classes), ""))
    for attribute, names in _ENTITY_FACTS.items():
        if fact := entity.value(*names):
            value.set(attribute, fact)
    if "Agent" in entity.classes and not entity.all("dateOfBirth", "dateOfDeath"):
        value.set("born", entity.value("begin"))
        value.set("died", entity.value("end"))
    if not value.text and (label := _label(entity, language)) is not None:
        value.text = text_of(label)
        value.set(XML_LANG, label.get(XML_LANG) or "")


def _label(entity: Node, language: str) -> Element | None:
    for names in _LABELS:
        if labels := [each.element for each in entity.all(*names) if each.text]:
            return in_best_language(labels, language)[0]
    return None


def _is_own_whole(statement: Statement, node: Node) -> bool:
    """A whole that is a record too is better found by its address than by its title."""
    return statement.name == "isPartOf" and "ProvidedCHO" in node.classes


FORMAT = Format(
    "edm",
    "Europeana Data Model",
    "edm.xsl",
    ("RDF",),
    is_edm,
    namespaces=(EDM,),
    prefixes=("edm", "oai_edm", "edm-strict"),
    richness=45,
    prepare=prepare_edm,
)
