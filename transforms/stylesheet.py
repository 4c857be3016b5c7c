"""Loading and running the stylesheets that turn a format into a draft of the profile."""

from functools import cache
from pathlib import Path
from typing import Any

from lxml import etree
from lxml.etree import _Element as Element

# By file name alone: that is how they import each other, and how users import them.
STYLESHEETS = {path.name: path for path in Path(__file__).with_name("formats").glob("*/*.xsl")}

# An element of a draft: its tag, its text, and then its attributes.
DraftField = tuple[object, str, *tuple[tuple[str, str], ...]]


class BuiltInResolver(etree.Resolver):
    def resolve(self, system_url: Any, public_id: Any, context: Any, /) -> Any:
        name = str(system_url)
        return self.resolve_string(STYLESHEETS[name].read_bytes(), context, base_url=name)


@cache
def built_in(name: str) -> etree.XSLT:
    parser = etree.XMLParser()
    parser.resolvers.add(BuiltInResolver())
    return etree.XSLT(etree.parse(name, parser))


def strip_namespaces(root: Element) -> None:
    for element in root.iter(etree.Element):
        tag = str(element.tag)
        if tag[0] == "{":
            element.tag = tag.rpartition("}")[2]
        for name, value in element.items():
            if name[0] == "{":
                del element.attrib[name]
                element.set(name.rpartition("}")[2], value)
