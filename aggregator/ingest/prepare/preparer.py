"""All the work on an original that needs no database, so that any process can do it."""

import re
from functools import lru_cache

import msgspec

from aggregator.ingest.prepare.source_values import Placement, Recipe, bounded
from aggregator.ingest.prepare.topics import take_topics
from aggregator.packing import digest, pack, unpack
from aggregator.publication import Publication, pack_provenance, unpacked_publication
from messages import Message
from oai.provenance import Origin
from oai.syntax import as_uri
from providers.page import RawRecord
from transforms.convert import Conversion, Converter
from transforms.errors import TransformError
from transforms.profile.model import Notice, Record, Rights, from_json, to_json
from transforms.profile.public import public_view
from transforms.stages import BATCH, apply

# What a mapping may fill in with no help from the record.
_GIVEN_ANYWAY = {"level", "level_term", "sector", "work_type", "language", "warnings", "label"}
_LONGEST_START_TAG = 20_000
_ROOT_NAMESPACE = re.compile(rb'<(?:([\w.\-]+):)?[^>]*?\sxmlns(?(1):\1)="([^"]*)"')


class Delivery(msgspec.Struct, frozen=True):
    """Where and when a page was harvested."""

    base_url: str
    harvest_date: str


class PreparedRecord(msgspec.Struct, array_like=True, gc=False):
    local_id: str
    identifier: str | None
    holder: int
    digest: int
    body: bytes
    closes: bool  # Its own description withholds it or hides its pictures.
    publication: Publication | None  # As it would be with no ancestors; not made if linked.
    topics: bytes | None = None

    @property
    def record(self) -> Record:
        return from_json(unpack(self.body))


class Prepared(msgspec.Struct, array_like=True, gc=False):
    problem: str | None = None
    xml: bytes = b""
    provenance: bytes | None = None
    hierarchical: bool = False
    linked: bool = False
    records: list[PreparedRecord] = []


class Preparer:
    def __init__(self, recipe: Recipe) -> None:
        self._converter = Converter(recipe.options)
        self._options = recipe.options
        self._placement = recipe.placement
        self._floorless = floorless(recipe.placement)

    def prepare_all(self, originals: list[RawRecord], delivery: Delivery | None) -> list[Prepared]:
        prepared = []
        for start in range(0, len(originals), BATCH):
            batch = originals[start : start + BATCH]
            conversions = self._converter.convert_all([(r.payload, r.identifier) for r in batch])
            results = apply(self._describe, map(_adjusted, conversions, batch))
            for raw, result in zip(batch, apply(_packed, results), strict=True):
                if isinstance(result, Exception):
                    prepared.append(Prepared(_reason(result)))
                else:
                    result.xml, result.provenance = pack(raw.payload), provenance_of(raw, delivery)
                    prepared.append(result)
        return prepared

    def _describe(self, conversion: Conversion) -> Prepared:
        if not any(map(_says_anything, conversion.records.values())):
            raise TransformError(
                Message(
                    "nothing in it could be mapped; map its columns, or check its namespaces and "
                    "names"
                )
            )
        linked = is_linked(conversion)
        records = [self._record(*each, linked) for each in conversion.records.items()]
        return Prepared(
            hierarchical=conversion.hierarchical,
            linked=linked,
            records=records,
        )

    def _record(self, local_id: str, record: Record, linked: bool) -> PreparedRecord:
        """One record with its public form, uncompressed: `_packed` compresses them later."""
        placement, publication = self._placement, None
        topics = take_topics(record, self._options)
        if record.images and local_id == record.images[0].url:
            local_id = self._name_for_link(local_id, record)
        scope = record.rights.scope if record.rights else None
        if placement.restrictions and scope:
            scope = (self._floorless.place(record, local_id).rights or Rights()).scope
        if not linked:
            public = public_view(placement.place(record, local_id), placement.default_rights)
            publication = unpacked_publication(public, record)
        identifier = bounded(record.identifier.casefold()) if record.identifier else None
        holder = _holder_digest(placement.holder_of(record))
        return PreparedRecord(
            local_id,
            identifier,
            holder,
            digest=0,
            body=to_json(record),
            closes=scope in ("image", "record"),
            publication=publication,
            topics=topics,
        )

    def _name_for_link(self, link: str, record: Record) -> str:
        """A record with no number is named by its link, unless that is to be hidden."""
        rights = self._placement.place(record, link).rights
        hidden = rights is not None and rights.scope == "image"
        return f"{digest(link.encode()) % 2**64:016x}" if hidden else link


def floorless(placement: Placement) -> Placement:
    """A floor for the whole source is the operator's to lift, so it is no protection."""
    cases = {case: scope for case, scope in placement.restrictions.items() if case != "all"}
    return msgspec.structs.replace(placement, restrictions=cases)


def _says_anything(record: Record) -> bool:
    if record.titles or record.identifier:
        return True
    said = (name for name in Record.__struct_fields__ if getattr(record, name))
    return not _GIVEN_ANYWAY.issuperset(said)


@lru_cache(maxsize=1024)
def _holder_digest(institution: str | None) -> int:
    return digest((institution or "").casefold().encode())


def _packed(prepared: Prepared) -> Prepared:
    for record in prepared.records:
        record.digest, record.body = digest(record.body), pack(record.body)
        if record.publication:
            record.publication.pack()
    return prepared


def _reason(error: Exception) -> str:
    """Word any error as a rejection, since one record must not end the run."""
    if isinstance(error, TransformError):
        return str(error)
    return Message(
        "could not be normalised: {name}: {cause}", name=type(error).__name__, cause=error
    )


def _adjusted(conversion: Conversion | Exception, raw: RawRecord) -> Conversion | Exception:
    if isinstance(conversion, Exception):
        return conversion
    shortened = {name: short for name in conversion.records if (short := bounded(name)) != name}
    if shortened:
        conversion.records = {
            shortened.get(name, name): renamed_wholes(record, shortened)
            for name, record in conversion.records.items()
        }
    if raw.repairs:
        notices = tuple(Notice("repaired", None, repair) for repair in raw.repairs)
        for record in conversion.records.values():
            record.warnings += notices
    return conversion


def renamed_wholes(record: Record, new_names: dict[str, str]) -> Record:
    record.part_of = tuple(new_names.get(name, name) for name in record.part_of)
    return record


def is_linked(conversion: Conversion) -> bool:
    return conversion.hierarchical or any(
        record.part_of or record.has_parts for record in conversion.records.values()
    )


def provenance_of(raw: RawRecord, delivery: Delivery | None) -> bytes | None:
    """Where a harvested record came from. A file has none, since its path is private."""
    if delivery is None:
        return None
    origin = Origin(
        delivery.base_url,
        as_uri(raw.identifier or ""),
        raw.datestamp or delivery.harvest_date,
        _root_namespace(raw.payload[: raw.payload.find(b">", 0, _LONGEST_START_TAG) + 1]),
        delivery.harvest_date,
        earlier=raw.origin,
    )
    return pack_provenance(origin)


@lru_cache(maxsize=64)
def _root_namespace(start_tag: bytes) -> str:
    declared = _ROOT_NAMESPACE.match(start_tag)
    return as_uri(declared[2].decode()) if declared else ""
