"""Readying a LIDO record for lido.xsl: one language, one form of concept, types marked `kind`."""

import re

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.labels import language_code, text_of
from transforms.formats.common.terms import kind_of, mark, mark_unknown_event, mark_year
from transforms.formats.format import Format
from transforms.formats.lido.languages import choose_section, keep_best_labels
from transforms.formats.lido.work import mark_work
from transforms.options import MappingOptions

_ICONCLASS_CODE = re.compile(r"\d ?\d?(?: ?[A-Z]{1,2}\b| ?[A-Z]{1,2}\d| ?\d| ?\([^()]*\)| ?: ?)*")
# Element: the table of terms, and the child whose concept gives its type.
_TYPED_BY_CONCEPT = {
    "event": ("event", "eventType"),
    "actorInRole": ("role", "roleActor"),
    "relatedWorkSet": ("relation", "relatedWorkRelType"),
    "recordWrap": ("level", "recordType"),
    "measurementsSet": ("measurement", "measurementType"),
    "resourceSet": ("resource", "resourceType"),
}
# Element: the table of terms for its attributes.
_TYPED_BY_ATTRIBUTE = {
    "repositorySet": "repository",
    "workID": "number",
    "titleSet": "title",
    "objectDescriptionSet": "text",
    "eventDescriptionSet": "text",
    "classification": "classification",
    "subject": "classification",
    "termMaterialsTech": "material",
    "resourceRepresentation": "resource",
    "linkResource": "resource",
    "resourceSource": "role",
    "actor": "agent",
}


def prepare_lido(record: Element, options: MappingOptions) -> None:
    etree.strip_tags(record, etree.Comment, etree.ProcessingInstruction)
    _flatten_concepts(record)
    _name_notations(record)
    _mark_types(record)
    for event in record.iterfind("descriptiveMetadata/eventWrap/eventSet/event[@kind='']"):
        mark_unknown_event(event, event.findtext("eventType/term"), options.answers)
    mark_work(record, options.answers)
    language = choose_section(record, "descriptiveMetadata", language_code(options.language))
    choose_section(record, "administrativeMetadata", language)
    keep_best_labels(record, language)
    _join_single_measurements(record)
    _mark_own_reproductions(record)


def _mark_types(record: Element) -> None:
    for element in record.iter(*_TYPED_BY_CONCEPT):
        table, child = _TYPED_BY_CONCEPT[str(element.tag)]
        mark(element, table, (each.text for c in element.iterchildren(child) for each in c.iter()))
    for element in record.iter(*_TYPED_BY_ATTRIBUTE):
        types = [element.get("type"), element.get("label"), element.get("formatResource")]
        types += [note.get("label") for note in element.iterchildren("descriptiveNoteValue")]
        mark(element, _TYPED_BY_ATTRIBUTE[str(element.tag)], types)
    for resource in record.iter("resourceSet"):
        relations = (each.text for each in resource.iterfind("resourceRelType/term"))
        if kind_of("resource", relations) == "private":
            resource.set("kind", "private")
    for date in record.iter("eventDate", "resourceDateTaken"):
        mark_year(date, (date.findtext("date/earliestDate"), date.findtext("displayDate")))


def _flatten_concepts(record: Element) -> None:
    """LIDO 1.1 may give a skos:Concept where 1.0 has conceptID and term."""
    for concept in list(record.iter("Concept")):
        holder = concept.getparent()
        if holder is None:
            continue
        etree.SubElement(holder, "conceptID").text = concept.get("about")
        has_term = any(map(text_of, holder.iterchildren("term")))
        for child in list(concept.iterchildren("prefLabel", "notation")):
            if child.tag == "prefLabel" and not has_term:
                child.tag = "term"
            holder.append(child)
        holder.remove(concept)


def _name_notations(record: Element) -> None:
    """Iconclass's code is often the preferred term, and its words the alternative one."""
    for concept in record.iter("subjectConcept"):
        sources = (
            f"{each.get('source')} {each.text}" for each in concept.iterchildren("conceptID")
        )
        if any("iconclass" in source.lower() for source in sources):
            for term in concept.findall("term"):
                if _ICONCLASS_CODE.fullmatch(text_of(term)):
                    term.tag = "notation"
                    term.set("scheme", "Iconclass")


def _join_single_measurements(record: Element) -> None:
    """Height and width of the same part often come as a set each."""
    firsts: dict[str, Element] = {}
    for each in list(record.iter("objectMeasurementsSet")):
        extent = text_of(each.find("objectMeasurements/extentMeasurements"))
        mark(each, "extent", (extent,))
        sides = each.findall("objectMeasurements/measurementsSet")
        if len(sides) == 1 and sides[0].get("kind") in ("height", "width"):
            first = firsts.setdefault(extent, each)
            if first.find(f"*/measurementsSet[@kind='{sides[0].get('kind')}']") is None:
                first.extend(each)


def _mark_own_reproductions(record: Element) -> None:
    """A photographer who is credited for the file too has not made a copy of the photograph."""
    makers = [_words(name) for name in record.iterfind("*/eventWrap//nameActorSet/*")]
    for source in record.iter("resourceSource"):
        if _words(source.find("legalBodyName/appellationValue")) in makers:
            source.set("maker", "yes")


def _words(name: Element | None) -> set[str]:
    return set(text_of(name).casefold().replace(",", " ").split())


FORMAT = Format(
    "lido",
    "LIDO",
    "lido.xsl",
    ("lido",),
    lambda record: (
        next(record.iterchildren("{*}lidoRecID", "{*}descriptiveMetadata"), None) is not None
    ),
    namespaces=("http://www.lido-schema.org",),
    prefixes=("lido", "oai_lido"),
    richness=70,
    plain=True,
    prepare=prepare_lido,
)
