"""A public record as one MARCXML record."""

import re

from transforms.markup import XSI, text
from transforms.outputs.addresses import marc_language, web_address
from transforms.outputs.marc.codes import fixed_field, is_text_poster, leader, physical_codes
from transforms.outputs.marc.fields import Fields
from transforms.outputs.marc.names import add_names
from transforms.outputs.pictures import is_manifest, media_type
from transforms.outputs.site import Site
from transforms.outputs.wording import (
    copy_remarks,
    date_wording,
    heading,
    label,
    materials,
    rights_notice,
)
from transforms.profile.model import Copy, Date, Record, Subject
from transforms.profile.places import pictured, printed_at
from transforms.vocabulary.licences import rights_label

MARC_NAMESPACE = "http://www.loc.gov/MARC21/slim"
MARC_SCHEMA = "http://www.loc.gov/standards/marcxml/schema/MARC21slim.xsd"

_START = (
    f'<record xmlns="{MARC_NAMESPACE}" {XSI} xsi:schemaLocation="{MARC_NAMESPACE} {MARC_SCHEMA}">'
)
_SOURCE_CODE = re.compile(r"[a-z][a-z0-9/]{1,15}")
_RELATIONS = {"depicts": "Depicts:", "reproduces": "Reproduction of:", "has_image": "Depicted in:"}
_IMAGE_LABELS = {"thumbnail": "Thumbnail", "full": "Image", "iiif": "IIIF image service"}


def render_marc(record: Record, site: Site) -> str:
    fields = Fields()
    add_names(fields, record)
    _add_identity(fields, record, site)
    _add_dates(fields, record)
    _add_motif(fields, record)
    _add_copies(fields, record)
    _add_rights(fields, record)
    _add_links(fields, record, site)
    controls = (("001", record.id), ("007", physical_codes(record)), ("008", fixed_field(record)))
    control = "".join(
        [
            f'<controlfield tag="{tag}">{text(value)}</controlfield>'
            for tag, value in controls
            if value
        ]
    )
    return f"{_START}<leader>{leader(record)}</leader>{control}{fields.xml()}</record>"


def _add_identity(fields: Fields, record: Record, site: Site) -> None:
    for number in (record.identifier, *record.other_identifiers):
        fields.add("024", "8 ", ("a", number))
    fields.add("040", "  ", ("a", site.name), ("b", marc_language(record.language)))
    main = next((each for each in record.titles if each.text == record.title), None)
    medium = "[Affisch]" if record.work_type == "poster" else None
    fields.add(
        "245", "10" if fields.has_main_entry else "00", ("a", heading(record)), ("h", medium)
    )
    if main is None or main.type == "constructed":
        fields.note("500", "Title devised by the cataloguer" if main else "Title supplied")
    for title in record.titles:
        if title is not main:
            fields.add("246", "3 ", ("a", title.text))
    fields.add("535", "1 ", ("a", record.institution))


def _add_dates(fields: Fields, record: Record) -> None:
    motif = record.motif_date or Date()
    made = record.copies[0].production_date if record.copies else None
    shown, produced = date_wording(motif), date_wording(made)
    if motif.edtf:
        first, _, last = motif.edtf.partition("/")
        if first == "..":  # A subfield holds one date, so an open end makes it "one of these".
            first, last = f"[..{last}]", ""
        elif last == "..":
            first, last = f"[{first}..]", ""
        fields.add("046", "  ", ("k", first), ("l", last), ("2", "edtf"))
    fields.note("500", motif.comment)
    places = [("e", place.name) for place in printed_at(record.places)]
    if record.work_type == "poster":
        printers = [("f", a.name) for a in record.agents if a.role == "printer" and not a.unknown]
        later = ("g", produced if produced != shown and shown else None)
        fields.add("260", "  ", ("c", shown), *places, *printers, later)
    else:
        fields.add("264", " 0", ("c", shown))
        manufacture = [("a", name) for _, name in places]
        fields.add("264", " 3", *manufacture, ("c", produced if motif.edtf else None))
    if produced and not motif.edtf:  # As the only date, it would be taken for the motif's.
        fields.note("500", f"Date of the copy: {produced}")


def _add_motif(fields: Fields, record: Record) -> None:
    fields.note("520", record.description)
    for note in record.notes:
        fields.note("500", note)
    for each in record.classifications:
        fields.add("084", "  ", ("a", each.code), ("2", each.scheme))
    for subject in record.subjects:
        if not subject.unknown:
            _add_subject(fields, subject)
    shown = pictured(record.places)
    for place in record.places:
        if place in shown and not place.unknown:
            fields.add("651", " 4", ("a", place.name), ("0", place.name and web_address(place.uri)))
            if place.latitude is not None and place.longitude is not None:
                east, north = f"{place.longitude:+011.6f}", f"{place.latitude:+011.6f}"
                fields.add(
                    "034", "0 ", ("a", "a"), ("d", east), ("e", east), ("f", north), ("g", north)
                )
        elif place.role and place.name and not printed_at((place,)):
            fields.add("751", "  ", ("a", place.name), ("e", place.role))
    if record.work_type == "poster":
        fields.note("500", "Textaffisch" if is_text_poster(record) else "Bildaffisch")
    else:
        fields.add("380", "  ", ("a", record.work_type_term))
        fields.add("380", "  ", ("a", record.work_type and label("work_type", record.work_type)))


def _add_subject(fields: Fields, subject: Subject) -> None:
    authority, scheme = ("0", web_address(subject.uri)), (subject.scheme or "").lower()
    if scheme != "lcsh" and not _SOURCE_CODE.fullmatch(scheme):
        tag, indicators = ("650", " 4") if subject.uri else ("653", "  ")
        fields.add(tag, indicators, ("a", subject.text), authority)
        return
    topic, *parts = re.split(" ?-- ?", subject.text)
    heading = [("a", topic), *(("x", part) for part in parts), authority]
    if scheme == "lcsh":
        fields.add("650", " 0", *heading)
    else:
        fields.add("650", " 7", *heading, ("2", scheme))


def _add_copies(fields: Fields, record: Record) -> None:
    """The first copy is what the record describes, and each further one is a reproduction."""
    first = record.copies[0] if record.copies else Copy()
    extent = label("work_type", record.work_type or "image")
    details = materials(first)
    if record.work_type == "poster":
        extent, details = "affisch", details if is_text_poster(record) else ["ill.", *details]
    size = first.dimensions.text if first.dimensions else None
    is_single = record.level in ("item", None) and first.count in ("1", None)
    if details or size or record.work_type == "poster":
        counted = f"1 {extent}" if is_single else f"{first.count or ''} {extent}".strip()
        fields.add("300", "  ", ("a", counted), ("b", ", ".join(details)), ("c", size))
    for remark in copy_remarks(first):
        fields.note("500", remark)
    for copy in record.copies[1:]:
        sizes = [copy.dimensions.text] if copy.dimensions else []
        fields.add(
            "533",
            "  ",
            ("a", copy.technique or "Copy"),
            ("d", date_wording(copy.production_date)),
            ("e", ", ".join([each for each in materials(copy) if each != copy.technique] + sizes)),
            ("n", "; ".join(copy_remarks(copy))),
        )


def _add_rights(fields: Fields, record: Record) -> None:
    if rights := record.rights:
        notice, uri = rights_notice(rights), web_address(rights.uri)
        if uri:
            name = None if rights_label(uri) == uri else rights_label(uri)
            # A condition stands on its own, so that no licence overrules it.
            credit, notice = (None, notice) if rights.restricted else (notice, None)
            fields.add("540", "  ", ("a", credit or name), ("u", uri))
        fields.note("540", notice)
        fields.add("542", "1 ", ("d", rights.holder))


def _add_links(fields: Fields, record: Record, site: Site) -> None:
    fields.add("773", "0 ", ("w", record.parent))
    for whole in record.part_of:
        fields.add("773", "0 ", ("t", whole))
    for work in record.related_works:
        if work.title or work.identifier:
            fields.add(
                "787",
                "08",
                ("i", _RELATIONS.get(work.relation or "", "Related:")),
                ("a", work.creator),
                ("t", work.title),
                ("d", work.date),
                ("o", work.identifier),
            )
        if uri := web_address(work.uri):
            fields.add("856", "42", ("3", "Related work"), ("u", uri))
    for image in record.images:
        if url := web_address(image.url):
            name = "IIIF manifest" if is_manifest(image) else _IMAGE_LABELS[image.kind]
            fields.add("856", "41", ("3", name), ("q", media_type(url)), ("u", url))
    page = web_address(record.landing_page) or site.record_page(record.id or "")
    fields.add("856", "41", ("3", "Catalogue record"), ("q", "text/html"), ("u", page))
