"""A first reading of an uploaded file, in a confined process: its columns, and some records."""

from collections import Counter
from collections.abc import Iterator
from pathlib import Path

import msgspec
from lxml import etree

from aggregator.ingest.fetch.files import file_pages
from aggregator.reports import confined
from providers.page import ProviderError, RawRecord
from transforms.formats.sheet.mapping import header_key
from transforms.options import MappingOptions

MAX_RECORDS = 100_000
MAX_COLUMNS = 500

_FIRST_RECORDS = 200
_MAX_SAMPLE = 500
_MAX_SAMPLE_BYTES = 4 << 20
_VALUES_KEPT = 30
_LONGEST_VALUE = 300


class Column(msgspec.Struct):
    header: str
    repeat: int  # 2 for the second column with this header.
    layout: int  # The first of the survey's `layouts` that has it.
    position: int  # In that layout.
    filled: int = 0
    values: list[str] = []  # The first distinct ones.
    unique: bool = True  # No value comes twice.

    @property
    def numbered(self) -> str:
        return f"{self.header}#{self.repeat}"

    @property
    def key(self) -> str:
        return f"{header_key(self.header)}#{self.repeat}"


class Survey(msgspec.Struct):
    records: int = 0
    rows: int = 0  # Those of the records that are rows of a sheet.
    layouts: list[tuple[str, ...]] = []  # Header rows. A workbook or a ZIP may have several.
    columns: list[Column] = []
    sample: list[tuple[str | None, bytes]] = []  # Originals, each after its OAI identifier.


def survey_of(file: Path, options: MappingOptions) -> bytes:
    """A Survey as MessagePack. Raises LysbordError if the file gives no record."""
    return confined.answer_of(__name__, file, options)


def cells_of(original: bytes) -> list[tuple[str, str]]:
    """The header and value of each cell, if the original is a row of a sheet."""
    if not original.startswith(b"<sheetRow"):
        return []
    row = etree.fromstring(original, etree.XMLParser(resolve_entities=False))
    return [(cell.get("name", ""), (cell.text or "").strip()) for cell in row.iterfind("cell")]


class _Surveyor:
    def __init__(self, name: str) -> None:
        self.survey = Survey()
        self._name = name
        self._layouts: dict[tuple[str, ...], list[Column]] = {}
        self._columns: dict[str, Column] = {}
        self._seen: dict[int, set[int]] = {}  # Hashes of a column's values, while it is unique.
        self._sampled_bytes = 0

    def add(self, raw: RawRecord) -> None:
        survey = self.survey
        survey.records += 1
        if survey.records > MAX_RECORDS:
            raise ProviderError(f"{self._name}: more than the limit of {MAX_RECORDS:,} records")
        telling = self._add_row(cells) if (cells := cells_of(raw.payload)) else False
        fits = self._sampled_bytes + len(raw.payload) <= _MAX_SAMPLE_BYTES
        if fits and len(survey.sample) < (_MAX_SAMPLE if telling else _FIRST_RECORDS):
            survey.sample.append((raw.identifier, raw.payload))
            self._sampled_bytes += len(raw.payload)

    def _add_row(self, cells: list[tuple[str, str]]) -> bool:
        """Whether it has a new value in a column of few, as a rare restriction far down would."""
        self.survey.rows += 1
        telling = False
        columns = self._columns_of(tuple(header for header, _ in cells))
        for column, (_, value) in zip(columns, cells, strict=True):
            if not value:
                continue
            column.filled += 1
            if column.unique:
                seen = self._seen.setdefault(id(column), set())
                seen.add(hash(value))
                column.unique = len(seen) == column.filled
            if len(column.values) < _VALUES_KEPT and value[:_LONGEST_VALUE] not in column.values:
                column.values.append(value[:_LONGEST_VALUE])
                telling = True
        return telling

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
            raise ProviderError(f"{self._name}: more than the limit of {MAX_COLUMNS:,} columns")
        if len(self._columns) > known:
            self.survey.layouts.append(headers)
            self.survey.columns = list(self._columns.values())
        self._layouts[headers] = columns
        return columns


def _survey(file: Path, options: MappingOptions) -> Iterator[bytes]:
    surveyor, problem = _Surveyor(file.name), None
    for page in file_pages(file, options, any_columns=True):
        for raw in page.records:
            if raw.problem:
                problem = problem or f"{raw.where or file.name}: {raw.problem}"
            elif not raw.deleted:
                surveyor.add(raw)
    if not surveyor.survey.records:
        raise ProviderError(problem or f"{file.name}: holds no records")
    yield msgspec.msgpack.encode(surveyor.survey)


if __name__ == "__main__":
    confined.answer(_survey)
