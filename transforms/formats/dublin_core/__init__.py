"""Simple and qualified Dublin Core, in whatever container or none."""

import re
from functools import lru_cache

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from transforms.errors import TransformError
from transforms.formats.common.rdf_graph import RDF, RESOURCE, local_name
from transforms.formats.dublin_core.vocabularies import LOCAL, TERMS, borrowed_name, vocabulary_of
from transforms.formats.format import Format
from transforms.options import MappingOptions

_OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
_EDM = "{http://www.europeana.eu/schemas/edm/}"
_DC_FIELDS = (
    "{http://purl.org/dc/elements/1.1/}*",
    "{http://purl.org/dc/elements/1.1}*",
    "{http://purl.org/dc/elements/1.0/}*",
    "{http://purl.org/dc/terms}*",
    f"{TERMS}*",
    "{https://purl.org/dc/elements/1.1/}*",
    "{https://purl.org/dc/terms/}*",
)
_BARE_CONTAINERS = (
    *("dc-record", "dc_record", "dcrecord", "dublin-core", "dublincore", "simpledc"),
    "ppo-data",  # PastPerfect Online
)
_FEWEST_BARE_FIELDS = 3
_ELEMENTS = """
    title creator subject description publisher contributor date type format identifier source
    language relation coverage rights"""
_REFINEMENTS = """
    alternative abstract tableOfContents created issued available modified dateAccepted
    dateSubmitted dateCopyrighted extent medium isPartOf hasPart isFormatOf hasFormat isVersionOf
    hasVersion references isReferencedBy replaces isReplacedBy requires isRequiredBy conformsTo
    spatial temporal accessRights license rightsHolder provenance bibliographicCitation"""
_EUROPEANA = "isShownAt isShownBy dataProvider provider object preview hasView"
_DUBLIN_CORE = {name.lower(): TERMS + name for name in (_ELEMENTS + _REFINEMENTS).split()}
_USUAL = frozenset(_DC_FIELDS[0].replace("*", name) for name in _ELEMENTS.split())
# The stylesheet maps these without a look at their text or at other fields. See flat_dc.py.
LONE_FIELDS = _USUAL.union(_DUBLIN_CORE.values())
# Names that hubs and repository software have made up, in lower case and without punctuation.
_HOMEMADE = {
    **{name.lower(): _EDM + name for name in _EUROPEANA.split()},
    **dict.fromkeys(("thumbnail", "identifierthumbnail", "thumbnailurl"), f"{_EDM}preview"),
    **dict.fromkeys(("identifierlink", "originalrecord"), f"{TERMS}identifier"),
    **dict.fromkeys(("dateaccessioned", "datedigitized", "datedigital"), f"{TERMS}available"),
    **dict.fromkeys(("descriptionprovenance", "internalnote"), f"{LOCAL}admin_note"),
    "image": f"{_EDM}object",
    "note": f"{LOCAL}note",
}
# What PastPerfect Online puts beside Dublin Core's names. Read only in a record with no namespace.
_BESIDE_BARE = {
    "url": f"{_EDM}isShownAt",
    "thumbnail": f"{_EDM}preview",
    "collection": f"{LOCAL}collection",
    "objectid": f"{TERMS}identifier",
    "objectname": f"{TERMS}type",
    "place": f"{TERMS}spatial",
    **dict.fromkeys(("people", "searchterms"), f"{TERMS}subject"),
    **dict.fromkeys(("photographer", "artist", "author"), f"{LOCAL}relator"),
}


def dcmi_term(name: str) -> str | None:
    """The tag of the DCMI term with this name, in any letter case."""
    return _DUBLIN_CORE.get(name.lower())


def has_fields(element: Element) -> bool:
    return next(element.iterchildren(*_DC_FIELDS), None) is not None


def _is_record(element: Element) -> bool:
    if element.tag == f"{{{_OAI_DC}}}dc":
        return next(element.iterchildren("{*}dc"), None) is None
    name = etree.QName(element).localname
    if not has_fields(element):
        unqualified = name in ("dc", "oai_dc", "qualifieddc", "qdc")
        return (
            unqualified
            and next(element.iterchildren("{*}title", "{*}identifier"), None) is not None
        )
    if len(element) == 1 and not str(element[0].tag).endswith(
        ("title", "identifier", "description")
    ):
        return False  # Such as the date of a DIDL wrapper.
    # A feed or an export may have a title of its own, beside its records.
    inner = [child for child in element.iterchildren(etree.Element) if has_fields(child)]
    return name != "channel" and not any(child.find("{*}identifier") is not None for child in inner)


def _is_bare_record(element: Element) -> bool:
    """Dublin Core's names with no namespace, as PastPerfect writes them, and hardly any others."""
    fields = list(element.iterchildren(etree.Element))
    known = [local_name(each.tag).lower() for each in fields if _is_bare_field(each)]
    if "title" not in known and "identifier" not in known:
        return False
    if local_name(element.tag).lower() in _BARE_CONTAINERS:
        return True
    # A feed's channel or an export's root may have a title and a date, beside its records.
    flat = not any(len(each) for each in fields)
    others = [each for each in fields if str(each.tag).lower() not in _BESIDE_BARE]
    return flat and len(set(known)) >= _FEWEST_BARE_FIELDS and len(known) > 0.75 * len(others)


def _is_bare_field(field: Element) -> bool:
    return str(field.tag).lower() in _DUBLIN_CORE


def name_fields(record: Element, _: MappingOptions) -> None:
    """Give each field the name that the stylesheet knows it by."""
    unusual = [field for field in record.iterchildren(etree.Element) if field.tag not in _USUAL]
    if not unusual:
        return
    vocabularies = {vocabulary_of(str(field.tag)) for field in unusual}
    misdeclared = not (has_fields(record) or vocabularies - {None})
    for field in unusual:
        tag = str(field.tag)
        if known := _known_name(tag) or (misdeclared and _known_name(local_name(tag))):
            field.tag = known
            if known == f"{LOCAL}relator":
                field.set("role", local_name(tag))
    if vocabularies - {None, "rdf"}:
        _name_resource(record, is_marcus="marcus" in vocabularies)


def _name_resource(record: Element, is_marcus: bool) -> None:
    """In RDF, the record's element gives its address, and may give its class."""
    if address := record.get(f"{RDF}about"):
        etree.SubElement(record, f"{LOCAL}about").text = address
    if record.get(f"{RDF}about") and not str(record.tag).startswith(RDF):
        etree.SubElement(record, f"{LOCAL}class").text = local_name(record.tag)
    for relation in record.findall(f"{TERMS}relation") if is_marcus else ():
        if not relation.get(RESOURCE):  # Marcus names the people of a picture here.
            relation.tag = f"{TERMS}subject"


def _prepare(record: Element, options: MappingOptions) -> None:
    name_fields(record, options)
    first = next(record.iterchildren(etree.Element), None)
    if first is None or has_fields(record) or options.xslt:
        return
    if next(record.iterchildren(f"{_EDM}*", f"{LOCAL}*"), None) is None:
        raise TransformError(
            Message(
                "none of its fields is Dublin Core (the first is <{tag}>); map it with a "
                "stylesheet of your own (--xslt)",
                tag=local_name(first.tag),
            )
        )


def _prepare_bare(record: Element, options: MappingOptions) -> None:
    beside = [each for each in record if str(each.tag).lower() in _BESIDE_BARE]
    names = [str(each.tag).lower() for each in beside]
    _prepare(record, options)
    for field, name in zip(beside, names, strict=True):
        field.tag = _BESIDE_BARE[name]
        if field.tag == f"{LOCAL}relator":
            field.set("role", name)


@lru_cache(maxsize=1024)
def _known_name(tag: str) -> str | None:
    """The stylesheet's name for a field that has another, such as `dc:date.created`."""
    if tag.startswith((_EDM, "<")):
        return None
    if vocabulary_of(tag):
        return borrowed_name(tag) or _HOMEMADE.get(local_name(tag).lower())
    namespace, _, name = tag.rpartition("}")
    parts = re.split(r"[._-]", name.lower().removeprefix("europeana_"))
    if homemade := _HOMEMADE.get("".join(parts)):
        return homemade
    if namespace and "purl.org/dc/" not in namespace and "openarchives.org" not in namespace:
        return None
    # An unknown qualifier could mean anything, "internal" included, so it is left unmapped.
    if len(parts) == 2 and parts[1] in ("uri", "url", "other", "author", "iso", "lcsh"):
        del parts[1]
    known = _DUBLIN_CORE.get(parts[-1]) if parts[0] in _DUBLIN_CORE else None
    return None if known == tag else known


FORMATS: tuple[Format, ...] = (
    Format(
        "oai_dc",
        "Dublin Core",
        "dublin-core.xsl",
        (),
        _is_record,
        namespaces=(_OAI_DC,),
        prefixes=("oai_dc",),
        richness=10,
        prepare=_prepare,
    ),
    # The same stylesheet reads it. It is listed so that a repository's is preferred to oai_dc.
    Format(
        "qdc",
        "Qualified Dublin Core",
        "dublin-core.xsl",
        ("qualifieddc",),
        _is_record,
        namespaces=("http://purl.org/dc/terms/", "http://worldcat.org/xmlschemas/qdc-1.0/"),
        prefixes=("qdc", "oai_qdc", "oai_dcterms", "dcterms", "oai_dcq"),
        richness=20,
        prepare=_prepare,
    ),
    Format(
        "bare-dc",
        "Dublin Core with no namespace",
        "dublin-core.xsl",
        (),
        _is_bare_record,
        yields_to_own=True,
        prepare=_prepare_bare,
    ),
)
