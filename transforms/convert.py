"""From one original to its normalised records."""

import copy
from collections import Counter
from hashlib import blake2b

import msgspec
from lxml import etree
from lxml.etree import _Element as Element

from transforms.columns.mapping import column_mapping
from transforms.errors import TransformError
from transforms.formats.detect import find_records
from transforms.formats.format import Format
from transforms.formats.registry import FORMATS
from transforms.normalise import Normaliser
from transforms.options import MappingOptions
from transforms.own_stylesheet import OwnStylesheet
from transforms.profile.model import Notice, Record, to_json
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.stylesheet import built_in, strip_namespaces

_RECORD = f"{{{FOTO_NAMESPACE}}}record"
# Nothing is known of a source's own format, so a record in it may well have a parent.
_OWN_FORMAT = Format("own", "mapped", "", (), "true()", hierarchical=True)


class Conversion(msgspec.Struct, gc=False):
    format: str
    hierarchical: bool
    records: dict[str, Record]  # By local id, in document order.


class Converter:
    """Reads originals by one source's options. For one thread at a time."""

    def __init__(self, options: MappingOptions) -> None:
        """Raises TransformError for a stylesheet, columns file or vocabulary that is unusable."""
        self._options = options
        self._own = OwnStylesheet(options.xslt) if options.xslt else None
        if options.columns:
            column_mapping(options.columns)
        self._normaliser = Normaliser(options)
        self._parser = etree.XMLParser(
            resolve_entities=False, no_network=True, load_dtd=False, collect_ids=False
        )

    def convert(self, payload: bytes, identifier: str | None = None) -> Conversion:
        """`identifier` is the one in the OAI header, where the original came with one."""
        try:
            root = etree.fromstring(payload, self._parser)
        except etree.XMLSyntaxError as error:
            raise TransformError(f"not well-formed XML: {error.msg}") from error
        found = list(find_records(root)) or [(root, self._unknown_format(root))]
        first = found[0][1]
        try:
            drafts = [draft for each in found for draft in self._drafts(*each)]
        except TransformError as error:
            if identifier:
                raise TransformError(f"{error} (record {identifier})") from error
            raise
        if not drafts:
            raise TransformError(f"the {first.title} document describes no record")
        hierarchical = first.hierarchical or self._own is not None
        return Conversion(first.name, hierarchical, self._records(drafts, identifier))

    def _unknown_format(self, root: Element) -> Format:
        if self._own:
            return _OWN_FORMAT
        raise TransformError(
            f"unknown format with root element <{etree.QName(root).localname}>; "
            "map it with a stylesheet of your own (--xslt)"
        )

    def _drafts(self, element: Element, found: Format) -> list[Element]:
        if element.getparent() is not None:
            element = copy.deepcopy(element)
        if self._own:
            result = self._by_own_stylesheet(self._own, element, found)
        else:
            self._prepare(element, found)
            try:
                result = built_in(found.stylesheet)(element).getroot()
            except etree.XSLTApplyError as error:
                raise TransformError(f"{found.stylesheet}: {error}") from error
        if result is None:
            return []
        return [result] if result.tag == _RECORD else result.findall(_RECORD)

    def _prepare(self, element: Element, found: Format) -> None:
        if found.plain:
            strip_namespaces(element)
        if found.prepare:
            found.prepare(element, self._options)

    def _by_own_stylesheet(self, own: OwnStylesheet, element: Element, found: Format) -> Element:
        """It sees the record as found, unless it builds on a stylesheet that needs it prepared."""
        for candidate in FORMATS if found is _OWN_FORMAT else (found,):
            if candidate.stylesheet in own.imports:
                self._prepare(element, candidate)
                break
        return own(element)

    def _records(self, drafts: list[Element], identifier: str | None) -> dict[str, Record]:
        records: dict[str, Record] = {}
        local_ids: dict[str, str] = {}
        repeats: Counter[str] = Counter()
        main = identifier
        for draft in drafts:
            record = self._normaliser.normalise(draft)
            part_key = draft.get("part_key")
            key = (part_key or draft.get("key") or "").strip()
            if identifier and not records:
                local_id = identifier
            else:
                local_id = key or _own_key(record)
                if main and (identifier or part_key):
                    local_id = f"{main}/{local_id}"
            if local_id in records:
                repeats[local_id] += 1
                record.warnings += (Notice("repeated_identifier", "identifier", local_id),)
                local_id = f"{local_id}~{repeats[local_id] + 1}"
            if whole := local_ids.get((draft.get("parent_key") or "").strip()):
                record.part_of = (whole,)
            if key:
                local_ids[key] = local_id
            main = main or local_id
            records[local_id] = record
        return records


def _own_key(record: Record) -> str:
    if key := record.identifier or record.landing_page:
        return key
    if record.images and not record.images[0].internal:
        return record.images[0].url
    key = blake2b(to_json(record), digest_size=10).hexdigest()
    record.warnings += (Notice("no_identifier", "identifier"),)
    return key
