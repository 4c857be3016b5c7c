"""The exports of known systems: saved mappings that are chosen by a sheet's headers."""

import tomllib
from fnmatch import fnmatchcase
from functools import cache, lru_cache
from pathlib import Path

import msgspec

from transforms.formats.sheet.headers import language_of
from transforms.formats.sheet.mapping import ColumnsFile, Rule, columns_from, header_key
from transforms.formats.sheet.tables import fold, named_target, words


class Traits(msgspec.Struct, frozen=True, forbid_unknown_fields=True):
    """The table [export], which exports/README.md explains."""

    signature: tuple[str, ...] = ()
    also: tuple[str, ...] = ()
    closed: bool = False
    listed: bool = False
    events: str | None = None
    photograph: tuple[str, str] | None = None
    comma_lists: tuple[str, ...] = ()


class Export(msgspec.Struct, frozen=True):
    name: str = ""
    traits: Traits = Traits()
    mapping: ColumnsFile = ColumnsFile()

    def rules(self, headers: tuple[str, ...]) -> dict[int, str | Rule]:
        """What it says of each column, by position. A header may have a language after it."""
        columns, found = self.mapping.columns, dict[int, str | Rule]()
        plain = {fold(key): rule for key, rule in columns.items() if self.traits.listed}
        for at, each in enumerate(map(words, headers) if plain else ()):
            name, language = plain.get("".join(each[:-1])), each and language_of(each[-1])
            if isinstance(name, str) and language and named_target(name):
                found[at] = f"{name}@{language}"
        return found | {at: rule for k, rule in columns.items() for at in positions_of(k, headers)}

    def fields(self, headers: tuple[str, ...]) -> dict[int, str]:
        rules = self.rules(headers).items()
        return {at: rule if isinstance(rule, str) else rule.field for at, rule in rules}

    def joined(self, headers: tuple[str, ...]) -> dict[int, str]:
        """The field that each joined column goes into, by position."""
        joins = ((key, join.field) for join in self.mapping.join for key in join.columns)
        return {at: field for key, field in joins for at in positions_of(key, headers)}


def positions_of(header: str, headers: tuple[str, ...]) -> list[int]:
    """A * stands for any text, and folding must not make "@id" the same as "id"."""
    pattern, marked = "*".join(map(header_key, header.split("*"))), header.startswith("@")
    named = (at for at, each in enumerate(headers) if fnmatchcase(header_key(each), pattern))
    return [at for at in named if "*" in header or headers[at].startswith("@") == marked]


@cache
def exports() -> list[Export]:
    found = []
    for path in sorted(Path(__file__).with_name("exports").glob("*.toml")):
        document = tomllib.loads(path.read_text("utf-8"))
        traits = msgspec.convert(document.pop("export"), Traits)
        found.append(Export(path.stem, traits, columns_from(document)))
    return found


@lru_cache(maxsize=256)
def export_of(headers: tuple[str, ...]) -> Export:
    """The known export that names most of these headers, or else one that changes nothing."""
    fitting = (
        each
        for each in exports()
        if any(positions_of(key, headers) for key in each.traits.signature)
        and all(positions_of(key, headers) for key in each.traits.also)
    )
    return max(fitting, key=lambda each: len(each.rules(headers)), default=Export())
