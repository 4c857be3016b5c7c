"""The originals in a parsed element: OAI records, and records that stand bare."""

from collections.abc import Callable, Iterator

from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from oai.datestamps import tidy_datestamp
from oai.provenance import read_provenance
from providers.files.escaped import is_escaped, unescaped
from providers.page import RawRecord

IsRecord = Callable[[Element], object]

NO_METADATA = Message("the record has no metadata")

# These describe a repository, a set or a record's metadata, often in Dublin Core.
NOT_RECORDS = frozenset({"Identify", "ListSets", "setDescription", "ListIdentifiers"})


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2].rpartition(":")[2]


def oai_header(element: Element) -> Element | None:
    if not str(element.tag).endswith("record") or local_name(element) != "record":
        return None
    for header in element.iterchildren("{*}header"):
        if header.find("{*}identifier") is not None or element.find("{*}metadata") is not None:
            return header
    return None


def header_identifier(header: Element) -> str | None:
    return header.findtext("{*}identifier", "").strip() or None


def serialise(element: Element) -> bytes:
    """It stays internal when it is taken out of an element that is."""
    for outer in element.iterancestors():
        if outer.get("audience", "").strip().lower() == "internal":
            element.set("audience", "internal")
    return etree.tostring(element, encoding="utf-8", with_tail=False)


class Originals:
    def __init__(self, is_record: IsRecord) -> None:
        self._is_record = is_record
        self._record_tags: set[object] = set()

    def is_one(self, element: Element) -> bool:
        return oai_header(element) is not None or bool(self._is_record(element))

    def within(self, element: Element) -> Iterator[tuple[Element, RawRecord]]:
        if (header := oai_header(element)) is not None:
            yield element, self._oai_record(element, header)
        elif self._is_record(element):
            self._record_tags.add(element.tag)
            yield element, RawRecord(payload=serialise(element))
        elif local_name(element) not in NOT_RECORDS:
            found = [each for child in element.iterchildren("*") for each in self.within(child)]
            yield from found
            if not found and element.tag in self._record_tags and len(element):
                # Named like the records before it, so it is reported and not passed over.
                yield element, RawRecord(payload=serialise(element))

    def _oai_record(self, record: Element, header: Element) -> RawRecord:
        raw = RawRecord(
            header_identifier(header),
            deleted=header.get("status", "").strip().lower() == "deleted",
            datestamp=tidy_datestamp(header.findtext("{*}datestamp", "")),
        )
        if raw.deleted:
            if raw.identifier is None:
                raw.deleted, raw.problem = False, Message("a deleted header has no identifier")
            return raw
        origins = map(read_provenance, record.iterchildren("{*}about"))
        raw.origin = next(filter(None, origins), None)
        metadata = record.find("{*}metadata")
        children = [] if metadata is None else metadata.findall("*")
        if metadata is not None and (mended := unescaped(metadata)):
            raw.payload, raw.repairs = serialise(mended[0]), mended[1]
        elif metadata is not None and children:
            alone = len(children) == 1 and (len(children[0]) or not self._is_record(metadata))
            raw.payload = serialise(children[0] if alone else metadata)
        elif metadata is not None and is_escaped(metadata):
            raw.payload = serialise(record)
            raw.problem = Message("its metadata is escaped text, which is not well-formed XML")
        else:
            raw.payload, raw.problem = serialise(record), NO_METADATA
        return raw
