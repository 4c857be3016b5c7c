"""All the work on an original that needs no database, so that any process can do it."""

import re

import msgspec

from aggregator.ingest.placement import Recipe, bounded
from aggregator.packing import digest, pack
from aggregator.publication import Publication, publication_of
from oai.provenance import Origin
from oai.syntax import as_uri
from providers.page import RawRecord
from transforms.convert import Conversion, Converter
from transforms.errors import TransformError
from transforms.profile.model import Notice, Record, to_json
from transforms.profile.public import public_view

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
    publication: Publication | None  # As it would be with no ancestors; not made if linked.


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
        self._placement = recipe.placement

    def prepare_all(self, originals: list[RawRecord], delivery: Delivery | None) -> list[Prepared]:
        return [self._prepare(raw, delivery) for raw in originals]

    def _prepare(self, raw: RawRecord, delivery: Delivery | None) -> Prepared:
        try:
            conversion = convert_original(self._converter, raw)
            linked = is_linked(conversion)
            records = [self._record(*each, linked) for each in conversion.records.items()]
        except TransformError as error:
            return Prepared(str(error))
        except Exception as error:  # One record must not end the run, whatever is in it.
            return Prepared(f"could not be normalised: {type(error).__name__}: {error}")
        provenance = provenance_of(raw, delivery)
        return Prepared(
            None, pack(raw.payload), provenance, conversion.hierarchical, linked, records
        )

    def _record(self, local_id: str, record: Record, linked: bool) -> PreparedRecord:
        placement, publication = self._placement, None
        if not linked:
            placed = placement.place(record, local_id)
            publication = publication_of(public_view(placed, placement.default_rights))
        json = to_json(record)
        identifier = bounded(record.identifier.casefold()) if record.identifier else None
        holder = digest((placement.holder_of(record) or "").casefold().encode())
        return PreparedRecord(local_id, identifier, holder, digest(json), pack(json), publication)


def convert_original(converter: Converter, raw: RawRecord) -> Conversion:
    conversion = converter.convert(raw.payload, raw.identifier)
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
    """A file has none: its path is nobody's business."""
    if delivery is None:
        return None
    declared = _ROOT_NAMESPACE.match(raw.payload)
    origin = Origin(
        delivery.base_url,
        as_uri(raw.identifier or ""),
        raw.datestamp or delivery.harvest_date,
        as_uri(declared[2].decode()) if declared else "",
        delivery.harvest_date,
        earlier=raw.origin,
    )
    return msgspec.msgpack.encode(origin)
