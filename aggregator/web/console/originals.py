"""Showing XML as it was received."""

import msgspec
from lxml import etree

SHOWN_BYTES = 200_000


class Original(msgspec.Struct, frozen=True):
    text: str
    cut: bool


def shown(xml: bytes, indent: bool = True) -> Original:
    cut = len(xml) > SHOWN_BYTES
    if indent and not cut:
        xml = _indented(xml)
    text = (xml[:SHOWN_BYTES] if cut else xml).decode(errors="replace")
    return Original(text.replace("\0", "\ufffd"), cut)


def _indented(xml: bytes) -> bytes:
    try:
        root = etree.fromstring(xml, etree.XMLParser(resolve_entities=False, no_network=True))
    except etree.XMLSyntaxError:
        return xml
    etree.indent(root)
    return etree.tostring(root, encoding="utf-8")
