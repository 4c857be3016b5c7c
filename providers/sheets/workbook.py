"""XLSX, ODS and XLS workbooks."""

from collections.abc import Iterator
from datetime import date, datetime, time
from itertools import islice
from typing import IO

from python_calamine import (
    CalamineError,
    CalamineSheet,
    CalamineWorkbook,
    PasswordError,
    SheetTypeEnum,
    SheetVisibleEnum,
)

from providers.page import ProviderError, RawRecord
from providers.sheets.continued import joined_rows
from providers.sheets.rows import NotASheetError, Row, SheetRules
from providers.sheets.survey import Looks, Position, Shown, survey
from providers.sheets.table import SAMPLE_ROWS, Header, find_header, read_table, unrecognised
from providers.sheets.turned import cards_of, read_cards, turn_of

_EXCEL_DIGITS = 15
_MOST_COLUMNS_OF_A_LIST = 3

Table = tuple[CalamineSheet, Header]


def read_workbook(stream: IO[bytes], name: str, rules: SheetRules) -> Iterator[RawRecord | str]:
    shown = survey(stream, name)
    stream.seek(0)
    try:
        workbook = CalamineWorkbook.from_filelike(stream)
        sheets = [each for each in workbook.sheets_metadata if each.typ == SheetTypeEnum.WorkSheet]
        visible = [
            workbook.get_sheet_by_name(each.name)
            for each in sheets
            if each.visible == SheetVisibleEnum.Visible
        ]
    except PasswordError as error:
        raise ProviderError(f"{name}: protected by a password; save it without one") from error
    except CalamineError as error:
        raise ProviderError(f"{name}: cannot be read as a spreadsheet: {error}") from error
    tables = [
        (sheet, header)
        for sheet in visible
        if (header := find_header(list(islice(_rows(sheet, shown), SAMPLE_ROWS)), rules))
    ]
    for each in sheets:
        if each.visible != SheetVisibleEnum.Visible:
            yield f"{name}: the hidden sheet {each.name!r} is left out"
    yield from _read_tables(tables, shown, name, rules)


def _read_tables(
    tables: list[Table], shown: Shown, name: str, rules: SheetRules
) -> Iterator[RawRecord | str]:
    turned = [
        (sheet, turn)
        for sheet, header in tables
        if (turn := turn_of(list(islice(_rows(sheet, shown), SAMPLE_ROWS)), header, rules))
    ]
    in_rows = [table for table in tables if all(table[0] is not sheet for sheet, _ in turned)]
    # Beside a catalogue in rows, a list of field names is a guide to its columns.
    if turned and not any(_is_catalogue(header) for _, header in in_rows):
        cards = []
        for sheet, turn in turned:
            place = f"{name}, sheet {sheet.name!r}, row"
            cards += cards_of(_rows(sheet, shown), turn, place, sheet.name)
        yield from read_cards(cards, name, rules)
        tables, chosen = in_rows, []
    else:
        chosen = _catalogues([header for _, header in in_rows], name, rules)
    repeating = _cross_references([each for each in in_rows if each[1] in chosen], shown, rules)
    for sheet, header in tables:
        closed = header.columns.names_records and header.columns.closing_name([sheet.name], [])
        if sheet.name in repeating and not closed:
            yield f"{name}: the sheet {sheet.name!r} is left out; it refers to another's records"
        elif closed or any(header is each for each in chosen):
            title = f"{name}, sheet {sheet.name!r}" if len(tables) > 1 else name
            rows = joined_rows(_rows(sheet, shown), header, rules.roles(header.names))
            yield from read_table(rows, header, f"{title}, row", title, rules, sheet.name)
        else:
            yield f"{name}: the sheet {sheet.name!r} is left out; its columns are not a catalogue's"


def _catalogues(headers: list[Header], name: str, rules: SheetRules) -> list[Header]:
    """Beside the catalogue, a workbook often has instructions, word lists or donors."""
    if not headers:
        raise NotASheetError(f"{name}: the workbook is empty")
    best = max(headers, key=lambda header: (header.columns.names_records, header.columns.known))
    if not best.columns.known and not rules.any_columns:
        raise unrecognised(name, best)
    return [
        header
        for header in headers
        if header is best or header.names == best.names or _is_catalogue(header)
    ]


def _is_catalogue(header: Header) -> bool:
    return header.columns.names_records and header.columns.known > 1


def _cross_references(tables: list[Table], shown: Shown, rules: SheetRules) -> set[str]:
    """The sheets without captions that only serve one that has them.

    Their rows mostly repeat its numbers, or they list the values of one field. One that may
    restrict those records is never among them.
    """
    described: set[str] = set()
    others: dict[str, list[set[str]]] = {}
    value_lists: set[str] = set()
    for sheet, header in tables if len(tables) > 1 else ():
        roles = rules.roles(header.names)
        numbers = (
            {row.cells[at].strip() for at in roles.identifying if at < len(row.cells)} - {""}
            for row in _rows(sheet, shown)
            if row.number > header.number
        )
        if roles.captions:
            described.update(*numbers)
        elif not roles.restricting and not any(
            rules.refuses(" ".join(row.cells)) for row in _rows(sheet, shown)
        ):
            others[sheet.name] = list(filter(None, numbers))
            if _is_value_list(sheet.name, header, rules):
                value_lists.add(sheet.name)
    return (value_lists if described else set()) | {
        name
        for name, rows in others.items()
        if sum(not row.isdisjoint(described) for row in rows) * 2 > len(rows)
    }


def _is_value_list(name: str, header: Header, rules: SheetRules) -> bool:
    """A narrow sheet that is named as a column would be: "Steder", but not "Album 2"."""
    narrow = header.columns.known <= _MOST_COLUMNS_OF_A_LIST
    return narrow and name.isalpha() and rules.columns((name,)).known > 0


def _rows(sheet: CalamineSheet, shown: Shown) -> Iterator[Row]:
    """A cell that is merged down holds for each of its rows: it may be a restriction."""
    if sheet.start is None:
        return
    looks = shown.get(sheet.name, Looks())
    merged = looks.merged_down | {start: end[0] for start, end in sheet.merged_cell_ranges or ()}
    above: dict[int, tuple[int, str]] = {}  # By column: a merged cell's last row, and its text.
    # Rows are given from the first of the sheet, but cells from the first column in use.
    for number, values in enumerate(sheet.iter_rows()):
        cells = [
            value if isinstance(value, str) else _shown(value, looks, (number, column))
            for column, value in enumerate(values, sheet.start[1])
        ]
        for at in range(len(cells) if merged else 0):
            column = sheet.start[1] + at
            if (number, column) in merged:
                above[column] = merged[number, column], cells[at]
            elif column in above and number <= above[column][0]:
                cells[at] = above[column][1]
        linked = looks.links.get(number)
        links = linked and {
            column - sheet.start[1]: address
            for column, address in linked.items()
            if column >= sheet.start[1]
        }
        yield Row(number + 1, cells, links=links)


def _shown(value: object, looks: Looks, position: Position) -> str:
    return _text(looks.early_dates.get(position, value), looks.patterns.get(position))


def _text(value: object, pattern: str | None) -> str:
    """The value as the sheet shows it. `pattern` is "0000", "0.00", "year", "month" or None."""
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
