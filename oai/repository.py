"""What a repository must offer to be served."""

from collections.abc import Sequence
from typing import Protocol

import msgspec

from oai.provenance import Origin


class Identity(msgspec.Struct, frozen=True):
    name: str
    admin_email: str
    repository_identifier: str
    sample_identifier: str
    earliest_datestamp: int


class MetadataFormat(msgspec.Struct, frozen=True):
    prefix: str
    schema: str
    namespace: str


class Selection(msgspec.Struct, frozen=True, array_like=True):
    """The filters of a list. Both ends of the period are included."""

    prefix: str
    set_spec: str | None = None
    since: int | None = None
    until: int | None = None


class Item(msgspec.Struct, gc=False):
    position: int
    identifier: str
    datestamp: int
    sets: tuple[str, ...]
    deleted: bool
    metadata: bytes = b""  # One XML element, in UTF-8, that declares its own namespaces.
    origin: Origin | None = None


# An item's position, and its XML as oai/items.py makes it. A repository may keep these.
Served = tuple[int, bytes]


class Repository(Protocol):
    """Items have rising positions, and an item that changes takes a new, highest one."""

    def base_url(self) -> str: ...

    def response_date(self) -> int:
        """A moment no later than the datestamp of any change that is not yet visible."""

    def identify(self) -> Identity: ...

    def formats(self) -> Sequence[MetadataFormat]: ...

    def prefixes_of(self, identifier: str) -> Sequence[str] | None:
        """The formats in which the item is offered; None if there is no such item."""

    def sets(self) -> Sequence[tuple[str, str]]:
        """The (setSpec, setName) pairs."""

    def item(self, identifier: str, prefix: str) -> Served | None: ...

    def items(
        self, selection: Selection, after: int, limit: int, metadata: bool
    ) -> list[Served]: ...

    def count(self, selection: Selection) -> int: ...
