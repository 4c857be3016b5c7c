"""A look through a workbook before it is loaded.

calamine holds a sheet as one rectangle in memory, so its size must be known first. It also gives
bare values, so the formats that change their meaning (00042, a date shown as a year) are read here,
and so are hyperlinks, errors, comments, and rows that are hidden or struck out.
"""

import io
import posixpath
import re
import zipfile
import zlib
from collections.abc import Iterator
from datetime import date, timedelta
from itertools import product
from typing import IO

import msgspec
from lxml import etree
from lxml.etree import _Element as Element

from messages import Message
from providers.page import ProviderError
from providers.sheets.rows import Marks, NotASheetError

MAX_UNPACKED_BYTES = 512 << 20
MAX_CELLS = 20_000_000

Position = tuple[int, int]  # Row and column, counted from 0.


class Looks(msgspec.Struct):
    """What a worksheet shows beside its bare values."""

    patterns: dict[Position, str] = {}  # "0000", "0.00", "year" or "month".
    early_dates: dict[Position, date] = {}  # Before day 0, which calamine gives as a time of day.
    merged_down: dict[Position, int] = {}  # The last row of each. calamine has these for Excel.
    marks: dict[int, Marks] = {}  # By row.
    hidden: set[int] = set()  # Rows, but not those that a filter hides.
    filtered: int = 0
    struck: dict[int, set[int]] = {}  # Columns, by row.

    def mark(self, row: int, column: int, name: str, text: str | None) -> None:
        if text and (name != "href" or text.lower().startswith(("http://", "https://"))):
            self.marks.setdefault(row, {})[column, name] = text

    def set_aside(self, row: int, cells: list[str], left: int) -> str | None:
        """A row is struck out with its first cell, or with half of them. Less is a correction."""
        if row in self.hidden:
            return "hidden row"
        if columns := self.struck.get(row):
            struck = [column in columns for column, cell in enumerate(cells, left) if cell]
            if struck and (struck[0] or sum(struck) * 2 >= len(struck)):
                return "struck-out row"
        return None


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
_UNSAVED = "#UNSAVED!"  # A formula whose result is not in the file.
_TRUE = ("1", "true")
_EARLIEST_DAY = -690_000
_TABLE = "{urn:oasis:names:tc:opendocument:xmlns:table:1.0}"
_STYLE = "{urn:oasis:names:tc:opendocument:xmlns:style:1.0}"
_XLINK = "{http://www.w3.org/1999/xlink}"
_OFFICE = "{urn:oasis:names:tc:opendocument:xmlns:office:1.0}"


def survey(stream: IO[bytes], name: str) -> dict[str, Looks]:
    if stream.read(2) != b"PK":
        return _xls(stream)  # Its format bounds it.
    try:
        with zipfile.ZipFile(stream) as archive:
            if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
                raise ProviderError(
                    Message(
                        "unpacks to more than the limit of {limit} MB; save it as CSV",
                        limit=MAX_UNPACKED_BYTES >> 20,
                    ).at(name)
                )
            if member := archive.testzip():  # As does one that is larger than it claims.
                raise zipfile.BadZipFile(Message("{member} fails its checksum", member=member))
            members = archive.namelist()
            if "xl/workbook.xml" in members:
                return _xlsx(archive, _Budget(name))
            if "content.xml" in members:
                return _ods(archive, _Budget(name))
    except (zipfile.BadZipFile, zlib.error, EOFError, etree.XMLSyntaxError) as error:
        raise ProviderError(
            Message("a damaged or cut-short workbook: {cause}", cause=error).at(name)
        ) from error
    except (KeyError, ValueError, RuntimeError) as error:
        raise ProviderError(
            Message("cannot be read as a spreadsheet: {cause}", cause=error).at(name)
        ) from error
    raise NotASheetError(
        Message("a zip archive, but not an XLSX or ODS workbook; unpack it first").at(name)
    )


class _Budget:
    def __init__(self, name: str) -> None:
        self._name = name
        self._spent = self._rows = self._columns = 0

    def reach(self, sheet: str, rows: int, columns: int) -> None:
        self._rows, self._columns = max(self._rows, rows), max(self._columns, columns)
        if self._spent + self._rows * self._columns > MAX_CELLS:
            raise ProviderError(
                Message(
                    "the sheet {sheet!r} reaches row {rows:,} and column {columns:,}, past the "
                    "limit of {limit:,} cells; clear any stray cell, or save it as CSV",
                    sheet=sheet,
                    rows=self._rows,
                    columns=self._columns,
                    limit=MAX_CELLS,
                ).at(self._name)
            )

    def end_sheet(self) -> None:
        self._spent += self._rows * self._columns
        self._rows = self._columns = 0


def _part(archive: zipfile.ZipFile, member: str) -> Element:
    if archive.getinfo(member).file_size > _MAX_PART_BYTES:
        raise ValueError(
            Message(
                "{member} is larger than {limit} MB", member=member, limit=_MAX_PART_BYTES >> 20
            )
        )
    return etree.fromstring(archive.read(member), etree.XMLParser(resolve_entities=False))


def _stream(archive: zipfile.ZipFile, member: str, *tags: str) -> Iterator[Element]:
    if member not in archive.NameToInfo:
        return
    with archive.open(member) as content:
        for _, element in etree.iterparse(content, tag=tags, resolve_entities=False):
            yield element
            element.clear()
            while element.getprevious() is not None and (parent := element.getparent()) is not None:
                del parent[0]


def _xlsx(archive: zipfile.ZipFile, budget: _Budget) -> dict[str, Looks]:
    workbook = _part(archive, "xl/workbook.xml")
    styled = "xl/styles.xml" in archive.namelist()
    patterns, struck = _styles(_part(archive, "xl/styles.xml")) if styled else ({}, set())
    from_1904 = _is_set(workbook, "workbookPr", "date1904")
    day_zero = date(1904, 1, 1) if from_1904 else date(1899, 12, 30)
    # Some programs that cannot calculate write 0, and ask for it to be done on opening.
    no_result = ("", "0") if _is_set(workbook, "calcPr", "fullCalcOnLoad") else ("",)
    members, shown = _targets(archive, "xl/workbook.xml"), dict[str, Looks]()
    for sheet in workbook.iterfind("{*}sheets/{*}sheet"):
        name, member = sheet.get("name", ""), members[_relation(sheet)]
        looks = shown.setdefault(name, Looks())
        for row, column, cell in _xlsx_cells(archive, member, looks):
            budget.reach(name, row + 1, column + 1)
            if (style := cell.get("s", "")) in struck:
                looks.struck.setdefault(row, set()).add(column)
            if pattern := patterns.get(style):
                if pattern != _DAY:
                    looks.patterns[row, column] = pattern
                if pattern[0] != "0" and (days := _days_before_zero(cell)):
                    looks.early_dates[row, column] = day_zero + days
            if formula := _HYPERLINK.match(cell[0].text or ""):
                looks.mark(row, column, "href", formula[1])
            elif (kind := cell.get("t")) == "e":
                looks.mark(row, column, "error", cell.findtext("{*}v") or _UNSAVED)
            elif str(cell[0].tag).endswith("}f"):
                value = cell.findtext("{*}v")
                if value is None or (kind in (None, "n") and value in no_result):
                    looks.mark(row, column, "error", _UNSAVED)
        budget.end_sheet()
    return shown


def _is_set(root: Element, tag: str, name: str) -> bool:
    return any(each.get(name) in _TRUE for each in root.iter(f"{{*}}{tag}"))


def _days_before_zero(cell: Element) -> timedelta | None:
    value = cell.findtext("{*}v", "") if cell.get("t", "n") == "n" else ""
    if not value.startswith("-") or float(value) < _EARLIEST_DAY:
        return None
    return timedelta(days=float(value) // 1)


def _relation(element: Element) -> str | None:
    return next((value for key, value in element.items() if key.endswith("}id")), None)


def _targets(archive: zipfile.ZipFile, member: str, kind: str = "") -> dict[str | None, str]:
    """The addresses and other members that a member refers to, by the id of the reference."""
    folder, name = posixpath.split(member)
    targets = {}
    for each in _stream(archive, f"{folder}/_rels/{name}.rels", "{*}Relationship"):
        if each.get("Type", "").endswith(kind):
            target = each.get("Target", "")
            path = posixpath.normpath(posixpath.join("/", folder, target))[1:]
            targets[each.get("Id")] = target if "://" in target else path
    return targets


def _position(reference: re.Match[str]) -> Position:
    column = 0
    for letter in reference[1].upper():
        column = column * 26 + ord(letter) - ord("A") + 1
    return int(reference[2]) - 1, column - 1


def _xlsx_cells(
    archive: zipfile.ZipFile, member: str, looks: Looks
) -> Iterator[tuple[int, int, Element]]:
    """Each cell with content. What the worksheet says outside its cells is put in `looks`."""
    addresses, row = _targets(archive, member), -1
    for each in _stream(archive, member, "{*}row", "{*}hyperlink", "{*}autoFilter"):
        if not (corners := list(map(_position, _REFERENCE.finditer(each.get("ref", ""))))):
            row, column = int(each.get("r") or row + 2) - 1, -1
            for cell in each:
                reference = _REFERENCE.fullmatch(cell.get("r", ""))
                row, column = _position(reference) if reference else (row, column + 1)
                if len(cell):
                    yield row, column, cell
            if each.get("hidden") in _TRUE or each.get("ht") == "0":
                looks.hidden.add(row)
        elif address := addresses.get(_relation(each)):
            fragment = each.get("location")
            looks.mark(*corners[0], "href", address + (f"#{fragment}" if fragment else ""))
        else:
            _discount_filtered(each, looks)
    for table in _targets(archive, member, "/table").values():
        for each in _stream(archive, table, "{*}autoFilter"):
            _discount_filtered(each, looks)
    for comments in _targets(archive, member, "/comments").values():  # Threaded ones are there too.
        for each in _stream(archive, comments, "{*}comment"):
            if reference := _REFERENCE.match(each.get("ref", "")):
                text = "".join(run.text or "" for run in each.iter("{*}t"))
                looks.mark(*_position(reference), "comment", text)


def _discount_filtered(element: Element, looks: Looks) -> None:
    """A filter that is left on hides rows by chance, and says nothing of them."""
    rows = [_position(corner)[0] for corner in _REFERENCE.finditer(element.get("ref", ""))]
    if rows and element.find("{*}filterColumn/*") is not None:
        filtered = {row for row in looks.hidden if rows[0] < row <= rows[-1]}
        looks.hidden -= filtered
        looks.filtered += len(filtered)


def _styles(root: Element) -> tuple[dict[str, str], set[str]]:
    """The pattern of each style that has one, and the styles that strike their text through."""
    codes = _BUILT_IN_FORMATS | {
        each.get("numFmtId"): each.get("formatCode", "")
        for each in root.iterfind("{*}numFmts/{*}numFmt")
    }
    fonts = {
        str(index)
        for index, font in enumerate(root.iterfind("{*}fonts/{*}font"))
        if any(each.get("val", "1") in _TRUE for each in font.iterfind("{*}strike"))
    }
    styles = {str(index): each for index, each in enumerate(root.iterfind("{*}cellXfs/{*}xf"))}
    patterns = {at: _pattern(codes.get(each.get("numFmtId"), "")) for at, each in styles.items()}
    return patterns, {at for at, each in styles.items() if each.get("fontId") in fonts}


def _pattern(code: str) -> str:
    code = _LITERAL.sub("", code).partition(";")[0].lower()
    if re.fullmatch(r"0{2,40}|0{1,40}\.0{1,15}", code):
        return code
    if "yy" in code and "d" not in code:
        return "month" if "m" in code else "year"
    return _DAY if "yy" in code else ""


def _ods(archive: zipfile.ZipFile, budget: _Budget) -> dict[str, Looks]:
    shown, number, struck = dict[str, Looks](), 0, set()
    tags = f"{_TABLE}table", f"{_TABLE}table-row", f"{_STYLE}style"
    for element in _stream(archive, "content.xml", *tags):
        if element.tag != f"{_TABLE}table-row":
            if any(e.get(f"{_STYLE}text-line-through-style", "none") != "none" for e in element):
                struck.add(element.get(f"{_STYLE}name"))
            budget.end_sheet()
            number = 0
            continue
        name = next(element.iterancestors(f"{_TABLE}table"), element).get(f"{_TABLE}name", "")
        looks = shown.setdefault(name, Looks())
        rows = range(number, number := number + _repeats(element, "rows"))
        column, filled = 0, False
        for cell in element:
            columns = range(column, column := column + _repeats(cell, "columns"))
            if len(cell) or cell.get(f"{_OFFICE}value-type") or cell.get(f"{_TABLE}formula"):
                budget.reach(name, number, column)
                _ods_cell(cell, looks, rows, columns, cell.get(f"{_TABLE}style-name") in struck)
                filled = True
        visibility = element.get(f"{_TABLE}visibility") if filled else None
        looks.hidden.update(rows if visibility == "collapse" else ())
        looks.filtered += len(rows) * (visibility == "filter")
    return shown


def _ods_cell(cell: Element, looks: Looks, rows: range, columns: range, struck: bool) -> None:
    if (spanned := int(cell.get(f"{_TABLE}number-rows-spanned", "1"))) > 1:
        looks.merged_down[rows[0], columns[0]] = rows[0] + spanned - 1
    looks.mark(rows[0], columns[0], "href", address := _ods_address(cell))
    comment = "\n".join(
        "".join(map(str, p.itertext())) for p in cell.iterfind("{*}annotation/{*}p")
    )
    error, pattern = None, _ods_pattern(cell)
    if cell.get(f"{_TABLE}formula") and not address:
        text = cell.findtext("{*}p", "" if cell.get(f"{_OFFICE}value-type") else _UNSAVED)
        error = text if re.fullmatch(r"#\S+|\w+:5\d\d", text) else None
    if not (comment or error or pattern or struck):
        return
    for row, column in product(rows, columns):
        looks.mark(row, column, "comment", comment)
        looks.mark(row, column, "error", error)
        if pattern:
            looks.patterns[row, column] = pattern
        if struck:
            looks.struck.setdefault(row, set()).add(column)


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


def _xls(stream: IO[bytes]) -> dict[str, Looks]:
    import xlrd

    stream.seek(0)
    try:
        book = xlrd.open_workbook(None, io.StringIO(), 0, 0, stream.read(), formatting_info=True)
    except Exception:  # It has no base for its errors. calamine reads the file, or says why not.
        return {}
    struck = {xf.xf_index for xf in book.xf_list if book.font_list[xf.font_index].struck_out}
    shown = {}
    for sheet in book.sheets():
        looks = shown[sheet.name] = Looks()
        looks.hidden = {row for row, info in sheet.rowinfo_map.items() if info.hidden}
        for (row, column), note in sheet.cell_note_map.items():
            looks.mark(row, column, "comment", note.text)
        for row, column in product(range(sheet.nrows), range(sheet.ncols)):
            if (cell := sheet.cell(row, column)).ctype == xlrd.XL_CELL_ERROR:
                looks.mark(row, column, "error", xlrd.error_text_from_code.get(cell.value, "#N/A"))
            if cell.xf_index in struck:
                looks.struck.setdefault(row, set()).add(column)
    return shown
