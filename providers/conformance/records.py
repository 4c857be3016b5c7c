"""The rules for a record and its header."""

import re
from collections.abc import Iterator

import msgspec
from lxml.etree import _Element as Element

from oai.datestamps import GRANULARITY
from oai.syntax import SET_SPEC, is_uri
from providers.conformance.description import Promises
from providers.conformance.envelope import Fault, seconds_of
from providers.conformance.inquiry import Answer, Inquiry
from providers.harvester.response import text_of
from providers.harvester.unpacking import PREFIX

_SCHEMA_LOCATION = "{http://www.w3.org/2001/XMLSchema-instance}schemaLocation"
_METADATA_ROOT = re.compile(
    rb"</%sheader>\s*<%smetadata>\s*<([\w.:-]+)([^<>]*)>" % (PREFIX, PREFIX)
)


class Header(msgspec.Struct, frozen=True):
    identifier: str
    datestamp: str
    sets: tuple[str, ...]
    deleted: bool


def read_header(header: Element) -> Header:
    return Header(
        text_of(header, "identifier"),
        text_of(header, "datestamp"),
        tuple((each.text or "").strip() for each in header.iterchildren("{*}setSpec")),
        header.get("status") == "deleted",
    )


def headers_of(answer: Answer) -> list[Header]:
    within = (record.find("{*}header") for record in answer.elements("record"))
    return [read_header(each) for each in (*within, *answer.elements("header")) if each is not None]


def check_records(inquiry: Inquiry, answer: Answer, promises: Promises) -> None:
    now = seconds_of(text_of(answer.xml, "responseDate"), GRANULARITY)
    for record in answer.elements("record"):
        if (element := record.find("{*}header")) is None:
            inquiry.note("identifier", answer.request, "")
            continue
        header = read_header(element)
        faults = (*_header_faults(header, promises, now), *_metadata_faults(header, record))
        for code, *found in faults:
            inquiry.note(code, answer.request, *found)
    if _leans_on_envelope(answer.http_response.content):
        inquiry.note("envelope_namespaces", answer.request)


def _header_faults(header: Header, promises: Promises, now: int | None) -> Iterator[Fault]:
    name = header.identifier
    if ":" not in name or not is_uri(name):
        yield "identifier", name
    if (stamp := seconds_of(header.datestamp, promises.granularity)) is None:
        yield "datestamp", name, header.datestamp, promises.granularity
    elif promises.earliest is not None and stamp < promises.earliest:
        yield "earliest_datestamp", name
    elif now is not None and stamp > now + 60:
        yield "future_datestamp", name
    if header.deleted and promises.deleted_record == "no":
        yield "unannounced_deletions", name
    yield from (("set_spec", spec) for spec in header.sets if not SET_SPEC.fullmatch(spec))


def _metadata_faults(header: Header, record: Element) -> Iterator[Fault]:
    roots = record.findall("{*}metadata/*")
    if header.deleted:
        if record.find("{*}metadata") is not None:
            yield "tombstone_metadata", header.identifier
    elif len(roots) != 1:
        yield "no_metadata", header.identifier
    elif roots[0].get(_SCHEMA_LOCATION) is None:
        yield "schema_location", header.identifier


def _leans_on_envelope(page: bytes) -> bool:
    """Read from the bytes, since a parser does not tell where a namespace was declared."""
    for name, attributes in _METADATA_ROOT.findall(page):
        needed = [b"xmlns:" + name.partition(b":")[0] if b":" in name else b"xmlns"]
        needed += [b"xmlns:xsi"] * (b"xsi:schemaLocation" in attributes)
        declared = re.findall(rb"\s(xmlns[\w.:-]*)\s*=", attributes)
        if not set(needed) <= set(declared):
            return True
    return False
