"""Reading a file or folder: the providers' readers, told by the transforms what a record is."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

from providers.files.kinds import Rules
from providers.files.pages import read_pages
from providers.page import Page
from providers.sheets.rows import Columns, SheetRules
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.formats.detect import recogniser
from transforms.formats.sheet.plan import plan_columns
from transforms.formats.sheet.report import column_warnings, row_doubts
from transforms.formats.sheet.restriction_names import closing_name, lists_people
from transforms.options import MappingOptions
from transforms.profile.model import Record


def file_pages(
    location: Path, options: MappingOptions, page_size: int = 500, any_columns: bool = False
) -> Iterator[Page]:
    """With `any_columns`, every row of a sheet is given, though its columns are not mapped yet."""
    own_stylesheet = options.xslt is not None
    columns = partial(_any_columns if any_columns else _columns, options)
    sheets = SheetRules(columns, own_stylesheet or any_columns)
    return read_pages(location, Rules(recogniser(options), sheets, own_stylesheet), page_size)


def _any_columns(options: MappingOptions, headers: tuple[str, ...]) -> Columns:
    plan = plan_columns(headers, options.columns)
    # Under unknown headers, a row of data with a word such as "Foto" would pass for the header.
    wordy = plan.known > 1 and not any(each.isdigit() or "://" in each for each in headers)
    return Columns(plan.known if wordy or plan.known * 2 > len(headers) else 0, plan.names_records)


def _columns(options: MappingOptions, headers: tuple[str, ...]) -> Columns:
    plan = plan_columns(headers, options.columns)
    closing = partial(closing_name, plan)
    if options.xslt:  # Nothing is known of what it makes of each column.
        return Columns(plan.known, plan.names_records, closing_name=closing)
    warnings = tuple(column_warnings(headers, plan))
    doubts = row_doubts(plan, options.language)
    return Columns(
        plan.known,
        plan.names_records,
        plan.guarded,
        warnings,
        doubts,
        plan.describing,
        closing_name=closing,
        lists_people=partial(lists_people, plan, headers),
    )


def read_file(path: Path, options: MappingOptions) -> Iterator[Record]:
    """The normalised records of a file or folder. One that is rejected raises TransformError."""
    converter = Converter(options)
    for page in file_pages(path, options):
        for raw in page.records:
            if raw.problem:
                raise TransformError(f"{raw.where}: {raw.problem}")
            if not raw.deleted:
                yield from converter.convert(raw.payload, raw.identifier).records.values()
