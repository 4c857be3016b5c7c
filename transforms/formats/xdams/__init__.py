"""xDams, a dialect of EAD with the fields of scheda F."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.ead import EAD_ROOTS, is_ead
from transforms.formats.ead.keys import assign_keys
from transforms.formats.ead.privacy import set_internal_aside
from transforms.formats.ead.units import unnumber_components
from transforms.formats.format import Format
from transforms.formats.xdams.pictures import name_pictures, split_pictures
from transforms.options import MappingOptions

_XDAMS_FIELDS = frozenset(
    {"ACC", "AUFB", "AUFN", "DT", "FVC", "INVN", "ISR", "MT", "OGTD", "OGTS"}
    | {"BIB", "CMP", "LDCN", "NSC", "PDFB", "PDFN", "SGLA", "SGLT", "SGTD", "STCC", "TU", "UBFC"}
)
_ANALOGUES = etree.XPath("descendant::*/@encodinganalog", smart_strings=False)


def _is_xdams(element: Element) -> bool:
    if not is_ead(element):
        return False
    analogues = _ANALOGUES(element)
    return isinstance(analogues, list) and not _XDAMS_FIELDS.isdisjoint(analogues)


def _prepare_xdams(root: Element, options: MappingOptions) -> None:
    unnumber_components(root)
    split_pictures(root)
    set_internal_aside(root)
    assign_keys(root, database_ids=root.tag != "ead")
    name_pictures(root)


FORMAT = Format(
    "xdams",
    "xDams",
    "xdams.xsl",
    EAD_ROOTS,
    _is_xdams,
    prefixes=("xdams",),
    richness=60,
    plain=True,
    hierarchical=True,
    prepare=_prepare_xdams,
)
