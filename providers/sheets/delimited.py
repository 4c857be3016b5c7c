"""CSV and TSV, whatever the separator and however carelessly quoted."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import IO

from messages import Message, located
from providers.page import ProviderError, RawRecord
from providers.sheets.continued import joined_rows
from providers.sheets.encoding import text_encoding
from providers.sheets.rows import Glance, NotASheetError, Row, SheetRules
from providers.sheets.table import (
    NO_HEADER,
    SAMPLE_ROWS,
    Header,
    find_header,
    read_table,
    unrecognised,
)
from providers.sheets.turned import cards_of, read_cards, turn_of

MAX_ROW_CHARACTERS = 1 << 20

_MAX_LINES_IN_ROW = 1000
_SAMPLE_LINES = 200
_SEPARATORS = ",;\t|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
_UNCLOSED = Message(
    "a quotation mark is never closed, so the cells cannot be told apart; close or remove it"
)

csv.field_size_limit(max(csv.field_size_limit(), MAX_ROW_CHARACTERS))

Line = tuple[int, str]


def read_delimited(stream: IO[bytes], name: str, rules: SheetRules) -> Iterator[RawRecord | str]:
    encoding, errors, doubt = text_encoding(stream)
    stream.seek(0)
    with io.TextIOWrapper(stream, encoding, errors) as text:
        lines = _lines(text, name)
        chosen = rules.header_row(name)
        sample = list(islice(lines, _SAMPLE_LINES + (chosen or 0)))
        separators = _SEPARATORS
        if sample and (stated := _SEPARATOR_LINE.fullmatch(sample[0][1])):
            separators, sample = stated[1], sample[1:]
        separator, top, header = _layout(sample, separators, rules, chosen)
        if chosen is None and not (header and (header.is_usable or header.is_table)):
            raise NotASheetError(
                Message("not XML, MARC (ISO 2709) or a spreadsheet with a header row").at(name)
            )
        turn = header and chosen is None and turn_of(top, header, rules)
        rules.glanced(Glance(name, None, top, header.number if header and not turn else chosen))
        if not header:
            raise ProviderError(located(name, NO_HEADER))
        if not (header.is_usable or turn or rules.any_columns):
            raise unrecognised(name, header)
        if doubt:
            yield located(name, doubt)
        place = Message("{name}, line", name=name)
        if turn:
            cards = cards_of(_Rows(chain(sample, lines), separator), turn, place)
            yield from read_cards(cards, name, rules)
            return
        rows = _Rows(chain(sample, lines), separator, header.width)
        joined = joined_rows(rows, header, rules.roles(header.names))
        yield from read_table(joined, header, place, name, rules)


def _lines(text: IO[str], name: str) -> Iterator[Line]:
    for number, line in enumerate(iter(lambda: text.readline(MAX_ROW_CHARACTERS + 1), ""), 1):
        if len(line) > MAX_ROW_CHARACTERS:
            raise ProviderError(
                Message(
                    "longer than the limit of {limit:,} characters", limit=MAX_ROW_CHARACTERS
                ).at(Message("{name}, line {line}", name=name, line=number))
            )
        # Files joined end to end keep a byte-order mark before each header.
        yield number, line.lstrip("\ufeff")


def _layout(
    sample: list[Line], separators: str, rules: SheetRules, chosen: int | None
) -> tuple[str, list[Row], Header | None]:
    """The separator that gives the best header, with the first rows and that header."""
    tried = []
    for separator in separators:
        top = list(islice(_Rows(sample, separator), SAMPLE_ROWS + (chosen or 0)))
        tried.append((separator, top, find_header(top, rules, chosen)))
    return max(tried, key=lambda each: each[2].merit if each[2] else ())


class _Rows:
    """A stray quotation mark costs one row at most. The csv module would let it eat the rest."""

    def __init__(self, lines: Iterable[Line], separator: str, width: int | None = None) -> None:
        self._lines = iter(lines)
        self._unread: deque[Line] = deque()
        self._separator = separator
        self._width = width
        end = f"(?={re.escape(separator)}|$)"
        rest = f"([^{re.escape(separator)}]*)"
        self._loose_cells = [
            re.compile(rf' *"({quoted})" *{end}|{rest}') for quoted in ('(?:[^"]|"")*+', ".*?")
        ]

    def __iter__(self) -> Iterator[Row]:
        adrift = False  # What follows an unclosed quote may be the rest of its cell.
        all_full = True
        while line := self._next_line():
            row = self._row(line)
            short = self._width is not None and len(row.cells) < self._width
            if adrift and short:
                row.problem = _UNCLOSED
            elif short and all_full and row.number > 2 and not line[1].endswith("\n"):
                row.problem = Message("the file ends in the middle of this row; is it cut short?")
            adrift = row.problem == _UNCLOSED
            all_full = all_full and (not short or len(row.cells) == 1)
            yield row

    def _next_line(self) -> Line | None:
        return self._unread.popleft() if self._unread else next(self._lines, None)

    def _row(self, line: Line) -> Row:
        number, text = line
        if '"' not in text:
            return Row(number, text.rstrip("\n").split(self._separator))
        taken = [line]
        reader = csv.reader(
            self._feed(taken), delimiter=self._separator, skipinitialspace=True, strict=True
        )
        try:
            cells = next(reader)
        except csv.Error:
            pass
        else:
            if not self._are_rows(taken):
                return Row(number, cells)
        self._unread.extendleft(reversed(taken[1:]))
        return self._loose_row(number, text)

    def _feed(self, taken: list[Line]) -> Iterator[str]:
        yield taken[0][1]
        while len(taken) < _MAX_LINES_IN_ROW and (line := self._next_line()):
            taken.append(line)
            yield line[1]

    def _are_rows(self, taken: list[Line]) -> bool:
        """Whether two stray quotes have paired up around lines that are whole rows."""
        return (
            len(taken) > 1
            and self._width is not None
            and self._width > 2
            and all(
                len(self._split(text, self._loose_cells[0])) == self._width for _, text in taken
            )
        )

    def _loose_row(self, number: int, text: str) -> Row:
        for pattern in self._loose_cells:
            cells = self._split(text, pattern)
            unclosed = any(cell.startswith('"') and cell.count('"') == 1 for cell in cells)
            if self._width in (None, len(cells)) and (text[-1] == "\n" or not unclosed):
                return Row(number, cells, repairs=("unclosed_quote",) if unclosed else ())
        cells = self._split(text, self._loose_cells[0])
        return Row(number, cells, _UNCLOSED if text.count('"') % 2 else None)

    def _split(self, text: str, pattern: re.Pattern[str]) -> list[str]:
        text = text.rstrip("\n")
        cells, at = [], 0
        while at <= len(text) and (match := pattern.match(text, at)):
            quoted = match[1]
            cells.append(match[2] if quoted is None else re.sub(r'["\\]"', '"', quoted))
            at = match.end() + 1
        return cells
