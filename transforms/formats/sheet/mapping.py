"""An operator's own column mapping (--columns)."""

import csv
import difflib
import tomllib
from functools import lru_cache
from typing import NamedTuple

from transforms.errors import TransformError
from transforms.formats.sheet.headers import Target, named_target, recognise
from transforms.formats.sheet.tables import fields, fold
from transforms.options import NamedText

_IGNORE = ("ignore", "")
_COLUMN_TITLES = ("column", "header", "kolonne", "kolumn", "colonna")
_FIELD_TITLES = ("field", "felt", "falt", "campo")
_TITLE_WITHIN = 5


class Entry(NamedTuple):
    header: str
    target: Target | None  # None: leave the column out.


ColumnMapping = dict[str, Entry]  # By header key.


def header_key(header: str) -> str:
    return fold(header) or header.strip()


@lru_cache(maxsize=32)
def column_mapping(source: NamedText) -> ColumnMapping:
    mapping: ColumnMapping = {}
    for header, name in _pairs(source):
        target = _target(source, header, name.strip())
        if mapping.setdefault(header_key(header), Entry(header, target)).target != target:
            raise TransformError(f"{source.name}: the column {header!r} is mapped twice")
    return mapping


def _target(source: NamedText, header: str, name: str) -> Target | None:
    if fold(name) in _IGNORE:
        return None
    if target := named_target(name) or recognise(name):
        return target
    names = [f"{f.name}.{part}" for f in fields().values() for part in f.parts] + [*fields()]
    near = difflib.get_close_matches(name.lower(), names, 1)
    advice = f"did you mean {near[0]!r}?" if near else f"the fields are {', '.join(fields())}"
    raise TransformError(
        f"{source.name}: the column {header!r} is mapped to {name!r}, which is no field; {advice}"
    )


def _pairs(source: NamedText) -> list[tuple[str, str]]:
    text = source.text.removeprefix("\ufeff")
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        if not source.name.lower().endswith(".toml") and (pairs := _csv_pairs(text)):
            return pairs
        raise TransformError(
            f'{source.name}: {error}; write one "Header" = "field" a line, '
            "or a CSV file of two columns"
        ) from error
    if isinstance(nested := document.get("columns"), dict):
        del document["columns"]
        document |= nested
    for header, name in document.items():
        if not isinstance(name, str):
            raise TransformError(
                f'{source.name}: {header!r} must be written as "Header" = "field", both in quotes'
            )
    return list(document.items())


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
