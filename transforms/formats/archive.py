"""What archives send: EAD, xDams's dialect of it, and ICCD's scheda F."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.ead_headings import spell_out_subdivisions
from transforms.formats.ead_keys import assign_keys
from transforms.formats.ead_pictures import name_pictures, split_pictures
from transforms.formats.ead_privacy import is_internal, set_internal_aside
from transforms.formats.ead_units import COMPONENTS, unnumber_components
from transforms.formats.format import Format
from transforms.formats.iccd_blanks import empty_blanks
from transforms.options import MappingOptions

_GROUPS = ("dsc", "eadgrp")
_EAD_ROOTS = ("ead", "archdesc", "record", *COMPONENTS, *_GROUPS)
_EAD_PARTS = ("{*}eadheader", "{*}control", "{*}archdesc", "{*}dsc", "{*}c")
_HELD = tuple(f"{{*}}{name}" for name in ("dsc", *COMPONENTS))
_XDAMS_FIELDS = frozenset(
    {"ACC", "AUFB", "AUFN", "DT", "FVC", "INVN", "ISR", "MT", "OGTD", "OGTS"}
    | {"BIB", "CMP", "LDCN", "NSC", "PDFB", "PDFN", "SGLA", "SGLT", "SGTD", "STCC", "TU", "UBFC"}
)
_ANALOGUES = etree.XPath("descendant::*/@encodinganalog", smart_strings=False)


def _has_child(element: Element, *tags: str) -> bool:
    return next(element.iterchildren(*tags), None) is not None


def _is_ead(element: Element) -> bool:
    name = etree.QName(element).localname
    if name == "ead":
        return _has_child(element, *_EAD_PARTS)
    if name in _GROUPS:
        # Read unit by unit, unless that would part the units from their restriction.
        return is_internal(element)
    return _has_child(element, "{*}did") or (name != "record" and _has_child(element, *_HELD))


def _is_xdams(element: Element) -> bool:
    if not _is_ead(element):
        return False
    analogues = _ANALOGUES(element)
    return isinstance(analogues, list) and not _XDAMS_FIELDS.isdisjoint(analogues)


def _prepare_ead(root: Element, options: MappingOptions) -> None:
    unnumber_components(root)
    set_internal_aside(root)
    spell_out_subdivisions(root)
    assign_keys(root)


def _prepare_xdams(root: Element, options: MappingOptions) -> None:
    unnumber_components(root)
    split_pictures(root)
    set_internal_aside(root)
    assign_keys(root, database_ids=root.tag != "ead")
    name_pictures(root)


def _prepare_iccd(root: Element, options: MappingOptions) -> None:
    empty_blanks(root)


XDAMS = Format(
    "xdams",
    "xDams",
    "xdams.xsl",
    _EAD_ROOTS,
    _is_xdams,
    prefixes=("xdams",),
    richness=60,
    plain=True,
    hierarchical=True,
    prepare=_prepare_xdams,
)

EAD = Format(
    "ead",
    "EAD",
    "ead.xsl",
    _EAD_ROOTS,
    _is_ead,
    namespaces=(
        "urn:isbn:1-931666-22-9",
        "http://ead3.archivists.org/schema/",
        "http://ead3.archivists.org/schema/undeprecated/",
        "http://xml.ra.se/EAD",
    ),
    prefixes=("ead", "ead3", "ead2002", "oai_ead", "apeead", "oai_ape_ead", "oai_ra_ead"),
    richness=60,
    plain=True,
    hierarchical=True,
    prepare=_prepare_ead,
)

ICCD = Format(
    "iccd",
    "ICCD scheda F",
    "iccd.xsl",
    ("F", "scheda", "SCHEDA"),
    """self::*[local-name() = 'F']/*[local-name() = 'CD' or local-name() = 'OG'
                                     or local-name() = 'SG']
       or */*[local-name() = 'TSK'][normalize-space() = 'F']
       or *[local-name() = 'PARAGRAFO'] and not(*/*[local-name() = 'TSK'][normalize-space()])""",
    prefixes=("iccd", "oai_iccd"),
    richness=60,
    plain=True,
    hierarchical=True,
    prepare=_prepare_iccd,
)

FORMATS: tuple[Format, ...] = (XDAMS, EAD, ICCD)
