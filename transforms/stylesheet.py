"""Loading and running the stylesheets that turn a format into a draft of the profile."""

from functools import cache
from pathlib import Path

from lxml import etree
from lxml.etree import _Element as Element

STYLESHEETS = Path(__file__).parent / "stylesheets"


@cache
def built_in(name: str) -> etree.XSLT:
    return etree.XSLT(etree.parse(STYLESHEETS / name))


def strip_namespaces(root: Element) -> None:
    for element in root.iter(etree.Element):
        tag = str(element.tag)
        if tag[0] == "{":
            element.tag = tag.rpartition("}")[2]
        for name, value in element.items():
            if name[0] == "{":
                del element.attrib[name]
                element.set(name.rpartition("}")[2], value)
