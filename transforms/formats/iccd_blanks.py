"""Scheda F fills a mandatory field with "NR" (non rilevabile) where there is nothing to say."""

import re

from lxml import etree
from lxml.etree import _Element as Element

_NOT_RECORDED = re.compile(r"\s*(?:nr|n\. ?r\.?|non rilevabile)\s*(?:[(\[].*[)\]])?\s*", re.I)
# An author who could not be found out is an explicit unknown.
_AUTHORS = ("AUFN", "AUFB", "AUTN")
# An access profile that is not recorded does not open the record.
_KEPT = ("ADSP",)


def empty_blanks(root: Element) -> None:
    for field in root.iter(etree.Element):
        if field.tag not in _KEPT and _NOT_RECORDED.fullmatch(field.text or ""):
            if field.tag in _AUTHORS:
                field.set("blank", "true")
            else:
                field.text = None
