"""Strict parsing, with a second try after named repairs."""

import re

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from providers import limits
from providers.repair import repair

_POSITION = re.compile(r",? line \d+(?:, column \d+)?")


class MalformedError(Exception):
    """The message is the cause alone."""


def parse(document: bytes) -> Element:
    parser = etree.XMLParser(resolve_entities=False, no_network=True, collect_ids=False)
    try:
        root = etree.fromstring(document, parser)
    except etree.XMLSyntaxError as error:
        raise MalformedError(_cause(error.msg)) from None
    # lxml overlooks an unbound prefix if a mere warning comes after it.
    for entry in parser.error_log.filter_from_errors():
        raise MalformedError(_cause(entry.message))
    return root


def parse_mended(document: bytes) -> tuple[Element, tuple[str, ...]]:
    try:
        return parse(document), ()
    except MalformedError:
        document, repairs = repair(document)
    return parse(document), repairs


def _cause(message: str) -> str:
    if "Excessive depth" in message:
        return Message("elements nest deeper than the limit of {limit}", limit=limits.MAX_NESTING)
    if "XML_PARSE_HUGE" in message or "huge text" in message or "too big" in message:
        return Message(
            "a text is longer than the limit of {limit} MB", limit=limits.MAX_TEXT_BYTES // 10**6
        )
    return Message("not well-formed XML: {cause}", cause=_POSITION.sub("", message).strip()[:300])
