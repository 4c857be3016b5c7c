"""Simple and qualified Dublin Core, in whatever container or none."""

import re
from functools import lru_cache

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.format import Format
from transforms.options import MappingOptions

_OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
_TERMS = "{http://purl.org/dc/terms/}"
_EDM = "{http://www.europeana.eu/schemas/edm/}"
_LOCAL = "{urn:lysbord:dublin-core}"
_DC_FIELDS = (
    "{http://purl.org/dc/elements/1.1/}*",
    "{http://purl.org/dc/elements/1.1}*",
    "{http://purl.org/dc/elements/1.0/}*",
    "{http://purl.org/dc/terms}*",
    f"{_TERMS}*",
)
_ELEMENTS = """
    title creator subject description publisher contributor date type format identifier source
    language relation coverage rights"""
_REFINEMENTS = """
    alternative abstract tableOfContents created issued available modified dateAccepted
    dateSubmitted dateCopyrighted extent medium isPartOf hasPart isFormatOf hasFormat isVersionOf
    hasVersion references isReferencedBy replaces isReplacedBy requires isRequiredBy conformsTo
    spatial temporal accessRights license rightsHolder provenance bibliographicCitation"""
_EUROPEANA = "isShownAt isShownBy dataProvider provider object preview hasView"
_DUBLIN_CORE = {name.lower(): _TERMS + name for name in (_ELEMENTS + _REFINEMENTS).split()}
_USUAL = frozenset(_DC_FIELDS[0].replace("*", name) for name in _ELEMENTS.split())
# Names that hubs and repository software have made up, in lower case and without punctuation.
_HOMEMADE = {
    **{name.lower(): _EDM + name for name in _EUROPEANA.split()},
    **dict.fromkeys(("thumbnail", "identifierthumbnail", "thumbnailurl"), f"{_EDM}preview"),
    **dict.fromkeys(("identifierlink", "originalrecord"), f"{_TERMS}identifier"),
    **dict.fromkeys(("dateaccessioned", "datedigitized", "datedigital"), f"{_TERMS}available"),
    **dict.fromkeys(("descriptionprovenance", "internalnote"), f"{_LOCAL}admin_note"),
    "image": f"{_EDM}object",
    "note": f"{_LOCAL}note",
}


def _has_fields(element: Element) -> bool:
    return next(element.iterchildren(*_DC_FIELDS), None) is not None


def _is_record(element: Element) -> bool:
    if element.tag == f"{{{_OAI_DC}}}dc":
        return next(element.iterchildren("{*}dc"), None) is None
    name = etree.QName(element).localname
    if not _has_fields(element):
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
    inner = [child for child in element.iterchildren(etree.Element) if _has_fields(child)]
    return name != "channel" and not any(child.find("{*}identifier") is not None for child in inner)


def _name_fields(record: Element, _: MappingOptions) -> None:
    for field in record[:]:
        if field.tag not in _USUAL and (known := _known_name(str(field.tag))):
            field.tag = known


@lru_cache(maxsize=1024)
def _known_name(tag: str) -> str | None:
    """The stylesheet's name for a field that has another, such as `dc:date.created`."""
    if tag.startswith((_EDM, "<")):
        return None
    namespace, _, name = tag.rpartition("}")
    if "purl.org/dc/" in namespace and namespace[-1] == "/" and name in _ELEMENTS.split():
        return None if "1.0" not in namespace else _TERMS + name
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
        prepare=_name_fields,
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
        prepare=_name_fields,
    ),
)
