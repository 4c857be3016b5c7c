"""The reader for each element of a draft."""

from transforms.normalise import (
    agents,
    dating,
    links,
    materials,
    places,
    rights_reach,
    storage,
    subjects,
    work_types,
)
from transforms.normalise.findings import Attributes, Findings, Reader, as_text, warning
from transforms.normalise.languages import NO_WORDS, UNDETERMINED, is_in_another
from transforms.normalise.lexicon import Lexicon
from transforms.normalise.text import said_once, without_final_stop
from transforms.profile.model import (
    AdminNote,
    Cataloguing,
    RelatedWork,
    Title,
    View,
)

_WORDLESS = (NO_WORDS, "no linguistic content", "sans contenu linguistique")


def _institution(text: str, _: Attributes, lexicon: Lexicon) -> Findings:
    """Systems join a name to its department with a mark, which stays when there is none."""
    name = without_final_stop(text.strip(" /|,;:-–"))
    stated = name and lexicon.word(name) not in ("nothing", "unknown")
    return [("institution", name)] if stated else []


def _title(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    text = said_once(text.rstrip(", "))
    if not text:
        return []
    if not attributes:
        return [("titles", Title(text))]
    kind = lexicon.choice("title_type", attributes.get("type"))
    language = lexicon.language_code(attributes.get("language"))
    if attributes.get("language") == UNDETERMINED or (language and is_in_another(text, language)):
        language = UNDETERMINED
    return [("titles", Title(text, kind, language))]  # type: ignore[arg-type]


_read_prose = storage.prose("description")


def _description(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    """Digital Commons gives the thumbnail's address at the end of a description."""
    # "Inga" means none in Swedish, but may be who is shown.
    if (
        len(text) < 16
        and lexicon.word(text) == "nothing"
        and not (text.isalpha() and text.istitle())
    ):
        return []
    if text.endswith("/thumbnail.jpg"):
        *words, last = text.rsplit(maxsplit=1)
        if words and (url := links.web_address(last)):
            return [*_read_prose(words[0], attributes, lexicon), links.related_by_address(url)]
    return _read_prose(text, attributes, lexicon)


def _reference(slot: str) -> Reader:
    def read(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
        text = text or attributes.get("uri", "")
        if not text or lexicon.word(text) in ("nothing", "unknown"):
            return []
        if slot == "part_of" and "optional" in attributes:
            return [(slot, text), ("optional_wholes", text)]
        return [(slot, text)]

    return read


def _admin_note(text: str, attributes: Attributes, _: Lexicon) -> Findings:
    return [("admin_notes", AdminNote(text, attributes.get("inherited_from")))] if text else []


def _cataloguing(text: str, attributes: Attributes, _: Lexicon) -> Findings:
    date = attributes.get("date")
    return [("cataloguing", Cataloguing(text or None, date))] if text or date else []


def _language(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    if text == UNDETERMINED and attributes.get("of") == "description":
        return [("language_in_doubt", True)]
    if attributes.get("of") == "resource" and text.lower() in _WORDLESS:
        return [("resource_language", NO_WORDS)]
    slot = "resource_language" if attributes.get("of") == "resource" else "language"
    return [(slot, code)] if (code := lexicon.language_code(text)) else []


def _view(text: str, attributes: Attributes, _: Lexicon) -> Findings:
    kind = attributes.get("type")
    return [("view", View(text or None, kind))] if text or kind else []


def _related_work(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    address = links.web_address(text)
    uri = links.web_address(attributes.get("uri", "")) or address
    identifier = attributes.get("identifier") or (None if uri else attributes.get("uri"))
    if not (text or uri or identifier):
        return []
    relation = attributes.get("relation")
    work = RelatedWork(
        title=None if address else text or None,
        relation=lexicon.choice("relation", relation) or relation,
        identifier=identifier,
        uri=uri,
        creator=attributes.get("creator"),
        date=attributes.get("date"),
    )
    return [("related_works", work)]


def _relation(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    if url := links.web_address(text or attributes.get("uri", "")):
        return [links.related_by_address(url)]
    for opening in lexicon.vocabulary.mentions("part_of", text[:40]):
        if opening.start == 0 and (whole := text[opening.end :].lstrip(": ")):
            return [("part_of", whole)]
    if "://" not in text and (rest := storage.before_storage(text, lexicon)) is not None:
        return [("location", text), *(_relation(rest, attributes, lexicon) if rest else [])]
    named = {"relation": "related"}
    if " " not in text and any(map(str.isdigit, text)):  # A number is no title.
        return _related_work("", {**named, **attributes, "identifier": text}, lexicon)
    if addresses := links.addresses_within(text):
        named["uri"] = addresses[0]
        text = text.removesuffix(addresses[0]).rstrip(" :-")
    return _related_work(text, {**named, **attributes}, lexicon)


def _origin(text: str, attributes: Attributes, lexicon: Lexicon) -> Findings:
    if url := links.web_address(text or attributes.get("uri", "")):
        return [links.related_by_address(url)]
    if (collection := storage.before_storage(text, lexicon)) is not None:
        return [("location", text), *([("notes", collection)] if collection else [])]
    return [("notes", text)] if text else []


def _sector(text: str, *_: object) -> Findings:
    return [("sector", text)] if text in ("museum", "archive", "library", "other") else []


def _about_a_field(code: str) -> Reader:
    return lambda _, attributes, __: [warning(code, attributes.get("name", "?"))]


def _unknown_term(text: str, attributes: Attributes, _: Lexicon) -> Findings:
    return [warning("unknown_term", attributes.get("list", "?"), text)] if text else []


def _nothing(*_: object) -> Findings:
    return []


READERS: dict[str, Reader] = {
    "institution": _institution,
    "sector": _sector,
    "identifier": as_text("identifiers"),
    "other_identifier": links.read_other_identifier,
    "link": links.read_link,
    "title": _title,
    "level": work_types.read_level,
    "level_term": as_text("level_term"),
    "parent": _reference("part_of"),
    "part_of": _reference("part_of"),
    "optional_whole": _reference("optional_wholes"),
    "has_part": _reference("has_parts"),
    "agent": agents.read_agent,
    "description": _description,
    "depicted": agents.read_depicted,
    "subject": subjects.read_subject,
    "classification": subjects.read_classification,
    "motif_date": dating.stated_date("motif_date"),
    "date": dating.read_any_date,
    "place": places.read_place,
    "coverage": places.read_coverage,
    "note": storage.prose("notes"),
    "origin": _origin,
    "production_date": dating.stated_date("production_date"),
    **{
        name: as_text(name) for name in ("number", "count", "technical_note", "copy_of", "location")
    },
    **{kind: materials.stated_term(kind) for kind in (*materials.MATERIAL_KINDS, "condition")},
    "dimensions": materials.read_dimensions,
    "material": materials.read_material,
    "rights": rights_reach.read_statement,
    "admin_note": _admin_note,
    "cataloguing": _cataloguing,
    "image": links.read_image,
    "work_type": work_types.read_work_type,
    "work_type_term": as_text("work_type_term"),
    "landing_page": links.read_landing_page,
    "language": _language,
    "resource_language": lambda text, _, lexicon: _language(text, {"of": "resource"}, lexicon),
    "view": _view,
    "related_work": _related_work,
    "relation": _relation,
    "unmapped": _about_a_field("unmapped_field"),
    "day_order": _about_a_field("day_order"),
    "unknown_term": _unknown_term,
    **dict.fromkeys(("id", "source", "label", "warning"), _nothing),
    "aside": _nothing,  # Text that is not kept, but may refuse.
}
