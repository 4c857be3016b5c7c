"""Readying K-samsök RDF for ksamsok.xsl: one tree without namespaces per entity."""

import re

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.rdf_graph import Graph, Node, describes, local_name
from transforms.formats.common.terms import kind_of, mark, mark_unknown_event
from transforms.formats.format import Format
from transforms.options import MappingOptions

KSAMSOK = "http://kulturarvsdata.se/ksamsok#"
_ESCAPED_TAG = re.compile(r"<[^<>]*>")


def is_ksamsok(root: Element) -> bool:
    return describes(root, KSAMSOK, "Entity")


def prepare_ksamsok(root: Element, options: MappingOptions) -> None:
    graph = Graph(root)
    root[:] = [_entity(graph, node) for node in graph.of_class("Entity")]
    for context in root.iterfind("entity/context[@kind='']"):
        label = context.findtext("contextLabel") or local_name(context.findtext("contextType", ""))
        if not kind_of("role", (label,)):
            mark_unknown_event(context, label, options.answers)


def _entity(graph: Graph, node: Node) -> Element:
    entity = etree.Element("entity", about=node.uri)
    for value, part in zip(_add_values(entity, node), node.statements, strict=True):
        if part.name == "presentation":
            value.text = part.element.findtext(".//{*}organization")
        elif (linked := graph.nodes.get(part.target)) and "Entity" not in linked.classes:
            _add_values(value, linked)
    for context in entity.iterchildren("context"):
        terms = [context.findtext(name) for name in ("contextLabel", "contextType")]
        mark(context, "event", [*terms, context.findtext("contextSuperType")])
        for role in context.iterchildren("contextLabel", "title"):
            mark(role, "role", (role.text,))
        for point in context.iterchildren("coordinates"):
            point.text = _ESCAPED_TAG.sub(" ", point.text or "")
    for text in entity.iterchildren("itemDescription", "itemSpecification"):
        mark(text, "text", (text.findtext("type"),))
    for text in entity.iterchildren("itemDescription"):
        label = text.findtext("type")
        if label and not text.get("kind") and not kind_of("description", (label,)):
            text.set("kind", "labelled")
    _split_motive_words(entity)
    for number in entity.iterchildren("itemNumber"):
        mark(number, "number", (number.findtext("type"),))
    mark(entity, "work", (local_name(each.text) for each in entity.iterchildren("itemType")))
    return entity


def _split_motive_words(entity: Element) -> None:
    """ "Personer, Djur" is two keywords where the record has each as a class too."""
    classes = {each.text for each in entity.iterchildren("itemClassName")}
    for word in entity.iter("mediaMotiveWord"):
        if classes.issuperset((word.text or "").split(", ")):
            word.text = (word.text or "").replace(", ", ";")


def _add_values(parent: Element, node: Node) -> list[Element]:
    values = []
    for statement in node.statements:
        value = etree.SubElement(parent, statement.name)
        if not statement.target.startswith("_:"):
            value.text = statement.text or statement.target
        values.append(value)
    return values


FORMAT = Format(
    "ksamsok",
    "K-samsök RDF",
    "ksamsok.xsl",
    ("RDF",),
    is_ksamsok,
    namespaces=(KSAMSOK,),
    prefixes=("ksamsok-rdf", "ksamsok"),
    richness=40,
    prepare=prepare_ksamsok,
)
