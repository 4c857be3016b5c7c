"""Readying CDWA Lite for cdwa-lite.xsl: free-text types are marked `kind`."""

from lxml.etree import _Element as Element

from transforms.formats.common.terms import mark, mark_year, picture_of
from transforms.formats.format import Format
from transforms.options import MappingOptions


def prepare_cdwa_lite(record: Element, options: MappingOptions) -> None:
    types = (each.text for each in record.iter("objectWorkType"))
    classes = (each.text for each in record.iter("classification"))
    record.set("picture", picture_of(types, classes, options.answers)[0])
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


FORMAT = Format(
    "cdwa-lite",
    "CDWA Lite",
    "cdwa-lite.xsl",
    ("cdwalite",),
    lambda record: record.find("{*}descriptiveMetadata") is not None,
    namespaces=("http://www.getty.edu/CDWA/CDWALite",),
    prefixes=("cdwalite", "cdwa_lite", "oai_cdwalite"),
    richness=62,
    plain=True,
    prepare=prepare_cdwa_lite,
)
