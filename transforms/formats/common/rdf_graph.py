"""RDF/XML as a graph, so that its many ways of saying one thing read alike."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import XML_LANG, text_of

RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_ABOUT, RESOURCE, _NODE_ID = f"{RDF}about", f"{RDF}resource", f"{RDF}nodeID"
_CONTAINERS = (f"{RDF}Bag", f"{RDF}Seq", f"{RDF}Alt")
_SYNTAX = (RDF, "{http://www.w3.org/XML/", "{http://www.w3.org/2001/XMLSchema")


def local_name(name: object) -> str:
    """The last part of a tag or of a class's URI."""
    return str(name).rpartition("}")[2].rpartition("#")[2].rpartition("/")[2]


@dataclass(slots=True)
class Statement:
    element: Element
    name: str
    text: str = ""
    target: str = ""


@dataclass(slots=True, eq=False)
class Node:
    id: str
    classes: set[str] = field(default_factory=set)
    statements: list[Statement] = field(default_factory=list)

    @property
    def uri(self) -> str:
        return "" if self.id.startswith("_:") else self.id

    def all(self, *names: str) -> list[Statement]:
        return [each for each in self.statements if each.name in names]

    def value(self, *names: str) -> str:
        return next((each.text or each.target for each in self.all(*names)), "")


class Graph:
    """Classes and properties go by local name: exports misspell namespaces, but not those."""

    def __init__(self, root: Element) -> None:
        self.nodes: dict[str, Node] = {}
        # A web page often has the address of the object that it shows, but not its date or maker.
        self.files: dict[str, Node] = {}
        for child in root.iterchildren(etree.Element):
            self._describe(child)

    def of_class(self, name: str) -> list[Node]:
        return [node for node in self.nodes.values() if name in node.classes]

    def _node(self, element: Element) -> Node:
        name = (element.get(_ABOUT) or element.get("about") or "").strip()
        if fragment := element.get(f"{RDF}ID"):
            name = f"#{fragment}"
        name = name or f"_:{element.get(_NODE_ID) or len(self.nodes) + len(self.files)}"
        nodes = self.files if local_name(element.tag) == "WebResource" else self.nodes
        if name not in nodes:
            nodes[name] = Node(name)
        return nodes[name]

    def _describe(self, element: Element) -> Node:
        node = self._node(element)
        node.classes.add(local_name(element.tag))
        for child in _properties(element):
            name = local_name(child.tag)
            if child.tag == f"{RDF}type":
                node.classes.add(local_name(child.get(RESOURCE) or child.text))
            elif name[0].isupper() and len(child):
                self._describe(child)  # A class nested without a property, as Delving writes it.
            else:
                statement = self._statement(child, name)
                if statement.text or statement.target:
                    node.statements.append(statement)
                elif name[0].isupper():
                    self._describe(child)
        return node

    def _statement(self, element: Element, name: str) -> Statement:
        parse_type = element.get(f"{RDF}parseType")
        if parse_type == "Resource":
            return Statement(element, name, target=self._describe(element).id)
        nested = next(element.iterchildren(etree.Element), None)
        if nested is not None and not parse_type and local_name(nested.tag)[0].isupper():
            return Statement(element, name, target=self._describe(nested).id)
        if blank := element.get(_NODE_ID):
            return Statement(element, name, target=f"_:{blank}")
        target = element.get(RESOURCE) or element.get("resource") or ""
        return Statement(element, name, text_of(element), target.strip())


def _properties(element: Element) -> Iterator[Element]:
    """One element for each value, also of an attribute or in a list, with its language."""
    language = element.xpath("string(ancestor-or-self::*[@xml:lang][1]/@xml:lang)")
    for name, value in element.items():
        if name[0] == "{" and not name.startswith(_SYNTAX):
            etree.SubElement(element, name).text = value
    for child in list(element.iterchildren(etree.Element)):
        container = next(child.iterchildren(*_CONTAINERS), None)
        for each in [child] if container is None else container.findall(f"{RDF}li"):
            each.tag = child.tag
            if language and each.get(XML_LANG) is None:
                each.set(XML_LANG, str(language))
            yield each


def describes(root: Element, namespace: str, name: str) -> bool:
    """Whether the document has a resource of this class, as an element or by rdf:type."""
    if next(root.iter(f"{{{namespace}}}{name}"), None) is not None:
        return True
    return any(each.get(RESOURCE) == namespace + name for each in root.iter(f"{RDF}type"))
