"""How each column of an upload is read under a mapping, and changing that."""

from collections import Counter
from collections.abc import Iterator, Mapping

import msgspec
import tomli_w

from aggregator.errors import LysbordError
from aggregator.ingest.prepare.source_setup import columns_file
from aggregator.sources.model import UploadChoices
from aggregator.uploads.survey import Column, Survey
from transforms.formats.sheet.headers import TEXT, named_target
from transforms.formats.sheet.mapping import column_mapping, header_key
from transforms.formats.sheet.plan import Plan, plan_columns
from transforms.formats.sheet.restrictions import RESTRICTING
from transforms.formats.sheet.suggestions import Suggestion, suggest
from transforms.options import NamedText

IGNORE = "ignore"


class MappedColumn(msgspec.Struct):
    number: int  # Its place among the survey's columns.
    column: Column
    name: str  # What a mapping calls it: its header, with "#2" where that is repeated.
    chosen: str | None  # By a person: a target, or IGNORE.
    guess: str | None  # What it is read as while nobody chooses.
    target: str | None  # What it is read as now.
    suspect: bool  # Nobody has said what it is, and it may restrict, so it can withhold rows.
    new: bool  # No earlier upload had it.
    suggestion: Suggestion | None = None

    @property
    def undecided(self) -> bool:
        return not (self.chosen or self.target)

    @property
    def matters(self) -> bool:
        """An empty column does only if it may restrict: an empty "Publish" withholds every row."""
        return bool(self.column.filled) or self.restricts or self.suspect

    @property
    def public(self) -> bool:
        return is_public(self.target)

    @property
    def identifies(self) -> bool:
        found = named_target(self.target or "")
        return found is not None and found.field.element == "identifier"

    @property
    def restricts(self) -> bool:
        return self.target in (*RESTRICTING, "rights.scope", "rights.code")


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
    chosen = {header_key(name): target for name, target in choices.columns.items()}
    found = []
    for number, (column, name) in enumerate(zip(survey.columns, _names(survey), strict=True)):
        layout, at = column.layout, column.position
        names = (name, column.header, column.numbered)
        own = next(filter(None, (chosen.get(header_key(each)) for each in names)), None)
        own = own if at in plans[layout].chosen else None
        found.append(
            MappedColumn(
                number,
                column,
                name,
                chosen=own,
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


def with_answers(
    columns: list[MappedColumn], mapping: Mapping[str, str], answers: Mapping[int, str]
) -> dict[str, str]:
    """The mapping after answers by column number. An empty answer takes a choice back.

    What it says of columns that this file lacks is kept, for when they come back.
    """
    for answer in answers.values():
        if answer not in ("", IGNORE) and not named_target(answer):
            raise LysbordError(f"{answer[:80]!r} is not a field.")
    here = {header_key(name) for c in columns for name in (c.column.header, c.column.numbered)}
    kept = {name: target for name, target in mapping.items() if header_key(name) not in here}
    chosen = {header_key(c.name): (c.name, answers.get(c.number, c.chosen)) for c in columns}
    return kept | {name: target for name, target in chosen.values() if target}


def mapping_in(file: NamedText) -> dict[str, str]:
    """What an operator's --columns file says, to start a source's first upload from."""
    return {
        header: _written(target.field.name, target.part, target.language) if target else IGNORE
        for header, target in column_mapping(file).values()
    }


def as_file(columns: list[MappedColumn], mapping: Mapping[str, str]) -> str:
    """The mapping for --columns. Guesses are comments, since they may depend on other columns."""
    guessed = {each.name: each.target for each in columns if each.target and not each.chosen}
    comments = "".join(f"# {line}\n" for line in tomli_w.dumps(guessed).split("\n") if line)
    chosen = f"# A column mapping, for --columns.\n{tomli_w.dumps(mapping)}"
    return f"{chosen}\n# Recognised by their headers:\n{comments}" if guessed else chosen
