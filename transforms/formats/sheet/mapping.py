"""A saved column mapping: the --columns file. config/columns.toml shows its form."""

import csv
import difflib
import tomllib
from collections import Counter
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import Annotated, Any

import msgspec
import tomli_w
from msgspec.structs import replace

from messages import Message, located
from transforms.errors import TransformError
from transforms.formats.sheet.headers import listed_target
from transforms.formats.sheet.tables import IGNORE, field_names, fields, fold, named_target
from transforms.options import NamedText

_COLUMN_TITLES = ("column", "header", "kolonne", "kolumn", "colonna")
_FIELD_TITLES = ("field", "felt", "falt", "campo")
_TITLE_WITHIN = 5
_SECTIONS = ("columns", "sheet", "join", "every_row")

RowNumber = Annotated[int, msgspec.Meta(ge=0)]


class _Part(msgspec.Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    pass


class Rule(_Part, frozen=True):
    """A column whose cells are split or translated on their way to `field`, or to `fields`."""

    field: str = ""
    fields: tuple[str, ...] = ()  # One for each piece of a split cell.
    split: str = ""
    translate: dict[str, str] = {}


class Join(_Part, frozen=True):
    """Columns that make one value together."""

    columns: tuple[str, ...]
    field: str
    between: str = msgspec.field(default=" ", name="with")
    pattern: str = ""  # A text with one {} for each column.


class Sheet(_Part, frozen=True):
    """Where the table is. A header row of 0 means that there is none."""

    worksheets: tuple[str, ...] = ()
    header_row: RowNumber | dict[str, RowNumber] | None = None

    def header_row_of(self, worksheet: str) -> int | None:
        rows = self.header_row
        return rows.get(worksheet) if isinstance(rows, dict) else rows


class ColumnsFile(_Part, frozen=True):
    columns: dict[str, str | Rule] = {}
    sheet: Sheet = Sheet()
    join: tuple[Join, ...] = ()
    every_row: dict[str, str] = {}  # By field, the value of each row that has none.


@lru_cache(maxsize=4096)
def header_key(header: str) -> str:
    return fold(header) or header.strip()


def column_names(headers: Sequence[str]) -> list[str]:
    """What a mapping calls each column: its header, with "#2" where that is repeated or empty."""
    keys = list(map(header_key, headers))
    counts, seen, names = Counter(keys), Counter[str](), []
    for header, key in zip(headers, keys, strict=True):
        seen[key] += 1
        names.append(header if key and counts[key] == 1 else f"{header}#{seen[key]}")
    return names


@lru_cache(maxsize=32)
def read_columns(source: NamedText | None) -> ColumnsFile:
    """Each field is given by its own name, though the file may use one of its headers."""
    if source is None:
        return ColumnsFile()
    try:
        return columns_from(_document(source))
    except (ValueError, msgspec.ValidationError) as error:
        raise TransformError(located(source.name, error)) from error


def write_columns(file: ColumnsFile) -> str:
    document = msgspec.to_builtins(file)
    if file == ColumnsFile(file.columns) and file.columns.keys().isdisjoint(_SECTIONS):
        document = document.get("columns", {})
    return tomli_w.dumps(document)


def columns_from(document: dict[str, Any]) -> ColumnsFile:
    """Raises ValueError or ValidationError, with what is wrong in it."""
    tables = {k: v for k, v in document.items() if k in _SECTIONS and not isinstance(v, str)}
    loose = {key: value for key, value in document.items() if key not in tables}
    listed = tables.pop("columns", {})
    if not isinstance(listed, dict):
        raise ValueError(Message("write [columns] above the columns, or leave it out"))
    file = msgspec.convert(tables, ColumnsFile)
    return ColumnsFile(
        _columns([*loose.items(), *listed.items()]),
        file.sheet,
        tuple(map(_join, file.join)),
        {_constant(name): value for name, value in file.every_row.items()},
    )


def _columns(pairs: Iterable[tuple[str, object]]) -> dict[str, str | Rule]:
    by_key: dict[str, tuple[str, str | Rule]] = {}
    for header, said in pairs:
        rule = (
            _field(Message("the column {header!r}", header=header), said)
            if isinstance(said, str)
            else _rule(header, said)
        )
        if by_key.setdefault(header_key(header), (header, rule))[1] != rule:
            raise ValueError(Message("the column {header!r} is mapped twice", header=header))
    return dict(by_key.values())


def _rule(header: str, said: object) -> Rule:
    subject = Message("the column {header!r}", header=header)
    try:
        rule = msgspec.convert(said, Rule)
    except msgspec.ValidationError as error:
        raise ValueError(
            Message(
                '{header!r} must be written as "Header" = "field", both in quotes, or as a table '
                "of field, split and translate ({cause})",
                header=header,
                cause=error,
            )
        ) from error
    if bool(rule.field) == bool(rule.fields) or (rule.fields and not rule.split):
        raise ValueError(
            Message(
                "{subject} needs either a field, or fields and a mark to split at", subject=subject
            )
        )
    return replace(
        rule,
        field=rule.field and _field(subject, rule.field),
        fields=tuple(_field(subject, name) for name in rule.fields),
    )


def _join(join: Join) -> Join:
    subject = Message(
        "the join of {names}", names=", ".join(map(repr, join.columns)) or Message("no columns")
    )
    if not join.columns or (join.pattern and join.pattern.count("{}") != len(join.columns)):
        raise ValueError(
            Message(
                "{subject} needs columns, and in any pattern one {{}} for each", subject=subject
            )
        )
    return replace(join, field=_field(subject, join.field))


def _constant(name: str) -> str:
    field = _field(Message("a value for every row"), name)
    target = named_target(field)
    if target is None or target.field.element == "identifier":
        raise ValueError(Message("every row cannot have the same {field!r}", field=field))
    return field


def field_named(name: str) -> str | None:
    """The field's own name, given that or one of its headers."""
    if fold(name) in (IGNORE, ""):
        return IGNORE
    target = named_target(name.strip()) or listed_target(name)
    return target.name if target else None


def _field(subject: str, name: str) -> str:
    if field := field_named(name):
        return field
    near = difflib.get_close_matches(name.strip().lower(), field_names(), 1)
    advice = (
        Message("did you mean {near!r}?", near=near[0])
        if near
        else Message("the fields are {names}", names=", ".join(fields()))
    )
    raise ValueError(
        Message(
            "{subject} is mapped to {name!r}, which is no field; {advice}",
            subject=subject,
            name=name,
            advice=advice,
        )
    )


def _document(source: NamedText) -> dict[str, Any]:
    text = source.text.removeprefix("\ufeff")
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        if not source.name.lower().endswith(".toml") and (pairs := _csv_pairs(text)):
            return {"columns": _columns(pairs)}
        raise ValueError(
            Message(
                '{cause}; write one "Header" = "field" a line, or a CSV file of two columns',
                cause=error,
            )
        ) from error


def _csv_pairs(text: str) -> list[tuple[str, str]]:
    lines = [
        line
        for line in text.splitlines(keepends=True)
        if line.strip(' ,;\t|"\r\n') and not line.lstrip('"').startswith(("#", "sep="))
    ]
    # A header may hold a comma, so the separator that is on most lines is tried first.
    for delimiter in sorted("\t;|,", key=lambda mark: -sum(mark in line for line in lines)):
        try:
            rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            continue
        first, column, field = _layout(rows)
        if rows[first:] and all(len(row) > max(column, field) for row in rows[first:]):
            return [(row[column], row[field]) for row in rows[first:]]
    return []


def _layout(rows: list[list[str]]) -> tuple[int, int, int]:
    """The first row of pairs, and which of its cells are the column and the field."""
    for number, row in enumerate(rows[:_TITLE_WITHIN], 1):
        column, field = (
            next((at for at, cell in enumerate(row) if fold(cell) in titles), None)
            for titles in (_COLUMN_TITLES, _FIELD_TITLES)
        )
        if column is not None and field is not None:
            return number, column, field
    return int(bool(rows) and fold(rows[0][0]) in _COLUMN_TITLES), 0, 1
