"""Readying a LIDO record for lido.xsl: one language, one form of concept, types marked `kind`."""

from collections import defaultdict

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.museum_labels import in_best_language, language_code, language_of, text_of
from transforms.formats.museum_terms import kind_of, mark
from transforms.options import MappingOptions

_LABELS = (
    "term", "appellationValue", "descriptiveNoteValue", "displayDate", "displayPlace",
    "displayObject", "displayRelatedWork", "displayMaterialsTech", "displayObjectMeasurements",
    "displayActor", "displayActorInRole", "displaySubject", "displayEvent", "displayState",
    "resourceDescription", "creditLine", "measurementUnit", "objectNote",
)  # fmt: skip
# Titles carry their language, and a work type in any language may be one the vocabulary knows.
_KEEP_EVERY_LANGUAGE = ("titleSet", "objectWorkType")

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
    "classification": "classification",
    "termMaterialsTech": "material",
    "resourceRepresentation": "resource",
    "linkResource": "resource",
    "resourceSource": "role",
    "actor": "agent",
}


def prepare_lido(record: Element, options: MappingOptions) -> None:
    etree.strip_tags(record, etree.Comment, etree.ProcessingInstruction)
    _flatten_concepts(record)
    for element in record.iter(*_TYPED_BY_CONCEPT):
        table, child = _TYPED_BY_CONCEPT[str(element.tag)]
        mark(element, table, (each.text for c in element.iterchildren(child) for each in c.iter()))
    for element in record.iter(*_TYPED_BY_ATTRIBUTE):
        types = (element.get("type"), element.get("label"), element.get("formatResource"))
        mark(element, _TYPED_BY_ATTRIBUTE[str(element.tag)], types)
    typed = kind_of("work", _terms(record, "objectWorkType"))
    if typed:
        record.set("typed", "yes")
    record.set("picture", typed or _implied_picture(record))
    language = _choose_section(record, "descriptiveMetadata", language_code(options.language))
    _choose_section(record, "administrativeMetadata", language)
    _keep_best_labels(record, language)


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


def _terms(record: Element, name: str) -> list[str | None]:
    return [each.text for concept in record.iter(name) for each in concept]


def _implied_picture(record: Element) -> str:
    """Whether a work that is typed by its motif, or vaguely, is a photograph or a poster."""
    if kind := kind_of("work", _terms(record, "classification")):
        return kind
    for event in record.iterfind("descriptiveMetadata/eventWrap/eventSet/event"):
        if event.get("kind") == "photography" or (
            event.get("kind") == "production"
            and event.find("eventActor/actorInRole[@kind='photographer']") is not None
        ):
            return "photograph"
    return ""


def _choose_section(record: Element, name: str, wanted: str) -> str:
    """A multilingual record repeats whole sections. Mark the one to read, and give its language."""
    sections = record.findall(name)
    if not sections:
        return wanted
    main = next((each for each in sections if language_of(each) == wanted), sections[0])
    for section in sections:
        if language_of(section) == language_of(main):
            section.set("main", "yes")
    return language_of(main) or wanted


def _keep_best_labels(record: Element, language: str) -> None:
    groups: defaultdict[tuple[Element, object], list[Element]] = defaultdict(list)
    for label in record.iter(*_LABELS):
        if (parent := label.getparent()) is not None:
            groups[parent, label.tag].append(label)
    for (parent, _), labels in groups.items():
        kept = [label for label in labels if text_of(label)]
        if len(kept) > 1 and parent.tag not in _KEEP_EVERY_LANGUAGE:
            preferred = [label for label in kept if not _is_variant(label)]
            kept = in_best_language(preferred or kept, language)
        if len(kept) < len(labels):
            for label in set(labels).difference(kept):
                parent.remove(label)


def _is_variant(label: Element) -> bool:
    preference = label.get("pref") or ""
    return label.get("addedSearchTerm") == "yes" or any(
        word in preference for word in ("altern", "lido00170", "lido00526", "hidden")
    )
