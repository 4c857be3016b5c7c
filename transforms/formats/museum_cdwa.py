"""Readying VRA Core and CDWA Lite for their stylesheets: free-text types are marked `kind`."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.museum_terms import mark, mark_year, picture_of
from transforms.options import MappingOptions


def prepare_vra(document: Element, _options: MappingOptions) -> None:
    for record in document.iter("work", "image", "collection"):
        types = [each.text for each in record.iterfind("worktypeSet/worktype")]
        types += record.findtext("worktypeSet/display", "").split(";")
        record.set("picture", picture_of(types, ())[0])
    for agent in document.iter("agent"):
        mark(agent, "role", (role.text for role in agent.iterchildren("role")))
    for name, table in (("relation", "relation"), ("title", "title"), ("refid", "number")):
        for element in document.iter(name):
            mark(element, table, (element.get("type"),))
    for relation in list(document.iter("relation")):
        for target in relation.get("relids", "").split():
            etree.SubElement(relation, "relid").text = target


def prepare_cdwa_lite(record: Element, _options: MappingOptions) -> None:
    types = (each.text for each in record.iter("objectWorkType"))
    record.set("picture", picture_of(types, (c.text for c in record.iter("classification")))[0])
    for date in record.iter("resourceViewDate", "displayCreationDate", "earliestDate"):
        mark_year(date, (date.get("earliestdate"), date.text))
    for name, table, child in (
        ("indexingCreatorSet", "role", "roleCreator"),
        ("relatedWorkSet", "relation", "relatedWorkRelType"),
        ("linkRelatedResource", "relation", "relatedResourceRelType"),
        ("indexingDatesSet", "event", "dateQualifier"),
        ("indexingMeasurementsSet", "extent", "extentMeasurements"),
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
