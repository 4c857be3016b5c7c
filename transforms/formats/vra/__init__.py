"""Readying VRA Core for vra.xsl: free-text types are marked `kind`."""

from lxml import etree
from lxml.etree import _Element as Element

from transforms.formats.common.terms import mark, picture_of
from transforms.formats.format import Format
from transforms.options import MappingOptions

_VRA_SETS = ("{*}titleSet", "{*}agentSet", "{*}worktypeSet", "{*}relationSet")


def prepare_vra(document: Element, options: MappingOptions) -> None:
    for record in document.iter("work", "image", "collection"):
        types = [each.text for each in record.iterfind("worktypeSet/worktype")]
        types += record.findtext("worktypeSet/display", "").split(";")
        record.set("picture", picture_of(types, (), options.answers)[0])
    for agent in document.iter("agent"):
        mark(agent, "role", (role.text for role in agent.iterchildren("role")))
    for name, table in (("relation", "relation"), ("title", "title"), ("refid", "number")):
        for element in document.iter(name):
            mark(element, table, (element.get("type"),))
    for relation in list(document.iter("relation")):
        for target in relation.get("relids", "").split():
            etree.SubElement(relation, "relid").text = target


FORMAT = Format(
    "vra",
    "VRA Core 4",
    "vra.xsl",
    ("vra", "work", "image", "collection"),
    lambda element: (
        str(element.tag).endswith("vra") or next(element.iterchildren(*_VRA_SETS), None) is not None
    ),
    namespaces=("http://www.vraweb.org/vracore4.htm",),
    prefixes=("vra", "vra4", "vracore", "vra_core", "oai_vra"),
    richness=65,
    plain=True,
    prepare=prepare_vra,
)
