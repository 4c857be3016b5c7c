"""XLSX, ODS and XLS workbooks."""

from collections.abc import Iterator
from datetime import date, datetime, time
from itertools import islice
from typing import IO

import msgspec
from msgspec.structs import replace
from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from messages import Message
from providers.page import ProviderError, RawRecord
from providers.sheets.continued import joined_rows
from providers.sheets.rows import Glance, NotASheetError, Row, SheetRules
from providers.sheets.survey import Looks, Position, survey
from providers.sheets.table import (
    NO_HEADER,
    SAMPLE_ROWS,
    Header,
    find_header,
    read_table,
    unrecognised,
)
from providers.sheets.turned import Turn, cards_of, read_cards, turn_of

_EXCEL_DIGITS = 15


class _Table(msgspec.Struct):
    sheet: CalamineSheet
    looks: Looks
    header: Header
    turn: Turn | None
    glance: Glance


def read_workbook(stream: IO[bytes], name: str, rules: SheetRules) -> Iterator[RawRecord | str]:
    shown = survey(stream, name)
    stream.seek(0)
    try:
        workbook = CalamineWorkbook.from_filelike(stream)
        sheets = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        visible = [each.name for each in sheets if each.visible == SheetVisibleEnum.Visible]
        names = [each.name for each in sheets if each.name in (*visible, *rules.worksheets)]
        loaded = list(map(workbook.get_sheet_by_name, names))
    except PasswordError as error:
        raise ProviderError(
            Message("protected by a password; save it without one").at(name)
        ) from error
    except CalamineError as error:
        raise ProviderError(
            Message("cannot be read as a spreadsheet: {cause}", cause=error).at(name)
        ) from error
    tables, headless = [], []
    for sheet in loaded:
        looks, chosen = shown.get(sheet.name, Looks()), rules.header_row(sheet.name)
        top = list(islice(_rows(sheet, looks), SAMPLE_ROWS + (chosen or 0)))
        glance = Glance(name, sheet.name, top, chosen, read=sheet.name in rules.worksheets)
        if header := find_header(top, rules, chosen):
            turn = turn_of(top, header, rules) if chosen is None else None
            glance.header_row = None if turn else header.number
            tables.append(_Table(sheet, looks, header, turn, glance))
        elif top and chosen and (glance.read or not rules.worksheets):
            headless.append(sheet.name)
        rules.glanced(glance)
    if headless:
        raise ProviderError(
            NO_HEADER.at(Message("{name}, sheet {sheet!r}", name=name, sheet=headless[0]))
        )
    if missing := [each for each in rules.worksheets if each not in names]:
        lack = Message(
            "has no worksheet {sheet!r}, but {names}",
            sheet=missing[0],
            names=", ".join(map(repr, names)),
        ).at(name)
        if len(missing) == len(rules.worksheets):
            raise ProviderError(lack)
        yield lack
    if not tables:
        raise NotASheetError(Message("the workbook is empty").at(name))
    if not rules.worksheets:
        hidden = (each.name for each in sheets if each.name not in names)
        yield from (
            Message("the hidden sheet {sheet!r} is left out", sheet=each).at(name)
            for each in hidden
        )
        yield from _choose_catalogues(tables, name, rules)
    yield from _read_tables(tables, name, rules)


def _choose_catalogues(tables: list[_Table], name: str, rules: SheetRules) -> Iterator[str]:
    """Beside the catalogue, a workbook often has instructions, word lists or donors."""
    in_rows = [table.header for table in tables if not table.turn]
    # Beside a catalogue in rows, a list of field names is a guide to its columns.
    cards = len(in_rows) < len(tables) and not any(map(_is_catalogue, in_rows))
    best = max(in_rows, key=lambda h: (h.columns.names_records, h.columns.known), default=None)
    if best and not (cards or best.columns.known or rules.any_columns):
        raise unrecognised(name, best)
    captioned = any(_is_catalogue(each) and rules.roles(each.names).captions for each in in_rows)
    for table in tables:
        header, roles = table.header, rules.roles(table.header.names)
        if header.columns.names_records and header.columns.closing_name([table.sheet.name], []):
            table.glance.read = True
        elif cards or table.turn:
            table.glance.read = cards and bool(table.turn)
        elif _is_catalogue(header) or (best and header.names == best.names):
            # One without captions may only serve the catalogue, but it may also restrict it.
            table.glance.read = bool(roles.captions or roles.restricting or not captioned) or any(
                rules.refuses(" ".join(row.cells)) for row in _rows(table.sheet, table.looks)
            )
        if not table.glance.read:
            yield (
                Message(
                    "the sheet {sheet!r} is left out; if it is part of the catalogue, choose the "
                    "worksheets",
                    sheet=table.sheet.name,
                ).at(name)
            )


def _is_catalogue(header: Header) -> bool:
    return header.columns.names_records and header.columns.known > 1


def _read_tables(tables: list[_Table], name: str, rules: SheetRules) -> Iterator[RawRecord | str]:
    cards = []
    read = [table for table in tables if table.glance.read]
    lacking = [table.header.columns.absent for table in read if not table.turn]
    for table in read:
        sheet, header, rows = table.sheet.name, table.header, _rows(table.sheet, table.looks)
        title = (
            Message("{name}, sheet {sheet!r}", name=name, sheet=sheet)
            if len(tables) > 1 or table.turn
            else name
        )
        if table.looks.filtered:
            yield Message(
                "{count} row(s) that a filter hides are read too", count=table.looks.filtered
            ).at(title)
        if table.turn:
            cards += cards_of(rows, table.turn, Message("{title}, row", title=title), sheet)
        else:
            # One mapping serves all the worksheets, so a column is missed only if none has it.
            absent = (each for each in lacking[0] if all(each in other for other in lacking))
            header.columns = replace(header.columns, absent=tuple(absent))
            joined = joined_rows(rows, header, rules.roles(header.names))
            yield from read_table(
                joined, header, Message("{title}, row", title=title), title, rules, sheet
            )
    if any(table.turn and table.glance.read for table in tables):
        yield from read_cards(cards, name, rules)


def _rows(sheet: CalamineSheet, looks: Looks) -> Iterator[Row]:
    """A cell that is merged down holds for each of its rows: it may be a restriction."""
    if sheet.start is None:
        return
    left = sheet.start[1]  # Rows are given from the first of the sheet, but cells from here.
    merged = looks.merged_down | {start: end[0] for start, end in sheet.merged_cell_ranges or ()}
    above: dict[int, tuple[int, Row]] = {}  # By position: a merged cell's last row, and its first.
    for number, values in enumerate(sheet.iter_rows()):
        cells = [
            value if isinstance(value, str) else _shown(value, looks, (number, column))
            for column, value in enumerate(values, left)
        ]
        row = Row(number + 1, cells, set_aside=looks.set_aside(number, cells, left))
        for (column, mark), text in looks.marks.get(number, {}).items():
            row.marks[column - left, mark] = text
            if mark == "error" and 0 <= column - left < len(cells):
                cells[column - left] = ""
        for at in range(len(cells) if merged else 0):
            if (number, left + at) in merged:
                above[at] = merged[number, left + at], row
            elif at in above and number <= above[at][0]:
                first = above[at][1]
                cells[at] = first.cells[at]
                row.marks |= {k: v for k, v in first.marks.items() if k[0] == at and k[1] != "href"}
        yield row


def _shown(value: object, looks: Looks, position: Position) -> str:
    """The value as the sheet shows it."""
    value, pattern = looks.early_dates.get(position, value), looks.patterns.get(position)
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, int | float):
        text = str(int(value)) if value % 1 == 0 else f"{value:.{_EXCEL_DIGITS}g}"
        return _padded(text, pattern) if pattern and pattern[0] == "0" else text
    if isinstance(value, date):
        day = value.isoformat()[: {"year": 4, "month": 7}.get(pattern or "", 10)]
        timed = isinstance(value, datetime) and value.time() != time() and not pattern
        return value.isoformat()[:19] if timed else day
    return str(value)


def _padded(number: str, pattern: str) -> str:
    """An inventory number such as 1995.10 is not 1995.1. Nothing is rounded away."""
    (whole, _, decimals), (digits, _, places) = number.partition("."), pattern.partition(".")
    if not number.lstrip("-").replace(".", "").isdigit():
        return number
    decimals = decimals.ljust(len(places), "0") if decimals else ""
    return whole.zfill(len(digits)) + (f".{decimals}" if decimals else "")
