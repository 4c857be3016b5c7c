"""A public record as one LIDO record, in the schema's order."""

from transforms.markup import XSI
from transforms.outputs.addresses import language_tag, web_address
from transforms.outputs.lido.events import events
from transforms.outputs.lido.parts import (
    LOCAL,
    actor,
    body,
    concept,
    dated,
    leaf,
    located,
    term_address,
    wrap,
)
from transforms.outputs.pictures import is_manifest, media_type, pictures_of
from transforms.outputs.site import Site
from transforms.outputs.wording import (
    copy_remarks,
    date_wording,
    heading,
    label,
    materials,
    rights_notice,
)
from transforms.profile.model import Copy, Image, Record, RelatedWork, Rights, Title
from transforms.profile.places import pictured, printed_at
from transforms.vocabulary.licences import rights_label

LIDO_NAMESPACE = "http://www.lido-schema.org"
LIDO_SCHEMA = "http://www.lido-schema.org/schema/v1.1/lido-v1.1.xsd"

_START = (
    f'<lido:lido xmlns:lido="{LIDO_NAMESPACE}" xmlns:gml="http://www.opengis.net/gml" {XSI} '
    f'xsi:schemaLocation="{LIDO_NAMESPACE} {LIDO_SCHEMA}">'
)
_NOT_EVALUATED = "http://rightsstatements.org/vocab/CNE/1.0/"
_RELATIONS = {
    "depicts": "depicts",
    "reproduces": "is reproduction of",
    "has_image": "is depicted in",
    "related": "is related to",
}
_IMAGE_TYPES = {"thumbnail": "image_thumb", "full": "image_large", "iiif": "IIIF image service"}


def render_lido(record: Record, site: Site) -> str:
    language = language_tag(record.language) or "und"
    described = (
        _classes(record),
        _identification(record),
        events(record),
        _relations(record, site),
    )
    administered = (_rights_of_work(record), _record_facts(record, site), _resources(record))
    return "".join(
        (
            _START,
            leaf("lidoRecID", record.id or record.identifier or "-", type=LOCAL, source=site.name),
            wrap("descriptiveMetadata", *described, lang=language),
            wrap("administrativeMetadata", *administered, lang=language),
            "</lido:lido>",
        )
    )


def _classes(record: Record) -> str:
    ours = label("work_type", record.work_type) if record.work_type else None
    terms = [concept(record.work_type_term)]
    if ours != record.work_type_term or not ours:  # LIDO demands a type.
        terms.append(concept(ours or (None if record.work_type_term else "unknown"), language="en"))
    classes = [
        wrap("classification", concept(each.code), type=each.scheme)
        for each in record.classifications
    ]
    return wrap(
        "objectClassificationWrap",
        wrap("objectWorkTypeWrap", *[wrap("objectWorkType", term) for term in terms]),
        wrap("classificationWrap", *classes),
    )


def _identification(record: Record) -> str:
    """The object is the first copy. Further copies are among the resources."""
    copy = record.copies[0] if record.copies else Copy()
    titles = [_title(each) for each in record.titles or (Title(heading(record), "constructed"),)]
    numbers = [leaf("workID", record.identifier, type="inventory number")]
    numbers += [leaf("workID", each, type="other number") for each in record.other_identifiers]
    elsewhere = set(record.places) - {*pictured(record.places), *printed_at(record.places)}
    notes = [
        *record.notes,
        *(f"{p.role}: {p.name}" for p in record.places if p in elsewhere and p.name),
        *copy_remarks(copy),
    ]
    size = copy.dimensions.text if copy.dimensions else None
    made_of = [wrap("termMaterialsTech", concept(term)) for term in materials(copy)]
    return wrap(
        "objectIdentificationWrap",
        wrap("titleWrap", *titles),
        wrap(
            "repositoryWrap/repositorySet",
            wrap("repositoryName", body(record.institution)),
            *numbers,
            type="current",
        ),
        wrap(
            "objectDescriptionWrap",
            _description(record.description, "description"),
            *[_description(note, "note") for note in notes],
        ),
        wrap(
            "objectMeasurementsWrap/objectMeasurementsSet",
            leaf("displayObjectMeasurements", size),
            _measurements(copy),
        ),
        wrap("objectMaterialsTechWrap/objectMaterialsTechSet/materialsTech", *made_of),
    )


def _title(title: Title) -> str:
    preference = "alternate" if title.type == "alternative" else "preferred"
    value = leaf("appellationValue", title.text, pref=preference, lang=language_tag(title.language))
    return wrap("titleSet", value, type=title.type)


def _description(note: str | None, kind: str) -> str:
    return wrap("objectDescriptionSet", leaf("descriptiveNoteValue", note), type=kind)


def _measurements(copy: Copy) -> str:
    size = copy.dimensions
    if not (size and size.unit):
        return ""
    sets = [
        wrap(
            "measurementsSet",
            leaf("measurementType", name, lang="en"),
            leaf("measurementUnit", size.unit),
            leaf("measurementValue", f"{value:g}"),
        )
        for name, value in (("height", size.height), ("width", size.width))
        if value
    ]
    return wrap("objectMeasurements", *sets)


def _relations(record: Record, site: Site) -> str:
    subjects = [
        wrap("subjectConcept", concept(each.text, each.uri, each.language, each.scheme))
        for each in record.subjects
        if not each.unknown
    ]
    subjects += [
        wrap("subjectActor", actor(each))
        for each in record.agents + record.depicted
        if each.role == "depicted" and not each.unknown
    ]
    subjects += [wrap("subjectPlace", located(p)) for p in pictured(record.places) if not p.unknown]
    wholes = [RelatedWork(title=name) for name in record.part_of]
    if record.parent:
        wholes = [RelatedWork(identifier=record.parent, uri=site.record_page(record.parent))]
    related = [
        _related(each, concept("is part of", term_address("00574"), "en")) for each in wholes
    ]
    for work in record.related_works:
        relation = work.relation or "related"
        related.append(_related(work, concept(_RELATIONS.get(relation, relation))))
    return wrap(
        "objectRelationWrap",
        wrap("subjectWrap", *[wrap("subjectSet/subject", each) for each in subjects]),
        wrap("relatedWorksWrap", *related),
    )


def _related(work: RelatedWork, relation: str) -> str:
    links = leaf("objectWebResource", web_address(work.uri)) + leaf(
        "objectID", work.identifier, type=LOCAL
    )
    shown = work.title or work.identifier or web_address(work.uri)  # Portals demand one.
    other = wrap("relatedWork", leaf("displayObject", shown), wrap("object", links))
    return other and wrap("relatedWorkSet", other, wrap("relatedWorkRelType", relation))


def _rights_of_work(record: Record) -> str:
    """The rights stand with the images, where portals look for them, if there are any."""
    if any(web_address(image.url) for image in record.images):
        return ""
    return wrap("rightsWorkWrap", _rights("rightsWorkSet", record.rights))


def _rights(path: str, rights: Rights | None) -> str:
    if rights is None:
        return ""
    statement = concept(rights_label(rights.uri), rights.uri) if rights.uri else ""
    notice = rights_notice(rights)
    holder = wrap("rightsHolder", body(rights.holder))
    if rights.restricted:  # A condition stands on its own, so that no licence overrules it.
        return wrap(path, wrap("rightsType", statement), holder) + leaf(
            f"{path}/rightsType/term", notice
        )
    return wrap(path, wrap("rightsType", statement), holder, leaf("creditLine", notice))


def _record_facts(record: Record, site: Site) -> str:
    is_item = record.level in ("item", None)
    level = concept(record.level or "item", term_address("00141") if is_item else None, "en")
    page = web_address(record.landing_page) or site.record_page(record.id or "")
    licence = site.metadata_rights or _NOT_EVALUATED
    return wrap(
        "recordWrap",
        leaf("recordID", record.id or record.identifier or "-", type=LOCAL),
        wrap("recordType", level),
        wrap("recordSource", body(record.institution or site.name), type="europeana:dataProvider"),
        wrap("recordRights/rightsType", concept(rights_label(licence), licence)),
        leaf("recordInfoSet/recordInfoLink", page),
    )


def _resources(record: Record) -> str:
    rights = _rights("rightsResource", record.rights)
    images = [image for image in record.images if web_address(image.url)]
    # One picture's forms share a set. Which forms of several pictures go together is not known.
    single = len(pictures_of(record)) <= 1
    groups = [images] if single else [[image] for image in images]
    view, is_picture = record.view, record.work_type in ("photograph", "poster")
    about = (
        leaf("resourcePerspective/term", view.type) + leaf("resourceDescription", view.description)
        if view
        else ""
    )
    sets = [
        wrap("resourceSet", *map(_representation, group), "" if place else about, rights)
        for place, group in enumerate(filter(None, groups))
    ]
    return wrap(
        "resourceWrap", *sets, *[_further_copy(copy, is_picture) for copy in record.copies[1:]]
    )


def _representation(image: Image) -> str:
    url = web_address(image.url) or ""
    kind = "IIIF manifest" if is_manifest(image) else _IMAGE_TYPES[image.kind]
    link = leaf("linkResource", url, formatResource=media_type(url))
    return wrap("resourceRepresentation", link, type=kind)


def _further_copy(copy: Copy, is_picture: bool) -> str:
    """Of anything but a picture, a resource's date would be read as that of the view."""
    made = copy.production_date
    worded = [] if is_picture or not made else [date_wording(made) or ""]
    size = [copy.dimensions.text] if copy.dimensions else []
    described = "; ".join([*materials(copy), *size, *worded, *copy_remarks(copy)])
    return wrap(
        "resourceSet",
        leaf("resourceID", copy.number, type=LOCAL),
        leaf("resourceType/term", copy.technique),
        leaf("resourceDescription", described),
        wrap("resourceDateTaken", dated(made if is_picture else None)),
    )
