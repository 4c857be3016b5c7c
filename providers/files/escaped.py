"""Metadata that is sent as escaped text or CDATA, where it should be elements."""

import html
import re
from copy import deepcopy

from lxml import etree
from lxml.etree import _Element as Element

from providers.repair import repair

REPAIR = "escaped_metadata"

_MOST_LAYERS = 2
_MARKUP = re.compile(r"[\s\ufeff]*(<|&lt;)[\w?!]")
_DECLARATION = re.compile(r"\A[\s\ufeff]*(?:<\?xml\s[^<>]*\?>)?")


def is_escaped(element: Element) -> bool:
    return element.find("*") is None and bool(_MARKUP.match(_text(element)))


def unescaped(metadata: Element) -> tuple[Element, tuple[str, ...]] | None:
    """The record written in the text of `metadata` or of its only child, and the repairs made.

    None if there is no such text, or it is not well-formed.
    """
    children = metadata.findall("*")
    holder = children[0] if len(children) == 1 else metadata
    if not is_escaped(holder):
        return None
    text = _text(holder)
    for _ in range(_MOST_LAYERS):
        if text.lstrip().startswith("&lt;"):
            text = html.unescape(text)
    # The envelope's prefixes may be in use, but its default namespace is not the record's.
    prefixes = {prefix: name for prefix, name in holder.nsmap.items() if prefix}
    opening = etree.tostring(etree.Element("_", nsmap=prefixes)).removesuffix(b"/>")
    document = b"%s>%s</_>" % (opening, _DECLARATION.sub("", text).encode())
    repairs: tuple[str, ...] = ()
    if (parsed := _parsed(document)) is None:
        document, repairs = repair(document)
        parsed = _parsed(document)
    if parsed is None or not (inner := parsed.findall("*")):
        return None
    if len(inner) == 1 and len(inner[0]):
        return inner[0], (REPAIR, *repairs)
    record = deepcopy(holder)  # Only its fields were escaped.
    record.text, record[:] = None, inner
    return record, (REPAIR, *repairs)


def _text(element: Element) -> str:
    return "".join([element.text or "", *(comment.tail or "" for comment in element)])


def _parsed(document: bytes) -> Element | None:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, collect_ids=False)
    try:
        root = etree.fromstring(document, parser)
    except etree.XMLSyntaxError:
        return None
    return None if parser.error_log.filter_from_errors() else root
