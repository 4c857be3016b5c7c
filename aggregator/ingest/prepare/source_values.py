"""What the aggregate adds to a record: its id, its origin and the operator's restrictions."""

from hashlib import blake2b
from typing import Any, cast
from urllib.parse import urljoin

import msgspec
from msgspec.structs import replace

from aggregator.sources.model import RestrictionCase
from oai.syntax import local_identifier
from transforms.access.codes import SCOPE_OF_CODE
from transforms.hierarchy.restrictions import restrict
from transforms.options import MappingOptions
from transforms.profile.model import Record, Rights, Scope, Sector, to_json

_LONGEST_NAME = 200


def bounded(name: str) -> str:
    """A name short enough for any index and URL, and still its own."""
    if len(name) <= _LONGEST_NAME:
        return name
    return f"{name[: _LONGEST_NAME - 21]}~{blake2b(name.encode(), digest_size=10).hexdigest()}"


class Placement(msgspec.Struct, frozen=True):
    source: str
    id_prefix: str
    institution: str | None = None  # The operator's word, which outranks the record's.
    default_institution: str | None = None
    sector: Sector | None = None
    default_rights: str | None = None
    restrictions: dict[RestrictionCase, Scope] = {}
    image_base: str | None = None

    def id_of(self, local_id: str) -> str:
        return self.id_prefix + local_identifier(local_id)

    def holder_of(self, record: Record) -> str | None:
        return self.institution or record.institution or self.default_institution

    def place(self, record: Record, local_id: str, withheld: bool = False) -> Record:
        placed = replace(
            record,
            id=self.id_of(local_id),
            source=self.source,
            institution=self.holder_of(record),
            sector=self.sector or record.sector or "other",
        )
        if self.restrictions:
            placed.rights = self._by_source_defaults(placed)
        if withheld:
            placed.rights = restrict(placed.rights, "record")
        if self.image_base:
            placed.images = tuple(
                replace(image, url=_under(self.image_base, image.url)) for image in placed.images
            )
        return self._with_our_ancestors(placed) if record.part_of else placed

    def _by_source_defaults(self, record: Record) -> Rights | None:
        rights = record.rights
        if rights and rights.scope:
            case = rights.code or {"use": "yes", "record": "internal"}.get(rights.scope, "")
            if scope := self.restrictions.get(cast("RestrictionCase", case)):
                rights = replace(rights, scope=scope)
        for each in record.access:  # A default for one case loosens no other.
            if each.reading == "unclear":
                rights = restrict(rights, "record")
            elif each.settled and each.reading != "open":
                rights = restrict(rights, each.reading)
            for code in each.codes or "":
                default = SCOPE_OF_CODE[code]
                rights = restrict(
                    rights, self.restrictions.get(cast("RestrictionCase", code), default)
                )
        floor = self.restrictions.get("all")
        return restrict(rights, floor) if floor else rights

    def _with_our_ancestors(self, record: Record) -> Record:
        """Give our ids to the ancestors that another aggregate's inherited values name."""
        if b'"inherited_from":' not in to_json(record):
            return record
        return msgspec.convert(self._renamed(msgspec.to_builtins(record)), Record)

    def _renamed(self, value: Any) -> Any:
        if isinstance(value, dict):
            return {
                name: self.id_of(bounded(part)) if name == "inherited_from" else self._renamed(part)
                for name, part in value.items()
            }
        if isinstance(value, list | tuple):
            return [self._renamed(part) for part in value]
        return value


class Recipe(msgspec.Struct, frozen=True):
    """Everything that a source's stored records depend on, besides their originals."""

    options: MappingOptions
    placement: Placement


def _under(base: str, url: str) -> str:
    return url if "://" in url else urljoin(base.rstrip("/") + "/", "./" + url.lstrip("/"))
