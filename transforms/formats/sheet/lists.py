"""Cells that hold a list as a program writes it: ['quays', "fishermen's huts"]."""

import ast
import json
import re
import warnings
from functools import lru_cache

from transforms.formats.sheet.tables import fold, word_set

_LITERAL = re.compile(r"\[\s*(?:u?['\"{\[].*)?\]|c\(\s*\".*\)", re.DOTALL)
_OTHER_BRACKETS = re.compile(r"\(\s*u?['\"][^,]*+,.*\)|\{\s*['\"].*\}", re.DOTALL)
_UNQUOTED = re.compile(r"\[[^\W\d][^\[\]'\";|,]*+, [^\[\]'\";|]*+\]")
_NO_COMMA = re.compile(r"""('(?:[^'\\]|\\.)*+'?|"(?:[^"\\]|\\.)*+"?)(\s+(?=['"]))?""")
_SEPARATOR = re.compile(r"\|~\||\^\^")
_SUBFIELD = re.compile(r" \$[a-z](?= )")
_ODD = re.compile(r"\|~|\^\^| \$|&amp ")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LONGEST = 100_000
_OWN_VALUE = ("name", "label", "value", "@value", "title", "text", "term", "url")


def listed(cell: str) -> tuple[str, ...] | None:
    """The items of a JSON, Python or R list. None for other text, such as "[1920]" or "[Oslo]"."""
    if not cell.startswith(("[", "c(")) or not _LITERAL.fullmatch(cell):
        return None
    return _items(cell if cell[0] == "[" else f"[{cell[2:-1]}]")


def respelled(cell: str, is_list: bool) -> str:
    """The cell with other programs' lists written as the usual ones, and without MARC's "$d"."""
    if cell.startswith(("(", "{")) and _OTHER_BRACKETS.fullmatch(cell):
        return next(filter(listed, (f"[{cell[1:-1]}]", f"[{cell}]")), cell)
    if is_list and cell.startswith("[") and _UNQUOTED.fullmatch(cell) and cell.islower():
        return cell[1:-1].replace(", ", "|")  # With capitals, it may be "[Lund, Ada]".
    if not _ODD.search(cell):
        return cell
    cell = _SUBFIELD.sub("", cell).replace("&amp ", "& ")
    return _SEPARATOR.sub("|", cell) if is_list else cell.replace("|~|", "\n")


def plain(cell: str) -> str:
    """The cell as a person would have typed it."""
    items = listed(cell)
    return cell if items is None else "; ".join(filter(None, items))


@lru_cache(maxsize=64)
def _items(literal: str) -> tuple[str, ...] | None:
    try:
        return tuple(map(_text, _parsed(literal)))
    except (ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
        return None


def _parsed(literal: str) -> list[object]:
    try:
        value = json.loads(literal, strict=False, parse_float=str)
    except ValueError:
        if len(literal) > _LONGEST:
            raise
        with warnings.catch_warnings(action="ignore"):  # Of an unknown escape.
            value = ast.literal_eval(_NO_COMMA.sub(_with_comma, literal))
    if not isinstance(value, list):
        raise TypeError("not one list")
    return value


def _with_comma(string: re.Match[str]) -> str:
    """NumPy writes no commas, and Python would run such items together."""
    return f"{string[1]}, " if string[2] else string[1]


def _text(item: object) -> str:
    if isinstance(item, dict):
        role = item.get("role")
        if item.keys() - {"id", "uri"} == {"name", "role"} and isinstance(role, str):
            name = _text(item["name"]) if fold(role) in word_set("making_roles") else ""
            return name and f"{name} ({role})"
        # Other keys may qualify it in ways that are not known: "type": "internal".
        known = len(item.keys() - {"id", "uri", "@language"}) == 1
        return next((_text(item[key]) for key in _OWN_VALUE if key in item and known), "")
    if isinstance(item, list | tuple):
        return "; ".join(filter(None, map(_text, item)))
    return "" if item is None else _NOT_XML.sub("", str(item)).strip()
