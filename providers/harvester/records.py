"""From the items of a list to raw records."""

from functools import lru_cache

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from oai.datestamps import tidy_datestamp
from oai.syntax import OAI_NAMESPACE
from providers import limits
from providers.files.originals import Originals, header_identifier, local_name, serialise
from providers.page import RawRecord

_DUBLIN_CORE = ("{http://purl.org/dc/elements/1.1/}", "{http://purl.org/dc/terms/}")
_USUAL_TAGS = tuple(
    f"{{{OAI_NAMESPACE}}}{name}"
    for name in ("record", "header", "identifier", "datestamp", "metadata")
)
_UNNAMED = Message("its header has no identifier")

_tidy_datestamp = lru_cache(maxsize=1024)(tidy_datestamp)


def read_record(element: Element) -> RawRecord | None:
    """None for an element that has nothing of a record."""
    raw = _usual_record(element) or _any_record(element)
    if raw and len(raw.payload) > limits.MAX_RECORD_BYTES:
        raw.payload = raw.payload[: limits.MAX_REJECTED_BYTES]
        raw.problem = Message(
            "the record is larger than the limit of {limit} MB", limit=limits.MAX_RECORD_BYTES >> 20
        )
    return raw


def _usual_record(record: Element) -> RawRecord | None:
    """Nearly every record has this shape, and reading by position takes half the time."""
    try:
        header, metadata = record[:]
        identifier, datestamp = header[:2]
        [root] = metadata[:]
    except ValueError:
        return None
    tags = (record.tag, header.tag, identifier.tag, datestamp.tag, metadata.tag)
    name = (identifier.text or "").strip()
    if tags != _USUAL_TAGS or not name or not len(root):
        return None
    if record.keys() or header.keys() or metadata.keys():
        return None
    payload = etree.tostring(root, encoding="utf-8", with_tail=False)
    return RawRecord(name, payload, False, _tidy_datestamp(datestamp.text or ""))


def _any_record(element: Element) -> RawRecord | None:
    name = local_name(element)
    if name == "record" and (header := element.find("{*}header")) is not None:
        if header_identifier(header) is None:
            return RawRecord(None, serialise(element), problem=_UNNAMED)
        return next(Originals(_holds_fields).within(element))[1]
    if name == "header" and (bare := header_record(element)).deleted:
        return bare
    if name in ("record", "header") or element.find(".//{*}identifier") is not None:
        return RawRecord(
            None, serialise(element), problem=Message("it is not a record with a header")
        )
    return None


def _holds_fields(metadata: Element) -> bool:
    return any(str(child.tag).startswith(_DUBLIN_CORE) for child in metadata)


def header_record(header: Element) -> RawRecord:
    """What a header alone says."""
    if (identifier := header_identifier(header)) is None:
        return RawRecord(None, serialise(header), problem=_UNNAMED)
    deleted = header.get("status", "").strip().lower() == "deleted"
    return RawRecord(identifier, deleted=deleted, sets=sets_named(header))


def sets_named(item: Element) -> tuple[str, ...]:
    """The setSpecs of a header, or of a record's."""
    named = item.iterfind("{*}setSpec" if local_name(item) == "header" else "{*}header/{*}setSpec")
    return tuple(filter(None, ((each.text or "").strip() for each in named)))
