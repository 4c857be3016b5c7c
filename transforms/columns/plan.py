"""What a whole header row means: which columns there are, and which belong together."""

from collections import Counter
from collections.abc import Iterator
from functools import lru_cache

import msgspec
from msgspec.structs import replace

from transforms.columns.headers import TEXT, Target, part_of, recognise
from transforms.columns.mapping import ColumnMapping, column_mapping, header_key
from transforms.columns.restrictions import suspicion
from transforms.columns.tables import Field, fields, fold, table, words
from transforms.options import NamedText

_NAMING = ("identifier", "title", "description")
# Parts whose words mean something else alone, such as "Type", "Date" or "Kommentar".
_ONLY_AFTER_A_PART = ("comment", "date", "type", "uri", "identifier", "creator", "relation", TEXT)
_NEVER_ALONE = ("surname", "forename")  # They may be a donor's.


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
    chosen = dict(_chosen(headers, mapping))
    targets = _targets(headers, {at: mapping[key].target for at, key in chosen.items()}, adlib)
    absent = [entry.header for key, entry in mapping.items() if key not in chosen.values()]
    unmapped = [at for at in range(len(headers)) if at not in targets]
    suspects = {at: kind for at in unmapped if (kind := suspicion(headers[at]))}
    mapped = {at: target for at, target in targets.items() if target}
    groups = _groups(headers, mapped)
    return Plan(groups, unmapped, suspects, len(mapped), adlib, set(chosen), absent)


def _chosen(headers: tuple[str, ...], mapping: ColumnMapping) -> Iterator[tuple[int, str]]:
    """The position and the mapping's key of each column that it names."""
    seen: Counter[str] = Counter()
    for at, key in enumerate(map(header_key, headers if mapping else ())):
        seen[key] += 1
        candidates = (f"{key}{seen[key]}", key)
        if own := next((each for each in candidates if _maps(each, key, mapping, headers)), ""):
            yield at, own


def _targets(
    headers: tuple[str, ...], chosen: dict[int, Target | None], adlib: bool
) -> dict[int, Target | None]:
    targets: dict[int, Target | None] = {}
    for at, header in enumerate(headers):
        if at in chosen:
            targets[at] = chosen[at]
        elif target := (
            _by_neighbour(header, targets.get(at - 1), headers[at + 1 : at + 2])
            or recognise(header, adlib)
            or _paired(header, headers)
        ):
            targets[at] = target
    return targets


def _maps(candidate: str, key: str, mapping: ColumnMapping, headers: tuple[str, ...]) -> bool:
    """ "Navn#2" is the second column called "Navn", unless one is called "Navn 2"."""
    return candidate in mapping and (candidate == key or candidate not in map(header_key, headers))


def _by_neighbour(header: str, before: Target | None, after: tuple[str, ...]) -> Target | None:
    """A subfield's bare name ("Fra", "Født", "Kommentar") belongs to the field beside it."""
    if header[:1].isdigit():
        return None
    if after and (leading := _leading_role(header, after[0])):
        return leading
    if before is None:
        return None
    if before.field.name == "restricted":
        before = Target(fields()["rights"], "code")
        if (comment := part_of(fields()["agent"], header)) and comment.part == "comment":
            return Target(before.field)
    if (target := part_of(before.field, header)) is None or target.part in _NEVER_ALONE:
        return None
    if target.part == TEXT:
        return target if before.part == "role" and _bare_name(header) else None
    if before.field.name == "cataloguing":
        return target  # If it is the motif's date after all, a date is missed but not made up.
    if target.part in _ONLY_AFTER_A_PART and (before.part == TEXT or recognise(header)):
        return None
    return target


def _leading_role(header: str, following: str) -> Target | None:
    """The standard puts a role before the name that it qualifies."""
    name = recognise(following) or _bare_name(following)
    if name is None or name.part != TEXT or name.field.name not in ("agent", "depicted"):
        return None
    role = part_of(name.field, header)
    return role if role and role.part == "role" else None


def _bare_name(header: str) -> Target | None:
    target = part_of(fields()["agent"], header)
    named = any(word in table("headers")["names"] for word in words(header))
    return target if target and target.part == TEXT and named else None


def _paired(header: str, headers: tuple[str, ...]) -> Target | None:
    """ "Navn" alone could be a donor's. With a "Rolle" in the same sheet, it is an agent's."""
    agent = fields()["agent"]
    target = part_of(agent, header)
    if target and target.part == "role" and any(map(_bare_name, headers)):
        return target
    roles = (part_of(agent, each) for each in headers)
    if (name := _bare_name(header)) and any(role and role.part == "role" for role in roles):
        return name
    return None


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
