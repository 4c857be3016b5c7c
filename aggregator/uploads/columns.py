"""How each column of an upload is read under a mapping, and changing that."""

from collections.abc import Container, Mapping

import msgspec
import tomli_w
from msgspec.structs import replace

from aggregator.uploads.scans import picture_names
from aggregator.uploads.survey import Column, Survey
from providers.files.picture_names import is_picture_path
from transforms.formats.sheet.mapping import (
    ColumnsFile,
    Join,
    Rule,
    column_names,
    header_key,
    read_columns,
    write_columns,
)
from transforms.formats.sheet.plan import Plan, plan_columns
from transforms.formats.sheet.restrictions import RESTRICTING
from transforms.formats.sheet.tables import IGNORE, named_target
from transforms.options import MappingOptions

PICTURE_FILE = "picture_file"


class MappedColumn(msgspec.Struct):
    number: int  # Its place among the survey's columns.
    column: Column
    name: str  # What a mapping calls it: its header, with "#2" where that is repeated.
    rule: Rule | None  # What a person has said of it.
    guess: str | None  # What it is read as while nobody chooses.
    target: str | None  # What its whole cells are read as now.
    made: list[str]  # The fields that its pieces go to, or that it helps to fill in a join.
    suspect: bool  # Nobody has said what it is, and it may restrict, so it can withhold rows.
    new: bool  # No earlier upload had it.
    proposals: tuple[tuple[str, str], ...]  # Fields, best first, each with its reason's code.

    @property
    def chosen(self) -> str | None:
        return self.rule.field if self.rule else None

    @property
    def targets(self) -> list[str]:
        return [each for each in (self.target, *self.made) if each and each != IGNORE]

    @property
    def undecided(self) -> bool:
        return not (self.rule or self.target or self.made)

    @property
    def matters(self) -> bool:
        """An empty column does only if it may restrict: an empty "Publish" withholds every row."""
        return bool(self.column.filled) or self.restricts or self.suspect

    @property
    def public(self) -> bool:
        return any(map(is_public, self.targets))

    def fills(self, element: str) -> bool:
        return any(
            each and each.field.element == element for each in map(named_target, self.targets)
        )

    @property
    def identifies(self) -> bool:
        return self.fills("identifier")

    @property
    def restricts(self) -> bool:
        return any(each in (*RESTRICTING, "rights.scope", "rights.code") for each in self.targets)

    @property
    def codes(self) -> list[str]:
        """What there is to translate: its first values or their pieces, and the translated ones."""
        rule, values = self.rule or Rule(), self.column.values
        if rule.split:
            values = [piece.strip() for each in values for piece in each.split(rule.split)]
        return [each for each in dict.fromkeys([*values, *rule.translate]) if each]

    @property
    def untranslated(self) -> list[str]:
        """The codes for rights that have no translation, where others have. One may close."""
        translated = {code.casefold() for code in self.rule.translate} if self.rule else set()
        codes = self.codes if translated and self.fills("rights") else []
        return [code for code in codes if code.casefold() not in translated]


def is_public(target: str | None) -> bool:
    found = named_target(target or "")
    return found is not None and not found.field.private


def mapped_columns(
    survey: Survey, options: MappingOptions, known: Container[str]
) -> list[MappedColumn]:
    """Empty columns are among them, since a later upload may fill one."""
    unchosen = replace(options, columns=None)
    plans = [plan_columns(headers, options) for headers in survey.layouts]
    guesses = [plan_columns(headers, unchosen).columns for headers in survey.layouts]
    rules = {
        header_key(name): Rule(said) if isinstance(said, str) else said
        for name, said in read_columns(options.columns).columns.items()
    }
    names = column_names([column.header for column in survey.columns])
    pictures, found = picture_names(survey.pictures), []
    for number, (column, name) in enumerate(zip(survey.columns, names, strict=True)):
        plan, at = plans[column.layout], column.position
        keys = map(header_key, (name, column.header, column.numbered))
        own = next(filter(None, map(rules.get, keys)), None)
        target, *made = fields_at(plan, at)
        proposals = plan.columns[at].planned.proposals
        if any(is_picture_path(value) and pictures.find(value) for value in column.values):
            proposals = ((PICTURE_FILE, "values"),)
        found.append(
            MappedColumn(
                number,
                column,
                name,
                rule=own,
                guess=guesses[column.layout][at].field if own else target,
                target=target,
                made=list(filter(None, made)),
                suspect=at in plan.suspects,
                new=column.key not in known,
                proposals=proposals,
            )
        )
    return found


def fields_at(plan: Plan, at: int) -> list[str | None]:
    """The field of a column's whole cells, and then those of its pieces and joins."""
    column = plan.columns[at]
    joins = (join for each in plan.columns for join, joined in each.joins if at in joined)
    made = [*(column.rule.fields if column.rule else ()), *(join.field for join in joins)]
    if column.rule:
        return [column.rule.field or None, *made]
    return [column.field if column.target or not made else None, *made]


def with_rules(
    columns: list[MappedColumn], mapping: ColumnsFile, rules: Mapping[int, Rule | None]
) -> ColumnsFile:
    """The mapping with new rules, by column number. None takes a choice back.

    What it says of columns that this file lacks is kept, for when they come back.
    """
    here = {header_key(name) for c in columns for name in (c.column.header, c.column.numbered)}
    said = {name: each for name, each in mapping.columns.items() if header_key(name) not in here}
    chosen = {header_key(c.name): (c.name, rules.get(c.number, c.rule)) for c in columns}
    for name, rule in chosen.values():
        if rule:
            said[name] = rule.field if rule == Rule(rule.field) else rule
    return replace(mapping, columns=said)


def picture_column(columns: list[MappedColumn], pictures: list[str]) -> MappedColumn | None:
    """The column whose values name most of the pictures, in a table where none is in use."""
    names = picture_names(pictures)
    found = {c.number: {names.find(value) for value in c.column.values} - {None} for c in columns}
    naming = [each for each in columns if found[each.number]]
    served = {each.column.layout for each in naming if each.fills("image")}
    naming = [each for each in naming if each.column.layout not in served]
    return max(naming, key=lambda each: (len(found[each.number]), each.undecided), default=None)


def with_join(
    mapping: ColumnsFile, columns: list[MappedColumn], field: str, between: str = " "
) -> ColumnsFile:
    """A join takes the place of its columns' guessed fields, unless it only names their picture."""
    guessed = _guessed(columns) if field == PICTURE_FILE else {}
    join = Join(tuple(each.name for each in columns), field, between)
    return replace(
        mapping,
        columns={**guessed, **mapping.columns},
        join=tuple(dict.fromkeys((*mapping.join, join))),
    )


def _guessed(columns: list[MappedColumn]) -> dict[str, str]:
    return {each.name: each.target for each in columns if each.target and not each.rule}


def with_pictures_from(column: MappedColumn, mapping: ColumnsFile) -> ColumnsFile:
    if column.undecided and column.name not in mapping.columns:
        return replace(mapping, columns=mapping.columns | {column.name: PICTURE_FILE})
    return with_join(mapping, [column], PICTURE_FILE)


def as_file(columns: list[MappedColumn], mapping: ColumnsFile) -> str:
    """The mapping for --columns. Guesses are comments, since they may depend on other columns."""
    guessed = _guessed(columns)
    comments = "".join(f"# {line}\n" for line in tomli_w.dumps(guessed).split("\n") if line)
    chosen = f"# A column mapping, for --columns.\n{write_columns(mapping)}"
    return f"{chosen}\n# Recognised by their headers:\n{comments}" if guessed else chosen
