"""From one original to its normalised records."""

import copy

import msgspec
from lxml import etree
from lxml.etree import _Element as Element

from messages import Message, located
from transforms.errors import TransformError
from transforms.formats.detect import find_records, recogniser, records_within
from transforms.formats.flat_dc import flat_draft
from transforms.formats.format import Format
from transforms.formats.registry import FORMATS
from transforms.formats.sheet.mapping import read_columns
from transforms.formats.twins import Found, are_twins, carry_restrictions, fill_gaps, richest
from transforms.formats.unmapped import settle_unmapped, unmapped_values
from transforms.identities import identify
from transforms.local_ids import name_records
from transforms.normalise import Normaliser
from transforms.options import MappingOptions
from transforms.own_stylesheet import OwnStylesheet
from transforms.profile.model import Record
from transforms.profile.namespace import FOTO_NAMESPACE
from transforms.stages import apply
from transforms.stylesheet import DraftField, built_in, strip_namespaces

_RECORD = f"{{{FOTO_NAMESPACE}}}record"
_NO_KEYS = etree.Element(_RECORD)  # What `name_records` sees of a flat draft.
# Nothing is known of a source's own format, so a record in it may well have a parent.
_OWN_FORMAT = Format("own", "mapped", "", (), "true()", hierarchical=True)

Original = tuple[bytes, str | None]  # The XML, and the identifier in its OAI header.


class Conversion(msgspec.Struct, gc=False):
    format: str
    hierarchical: bool
    records: dict[str, Record]  # By local id, in document order.


class _Work(msgspec.Struct):
    identifier: str | None
    elements: list[Element]  # The root, then its records, then their drafts.
    formats: list[Format] = []
    flat: list[DraftField] | None = None  # A draft that needed no tree.
    records: list[Record] = []
    payload: bytes = b""
    read_from: int | None = None  # Of records that describe one thing, the one to read.
    twins: list[Element] = []  # The others' drafts, if they are in another format.

    def named(self, error: TransformError) -> TransformError:
        return TransformError(
            Message("{cause} (record {identifier})", cause=error, identifier=self.identifier)
            if self.identifier
            else error
        )


class Converter:
    """Reads originals by one source's options. For one thread at a time."""

    def __init__(self, options: MappingOptions) -> None:
        """Raises TransformError for a stylesheet, columns file or vocabulary that is unusable."""
        self._options = options
        self._own = OwnStylesheet(options.xslt) if options.xslt else None
        if options.columns:
            read_columns(options.columns)
        self._format_of = recogniser(options)
        self._normaliser = Normaliser(options)
        self._parser = etree.XMLParser(
            resolve_entities=False, no_network=True, load_dtd=False, collect_ids=False
        )

    def convert(self, payload: bytes, identifier: str | None = None) -> Conversion:
        """`identifier` is the one in the OAI header, where the original came with one."""
        [result] = self.convert_all([(payload, identifier)])
        if isinstance(result, Exception):
            raise result
        return result

    def convert_all(self, originals: list[Original]) -> list[Conversion | Exception]:
        """Give it about `stages.BATCH` at a time."""
        work = apply(self._parse, originals)
        for step in (self._recognise, self._transform, self._normalise):
            work = apply(step, work)
        return apply(self._name, work)

    def unmapped(self, payload: bytes) -> list[tuple[str, str]]:
        """The name and text of each field of this original that there is a question about."""
        work = self._transform(self._recognise(self._parse((payload, None))))
        return [each for draft in work.elements for each in unmapped_values(draft)]

    def _parse(self, original: Original) -> _Work:
        if not self._own and (flat := flat_draft(original[0])):
            return _Work(original[1], [_NO_KEYS], formats=[flat[0]], flat=flat[1])
        try:
            root = etree.fromstring(original[0], self._parser)
        except etree.XMLSyntaxError as error:
            raise TransformError(
                Message("not well-formed XML: {cause}", cause=error.msg)
            ) from error
        return _Work(original[1], [root], payload=original[0])

    def _recognise(self, work: _Work) -> _Work:
        if work.flat:
            return work
        [root] = work.elements
        found = list(find_records(root, self._format_of)) or [(root, self._unknown_format(root))]
        if not self._own:
            found = self._one_for_each_thing(found, work)
        work.elements = [each if each is root else copy.deepcopy(each) for each, _ in found]
        work.formats = [each for _, each in found]
        try:
            for element, each in zip(work.elements, work.formats, strict=True):
                self._prepare(element, each)
        except TransformError as error:
            raise work.named(error) from error
        return work

    def _one_for_each_thing(self, found: list[Found], work: _Work) -> list[Found]:
        if len(found) > 1:
            # Under one OAI header, each format describes the same thing.
            is_one = work.identifier and len({each for _, each in found}) == len(found)
            work.read_from = richest(found) if is_one or are_twins(found) else None
            return found
        # A mapping of columns says how a row is to be read.
        within = [] if self._options.columns else records_within(*found[0], work.payload)
        if len(within) == 1:
            work.read_from = 1
            return [found[0], *within]
        # A list with a title of its own passes for Dublin Core. A record has a number too.
        outer, its_format = found[0]
        is_list = within and its_format.name != "sheet" and outer.find("{*}identifier") is None
        return within if is_list else found

    def _transform(self, work: _Work) -> _Work:
        if work.flat:
            return work
        try:
            drafts = list(map(self._drafts, work.elements, work.formats))
        except TransformError as error:
            raise work.named(error) from error
        if work.read_from is not None:
            read = work.formats[work.read_from]
            pairs = zip(drafts, work.formats, strict=True)
            # Of versions in one format, only the last holds.
            work.twins = [*{its: each[0] for each, its in pairs if each and its != read}.values()]
            work.formats = [read]
            drafts = [self._as_one(drafts, drafts[work.read_from])]
        work.elements = [draft for each in drafts for draft in each]
        if not work.elements:
            raise TransformError(
                Message("the {title} document describes no record", title=work.formats[0].title)
            )
        if work.formats[0].name != "sheet":  # A sheet has its plan.
            for draft in work.elements:
                settle_unmapped(draft, self._options.answers)
        return work

    def _as_one(self, twins: list[list[Element]], chosen: list[Element]) -> list[Element]:
        """The chosen twin, under the first one's name, and with what any of them restricts."""
        if len(chosen) == 1 and twins[0] and twins[0] is not chosen:
            first = self._normaliser.normalise(twins[0][0])
            if key := twins[0][0].get("key") or first.identifier or first.landing_page:
                chosen[0].set("key", key)
        for other in twins:
            if chosen and other and other is not chosen:
                carry_restrictions(other[0], chosen[0])
        return chosen

    def _normalise(self, work: _Work) -> _Work:
        if work.flat:
            work.records = [self._normaliser.normalise_fields(work.flat)]
        else:
            work.records = list(map(self._normaliser.normalise, work.elements))
        for record in work.records:
            identify(record, self._options.answers)
        return work

    def _name(self, work: _Work) -> Conversion:
        first = work.formats[0]
        records = name_records(work.elements, work.records, work.identifier)
        for twin in map(self._normaliser.normalise, work.twins):
            identify(twin, self._options.answers)
            fill_gaps(work.records[0], twin)
        return Conversion(first.name, first.hierarchical or self._own is not None, records)

    def _unknown_format(self, root: Element) -> Format:
        if self._own:
            return _OWN_FORMAT
        raise TransformError(
            Message(
                "unknown format with root element <{root}>; map it with a stylesheet of your "
                "own (--xslt)",
                root=etree.QName(root).localname,
            )
        )

    def _prepare(self, element: Element, found: Format) -> None:
        """An own stylesheet sees the record as found, unless it builds on one of ours."""
        if self._own:
            candidates = FORMATS if found is _OWN_FORMAT else (found,)
            imported = (each for each in candidates if each.stylesheet in self._own.imports)
            found = next(imported, _OWN_FORMAT)
        if found.plain:
            strip_namespaces(element)
        if found.prepare:
            found.prepare(element, self._options)

    def _drafts(self, element: Element, found: Format) -> list[Element]:
        if self._own:
            result = self._own(element)
        else:
            try:
                result = built_in(found.stylesheet)(element).getroot()
            except etree.XSLTApplyError as error:
                raise TransformError(located(found.stylesheet, error)) from error
        if result is None:
            return []
        return [result] if result.tag == _RECORD else result.findall(_RECORD)
