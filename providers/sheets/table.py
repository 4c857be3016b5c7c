"""Finding a table's header, and making an original of each row below it."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from html import escape
from itertools import zip_longest
from pathlib import PurePath

import msgspec

from messages import Message, located
from providers.page import ProviderError, RawRecord
from providers.sheets.rows import MAX_COLUMNS, Columns, Marks, Row, SheetRules

SAMPLE_ROWS = 50
NO_HEADER = Message("the row that is chosen as the header is empty; choose another")

_NOT_XML = re.compile("\x1b\\[[0-9;]*m|[\x00-\x08\x0e-\x1f\ud800-\udfff\ufffe\uffff\ufeff]")
_BREAK = re.compile("(?:_x000D_|\r)\n?|[\x0b\x0c]")
# The two ways to keep a spreadsheet from reading text as a formula or a number.
_GUARDED = re.compile(r"""'(?='*[=+\-@\t\r])(.*)|="([^"]*)\"""", re.DOTALL)
_TOTAL = re.compile(r"(?:total[te]?|sum(?:ma)?|i alt|antall?)\b[\s:]*(?:\d.{0,20})?", re.IGNORECASE)
_WORD = re.compile(r"[^\W_]")
_MAX_NAMED = 8


class Header(msgspec.Struct):
    number: int
    names: tuple[str, ...]
    columns: Columns
    width: int  # Its cells, the empty ones at the end too.
    usual_width: int  # Of the rows below.
    preamble: set[tuple[str, ...]]

    @property
    def is_table(self) -> bool:
        return self.width > 1 and self.usual_width == self.width

    @property
    def is_usable(self) -> bool:
        """One column alone is most often a whole line, cut at the wrong separator."""
        return bool(self.columns.known) and (self.width > 1 or self.columns.names_records)

    @property
    def merit(self) -> tuple[int, ...]:
        known = self.columns.known * (self.width > 1)
        return known, self.is_table, self.is_usable, -self.number, self.width


def clean(cell: str) -> str:
    if not cell.isprintable():
        cell = _NOT_XML.sub("", _BREAK.sub("\n", cell))
    elif "_x000D_" in cell:
        cell = _BREAK.sub("\n", cell)
    cell = cell.strip()
    if cell[:1] in "'=" and (match := _GUARDED.fullmatch(cell)):
        return (match[1] or match[2] or "").strip()
    return cell


def _trimmed(cells: list[str]) -> tuple[str, ...]:
    cleaned = [clean(cell) for cell in cells]
    while cleaned and not cleaned[-1]:
        cleaned.pop()
    return tuple(cleaned)


def _names(cells: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(" ".join(cell.split()) for cell in cells)


def find_header(sample: list[Row], rules: SheetRules, chosen: int | None) -> Header | None:
    """None if there is no table. `chosen` is the header's row if a person has said it, or 0."""
    filled = {row.number: row for row in sample if _trimmed(row.cells[: MAX_COLUMNS + 1])}
    rows = {number: _trimmed(row.cells[: MAX_COLUMNS + 1]) for number, row in filled.items()}
    if not rows or (chosen and chosen not in rows):
        return None
    if chosen is None:
        at, cells = _with_subheadings(list(rows.values()), _likeliest(rows.values(), rules), rules)
        number = list(rows)[at]
    else:
        number, cells = chosen, rows.get(chosen, ())
    below = Counter(len(row.cells) for row in filled.values() if row.number > number)
    usual_width = below.most_common(1)[0][0] if below else 0
    names = _names(cells) or ("",) * min(usual_width, max(map(len, rows.values())))
    width = max(len(filled[number].cells), len(cells)) if number else usual_width
    preamble = {cells for at, cells in rows.items() if at <= number}
    return Header(number, names, rules.columns(names), width, usual_width, preamble)


def _likeliest(rows: Collection[tuple[str, ...]], rules: SheetRules) -> int:
    """The first row that reads like a header. A title or a few notes may stand above it."""
    filled = [sum(map(bool, cells)) for cells in rows]
    wide = [count * 2 > max(filled) for count in filled]
    known: list[int] = []
    for at, (cells, count) in enumerate(zip(rows, filled, strict=True)):
        numbers = sum(cell.isdigit() or "://" in cell for cell in cells)
        words = 0 if numbers * 2 >= count else rules.columns(_names(cells)).known
        # Under unknown headers, a row of data with a word such as "Foto" must not pass for one.
        likely = at <= wide.index(True) or words * 2 >= count or (words > 1 and not numbers)
        known.append(words * likely)
        if known[-1] > 1 and count == max(filled):
            break
    return max(range(len(known)), key=lambda at: (known[at] > 0, wide[at], known[at]))


def header_of(names: tuple[str, ...], rules: SheetRules) -> Header:
    """The header of a table whose names stand in no row."""
    return Header(0, names, rules.columns(names), len(names), len(names), preamble=set())


def _with_subheadings(
    rows: list[tuple[str, ...]], at: int, rules: SheetRules
) -> tuple[int, tuple[str, ...]]:
    """A header can take two rows: "Motivdato" across the top of "Fra" and "Til"."""
    for top in range(max(at - 1, 0), min(at + 1, len(rows) - 1)):
        upper, lower = rows[top : top + 2]
        if any(map(str.isdigit, lower)) or (all(upper) and len(upper) >= len(lower)):
            continue
        joined, heading = [], ""
        for over, under in zip_longest(upper, lower, fillvalue=""):
            heading = over or heading
            joined.append(f"{heading} {under}".strip() if under not in ("", over) else over)
        known = [rules.columns(_names(each)).known for each in (upper, lower, tuple(joined))]
        if known[2] > max(known[:2]):
            return top + 1, tuple(joined)
    return at, rows[at]


def unrecognised(name: str, header: Header) -> ProviderError:
    shown = ", ".join(repr(each[:40]) for each in header.names[:_MAX_NAMED])
    more = ", ..." if len(header.names) > _MAX_NAMED else ""
    return ProviderError(
        Message(
            "no column is recognised among {names}; give the table a header row, or map "
            "its columns with --columns",
            names=shown + more,
        ).at(name)
    )


def read_table(
    rows: Iterable[Row], header: Header, place: str, name: str, rules: SheetRules, sheet: str = ""
) -> Iterator[RawRecord | str]:
    if len(header.names) > MAX_COLUMNS:
        raise ProviderError(
            Message("more than the limit of {limit:,} columns", limit=MAX_COLUMNS).at(name)
        )
    path = PurePath(name.partition(", sheet ")[0])
    file_name, folders = path.stem, () if path.is_absolute() else path.parent.parts
    if any(map(header.columns.lists_people, (sheet, file_name))):
        yield Message(
            "left out, as it reads like a list of people; if not, map its title column"
        ).at(name)
        return
    above = sorted(" ".join(cells) for cells in header.preamble if sum(map(bool, cells)) == 1)
    closed_by = header.columns.closing_name([sheet, *folders], [file_name, *above])
    section = None  # A heading between the rows, if it restricts those below it.
    yield from (located(name, warning) for warning in header.columns.all_warnings())
    layout = _Layout(header.names, header.columns)
    empty = True
    bare: list[int] = []
    for row in rows:
        cells = _trimmed(row.cells)
        if row.number <= header.number or cells in header.preamble or _is_blank(cells):
            continue
        where = place + f" {row.number}"
        if len(cells) == 1 and len(layout.names) > 2:
            heading = layout.columns.closing_name([], list(cells))
            # A row with only a number is a record, and does not end the section.
            section = heading or (section if any(map(str.isdigit, cells[0])) else None)
        if layout.is_header(cells):
            if layout.differs(cells):
                layout = _Layout(_names(cells), rules.columns(_names(cells)))
                yield from (located(where, each) for each in layout.columns.all_warnings())
        elif _is_remark(cells, header):
            yield Message("left out, as it reads like a comment or a total").at(where)
        elif problem := row.problem or _shifted(row, cells, header, len(layout.names)):
            empty = False
            yield RawRecord(payload="\t".join(cells).encode(), problem=problem, where=where)
        elif layout.describes(cells):
            empty = False
            yield from (located(where, warning) for warning in layout.doubts(cells))
            payload = layout.payload(cells, row.marks, closed_by or section, row.set_aside)
            yield RawRecord(payload=payload, repairs=row.repairs, where=where)
        else:
            bare.append(row.number)
    if bare:
        more = " " + Message("and {count} more", count=len(bare) - 1) if len(bare) > 1 else ""
        yield Message("left out, as no column that describes a picture is filled").at(
            place + f" {bare[0]}" + more
        )
    if empty:
        yield Message("has a header but no rows").at(name)


def _is_blank(cells: tuple[str, ...]) -> bool:
    """Empty, or a ruled line."""
    return not any(map(_WORD.search, cells))


def _is_remark(cells: tuple[str, ...], header: Header) -> bool:
    first, *rest = filter(None, cells)
    if len(header.names) < 2:
        return False
    if _TOTAL.fullmatch(first):
        return all(cell.replace(",", "").replace(".", "").isdigit() for cell in rest)
    return first.startswith("# ") and len(cells) < len(header.names)


def _shifted(row: Row, cells: tuple[str, ...], header: Header, named: int) -> str | None:
    """A separator within an unquoted value moves every later value one column on."""
    width = max(header.width, named)
    if len(row.cells) <= width:
        return None
    if len(cells) <= width and (len(row.cells) == header.usual_width or not header.columns.guarded):
        return None
    return Message(
        "{count} cells under a header of {width}; put quotation marks around any value that "
        "holds the separator",
        count=len(row.cells),
        width=width,
    )


class _Layout:
    def __init__(self, names: tuple[str, ...], columns: Columns) -> None:
        self.names = names
        self.columns = columns
        self._unsaid = list(columns.doubts)
        self._folded = [name.casefold() for name in names]
        self._words = set(self._folded) - {""}
        self._tags = [f'<cell name="{escape(name)}">' for name in names]

    def is_header(self, cells: tuple[str, ...]) -> bool:
        """Printed pages repeat the header, and joined exports may even reorder it."""
        folded = {name.casefold() for name in _names(cells) if name}
        shared = len(folded & self._words)
        return shared >= min(2, len(self._words)) and shared * 3 > len(folded) * 2

    def differs(self, cells: tuple[str, ...]) -> bool:
        return [name.casefold() for name in _names(cells)] != self._folded

    def describes(self, cells: tuple[str, ...]) -> bool:
        """A default such as "Nei" is often filled down a column, far below the last record."""
        wanted = self.columns.describing
        return not wanted or any(cells[at] for at in wanted if at < len(cells))

    def doubts(self, cells: tuple[str, ...]) -> Iterator[str]:
        for doubt in tuple(self._unsaid):
            if warning := doubt(cells):
                self._unsaid.remove(doubt)
                yield warning

    def payload(
        self, cells: tuple[str, ...], marks: Marks, closed_by: str | None, set_aside: str | None
    ) -> bytes:
        """Empty cells stay: which name a role belongs to depends on the order of all columns."""
        values = cells + ("",) * (len(self._tags) - len(cells))
        tags = self._tags + ['<cell name="">'] * (len(cells) - len(self._tags))
        beside = []  # Comments outside the table, which may still refuse the row.
        for (at, name), text in sorted(marks.items()):
            if 0 <= at < len(tags):
                tags[at] = f"{tags[at][:-1]}{_attribute(name, text)}>"
            elif name == "comment":
                beside.append(text)
        if comment := _attribute("comment", "\n".join(beside)):
            tags, values = [*tags, f'<cell name=""{comment}>'], (*values, "")
        body = "".join(
            f"{tag}{escape(value, quote=False)}</cell>"
            for tag, value in zip(tags, values, strict=True)
        )
        whole = _attribute("closed_by", closed_by) + _attribute("set_aside", set_aside)
        return f"<sheetRow{whole}>{body}</sheetRow>".encode()


def _attribute(name: str, text: str | None) -> str:
    return f' {name}="{escape(clean(text))}"'.replace("\n", "&#10;") if text else ""
