"""The fields that a column can be mapped to, in a cataloguer's words."""

from flask_babel import lazy_gettext as _

from transforms.formats.sheet.tables import IGNORE, named_target

_GROUPS = (
    (
        _("Not for the public"),
        {
            "admin_note": _("Private (kept for staff)"),
            IGNORE: _("Ignore (left out)"),
            "location": _("Where it is stored (private)"),
            "cataloguing": _("Catalogued by (private)"),
            "cataloguing.date": _("Date of cataloguing (private)"),
            "internal_image": _("Internal picture file (private)"),
        },
    ),
    (
        _("Number and title"),
        {
            "identifier": _("Inventory number"),
            "other_identifier": _("Other number"),
            "id": _("Database number"),
            "file_name": _("File name, used as the number"),
            "title": _("Title"),
            "original_title": _("Original title"),
            "constructed_title": _("Title given by the cataloguer"),
            "alternative_title": _("Other title"),
        },
    ),
    (
        _("What the picture shows"),
        {
            "description": _("Description"),
            "depicted": _("People in the picture"),
            "subject": _("Subjects"),
            "keywords": _("Keywords, with commas between"),
            "classification": _("Classification"),
            "note": _("Public note"),
            "view": _("View"),
            "related_work": _("Related work"),
            "object_creator": _("Maker of what is shown"),
        },
    ),
    (
        _("When"),
        {
            "motif_date": _("Date of the motif"),
            "motif_date.from": _("Date of the motif: earliest"),
            "motif_date.to": _("Date of the motif: latest"),
            "motif_date.comment": _("Date of the motif: remark"),
            "motif_date.qualifier": _("Date of the motif: before, after, about"),
            "year": _("Year of the motif"),
            "year.month": _("Month, beside a column with the year"),
            "year.day": _("Day, beside columns with month and year"),
            "approximate_date": _("Approximate date of the motif"),
            "date": _("Date, if no other is given"),
            "issued": _("Date of publication"),
        },
    ),
    (
        _("Where"),
        {
            "place": _("Place"),
            "region": _("Municipality, county or country"),
            "place.latitude": _("Latitude"),
            "place.longitude": _("Longitude"),
            "place.lat_lon": _("Coordinates, latitude first"),
            "place.point": _("Coordinates, as POINT (longitude latitude)"),
            "production_place": _("Place of production"),
            "publication_place": _("Place of publication"),
            "coverage": _("Place or period"),
        },
    ),
    (
        _("Who made or owned it"),
        {
            "photographer": _("Photographer"),
            "photographer.forename": _("Photographer's forename"),
            "photographer.surname": _("Photographer's surname"),
            "repro_photographer": _("Photographer of the reproduction"),
            "creator": _("Creator"),
            "artist": _("Artist"),
            "illustrator": _("Illustrator"),
            "designer": _("Designer"),
            "publisher": _("Publisher"),
            "printer": _("Printer"),
            "manufacturer": _("Manufacturer"),
            "archive_creator": _("Creator of the archive"),
            "collector": _("Collector"),
            "owner": _("Owner (the name is published)"),
            "contributor": _("Contributor"),
            "agent": _("Name, with its role in another column"),
            "agent.role": _("Role of that name"),
        },
    ),
    (
        _("Rights and restrictions"),
        {
            "rights": _("Rights"),
            "rights.uri": _("Licence"),
            "rights.holder": _("Rights holder"),
            "restricted": _("Restriction (yes, no, a code or a note)"),
            "access": _("Access (open, internal …)"),
            "public": _("May be published (only yes publishes)"),
            "withheld": _("Must not be published (yes withholds)"),
        },
    ),
    (
        _("Pictures and links"),
        {
            "picture_file": _("File name of a picture that is sent along"),
            "image": _("Link to the picture"),
            "thumbnail": _("Link to a small picture"),
            "iiif": _("IIIF address"),
            "landing_page": _("Link to your own page"),
            "link": _("Link to a page or a picture"),
        },
    ),
    (
        _("The negative or print"),
        {
            "work_type": _("Kind of object"),
            "technique": _("Technique"),
            "support": _("Support"),
            "material": _("Material"),
            "colour": _("Colour"),
            "dimensions": _("Dimensions"),
            "dimensions.height": _("Height"),
            "dimensions.width": _("Width"),
            "condition": _("Condition"),
            "production_date": _("Date of this copy"),
            "copy_number": _("Number of this copy"),
            "count": _("How many there are"),
            "copy_of": _("Copy of"),
            "technical_note": _("Technical note"),
        },
    ),
    (
        _("Where it belongs"),
        {
            "collection": _("Collection"),
            "series": _("Series"),
            "parent": _("Part of"),
            "has_part": _("Has these parts"),
            "relation": _("Relation"),
            "related": _("Related material"),
            "source": _("Source (a collection or a link)"),
            "level": _("Level (collection, series or item)"),
            "level_term": _("Level, in your own words"),
            "institution": _("Institution"),
            "sector": _("Sector"),
            "language": _("Language of the record"),
        },
    ),
)
_LABELS = {target: label for _group, labels in _GROUPS for target, label in labels.items()}
_PARTS = {
    "from": _("earliest"),
    "to": _("latest"),
    "approximate": _("whether it is approximate"),
    "qualifier": _("before, after, about"),
    "comment": _("remark"),
    "born": _("born"),
    "died": _("died"),
    "dates": _("life dates"),
    "role": _("role"),
    "uri": _("web address"),
    "type": _("type"),
    "surname": _("surname"),
    "forename": _("forename"),
    "month": _("month"),
    "day": _("day"),
}
_REASONS = {
    "header": _("The header suggests a field."),
    "part_of_header": _("A part of the header suggests a field."),
    "values": _("The values suggest a field."),
    "header_and_values": _("The header and the values suggest a field."),
}


def menu() -> list[tuple[str, dict[str, str]]]:
    return [
        (str(group), {target: str(label) for target, label in labels.items()})
        for group, labels in _GROUPS
    ]


def in_menu(target: str) -> bool:
    return target in _LABELS


def label_of(target: str) -> str:
    """Also for a part or a language that the menu does not offer, but a header can give."""
    path, _at, language = target.partition("@")
    field, _dot, part = path.partition(".")
    if path in _LABELS or not part:
        label = str(_LABELS.get(path, path))
    else:
        label = f"{label_of(field)}: {_PARTS.get(part, part)}"
    return f"{label} ({language})" if language else label


def reason_of(code: str, target: str) -> str:
    found = named_target(target)
    if code == "values" and found and found.field.element in ("agent", "depicted"):
        return str(_("These look like names. Keep them private if they are donors or informants."))
    return str(_REASONS.get(code, ""))
