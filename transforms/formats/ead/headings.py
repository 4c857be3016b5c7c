"""Headings pasted from a library catalogue keep MARC's subfield marks: "Spain |x History"."""

import re

from lxml import etree
from lxml.etree import _Element as Element

_SUBDIVISION = re.compile(r"\s[|$‡ǂ][vxyz]\s")
_OTHER_SUBFIELD = re.compile(r"(?:^|\s)[|$‡ǂ][a-u](?=\s)")


def spell_out_subdivisions(root: Element) -> None:
    for group in root.iter("controlaccess", "origination"):
        for heading in group.iter(etree.Element):
            if (text := heading.text) and (
                (plain := _OTHER_SUBFIELD.sub("", _SUBDIVISION.sub(" -- ", text))) != text
            ):
                heading.text = plain
