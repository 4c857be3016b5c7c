"""How each column of an upload is read under a mapping, and changing that."""

from collections import Counter
from collections.abc import Iterator, Mapping

import msgspec
import tomli_w
from msgspec.structs import replace

from aggregator.ingest.prepare.source_setup import columns_file
from aggregator.sources.model import UploadChoices
from aggregator.uploads.choices import mapping_of
from aggregator.uploads.scans import picture_names
from aggregator.uploads.survey import Column, Survey
from transforms.formats.sheet.mapping import ColumnsFile, Join, Rule, header_key, write_columns
from transforms.formats.sheet.plan import Plan, plan_columns
from transforms.formats.sheet.restrictions import RESTRICTING
from transforms.formats.sheet.suggestions import Suggestion, suggest
from transforms.formats.sheet.tables import TEXT, named_target

PICTURE_FILE = "picture_file"


class MappedColumn(msgspec.Struct):
    number: int  # Its place among the survey's columns.
    column: Column
    name: str  # What a mapping calls it: its header, with "#2" where that is repeated.
    rule: Rule | None  # What a person has said of it.
    joined: list[str]  # The fields that it helps to fill in a join.
    guess: str | None  # What it is read as while nobody chooses.
    target: str | None  # What it is read as now.
    suspect: bool  # Nobody has said what it is, and it may restrict, so it can withhold rows.
    new: bool  # No earlier upload had it.
    suggestion: Suggestion | None = None

    @property
    def chosen(self) -> str | None:
        return self.rule.field if self.rule else None

    @property
    def targets(self) -> list[str]:
        pieces = self.rule.fields if self.rule else ()
        found = (*(pieces or [self.target]), *self.joined)
        return [each for each in found if each and named_target(each)]

    @property
    def undecided(self) -> bool:
        return not (self.rule or self.targets)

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


def is_public(target: str | None) -> bool:
    found = named_target(target or "")
    return found is not None and not found.field.private


def mapped_columns(
    survey: Survey, choices: UploadChoices, language: str | None
) -> list[MappedColumn]:
    """Empty columns are among them, since a later upload may fill one."""
    plans = [plan_columns(headers, columns_file(choices)) for headers in survey.layouts]
    targets = list(map(targets_by_position, plans))
    guesses = [targets_by_position(plan_columns(headers, None)) for headers in survey.layouts]
    mapping = mapping_of(choices)
    rules = {
        header_key(name): Rule(said) if isinstance(said, str) else said
        for name, said in mapping.columns.items()
    }
    found = []
    for number, (column, name) in enumerate(zip(survey.columns, _names(survey), strict=True)):
        layout, at = column.layout, column.position
        keys = [header_key(each) for each in (name, column.header, column.numbered)]
        own = next(filter(None, map(rules.get, keys)), None)
        joins = (j for j in mapping.join if any(header_key(each) in keys for each in j.columns))
        found.append(
            MappedColumn(
                number,
                column,
                name,
                rule=own,
                joined=[join.field for join in joins],
                guess=(guesses if own else targets)[layout].get(at),
                target=targets[layout].get(at),
                suspect=at in plans[layout].suspects,
                new=column.key not in choices.known,
            )
        )
    _add_suggestions(found, survey.rows, language)
    return found


def targets_by_position(plan: Plan) -> dict[int, str]:
    return {
        at: _written(group.field.name, part, group.language)
        for group in plan.groups
        for part, at in group.columns.items()
    }


def _written(field: str, part: str, language: str | None) -> str:
    if part != TEXT:
        return f"{field}.{part}"
    return f"{field}@{language}" if language else field


def _names(survey: Survey) -> Iterator[str]:
    counts = Counter(header_key(column.header) for column in survey.columns)
    for column in survey.columns:
        repeated = counts[header_key(column.header)] > 1 or not column.header
        yield column.numbered if repeated else column.header


def _add_suggestions(columns: list[MappedColumn], rows: int, language: str | None) -> None:
    taken = {each.target.partition("@")[0] for each in columns if each.target}
    for each in columns:
        if each.undecided and not each.suspect:
            unique = each.column.unique and each.column.filled == rows > 1
            each.suggestion = suggest(each.column.values, unique, taken, language)
            if each.suggestion and each.suggestion.target:
                taken.add(each.suggestion.target)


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
    """The column whose values name most of the pictures, unless one that does is in use."""
    names = picture_names(pictures)
    found = {c.number: {names.find(value) for value in c.column.values} - {None} for c in columns}
    naming = [each for each in columns if found[each.number]]
    if any(each.fills("image") for each in naming):
        return None
    return max(naming, key=lambda each: (len(found[each.number]), each.undecided), default=None)


def with_pictures_from(column: MappedColumn, mapping: ColumnsFile) -> ColumnsFile:
    """A column that has a field already keeps it, as the inventory number must."""
    if column.undecided:
        return replace(mapping, columns=mapping.columns | {column.name: PICTURE_FILE})
    return replace(mapping, join=(*mapping.join, Join((column.name,), PICTURE_FILE)))


def as_file(columns: list[MappedColumn], mapping: ColumnsFile) -> str:
    """The mapping for --columns. Guesses are comments, since they may depend on other columns."""
    guessed = {each.name: each.target for each in columns if each.target and not each.rule}
    comments = "".join(f"# {line}\n" for line in tomli_w.dumps(guessed).split("\n") if line)
    chosen = f"# A column mapping, for --columns.\n{write_columns(mapping)}"
    return f"{chosen}\n# Recognised by their headers:\n{comments}" if guessed else chosen
