"""Readying VRA Core and CDWA Lite for their stylesheets: free-text types are marked `kind`."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.museum_terms import kind_of, mark
from transforms.options import MappingOptions


def prepare_vra(document: Element, _options: MappingOptions) -> None:
    for record in document.iter("work", "image", "collection"):
        types = [each.text for each in record.iterfind("worktypeSet/worktype")]
        types += record.findtext("worktypeSet/display", "").split(";")
        record.set("picture", kind_of("work", types) or "")
    for agent in document.iter("agent"):
        mark(agent, "role", (role.text for role in agent.iterchildren("role")))
    for name, table in (("relation", "relation"), ("title", "title"), ("refid", "number")):
        for element in document.iter(name):
            mark(element, table, (element.get("type"),))
    for relation in list(document.iter("relation")):
        for target in relation.get("relids", "").split():
            etree.SubElement(relation, "relid").text = target


def prepare_cdwa_lite(record: Element, _options: MappingOptions) -> None:
    types = (each.text for each in record.iter("objectWorkType", "classification"))
    record.set("picture", kind_of("work", types) or "")
    for name, table, child in (
        ("indexingCreatorSet", "role", "roleCreator"),
        ("relatedWorkSet", "relation", "relatedWorkRelType"),
        ("linkRelatedResource", "relation", "relatedResourceRelType"),
        ("recordWrap", "level", "recordType"),
        ("resourceSet", "resource", "resourceType"),
    ):
        for element in record.iter(name):
            mark(element, table, (each.text for each in element.iterchildren(child)))
    for name, table in (
        ("title", "title"),
        ("workID", "number"),
        ("nameCreator", "agent"),
        ("indexingMaterialsTechSet", "material"),
        ("resourceSource", "role"),
        ("linkResource", "resource"),
    ):
        for element in record.iter(name):
            mark(element, table, (element.get("type"), element.get("formatResource")))
