"""A first reading of a draft's file, in a confined process: its tables, columns and pictures."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import msgspec
from lxml import etree

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.prepare.planning import Planner
from aggregator.reports import confined
from aggregator.uploads.scans import picture_names
from messages import Message, located
from messages.carrying import pack, unpack
from providers.files.archive import is_archive, unpacked
from providers.files.picture_names import is_picture_path, pictures_under
from providers.page import ProviderError, RawRecord
from providers.sheets.rows import Glance
from providers.sheets.table import clean
from transforms.formats.sheet.mapping import Sheet, header_key, read_columns
from transforms.options import MappingOptions, PlannedColumn

MAX_RECORDS = 100_000
MAX_COLUMNS = 500

_FIRST_RECORDS = 200
_MAX_SAMPLE = 500
_MAX_SAMPLE_BYTES = 4 << 20
_VALUES_KEPT = 30
_LONGEST_VALUE = 300
_GLANCE_ROWS, _GLANCE_CELLS, _GLANCE_LETTERS = 50, 6, 40


class Column(msgspec.Struct):
    header: str
    repeat: int  # 2 for the second column with this header.
    layout: int  # The first of the survey's `layouts` that has it.
    position: int  # In that layout.
    filled: int = 0
    values: list[str] = []  # The first distinct ones.
    # If it has no header: a value from each table that has it, since they may differ in kind.
    by_table: dict[str, str] = {}

    @property
    def numbered(self) -> str:
        return f"{self.header}#{self.repeat}"

    @property
    def key(self) -> str:
        return f"{header_key(self.header)}#{self.repeat}"


class Table(msgspec.Struct):
    """A worksheet or a text file, and how it was read."""

    name: str
    is_worksheet: bool
    read: bool
    header_row: int | None  # 0 if it has none.
    top: dict[int, list[str]]  # The start of its first filled rows, by their numbers.


class Survey(msgspec.Struct):
    records: int = 0
    rows: int = 0  # Those of the records that are rows of a sheet.
    layouts: list[tuple[str, ...]] = []  # Header rows. A workbook or a ZIP may have several.
    columns: list[Column] = []
    sample: list[tuple[str | None, bytes]] = []  # Originals, each after its OAI identifier.
    sheet: Sheet = Sheet()  # The worksheets and header rows that were chosen when it was made.
    plan: dict[str, PlannedColumn] = {}
    tables: list[Table] = []
    pictures: list[str] = []  # Their paths within the ZIP or folder.
    from_captions: bool = False  # Its records are read from the picture files themselves.
    problem: str | None = None  # Why it has no records, if another choice of tables may mend that.

    @property
    def only_pictures(self) -> bool:
        """It has neither a catalogue nor captions."""
        return not (self.records or self.tables)


def survey_of(file: Path, options: MappingOptions) -> Survey:
    """Raises LysbordError if nothing can be made of the file."""
    return unpack(confined.answer_of(__name__, file, options), Survey)


def cells_of(original: bytes) -> list[tuple[str, str]]:
    """The header and value of each cell, if the original is a row of a sheet."""
    if not original.startswith(b"<sheetRow"):
        return []
    row = etree.fromstring(original, etree.XMLParser(resolve_entities=False))
    return [(cell.get("name", ""), (cell.text or "").strip()) for cell in row.iterfind("cell")]


def _table_of(raw: RawRecord) -> str:
    """The worksheet or the file in "a.xlsx, sheet 'Bilder', row 2" or "a.csv, line 2"."""
    return (raw.where or "").rpartition(", ")[0].rpartition(", sheet ")[2].strip("'\"")


class _Surveyor:
    def __init__(self, name: str, survey: Survey) -> None:
        self.survey = survey
        self._pictures = picture_names(survey.pictures)
        self._name = name
        self._layouts: dict[tuple[str, ...], list[Column]] = {}
        self._columns: dict[str, Column] = {}
        self._sampled_bytes = 0

    def add(self, raw: RawRecord) -> None:
        survey = self.survey
        survey.records += 1
        if survey.records > MAX_RECORDS:
            raise ProviderError(
                Message("more than the limit of {limit:,} records", limit=MAX_RECORDS).at(
                    self._name
                )
            )
        survey.from_captions |= raw.payload.startswith(b"<pictureFile")
        cells = cells_of(raw.payload)
        notable = bool(cells) and self._add_row(cells, _table_of(raw))
        fits = self._sampled_bytes + len(raw.payload) <= _MAX_SAMPLE_BYTES
        if fits and len(survey.sample) < (_MAX_SAMPLE if notable else _FIRST_RECORDS):
            survey.sample.append((raw.identifier, raw.payload))
            self._sampled_bytes += len(raw.payload)

    def _add_row(self, cells: list[tuple[str, str]], table: str) -> bool:
        """Returns whether it names a picture or has a new value, such as a rare restriction."""
        self.survey.rows += 1
        looking = self.survey.pictures and len(self.survey.sample) < _MAX_SAMPLE
        notable = bool(looking) and any(self._pictures.find(value) for _, value in cells if value)
        columns = self._columns_of(tuple(header for header, _ in cells))
        for column, (_, value) in zip(columns, cells, strict=True):
            if not value:
                continue
            column.filled += 1
            if not column.header and len(column.by_table) < _VALUES_KEPT:
                column.by_table.setdefault(table, value[:_LONGEST_VALUE])
            if len(column.values) < _VALUES_KEPT and value[:_LONGEST_VALUE] not in column.values:
                column.values.append(value[:_LONGEST_VALUE])
                notable = True
        return notable

    def _columns_of(self, headers: tuple[str, ...]) -> list[Column]:
        if headers in self._layouts:
            return self._layouts[headers]
        repeats: Counter[str] = Counter()
        columns, known = [], len(self._columns)
        for position, header in enumerate(headers):
            repeats[header_key(header)] += 1
            column = Column(header, repeats[header_key(header)], len(self.survey.layouts), position)
            columns.append(self._columns.setdefault(column.key, column))
        if len(self._columns) > MAX_COLUMNS:
            raise ProviderError(
                Message("more than the limit of {limit:,} columns", limit=MAX_COLUMNS).at(
                    self._name
                )
            )
        if len(self._columns) > known:
            self.survey.layouts.append(headers)
            self.survey.columns = list(self._columns.values())
        self._layouts[headers] = columns
        return columns


def _survey(file: Path, options: MappingOptions) -> Iterator[bytes]:
    survey = Survey(sheet=read_columns(options.columns).sheet, pictures=_pictures(file))
    surveyor, glances = _Surveyor(file.name, survey), list[Glance]()
    problem: str | None = None
    planner = Planner(options)
    try:
        for page in planner.pages(
            file_pages(file, options, any_columns=True, glanced=glances.append)
        ):
            for raw in page.records:
                if not (raw.problem or raw.deleted):
                    surveyor.add(raw)
                elif raw.problem and not is_picture_path(raw.where or ""):
                    problem = problem or located(raw.where or file.name, raw.problem)
    except ProviderError as error:
        if survey.records:
            raise
        if glances or not survey.pictures:  # Else it only says that no picture has a caption.
            problem = str(error)
    survey.plan = planner.options.plan
    survey.tables = [_table(each) for each in glances if each.rows]
    if not survey.records and (problem or not survey.pictures or survey.tables):
        survey.problem = problem or Message("the file holds no records").at(file.name)
        if len(survey.tables) < 2 and not (survey.tables and survey.sheet != Sheet()):
            # There is no other table to choose, and no choice to take back.
            raise ProviderError(survey.problem)
    yield pack(survey)


def _pictures(file: Path) -> list[str]:
    if file.is_file() and is_archive(file, file.name):
        with unpacked(file, file.name) as folder:
            return pictures_under(folder)
    return pictures_under(file)


def _table(glance: Glance) -> Table:
    rows = [row for row in glance.rows if any(map(str.strip, row.cells))]
    top = {
        row.number: [clean(cell)[:_GLANCE_LETTERS] for cell in row.cells[:_GLANCE_CELLS]]
        for at, row in enumerate(rows)
        if at < _GLANCE_ROWS or row.number == glance.header_row
    }
    name = glance.worksheet or glance.file
    return Table(name, glance.worksheet is not None, glance.read, glance.header_row, top)


if __name__ == "__main__":
    confined.answer(_survey)
