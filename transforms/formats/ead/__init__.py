"""EAD 2002 and EAD3: each unit of a finding aid is a record."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.ead.headings import join_parts, spell_out_subdivisions
from transforms.formats.ead.keys import assign_keys
from transforms.formats.ead.privacy import is_internal, set_internal_aside
from transforms.formats.ead.units import COMPONENTS, unnumber_components
from transforms.formats.format import Format
from transforms.options import MappingOptions

_GROUPS = ("dsc", "eadgrp")
EAD_ROOTS = ("ead", "archdesc", "record", *COMPONENTS, *_GROUPS)
_EAD_PARTS = ("{*}eadheader", "{*}control", "{*}archdesc", "{*}dsc", "{*}c")
_HELD = tuple(f"{{*}}{name}" for name in ("dsc", *COMPONENTS))


def _has_child(element: Element, *tags: str) -> bool:
    return next(element.iterchildren(*tags), None) is not None


def is_ead(element: Element) -> bool:
    name = etree.QName(element).localname
    if name == "ead":
        return _has_child(element, *_EAD_PARTS)
    if name in _GROUPS:
        # Read unit by unit, unless that would part the units from their restriction.
        return is_internal(element)
    return _has_child(element, "{*}did") or (name != "record" and _has_child(element, *_HELD))


def _prepare_ead(root: Element, options: MappingOptions) -> None:
    unnumber_components(root)
    _keep_language(root)
    set_internal_aside(root)
    spell_out_subdivisions(root)
    assign_keys(root)
    join_parts(root)


def _keep_language(root: Element) -> None:
    """Many exports mark the whole header as internal. The language that it names is no secret."""
    for header in filter(is_internal, root.iterchildren("eadheader", "control")):
        if (language := header.find(".//language")) is not None:
            root.set("lang", language.get("langcode") or language.text or "")


FORMAT = Format(
    "ead",
    "EAD",
    "ead.xsl",
    EAD_ROOTS,
    is_ead,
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
