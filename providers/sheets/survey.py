"""A look through a zipped workbook before it is loaded.

calamine holds a sheet as one rectangle in memory, so its size must be known first. It also gives
bare values, so the formats that change their meaning (00042, a date shown as a year) are read here,
and so are hyperlinks.
"""

import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, timedelta
from typing import IO

import msgspec
from lxml import etree
from lxml.etree import _Element as Element

from providers.page import ProviderError
from providers.sheets.rows import NotASheetError

MAX_UNPACKED_BYTES = 512 << 20
MAX_CELLS = 20_000_000

Position = tuple[int, int]  # Row and column, counted from 0.


class Looks(msgspec.Struct):
    patterns: dict[Position, str] = {}
    early_dates: dict[Position, date] = {}  # Before day 0, which calamine gives as a time of day.
    merged_down: dict[Position, int] = {}  # The last row of each. calamine has these for Excel.
    links: dict[int, dict[int, str]] = {}  # Web addresses, by row and column.

    def link(self, row: int, column: int, address: str | None) -> None:
        if address and address.lower().startswith(("http://", "https://")):
            self.links.setdefault(row, {})[column] = address


Shown = dict[str, Looks]  # By sheet.

_MAX_PART_BYTES = 32 << 20  # For the parts that are parsed whole.
_REFERENCE = re.compile(r"([A-Za-z]{1,7})(\d{1,10})")
_HYPERLINK = re.compile(r'(?:of:)?=?HYPERLINK\( ?"([^"]+)" ?[,;)]', re.IGNORECASE)
_LITERAL = re.compile(r'\[[^\]]*\]|"[^"]*"|\\.')
_BUILT_IN_FORMATS: dict[str | None, str] = {
    "2": "0.00",
    "17": "mmm-yy",
    **dict.fromkeys(("14", "15", "16", "22"), "d-m-yy"),
}
_DAY = "day"
_EARLIEST_DAY = -690_000
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_XLINK = "{http://www.w3.org/1999/xlink}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


def survey(stream: IO[bytes], name: str) -> Shown:
    if stream.read(2) != b"PK":
        return {}  # XLS, whose format bounds it.
    try:
        with zipfile.ZipFile(stream) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise ProviderError(
                    f"{name}: unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MB; "
                    "save it as CSV"
                )
            _check_sizes(archive)
            members = archive.namelist()
            if "xl/workbook.xml" in members:
                return _xlsx(archive, _Budget(name))
            if "content.xml" in members:
                return _ods(archive, _Budget(name))
    except (zipfile.BadZipFile, zlib.error, EOFError, etree.XMLSyntaxError) as error:
        raise ProviderError(f"{name}: a damaged or cut-short workbook: {error}") from error
    except (KeyError, ValueError, RuntimeError) as error:
        raise ProviderError(f"{name}: cannot be read as a spreadsheet: {error}") from error
    raise NotASheetError(f"{name}: a zip archive, but not an XLSX or ODS workbook; unpack it first")


def _check_sizes(archive: zipfile.ZipFile) -> None:
    """A member that is larger than it claims fails its checksum."""
    if member := archive.testzip():
        raise zipfile.BadZipFile(f"{member} fails its checksum")


class _Budget:
    def __init__(self, name: str) -> None:
        self._name = name
        self._spent = self._rows = self._columns = 0

    def reach(self, sheet: str, rows: int, columns: int) -> None:
        self._rows, self._columns = max(self._rows, rows), max(self._columns, columns)
        if self._spent + self._rows * self._columns > MAX_CELLS:
            raise ProviderError(
                f"{self._name}: the sheet {sheet!r} reaches row {self._rows:,} and column "
                f"{self._columns:,}, past the limit of {MAX_CELLS:,} cells; "
                "clear any stray cell, or save it as CSV"
            )

    def end_sheet(self) -> None:
        self._spent += self._rows * self._columns
        self._rows = self._columns = 0


def _part(archive: zipfile.ZipFile, member: str) -> Element:
    if archive.getinfo(member).file_size > _MAX_PART_BYTES:
        raise ValueError(f"{member} is larger than {_MAX_PART_BYTES >> 20} MB")
    return etree.fromstring(archive.read(member), etree.XMLParser(resolve_entities=False))


def _stream(archive: zipfile.ZipFile, member: str, *tags: str) -> Iterator[Element]:
    with archive.open(member) as content:
        for _, element in etree.iterparse(content, tag=tags, resolve_entities=False):
            yield element
            element.clear()
            while element.getprevious() is not None and (parent := element.getparent()) is not None:
                del parent[0]


def _xlsx(archive: zipfile.ZipFile, budget: _Budget) -> Shown:
    styles = (
        _styles(_part(archive, "xl/styles.xml")) if "xl/styles.xml" in archive.namelist() else {}
    )
    targets = {
        each.get("Id"): posixpath.normpath(posixpath.join("/xl", each.get("Target", "")))[1:]
        for each in _part(archive, "xl/_rels/workbook.xml.rels")
    }
    shown: Shown = {}
    workbook = _part(archive, "xl/workbook.xml")
    from_1904 = any(
        each.get("date1904") in ("1", "true") for each in workbook.iter("{*}workbookPr")
    )
    day_zero = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        name = sheet.get("name", "")
        member = targets[_relation(sheet)]
        looks = shown.setdefault(name, Looks())
        addresses = _addresses(archive, member)
        for row, column, cell in _xlsx_cells(_stream(archive, member, "{*}row", "{*}hyperlink")):
            if cell.get("ref"):
                if address := addresses.get(_relation(cell)):
                    fragment = cell.get("location")
                    looks.link(row - 1, column - 1, address + (f"#{fragment}" if fragment else ""))
                continue
            budget.reach(name, row, column)
            if pattern := styles.get(cell.get("s", "")):
                if pattern != _DAY:
                    looks.patterns[row - 1, column - 1] = pattern
                if pattern[0] != "0" and (days := _days_before_zero(cell)):
                    looks.early_dates[row - 1, column - 1] = day_zero + days
            if formula := _HYPERLINK.match(cell[0].text or ""):
                looks.link(row - 1, column - 1, formula[1])
        budget.end_sheet()
    return shown


def _days_before_zero(cell: Element) -> timedelta | None:
    value = cell.findtext("{*}v", "") if cell.get("t", "n") == "n" else ""
    if not value.startswith("-") or float(value) < _EARLIEST_DAY:
        return None
    return timedelta(days=float(value) // 1)


def _relation(element: Element) -> str | None:
    return next((value for key, value in element.items() if key.endswith("}id")), None)


def _addresses(archive: zipfile.ZipFile, sheet: str) -> dict[str | None, str]:
    folder, name = posixpath.split(sheet)
    member = f"{folder}/_rels/{name}.rels"
    if member not in archive.namelist():
        return {}
    relations = _stream(archive, member, "{*}Relationship")
    return {each.get("Id"): each.get("Target", "") for each in relations}


def _position(reference: re.Match[str]) -> tuple[int, int]:
    column = 0
    for letter in reference[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(reference[2]), column


def _xlsx_cells(rows: Iterator[Element]) -> Iterator[tuple[int, int, Element]]:
    """Each cell with content, and then each hyperlink, at the first cell that it covers."""
    number = 0
    for row in rows:
        if linked := _REFERENCE.match(row.get("ref", "")):
            yield *_position(linked), row
            continue
        number, column = int(row.get("r") or number + 1), 0
        for cell in row:
            column += 1
            if reference := _REFERENCE.fullmatch(cell.get("r", "")):
                number, column = _position(reference)
            if len(cell):
                yield number, column, cell


def _styles(root: Element) -> dict[str, str]:
    codes = {
        each.get("numFmtId"): each.get("formatCode", "")
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    codes = _BUILT_IN_FORMATS | codes
    return {
        str(index): pattern
        for index, style in enumerate(root.iterfind("{*}cellXfs/{*}xf"))
        if (pattern := _pattern(codes.get(style.get("numFmtId"), "")))
    }


def _pattern(code: str) -> str | None:
    code = _LITERAL.sub("", code).partition(";")[0].lower()
    if re.fullmatch(r"0{2,40}|0{1,40}\.0{1,15}", code):
        return code
    if "yy" in code and "d" not in code:
        return "month" if "m" in code else "year"
    return _DAY if "yy" in code else None


def _ods(archive: zipfile.ZipFile, budget: _Budget) -> Shown:
    shown: Shown = {}
    number = 0
    for element in _stream(archive, "content.xml", f"{_TABLE}table", f"{_TABLE}table-row"):
        if element.tag == f"{_TABLE}table":
            budget.end_sheet()
            number = 0
            continue
        table = next(element.iterancestors(f"{_TABLE}table"), element)
        name = table.get(f"{_TABLE}name", "")
        rows = range(number, number := number + _repeats(element, "rows"))
        column = 0
        for cell in element:
            columns = range(column, column := column + _repeats(cell, "columns"))
            if len(cell) or cell.get(f"{_OFFICE}value-type"):
                budget.reach(name, number, column)
                looks = shown.setdefault(name, Looks())
                if (spanned := int(cell.get(f"{_TABLE}number-rows-spanned", "1"))) > 1:
                    looks.merged_down[rows[0], columns[0]] = rows[0] + spanned - 1
                looks.link(rows[0], columns[0], _ods_address(cell))
                if pattern := _ods_pattern(cell):
                    places = ((r, c) for r in rows for c in columns)
                    looks.patterns.update(dict.fromkeys(places, pattern))
    return shown


def _repeats(element: Element, what: str) -> int:
    return max(int(element.get(f"{_TABLE}number-{what}-repeated", "1")), 1)


def _ods_address(cell: Element) -> str | None:
    if formula := _HYPERLINK.match(cell.get(f"{_TABLE}formula", "")):
        return formula[1]
    return next((anchor.get(f"{_XLINK}href") for anchor in cell.iter("{*}a")), None)


def _ods_pattern(cell: Element) -> str | None:
    """ODS keeps the text that the cell shows."""
    kind, text = cell.get(f"{_OFFICE}value-type"), cell.findtext("{*}p", "")
    if kind == "float" and re.fullmatch(r"0\d{1,39}|\d{1,15}[.,]\d{0,14}0", text):
        return re.sub(r"\d", "0", text).replace(",", ".")
    if kind == "date" and re.fullmatch(r"\d{4}", text):
        return "year"
    if kind == "date" and re.fullmatch(r"(?:\d\d?|[^\W\d]+)\W+\d{4}|\d{4}\W\d\d", text):
        return "month"
    return None
