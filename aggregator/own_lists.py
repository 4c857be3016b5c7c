"""Reading an operator's own list: a CSV file with a few columns that are known by their headers."""

import csv
import re
from collections.abc import Iterator
from unicodedata import normalize

from aggregator.errors import LysbordError
from transforms.vocabulary.folding import fold

_LINES_BEFORE_THE_HEADER = 10
_TOTAL = re.compile(r"(?:total[te]?|sum(?:ma)?|i alt|antall?)[\d ]*")

Row = dict[str, list[str]]  # The filled cells of each column. Several headers may mean one.


def rows_of(text: str, headers: dict[str, str], lacking: str) -> Iterator[tuple[int, Row]]:
    """The rows that have a name and are no total, each with its line.

    `headers` lists the headers of each column. The file must have `name` and one other, or else
    `lacking` is the error.
    """
    lines = text.split("\n")
    start, separator, columns = _header(lines, headers, lacking)
    reader = csv.reader(
        (f"{line}\n" for line in lines[start:]), delimiter=separator, skipinitialspace=True
    )
    try:
        for cells in reader:
            row: Row = {column: [] for column in headers}
            for column, cell in zip(columns, cells, strict=False):
                if column and (cell := " ".join(normalize("NFKC", cell).split())):
                    row[column].append(cell)
            if any(map(str.strip, cells[len(columns) :])):
                raise csv.Error(
                    "it has more cells than the header. Put the name in quotation marks"
                )
            if row["name"] and not _TOTAL.fullmatch(fold(" ".join(cells))):
                yield start + reader.line_num, row
    except csv.Error as error:
        raise LysbordError(f"line {start + reader.line_num}: {error}") from error


def _header(
    lines: list[str], headers: dict[str, str], lacking: str
) -> tuple[int, str, list[str | None]]:
    """Its line, its separator, and what each column holds."""
    known = {fold(each): column for column, text in headers.items() for each in text.split(",")}
    for number, line in enumerate(lines[:_LINES_BEFORE_THE_HEADER], 1):
        separator = max(",;\t|", key=line.count)
        columns = [known.get(fold(cell)) for cell in line.split(separator)]
        if "name" in columns and len(set(filter(None, columns))) > 1:
            return number, separator, columns
    raise LysbordError(lacking)
