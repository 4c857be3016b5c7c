"""What a whole header row means: which columns there are, and which belong together."""

from collections.abc import Iterable
from typing import NamedTuple

import msgspec

from transforms.formats.sheet.cells import DATES, DAY_FIRST
from transforms.formats.sheet.columns import Column, columns_of, positions_named
from transforms.formats.sheet.headers import PARTLY, authority_in
from transforms.formats.sheet.known_exports import Traits, export_of, positions_of
from transforms.formats.sheet.made import Made, for_every_row, made_of
from transforms.formats.sheet.mapping import header_key, read_columns
from transforms.formats.sheet.matcher import header_guesses
from transforms.formats.sheet.restrictions import RESTRICTING
from transforms.formats.sheet.tables import IGNORE, TEXT, Field, Target, fold, word_set, words
from transforms.options import MappingOptions
from transforms.questions import DAY_ORDER, Topic

_NAMING = ("identifier", "title", "description")
_LISTED = ("subject", "depicted", "classification")
_SAID_OF_A_DATE = {"qualifier", "approximate"}
_REMEMBERED = 256


class Group(msgspec.Struct):
    """The columns that make one element: its text and its attributes."""

    field: Field
    language: str | None
    index: str | None
    columns: dict[str, int] = {}  # Position by part.
    unit: str | None = None
    copy: str = ""
    guessed: bool = False  # Its header is not a listed one. It yields to other groups.
    said: dict[str, str] = {}  # Attributes that its headers give: "Personer" are several.
    day_first: bool | None = None


class Plan(msgspec.Struct):
    """A position past the sheet's columns is that of a cell which the mapping makes."""

    headers: tuple[str, ...]
    columns: list[Column]
    made: list[Made]
    groups: list[Group]
    export: Traits
    known: int
    chosen: set[int]  # The columns that a person has mapped.
    asked: list[int]
    unmapped: list[int]
    suspects: dict[int, str]  # Unmapped columns that may restrict, and how each is read.
    likely_naming: list[int]  # Unmapped columns whose values may yet make them the identifier.
    absent: list[str]  # Headers that the operator has mapped, and the sheet lacks.
    nested: dict[int, list[int]]  # "notes.text", and the "notes.type" that may qualify it.
    attached: set[int]  # Columns such as "image.width".
    beside_dates: dict[int, int]  # A date column, and an unmapped one next to it.
    dates: tuple[int, ...] = ()

    def positions(self, elements: tuple[str, ...], parts: tuple[str, ...]) -> tuple[int, ...]:
        groups = (group for group in self.groups if group.field.element in elements)
        return self.sources(at for g in groups for part, at in g.columns.items() if part in parts)

    def sources(self, positions: Iterable[int]) -> tuple[int, ...]:
        """The sheet's own columns that these are, or are made of."""
        width = len(self.columns)
        found = ((at,) if at < width else self.made[at - width].sources for at in positions)
        return tuple(at for each in found for at in each)

    @property
    def describing(self) -> tuple[int, ...]:
        """A row with nothing in these columns describes nothing."""
        groups = (g for g in self.groups if not g.field.private and g.field.element != "rights")
        own = self.sources(at for group in groups for at in group.columns.values())
        return own and (*own, *self.likely_naming)

    @property
    def listing(self) -> tuple[int, ...]:
        """The columns that a record may go on filling on the rows below its own."""
        groups = (g for g in self.groups if g.field.element in _LISTED and len(g.columns) == 1)
        return self.sources(group.columns[TEXT] for group in groups if TEXT in group.columns)

    @property
    def restricting(self) -> tuple[int, ...]:
        groups = (group for group in self.groups if group.field.name in RESTRICTING)
        return (*self.suspects, *self.sources(at for g in groups for at in g.columns.values()))

    @property
    def names_records(self) -> bool:
        return any(group.field.element in _NAMING for group in self.groups)

    @property
    def guarded(self) -> bool:
        """Whether a value that slips into the next column could leak, or lift a restriction."""
        return bool(self.unmapped) or any(
            group.field.private or group.field.element == "rights" for group in self.groups
        )


class _Cell(NamedTuple):
    at: int
    column: Column  # The one that it is, or is made of.
    target: Target


# Options cannot be hashed, so they are known by their id, and kept so that it is not used again.
_plans: dict[tuple[tuple[str, ...], int], tuple[Plan, object]] = {}


def plan_columns(headers: tuple[str, ...], options: MappingOptions) -> Plan:
    if (found := _plans.get((headers, id(options)))) is None:
        if len(_plans) >= _REMEMBERED:
            _plans.clear()
        found = _plans[headers, id(options)] = _plan(headers, options), options
    return found[0]


def _plan(headers: tuple[str, ...], options: MappingOptions) -> Plan:
    file, export = read_columns(options.columns), export_of(headers).traits
    columns = columns_of(headers, options)
    cells, made = _cells(columns, file.every_row)
    names = [headers[each.sources[0]] if each.sources else each.target.name for each in made]
    every = (*headers, *names)
    groups = _groups(every, cells, options)
    groups.sort(key=lambda group: (group.field.rank, group.guessed))
    groups = _with_dates_joined(groups, headers, export)
    unmapped = [at for at, column in enumerate(columns) if column.field is None]
    named = [*file.columns, *(name for join in file.join for name in join.columns)]
    guessed = header_guesses(headers)
    placed = ((each.at, each.column) for each in cells)
    plan = Plan(
        every,
        columns,
        made,
        groups,
        export,
        known=sum(each.field not in (None, IGNORE) for each in columns),
        chosen={at for at, column in (*enumerate(columns), *placed) if column.chosen},
        asked=[at for at, column in enumerate(columns) if column.asked],
        unmapped=unmapped,
        suspects={at: kind for at in unmapped if (kind := columns[at].suspect)},
        likely_naming=[
            at
            for at in unmapped
            for target, score in guessed[at][:1]
            if score >= PARTLY and target.field.name in ("id", "identifier")
        ],
        absent=[name for name in named if not positions_named(name, headers)],
        nested=_siblings(every, groups),
        attached={at for at, each in enumerate(headers) if _outer(each) in word_set("attached")},
        beside_dates=_beside_dates(groups, unmapped),
    )
    plan.dates = plan.positions(DATES, (TEXT, "from", "to"))
    return plan


def _cells(columns: list[Column], every_row: dict[str, str]) -> tuple[list[_Cell], list[Made]]:
    """Each cell that has a field. One that is made comes just after its first source."""
    cells, made = list[_Cell](), list[Made]()
    for at, column in enumerate(columns):
        if column.target:
            cells.append(_Cell(at, column, column.target))
        for each in made_of(column, at):
            cells.append(_Cell(len(columns) + len(made), column, each.target))
            made.append(each)
    own = {each.at: each.target for each in cells}
    for name, value in every_row.items():
        for each in for_every_row(name, value, own):
            cells.append(_Cell(len(columns) + len(made), Column(name, chosen=True), each.target))
            made.append(each)
    return cells, made


def _groups(headers: tuple[str, ...], cells: list[_Cell], options: MappingOptions) -> list[Group]:
    groups: list[Group] = []
    copies = _Copies()
    for at, column, target in cells:
        copy = copies.place(header_key(headers[at]), target) if target.field.copy else ""
        group = _open_group(groups, target, copy)
        if group is None:
            group = Group(target.field, None, target.index, copy=copy)
            groups.append(group)
        group.columns[target.part] = at
        if target.part == TEXT:
            group.language = target.language
            group.guessed = column.lesser or (target is not column.target and not column.chosen)
        group.unit = group.unit or target.unit
        if target.part == "uri":
            group.said["authority"] = authority_in(headers[at])
        if not word_set("several_people").isdisjoint(words(headers[at])):
            group.said["several"] = "true"
        if group.day_first is None:
            answer = options.answers.get(Topic("date", column.header, DAY_ORDER))
            group.day_first = answer == DAY_FIRST if answer else column.planned.day_first
    return groups


def _with_dates_joined(
    groups: list[Group], headers: tuple[str, ...], export: Traits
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
    return groups


def _outer(header: str) -> str:
    outer, dot, _ = header.partition(".")
    return fold(outer).removesuffix("s") if dot else ""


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
