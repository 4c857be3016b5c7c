"""An operator's own column mapping (--columns)."""

import csv
import difflib
import tomllib
from functools import lru_cache

from transforms.columns.headers import Target, named_target, recognise
from transforms.columns.tables import fields, fold
from transforms.errors import TransformError
from transforms.options import NamedText

ColumnMapping = dict[str, Target | None]  # By header key. None: leave the column out.

_IGNORE = ("ignore", "", "-")
_TITLE_ROWS = ("column", "header", "kolonne", "kolumn", "colonna")


def header_key(header: str) -> str:
    return fold(header) or header.strip()


@lru_cache(maxsize=32)
def column_mapping(source: NamedText) -> ColumnMapping:
    mapping: ColumnMapping = {}
    for header, name in _pairs(source):
        target = _target(source, header, name.strip())
        if mapping.setdefault(header_key(header), target) != target:
            raise TransformError(f"{source.name}: the column {header!r} is mapped twice")
    return mapping


def _target(source: NamedText, header: str, name: str) -> Target | None:
    if name.lower() in _IGNORE:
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
    lines = [line for line in text.splitlines() if line.strip(" ,;\t|") and line[0] != "#"]
    for delimiter in ",;\t|":
        try:
            rows = list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True))
        except csv.Error:
            continue
        if rows and all(len(row) == 2 for row in rows):
            titled = fold(rows[0][0]) in _TITLE_ROWS
            return [(header, name) for header, name in rows[titled:]]
    return []
