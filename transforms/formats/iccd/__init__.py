"""ICCD's scheda F. It fills a mandatory field with "NR" where there is nothing to say."""

import re

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.format import Format
from transforms.options import MappingOptions

_NOT_RECORDED = re.compile(r"\s*(?:nr|n\. ?r\.?|non rilevabile)\s*(?:[(\[].*[)\]])?\s*", re.I)
# An author who could not be found out is an explicit unknown.
_AUTHORS = ("AUFN", "AUFB", "AUTN")
# An access profile that is not recorded does not open the record.
_KEPT = ("ADSP",)


def _empty_blanks(root: Element, _options: MappingOptions) -> None:
    for field in root.iter(etree.Element):
        if field.tag not in _KEPT and _NOT_RECORDED.fullmatch(field.text or ""):
            if field.tag in _AUTHORS:
                field.set("blank", "true")
            else:
                field.text = None


FORMAT = Format(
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
    prepare=_empty_blanks,
)
