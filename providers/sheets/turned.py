"""Tables whose field names run down a column, and not along the top.

A card is one record of such a table. Cards stand below each other, side by side, on a worksheet
each, or as rows of a record's number, a field's name and its value.
"""

from collections.abc import Iterable, Iterator
from typing import Literal

import msgspec
from msgspec.structs import replace

from messages import Message, located
from providers.page import ProviderError, RawRecord
from providers.sheets.rows import MAX_COLUMNS, Marks, Row, SheetRules
from providers.sheets.table import Header, clean, header_of, read_table

Turn = Literal["cards", "triples"]

_FEWEST_FIELDS = 3
_LONGEST_NUMBER = 40


class Card(msgspec.Struct):
    place: str  # Such as "a.csv, line".
    number: int
    sheet: str
    names: list[str] = []
    values: list[str] = []
    marks: Marks = {}

    def add(self, name: str, row: Row, at: int) -> None:
        for (position, mark), text in row.marks.items():
            if position == at and mark != "href":
                self.marks[len(self.names), mark] = text
        self.names.append(name)
        self.values.append(clean(row.cells[at]) if at < len(row.cells) else "")


def turn_of(sample: list[Row], header: Header, rules: SheetRules) -> Turn | None:
    """How the table is turned, if a column reads more like a header than its best row does."""
    names = tuple(dict.fromkeys(filter(None, header.names)))
    along = rules.columns(names).known
    rows = [cells for row in sample if any(cells := [clean(cell) for cell in row.cells])]
    if _has_numbers_below(sample, header, rules):
        return None
    if _names_fields([cells[0] for cells in rows], along, rules):
        return "cards"
    triples = [cells for cells in rows if len(cells) > 2 and not any(cells[3:])]
    repeated = len({cells[0] for cells in triples}) * 2 < len(triples)
    if repeated and len(triples) == len(rows):
        return "triples" if _names_fields([cells[1] for cells in rows], along, rules) else None
    return None


def _has_numbers_below(sample: list[Row], header: Header, rules: SheetRules) -> bool:
    """Whether a column that the header calls an identifier does hold numbers."""
    below = [row.cells for row in sample if row.number > header.number and any(row.cells)]
    return any(
        sum(_has_digit(cells[at : at + 1]) for cells in below) * 2 > len(below)
        for at in rules.roles(header.names).identifying
    )


def _names_fields(cells: list[str], along: int, rules: SheetRules) -> bool:
    labels = tuple(dict.fromkeys(cell[:200] for cell in cells if cell))
    if len(labels) < _FEWEST_FIELDS:
        return False
    roles = rules.roles(labels)
    enough = max(_FEWEST_FIELDS, along + 1, len(labels) / 4)
    return bool(roles.identifying or roles.captions) and rules.columns(labels).known >= enough


def cards_of(rows: Iterable[Row], turn: Turn, place: str, sheet: str = "") -> list[Card]:
    filled = []
    for row in rows:
        if row.problem:
            # It may be the row that restricts its record.
            raise ProviderError(located(place + f" {row.number}", row.problem))
        if any(map(clean, row.cells)):
            filled.append(row)
    return (_from_triples if turn == "triples" else _cards)(filled, place, sheet)


def _cards(rows: list[Row], place: str, sheet: str) -> list[Card]:
    cards = []
    for block in _blocks(_without_titles(rows)):
        labels = list(_labels(block))
        for at in range(1, max(len(row.cells) for row in block)):
            cards.append(card := Card(place, block[0].number, sheet))
            for label, row in zip(labels, block, strict=True):
                card.add(label, row, at)
    return [card for card in cards if any(card.values)]


def _without_titles(rows: list[Row]) -> list[Row]:
    """A title, or "Field" and "Value", may stand above the first of several cards."""
    labels = [_label(row) for row in rows]
    for at in range(1, min(len(rows), 4)):
        run = labels[at : at + 2]
        if labels.count(labels[0]) == 1 and _holds(labels[at + 2 :], run) and _is_valued(rows[at]):
            return rows[at:] if not any(_has_digit(row.cells[1:]) for row in rows[:at]) else rows
    return rows


def _holds(labels: list[str], run: list[str]) -> bool:
    return any(labels[at : at + len(run)] == run for at in range(len(labels)))


def _is_valued(row: Row) -> bool:
    return any(map(clean, row.cells[1:]))


def _has_digit(cells: list[str]) -> bool:
    return any(character.isdigit() for cell in cells for character in cell)


def _blocks(rows: list[Row]) -> Iterator[list[Row]]:
    """A new card begins where the first label comes round again."""
    block: list[Row] = []
    for row in rows:
        if block and _label(row).lower() == _label(rows[0]).lower() != _label(block[-1]).lower():
            yield block
            block = []
        block.append(row)
    if block:
        yield block


def _label(row: Row) -> str:
    return " ".join(clean(row.cells[0]).split()).removesuffix(":")


def _labels(rows: list[Row]) -> Iterator[str]:
    """A label that is indented under another is named by both, since "Name" may be a donor's."""
    outer: list[tuple[int, str]] = []
    for row in rows:
        if label := _label(row):
            indent = len(row.cells[0]) - len(row.cells[0].lstrip())
            outer = [*(each for each in outer if each[0] + 1 < indent), (indent, label)]
        yield ".".join(name for _, name in outer)


def _from_triples(rows: list[Row], place: str, sheet: str) -> list[Card]:
    cards: dict[str, Card] = {}
    for row in rows:
        key, name = map(clean, [*row.cells, ""][:2])
        if key not in cards:
            cards[key] = Card(place, row.number, sheet, ["record key"], [key])
        cards[key].add(name, row, 2)
    return list(cards.values())


def read_cards(cards: list[Card], name: str, rules: SheetRules) -> Iterator[RawRecord | str]:
    numbered = [card for card in cards if _is_numbered(card, rules)]
    if not numbered:
        raise ProviderError(
            Message(
                "the field names run down a column, and no field gives the record's number; "
                "make it one row for each record, with the field names along the top"
            ).at(name)
        )
    names = tuple(dict.fromkeys(each for card in numbered for each in card.names))
    yield Message(
        "the field names run down a column, so it is read as {count} record(s)", count=len(numbered)
    ).at(name)
    if left_out := len(cards) - len(numbered):
        yield Message(
            "{count} column(s) or card(s) without a record's number are left out", count=left_out
        ).at(name)
    yield from (located(name, each) for each in rules.columns(names[:MAX_COLUMNS]).all_warnings())
    restricting = [names[at] for at in rules.roles(names[:MAX_COLUMNS]).restricting]
    for card in numbered:
        # Where only a yes publishes, a card without the field must count as an empty one.
        missing = [each for each in restricting if each not in card.names]
        header = header_of((*card.names, *missing), rules)
        header.columns = replace(header.columns, warnings=(), absent=())
        row = Row(card.number, card.values, marks=card.marks)
        yield from read_table([row], header, card.place, name, rules, card.sheet)


def _is_numbered(card: Card, rules: SheetRules) -> bool:
    """Beside the same labels there may be a column of remarks, or a guide to the fields."""
    numbers = (card.values[at] for at in rules.roles(tuple(card.names[:MAX_COLUMNS])).identifying)
    return any(len(each) <= _LONGEST_NUMBER and any(map(str.isdigit, each)) for each in numbers)
