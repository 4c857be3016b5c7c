"""The rules for every reply."""

import re
import time
from collections.abc import Iterator

from oai.datestamps import GRANULARITY, parse_datestamp
from oai.syntax import OAI_NAMESPACE
from providers.harvester.response import Response, text_of
from providers.harvester.transport import Reply
from providers.harvester.unpacking import PREFIX

Fault = tuple[str, *tuple[object, ...]]  # A rule's code, and what was found.

_MOST_SKEW = 15 * 60
_MISCELLANY = rb"\s|<!--.*?-->|<\?(?!xml\s).*?\?>"
_BEFORE = re.compile(
    rb"(?:\xef\xbb\xbf)?(?:<\?xml\s[^>]*>)?(?:%s|<!DOCTYPE[^\[>]*+(?:\[.*?\]\s*)?>)*+<%sOAI-PMH"
    % (_MISCELLANY, PREFIX),
    re.DOTALL,
)
_AFTER = re.compile(rb"\s*>(?:%s)*+" % _MISCELLANY, re.DOTALL)
_OTHER_ENCODING = re.compile(
    rb"""<\?xml[^>]*encoding\s*=\s*["'](?!utf-8["'])|\x00""", re.IGNORECASE
)


def seconds_of(datestamp: str, granularity: str) -> int | None:
    """None unless it is written in exactly that granularity."""
    try:
        return parse_datestamp(datestamp)[0] if len(datestamp) == len(granularity) else None
    except ValueError:
        return None


def envelope_faults(response: Response, reply: Reply, arguments: dict[str, str]) -> Iterator[Fault]:
    yield from _transport_faults(reply)
    if response.flaw:
        yield "not_well_formed", response.flaw.removeprefix("not well-formed XML: ")
    if response.xml.tag != f"{{{OAI_NAMESPACE}}}OAI-PMH":
        yield "namespace", response.xml.tag
    stated = text_of(response.xml, "responseDate")
    if (seconds := seconds_of(stated, GRANULARITY)) is None:
        yield "response_date", stated
    elif abs(seconds - time.time()) > _MOST_SKEW:
        yield "clock", stated
    yield from _echo_faults(response, arguments)


def _transport_faults(reply: Reply) -> Iterator[Fault]:
    if reply.status != 200:
        yield "http_status", reply.status
    content_type = reply.headers.get("Content-Type", "")
    if re.sub(r'[\s"]', "", content_type.lower()) != "text/xml;charset=utf-8":
        yield "content_type", content_type
    unannounced = reply.was_compressed and "Content-Encoding" not in reply.headers
    if unannounced or _OTHER_ENCODING.search(reply.content, 0, 100):
        yield ("encoding",)
    elif not _BEFORE.match(reply.content) or not _AFTER.fullmatch(
        reply.content.rpartition(b"OAI-PMH")[2]
    ):
        yield ("text_around_xml",)


def _echo_faults(response: Response, arguments: dict[str, str]) -> Iterator[Fault]:
    echo = response.xml.find("{*}request")
    unechoed = [code for code, _ in response.errors if code in ("badVerb", "badArgument")]
    if echo is None or not (echo.text or "").strip():
        yield ("request_echo",)
    elif unechoed and len(echo.attrib):
        yield "request_attributes", unechoed[0]
    elif not response.errors and any(name not in echo.attrib for name in arguments):
        yield ("request_echo",)
