"""The exports of known systems, which are told by their headers. See exports.toml."""

from functools import cache

import msgspec

from transforms.formats.sheet.headers import Target, named_target
from transforms.formats.sheet.tables import fold, table


class Export(msgspec.Struct, frozen=True):
    signature: tuple[str, ...] = ()
    also: tuple[str, ...] = ()
    columns: dict[str, str] = {}
    addresses: dict[str, tuple[str, str]] = {}
    values: dict[str, dict[str, str]] = {}
    events: str | None = None
    closed: bool = False
    photograph: tuple[str, str] | None = None

    def targets(self, headers: tuple[str, ...]) -> dict[int, Target | None]:
        """By position. None is a column to leave out."""
        return {
            at: named_target(name)
            for header, name in self.columns.items()
            for at in positions_of(header, headers)
        }


def positions_of(header: str, headers: tuple[str, ...]) -> list[int]:
    key = fold(header)
    if header.startswith("*"):
        return [at for at, each in enumerate(headers) if fold(each).endswith(key)]
    # Folded, "@id" would be the same as "id".
    marked = header.startswith("@")
    return [
        at
        for at, each in enumerate(headers)
        if fold(each) == key and each.startswith("@") == marked
    ]


@cache
def exports() -> tuple[Export, ...]:
    return tuple(msgspec.convert(each, Export) for each in table("exports").values())


def export_of(headers: tuple[str, ...]) -> Export:
    """The known export that has these headers, or else one that changes nothing."""
    keys = set(map(fold, headers))
    for export in exports():
        if keys.intersection(map(fold, export.signature)) and keys >= set(map(fold, export.also)):
            return export
    return Export()
