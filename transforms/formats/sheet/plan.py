"""What a whole header row means: which columns there are, and which belong together."""

from functools import lru_cache

import msgspec
from msgspec.structs import replace

from transforms.formats.sheet.headers import TEXT, Target
from transforms.formats.sheet.mapping import column_mapping, header_key
from transforms.formats.sheet.restrictions import suspicion
from transforms.formats.sheet.tables import Field, fold, table
from transforms.formats.sheet.targets import chosen_columns, targets_of
from transforms.options import NamedText

_NAMING = ("identifier", "title", "description")


class Group(msgspec.Struct):
    """The columns that make one element: its text and its attributes."""

    field: Field
    language: str | None
    index: str | None
    columns: dict[str, int] = {}  # Position by part.
    unit: str | None = None
    copy: str = ""


class Plan(msgspec.Struct):
    groups: list[Group]
    unmapped: list[int]
    suspects: dict[int, str]  # Unmapped columns that may restrict, and how each is read.
    known: int
    adlib: bool
    chosen: set[int]  # The columns that the operator has mapped.
    absent: list[str]  # Headers that the operator has mapped, and the sheet lacks.

    def positions(self, elements: tuple[str, ...], parts: tuple[str, ...]) -> list[int]:
        groups = (group for group in self.groups if group.field.element in elements)
        return [at for group in groups for part, at in group.columns.items() if part in parts]

    @property
    def describing(self) -> tuple[int, ...]:
        """A row with nothing in these columns describes nothing."""
        groups = (g for g in self.groups if not g.field.private and g.field.element != "rights")
        return tuple(at for group in groups for at in group.columns.values())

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
    unmapped = [at for at in range(len(headers)) if at not in targets]
    suspects = {at: kind for at in unmapped if (kind := suspicion(headers[at]))}
    mapped = {at: target for at, target in targets.items() if target}
    groups = _groups(headers, mapped)
    return Plan(
        groups,
        unmapped,
        suspects,
        known=len(mapped),
        adlib=adlib,
        chosen=set(chosen),
        absent=absent,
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
    return sorted(groups, key=lambda group: group.field.rank)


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
        self._seen: set[tuple[str, str]] = set()

    def place(self, key: str, target: Target) -> str:
        if target.index:
            return target.index
        if (key, target.field.name) in self._seen:
            self._current += 1
            self._seen.clear()
        self._seen.add((key, target.field.name))
        return str(self._current)
