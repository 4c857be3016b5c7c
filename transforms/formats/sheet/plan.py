"""What a whole header row means: which columns there are, and which belong together."""

import re
from collections.abc import Container
from functools import lru_cache
from typing import Literal

import msgspec
from msgspec.structs import replace

from transforms.formats.sheet.cells import DATES
from transforms.formats.sheet.exports import Export, export_of, positions_of
from transforms.formats.sheet.headers import TEXT, Target
from transforms.formats.sheet.mapping import column_mapping, header_key
from transforms.formats.sheet.people import asks_for_several
from transforms.formats.sheet.restrictions import suspicion
from transforms.formats.sheet.tables import Field, fields, fold, table, word_set
from transforms.formats.sheet.targets import chosen_columns, further_targets, targets_of
from transforms.options import NamedText

_NAMING = ("identifier", "title", "description")
_LISTED = ("subject", "depicted", "classification")
_SAID_OF_A_DATE = {"qualifier", "approximate"}


Stamps = Literal["timed", "days", "recent"]


class Group(msgspec.Struct):
    """The columns that make one element: its text and its attributes."""

    field: Field
    language: str | None
    index: str | None
    columns: dict[str, int] = {}  # Position by part.
    unit: str | None = None
    copy: str = ""
    guessed: bool = False  # Known by its words or its export. It yields to other groups.
    address: str | None = None  # A web address, with {} where the value goes.
    several: bool = False  # Its header is a plural: "Personer".
    stamps: Stamps | None = None  # Which of its dates may be those of the record's making.


class Plan(msgspec.Struct):
    groups: list[Group]
    unmapped: list[int]
    suspects: dict[int, str]  # Unmapped columns that may restrict, and how each is read.
    known: int
    adlib: bool
    chosen: set[int]  # The columns that the operator has mapped.
    absent: list[str]  # Headers that the operator has mapped, and the sheet lacks.
    export: Export = Export()
    nested: dict[int, list[int]] = {}  # "notes.text", and the "notes.type" that may qualify it.
    beside_dates: dict[int, int] = {}  # A date column, and an unmapped one next to it.

    def positions(self, elements: tuple[str, ...], parts: tuple[str, ...]) -> list[int]:
        groups = (group for group in self.groups if group.field.element in elements)
        return [at for group in groups for part, at in group.columns.items() if part in parts]

    @property
    def describing(self) -> tuple[int, ...]:
        """A row with nothing in these columns describes nothing."""
        groups = (g for g in self.groups if not g.field.private and g.field.element != "rights")
        return tuple(at for group in groups for at in group.columns.values())

    @property
    def listing(self) -> tuple[int, ...]:
        """The columns that a record may go on filling on the rows below its own."""
        groups = (g for g in self.groups if g.field.element in _LISTED and len(g.columns) == 1)
        return tuple(group.columns[TEXT] for group in groups if TEXT in group.columns)

    @property
    def restricting(self) -> tuple[int, ...]:
        groups = (
            g for g in self.groups if g.field.element == "rights" and g.field.name != "rights"
        )
        return (*self.suspects, *(at for group in groups for at in group.columns.values()))

    @property
    def names_records(self) -> bool:
        return any(group.field.element in _NAMING for group in self.groups)

    @property
    def guarded(self) -> bool:
        """Whether a value that slips into the next column could leak, or lift a restriction."""
        return bool(self.unmapped) or any(
            group.field.private or group.field.element == "rights" for group in self.groups
        )


@lru_cache(maxsize=256)
def plan_columns(headers: tuple[str, ...], columns: NamedText | None) -> Plan:
    mapping = column_mapping(columns) if columns else {}
    adlib = table("headers")["adlib"]["signature"] in map(fold, headers)
    chosen = dict(chosen_columns(headers, mapping))
    targets = targets_of(headers, {at: mapping[key].target for at, key in chosen.items()}, adlib)
    absent = [entry.header for key, entry in mapping.items() if key not in chosen.values()]
    export = export_of(headers)
    further = further_targets(headers, targets, chosen, export)
    targets = dict(sorted((targets | further).items()))
    addresses = _addresses(headers, export, chosen)
    targets |= {at: None for each in addresses for at in each.columns.values() if at not in targets}
    unmapped = [at for at in range(len(headers)) if at not in targets]
    suspects = {at: kind for at in unmapped if (kind := suspicion(headers[at]))}
    mapped = {at: target for at, target in targets.items() if target}
    groups = _groups(headers, mapped) + addresses
    for group in groups:
        group.guessed = group.guessed or group.columns.get(TEXT) in further
        group.several = any(asks_for_several(headers[at]) for at in group.columns.values())
    groups.sort(key=lambda group: (group.field.rank, group.guessed))
    groups = _with_dates_joined(groups, headers, export, chosen)
    return Plan(
        groups,
        unmapped,
        suspects,
        known=len(mapped),
        adlib=adlib,
        chosen=set(chosen),
        absent=absent,
        export=export,
        nested=_siblings(headers, groups),
        beside_dates=_beside_dates(groups, unmapped),
    )


def _groups(headers: tuple[str, ...], targets: dict[int, Target]) -> list[Group]:
    groups: list[Group] = []
    copies = _Copies()
    for at, target in targets.items():
        copy = copies.place(header_key(headers[at]), target) if target.field.copy else ""
        if target.part != TEXT:
            target = replace(target, language=None)
        group = _open_group(groups, target, copy)
        if group is None:
            group = Group(target.field, target.language, target.index, copy=copy)
            groups.append(group)
        group.columns[target.part] = at
        group.language = group.language or target.language
        group.unit = group.unit or target.unit
    return groups


def _addresses(headers: tuple[str, ...], export: Export, chosen: Container[int]) -> list[Group]:
    return [
        Group(fields()[name], None, None, {TEXT: at}, guessed=True, address=address)
        for header, (name, address) in export.addresses.items()
        for at in positions_of(header, headers)
        if at not in chosen
    ]


def _with_dates_joined(
    groups: list[Group], headers: tuple[str, ...], export: Export, chosen: Container[int]
) -> list[Group]:
    """Gives each date what other columns say of it."""
    dates = [group for group in groups if group.field.element in DATES and not group.copy]
    loose = [g for g in dates if g.columns.keys() <= _SAID_OF_A_DATE]
    dated = [group for group in dates if group not in loose]
    for group in loose if dated else ():
        at = min(group.columns.values())
        nearest = min(dated, key=lambda g: min(abs(at - each) for each in g.columns.values()))
        if not nearest.columns.keys() & group.columns.keys():
            # "År (ca)" may hold a year of its own, so its group stays.
            nearest.columns.setdefault("qualifier", at)
            groups = [g for g in groups if g is not group or "approximate" in g.columns]
    for at in positions_of(export.events, headers) if export.events else ():
        for group in dated:
            group.columns.setdefault("type", at)
    own = {g.columns[TEXT]: g for g in dated if TEXT in g.columns}
    created = [at for at in own if _says_created(headers[at]) and at not in chosen]
    stamped = any(g.field.name == "cataloguing" and "date" in g.columns for g in groups)
    others = any(g.field.element == "motif_date" and at not in created for at, g in own.items())
    for at in created:
        own[at].stamps = "recent" if others else "days" if stamped else "timed"
    return groups


def _says_created(header: str) -> bool:
    """Also with the name of a standard after it: "Created (DCTERMS)"."""
    return fold(re.split(r"\(| - ", header)[0]) in word_set("created")


def _siblings(headers: tuple[str, ...], groups: list[Group]) -> dict[int, list[int]]:
    labels: dict[str, list[int]] = {}
    for at, header in enumerate(headers):
        outer, _, name = header.rpartition(".")
        if outer and fold(name) in word_set("item_labels"):
            labels.setdefault(outer, []).append(at)
    texts = (g.columns[TEXT] for g in groups if TEXT in g.columns and g.field.element != "rights")
    outers = {at: (headers[at], headers[at].rpartition(".")[0]) for at in texts}
    found = {
        at: [n for outer in each for n in labels.get(outer, ())] for at, each in outers.items()
    }
    return {at: each for at, each in found.items() if each}


def _beside_dates(groups: list[Group], unmapped: list[int]) -> dict[int, int]:
    dates = [g.columns[TEXT] for g in groups if g.field.element in DATES and TEXT in g.columns]
    return {at: near for at in dates for near in (at + 1, at - 1) if near in unmapped}


def _open_group(groups: list[Group], target: Target, copy: str) -> Group | None:
    """The field's latest group, if it lacks this part. A repeated part starts a new one."""
    for group in reversed(groups):
        if (group.field, group.index, group.copy) == (target.field, target.index, copy):
            return None if target.part in group.columns else group
    return None


class _Copies:
    """Fields 13-17 repeat as a group: by number, or when a header comes round again."""

    def __init__(self) -> None:
        self._current = 1
        self._last = ""
        self._seen: set[tuple[str, str]] = set()

    def place(self, key: str, target: Target) -> str:
        if target.index:
            return target.index
        # "Technik" twice running is two words for one copy.
        again = key == self._last and target.field.name not in ("count", "copy_number")
        self._last = key
        if (key, target.field.name) in self._seen and not again:
            self._current += 1
            self._seen.clear()
        self._seen.add((key, target.field.name))
        return str(self._current)
