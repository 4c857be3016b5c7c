"""What each column of a header row is read as.

The first of these that gives it a field decides:

1. The --columns file.
2. A known export, unless the source's plan says otherwise.
3. The column beside it, as "Fotograf" does for "Født".
4. The source's plan. Until there is one, the header alone.
5. The answer to its question.
"""

from collections import Counter
from collections.abc import Iterator

import msgspec

from transforms.formats.sheet.headers import (
    LISTED,
    Guess,
    authority_in,
    guesses,
    is_doubtful,
    listed_target,
    may_be_a_givers,
    part_of,
    understood_target,
    unwrapped,
)
from transforms.formats.sheet.known_exports import export_of, positions_of
from transforms.formats.sheet.mapping import Join, Rule, column_names, header_key, read_columns
from transforms.formats.sheet.matcher import SURE, header_guesses
from transforms.formats.sheet.restrictions import suspicion
from transforms.formats.sheet.tables import (
    IGNORE,
    TEXT,
    Target,
    fields,
    fold,
    named_target,
    table,
    words,
)
from transforms.options import MappingOptions, PlannedColumn
from transforms.questions import Topic

# Parts whose words mean something else alone, such as "Type", "Date" or "Kommentar".
_ONLY_AFTER_A_PART = ("comment", "date", "type", "uri", "identifier", "creator", "relation", TEXT)
_NEVER_ALONE = ("surname", "forename")  # They may be a donor's.
_COORDINATES = ("latitude", "longitude", "point")


class Column(msgspec.Struct):
    header: str  # As a mapping names it: "Navn#2" where it is repeated.
    planned: PlannedColumn = PlannedColumn()
    field: str | None = None  # None while nobody has said. It may be "ignore".
    target: Target | None = None  # None too where its cells only go into a rule or a join.
    rule: Rule | None = None
    joins: tuple[tuple[Join, tuple[int, ...]], ...] = ()  # Those it begins, with their columns.
    chosen: bool = False  # By a person.
    asked: bool = False  # It is a question, though it may have been answered.
    lesser: bool = False  # It comes after another column of the same field.
    suspect: str | None = None  # How its cells are read, if it is not mapped and may restrict.

    @property
    def proposals(self) -> list[str]:
        return [name for name, _ in self.planned.proposals]

    def read_as(self, rule: str | Rule | Target, lesser: bool = False) -> None:
        self.lesser = lesser
        if isinstance(rule, Rule):
            self.rule, self.field = rule, rule.field or rule.fields[0]
        elif isinstance(rule, Target):
            self.target, self.field = rule, rule.name
        else:
            self.target, self.field = named_target(rule), rule


def columns_of(headers: tuple[str, ...], options: MappingOptions) -> list[Column]:
    names = column_names(headers)
    columns = [Column(name, options.plan.get(name, PlannedColumn())) for name in names]
    _choose(columns, headers, options)
    export = export_of(headers)
    rules = export.rules(headers)
    for at, field in export.fields(headers).items():
        agreed = names[at] not in options.plan or columns[at].planned.field == field
        if agreed and not columns[at].chosen:
            columns[at].read_as(rules[at], lesser=not export.traits.listed)
    paired = any(_of_an_agent(h, "role") for h in headers) and any(map(_bare_name, headers))
    of_a_giver = list(may_be_a_givers(headers))
    for at, guessed in enumerate(header_guesses(headers)):
        if columns[at].field is None and not columns[at].planned.left_out:
            is_planned = names[at] in options.plan
            _match(columns, at, headers, guessed, paired and not of_a_giver[at], is_planned)
    _identify_by_file_name(columns, headers)
    for join in export.mapping.join:
        found = [positions_of(name, headers)[:1] for name in join.columns]
        joined = [columns[at] for each in found for at in each]
        if not any(c.chosen or (c.header in options.plan and not c.field) for c in joined):
            _add_join(columns, join, found)
    for column, header in zip(columns, headers, strict=True):
        column.asked = column.field is None
        if column.asked and (answer := options.answers.get(Topic("column", column.header))):
            column.read_as(answer, lesser=True)
            column.chosen = True
        column.suspect = None if column.field else suspicion(header)
    return columns


def positions_named(name: str, headers: tuple[str, ...]) -> list[int]:
    """ "Navn#2" is the second column called "Navn", unless one is called "Navn 2"."""
    key, seen, numbered = header_key(name), Counter[str](), []
    keys = list(map(header_key, headers))
    for each in keys:
        seen[each] += 1
        numbered.append(f"{each}{seen[each]}")
    return [at for at, each in enumerate(keys if key in keys else numbered) if each == key]


def _choose(columns: list[Column], headers: tuple[str, ...], options: MappingOptions) -> None:
    file = read_columns(options.columns)
    # "Navn#2" comes before "Navn", which stands for every column of that name.
    for name in sorted(file.columns, key=lambda name: header_key(name) in map(header_key, headers)):
        for at in positions_named(name, headers):
            if not columns[at].chosen:
                columns[at].read_as(file.columns[name])
                columns[at].chosen = True
    for join in file.join:
        found = [positions_named(name, headers)[:1] for name in join.columns]
        for at in _add_join(columns, join, found):
            columns[at].chosen = True


def _add_join(columns: list[Column], join: Join, found: list[list[int]]) -> tuple[int, ...]:
    """A pattern needs all its columns. Any other join does with those that the sheet has."""
    positions = tuple(at for each in found for at in each)
    for at in positions:
        if columns[at].field in (None, IGNORE):
            columns[at].field = join.field
    if positions and (all(found) or not join.pattern):
        columns[positions[0]].joins += ((join, positions),)
    return positions


def _match(
    columns: list[Column],
    at: int,
    headers: tuple[str, ...],
    guessed: tuple[Guess, ...],
    paired: bool,
    is_planned: bool,
) -> None:
    column, header = columns[at], headers[at]
    listed = listed_target(header)
    if found := next(_by_neighbours(columns, at, headers, paired), None):
        column.read_as(*found)
    elif is_planned and column.planned.field:
        # The header knows what the field's name leaves out: a unit, and which copy it is of.
        known = (listed, understood_target(header), *(each.target for each in guessed))
        same = next((each for each in known if each and each.name == column.planned.field), None)
        column.read_as(same or column.planned.field, lesser=same is None or same != listed)
    elif not is_planned and guessed and guessed[0].score >= SURE:
        column.read_as(guessed[0].target, lesser=guessed[0].score < LISTED)
    # The standard has "Fra dato" and "Til dato" twice: for the motif, and then for the copy.
    if column.field in ("motif_date.from", "motif_date.to") and header in headers[:at]:
        column.read_as(column.field.replace("motif", "production"), column.lesser)


def _by_neighbours(
    columns: list[Column], at: int, headers: tuple[str, ...], paired: bool
) -> Iterator[tuple[Target, bool]]:
    """What the columns around make of a header such as "Fra", and whether that is a lesser match.

    "Navn" alone could be a donor's. With a "Rolle" in the same sheet, it is an agent's.
    """
    header, after = headers[at], headers[at + 1] if at + 1 < len(headers) else ""
    listed, before = listed_target(header), columns[at - 1] if at else None
    if role := _leading_role(header, after):
        yield role, False
    if before and before.target and not (before.lesser and suspicion(header)):
        part = _part_after(before.target, unwrapped(header) if before.lesser else header)
        # A listed header yields only to a listed neighbour, but German "Tag" is no keyword.
        if part and (not (before.lesser and listed) or part.part == "day"):
            yield part, before.lesser
        # "Avbildade-KulturNav" goes with "Avbildade namn", whichever field that is read as.
        is_kin = words(header)[:1] == words(headers[at - 1])[:1] and before.target.part == TEXT
        if is_kin and authority_in(header) and "uri" in before.target.field.parts:
            yield Target(before.target.field, "uri"), before.lesser
    # A shelf has no coordinates, so "Location" just before them is the place shown.
    following = understood_target(after)
    stored = is_doubtful(header) and any(each.target.name == "location" for each in guesses(header))
    if stored and following and following.part in _COORDINATES:
        yield Target(following.field), False
    if paired and not listed and (target := _of_an_agent(header, "role") or _bare_name(header)):
        yield target, False


def _part_after(before: Target, header: str) -> Target | None:
    if header[:1].isdigit():
        return None
    if before.field.name == "restricted":
        before = Target(fields()["rights"], "code")
        if _of_an_agent(header, "comment"):
            return Target(before.field)
    if (target := part_of(before.field, header)) is None or target.part in _NEVER_ALONE:
        return None
    if target.part == TEXT:
        return target if before.part == "role" and _bare_name(header) else None
    if before.field.name == "cataloguing":
        return target  # If it is the motif's date after all, a date is missed but not made up.
    if authority_in(header):
        return target
    if target.part in _ONLY_AFTER_A_PART and (before.part == TEXT or listed_target(header)):
        return None
    return target


def _leading_role(header: str, following: str) -> Target | None:
    """The standard puts a role before the name that it qualifies."""
    name = None if header[:1].isdigit() else listed_target(following) or _bare_name(following)
    if name is None or name.part != TEXT or name.field.name not in ("agent", "depicted"):
        return None
    role = part_of(name.field, header)
    return role if role and role.part == "role" else None


def _bare_name(header: str) -> Target | None:
    named = any(word in table("headers")["names"] for word in words(header))
    return _of_an_agent(header, TEXT) if named else None


def _of_an_agent(header: str, part: str) -> Target | None:
    target = part_of(fields()["agent"], header)
    return target if target and target.part == part else None


def _identify_by_file_name(columns: list[Column], headers: tuple[str, ...]) -> None:
    named = (named_target(each.field or IGNORE) for each in columns if not each.lesser)
    if any(each and each.field.element == "identifier" for each in named):
        return
    for column, header in zip(columns, headers, strict=True):
        guessed = column.lesser and column.field in ("file_name", "picture_file")
        free = column.field is None or guessed
        if free and fold(header) in map(fold, table("headers")["file_names"]):
            column.read_as("file_name")
            return
