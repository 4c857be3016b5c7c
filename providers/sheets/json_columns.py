"""A JSON object as the cells of a row. Its nested names, joined by full stops, are the columns."""

import json
from typing import Any

from messages import Message
from providers.sheets.rows import MAX_COLUMNS

MAX_DEPTH = 12

Cells = dict[str, str | list[str]]

_OWN_VALUE = ("@value", "#text", "_")  # What converters call an element's own text.


def cells_of(record: dict[str, Any]) -> dict[str, str]:
    """A list stays a JSON list. Those made from one list of objects pair up, item by item."""
    return {
        name: value if isinstance(value, str) else json.dumps(value, ensure_ascii=False)
        for name, value in _flattened(record, "", MAX_DEPTH).items()
    }


def _flattened(value: Any, name: str, depth: int) -> Cells:
    if not isinstance(value, dict | list):
        return {name: _text(value)}
    if not depth:
        raise ValueError(
            Message("it nests deeper than the limit of {limit} levels", limit=MAX_DEPTH)
        )
    if isinstance(value, list):
        return _paired([_flattened(item, name, depth - 1) for item in value])
    if value.get("type") == "Point" and _is_pair(point := value.get("coordinates", [])):
        return {name: f"{point[1]}, {point[0]}"}  # GeoJSON has the longitude first.
    cells: Cells = {}
    for key, inner in value.items():
        inner_name = name if name and key in _OWN_VALUE else f"{name}.{key}" if name else key
        for column, cell in _flattened(inner, inner_name, depth - 1).items():
            while column in cells:
                column += " "  # Another column of the same name.
            cells[column] = cell
    return cells


def _is_pair(value: Any) -> bool:
    return isinstance(value, list) and len(value) > 1 and all(isinstance(n, str) for n in value)


def _text(value: Any) -> str:
    return "" if value is None else str(value).lower() if isinstance(value, bool) else str(value)


def _paired(items: list[Cells]) -> Cells:
    names = dict.fromkeys(name for item in items for name in item)
    if len(names) > MAX_COLUMNS:
        raise ValueError(
            Message("a list in it has more than the limit of {limit:,} names", limit=MAX_COLUMNS)
        )
    columns = {name: [_joined(item.get(name, "")) for item in items] for name in names}
    return {name: values if any(values) else "" for name, values in columns.items()}


def _joined(cell: str | list[str]) -> str:
    return cell if isinstance(cell, str) else "; ".join(filter(None, cell))
