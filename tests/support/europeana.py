"""Europeana's mandatory rules and metadata tier, judged on the XML alone."""

import re
from functools import cache

from lxml import etree

from tests.support.shared import SCHEMAS, require_shared

NAMESPACES = {
    "rdf": "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
    "edm": "http://www.europeana.eu/schemas/edm/",
    "ore": "http://www.openarchives.org/ore/terms/",
    "dc": "http://purl.org/dc/elements/1.1/",
    "dcterms": "http://purl.org/dc/terms/",
    "skos": "http://www.w3.org/2004/02/skos/core#",
    "rdaGr2": "http://rdvocab.info/ElementsGr2/",
    "wgs84_pos": "http://www.w3.org/2003/01/geo/wgs84_pos#",
    "svcs": "http://rdfs.org/sioc/services#",
}
ABOUT, RESOURCE = (f"{{{NAMESPACES['rdf']}}}{name}" for name in ("about", "resource"))
LANG = "{http://www.w3.org/XML/1998/namespace}lang"

_ACCEPTED = re.compile(
    r"http://(creativecommons\.org/(publicdomain/(zero|mark)/1\.0"
    r"|licenses/by(-nc)?(-sa|-nd)?/(4\.0|([123]\.0|2\.5)(/[a-z]+)?|2\.1/(au|es|jp)))"
    r"|rightsstatements\.org/vocab/(InC|InC-EDU|InC-OW-EU|NoC-NC|NoC-OKLR|CNE)/1\.0)/"
)
_FILLED = "[normalize-space() or @rdf:resource]"
_RULES = {
    "one object": "count(edm:ProvidedCHO) = 1 and count(ore:Aggregation) = 1",
    "title or description": "(*[1]/dc:title | *[1]/dc:description)[normalize-space()]",
    "topic": "(*[1]/dc:subject | *[1]/dc:type | *[1]/dcterms:spatial | *[1]/dcterms:temporal)"
    + _FILLED,
    "type": "count(*[1]/edm:type) = 1 and (*[1]/edm:type != 'TEXT' or *[1]/dc:language)",
    "aggregated object": "ore:Aggregation/edm:aggregatedCHO/@rdf:resource = *[1]/@rdf:about",
    "data provider": f"count(ore:Aggregation/edm:dataProvider{_FILLED}) = 1",
    "provider": f"count(ore:Aggregation/edm:provider{_FILLED}) = 1",
    "shown": "(*/edm:isShownAt | */edm:isShownBy)[starts-with(@rdf:resource, 'http')]",
    "no empty attribute": "not(//@*[not(normalize-space())])",
    "text or link": "not(//*[@rdf:resource and normalize-space()])",
}
_CHECKS = {
    name: etree.XPath(f"boolean({rule})", namespaces=NAMESPACES) for name, rule in _RULES.items()
}
_WORDED = """coverage description format relation rights source subject title type alternative
    hasPart isPartOf isReferencedBy medium provenance references spatial tableOfContents temporal
    currentLocation hasType isRelatedTo"""
_GROUPS = {
    "TimeSpan": ("created", "issued", "temporal"),
    "Concept": ("format", "type", "medium"),
    "Agent": ("creator", "contributor", "publisher"),
    "Place": ("spatial", "currentLocation"),
}
_COMPLETE = etree.XPath(
    """edm:TimeSpan[edm:begin and edm:end]
    | edm:Place[skos:prefLabel and wgs84_pos:lat and wgs84_pos:long]
    | edm:Agent[skos:prefLabel][edm:begin | edm:end | rdaGr2:dateOfBirth | rdaGr2:dateOfDeath]
    | skos:Concept[skos:prefLabel][skos:note | skos:broader | skos:narrower | skos:exactMatch
        | skos:closeMatch | skos:related]""",
    namespaces=NAMESPACES,
)


@cache
def _schema():
    return etree.XMLSchema(etree.parse(str(SCHEMAS / "edm/EDM.xsd")))


def assert_valid_edm(root):
    require_shared()
    _schema().assertValid(root)


def select(root, path):
    return root.xpath(path, namespaces=NAMESPACES)


def breaches(root):
    """The names of the mandatory rules that an rdf:RDF element breaks."""
    broken = [name for name, holds in _CHECKS.items() if not holds(root)]
    rights = select(root, "ore:Aggregation/edm:rights/@rdf:resource")
    if len(rights) != 1 or not _ACCEPTED.fullmatch(rights[0]):
        broken.append("rights")
    return broken


def _name(element):
    return element.tag.partition("}")[2]


def scores(root):
    """The language, enabling and contextual scores."""
    entities = {entity.get(ABOUT): entity for entity in root[1:]}
    present, tagged, enabling, groups, linked = set(), set(), set(), set(), []
    for element in root[0]:
        name, entity = _name(element), entities.get(element.get(RESOURCE))
        if name == "type" and element.prefix == "edm":
            continue
        kind = None if entity is None else _name(entity)
        linked.append(entity)
        if name in _WORDED.split():
            present.add(name)
            labels = [] if kind in (None, "Agent") else entity.findall("{*}prefLabel")
            if any(each.get(LANG) for each in (element, *labels)):
                tagged.add(name)
        for group, names in _GROUPS.items():
            if name in names or (name == "subject" and kind == group):
                enabling.add(name)
                groups.add(group)
    share = len(tagged) / len(present) if present else 0
    kinds = {_name(entity) for entity in _COMPLETE(root) if entity in linked}
    needs = {"A": (1, 1), "B": (3, 2), "C": (4, 2)}
    reached = [tier for tier, (e, g) in needs.items() if len(enabling) >= e and len(groups) >= g]
    return (
        "C" if share >= 0.75 else "B" if share >= 0.5 else "A" if share >= 0.25 else "0",
        max(reached, default="0"),
        "C" if len(kinds) >= 2 else "B" if kinds else "A",
    )
