"""The cells that a mapping makes: by joining, splitting and translating, or for every row."""

import json
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple
from urllib.parse import quote

from transforms.formats.sheet.cells import DATES, LIST, has_value
from transforms.formats.sheet.columns import Column
from transforms.formats.sheet.lists import listed
from transforms.formats.sheet.mapping import Join, Rule
from transforms.formats.sheet.restrictions import RESTRICTING
from transforms.formats.sheet.tables import TEXT, Target, named_target

_WEB = ("http://", "https://")
_DATE_FIELDS = (*DATES, "year", "approximate_date", "issued")
_OWN_PARTS = (TEXT, "uri", "from", "to", "normal", "surname", "forename")


class Made(NamedTuple):
    """A column that is not in the sheet."""

    target: Target
    sources: tuple[int, ...]  # The columns that it is made of.
    make: Callable[[list[str]], str]  # From the row's cells.


def made_of(column: Column, at: int) -> Iterator[Made]:
    if rule := column.rule:
        for piece, name in enumerate(rule.fields or [rule.field]):
            if target := named_target(name):
                yield Made(target, (at,), partial(_by_rule, rule, at, piece))
    for join, positions in column.joins:
        if target := named_target(join.field):
            yield Made(target, positions, partial(_joined, join, positions))


def for_every_row(name: str, value: str, others: dict[int, Target]) -> Iterator[Made]:
    """The value yields to a row's own, unless it restricts: "CC0" lifts no row's copyright."""
    if target := named_target(name):
        own = [at for at, each in others.items() if _says_the_same(target, each)]
        yield Made(target, (), lambda cells: "" if any(has_value(cells[n]) for n in own) else value)


def _says_the_same(one: Target, other: Target) -> bool:
    akin = (one.field.element, one.field.set) == (other.field.element, other.field.set)
    same_part = one.part == other.part or (one.part in _OWN_PARTS and other.part in _OWN_PARTS)
    return akin and same_part and one.field.name not in RESTRICTING


def _by_rule(rule: Rule, at: int, piece: int, cells: list[str]) -> str:
    cell = cells[at]
    items = list(listed(cell) or [cell])
    if rule.fields:
        cut = (each.split(rule.split, len(rule.fields) - 1) for each in items)
        items = [each[piece] if piece < len(each) else "" for each in cut]
    elif rule.split:
        items = [each for item in items for each in item.split(rule.split)]
    items = [_translated(each.strip(), rule.translate) for each in items]
    return items[0] if len(items) == 1 else json.dumps(items, ensure_ascii=False)


def _translated(text: str, codes: dict[str, str]) -> str:
    """A code may stand alone or in a list, in any letter case. Other text stays as it is."""

    def one(code: str) -> str:
        alike = (value for key, value in codes.items() if key.casefold() == code.casefold())
        return codes[code] if code in codes else next(alike, code)

    if not codes or (whole := one(text)) != text:
        return whole if codes else text
    pieces = [each.strip() for each in LIST.split(text)]
    translated = [each and one(each) for each in pieces]
    return text if translated == pieces else "; ".join(translated)


def _joined(join: Join, positions: tuple[int, ...], cells: list[str]) -> str:
    """Lists of one length pair up, item by item."""
    lists = [listed(cells[at]) or [cells[at]] for at in positions]
    if len(set(map(len, lists))) > 1:
        lists = [["; ".join(each)] for each in lists]
    items = [_join_one(join, list(each)) for each in zip(*lists, strict=True)]
    return items[0] if len(items) == 1 else json.dumps(items, ensure_ascii=False)


def _join_one(join: Join, values: list[str]) -> str:
    filled = list(filter(has_value, values))
    if len(values) == 3 and not has_value(values[1]) and join.field in _DATE_FIELDS:
        filled = [each for each in filled if len(each) > 2]  # A day with no month is not a month.
    if not join.pattern:
        return join.between.join(filled)
    if len(filled) < len(values):
        return ""
    if join.pattern.startswith(_WEB):
        if filled[0].startswith(_WEB):
            return filled[0]
        filled = [each if each.startswith("/") else quote(each) for each in filled]
    remaining = iter(filled)
    return re.sub(r"\{\}", lambda _: next(remaining), join.pattern)
