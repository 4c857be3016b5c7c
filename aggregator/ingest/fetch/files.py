"""Reading a file or folder: the providers' readers, told by the transforms what a record is."""

from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from lxml.etree import _Element as Element
from msgspec.structs import replace

from aggregator.ingest.prepare.planning import Planner
from messages import located
from providers.files.kinds import Rules, Tier
from providers.files.pages import read_pages
from providers.page import Page
from providers.sheets.rows import Columns, Glance, Roles, SheetRules
from transforms.access.prose import may_close
from transforms.convert import Converter
from transforms.errors import TransformError
from transforms.formats.detect import format_of, recogniser
from transforms.formats.picture.properties import is_captioned
from transforms.formats.sheet.mapping import read_columns
from transforms.formats.sheet.plan import plan_columns
from transforms.formats.sheet.report import column_warnings, row_doubts
from transforms.formats.sheet.restriction_names import closing_name, lists_people
from transforms.formats.sheet.tables import TEXT
from transforms.options import MappingOptions
from transforms.profile.model import Record


def file_pages(
    location: Path,
    options: MappingOptions,
    page_size: int = 500,
    any_columns: bool = False,
    last_tier: Tier = Tier.PICTURES,
    glanced: Callable[[Glance], None] = lambda _: None,
) -> Iterator[Page]:
    """With `any_columns`, every row of a sheet is given, though its columns are not mapped yet."""
    options = replace(options, plan={})  # The rows are the same before there is a plan and after.
    own_stylesheet = options.xslt is not None
    chosen = read_columns(options.columns).sheet
    sheets = SheetRules(
        partial(_any_columns if any_columns else _columns, options),
        own_stylesheet or any_columns,
        roles=partial(_roles, options),
        refuses=may_close,
        worksheets=chosen.worksheets,
        header_row=chosen.header_row_of,
        glanced=glanced,
    )
    # An own stylesheet is written for one format, which need not be the richest.
    richness = (lambda _: 0) if own_stylesheet else _richness
    rules = Rules(recogniser(options), sheets, own_stylesheet, is_captioned, last_tier, richness)
    return read_pages(location, rules, page_size)


def _richness(record: Element) -> int:
    return known.richness if (known := format_of(record)) else -1


def _any_columns(options: MappingOptions, headers: tuple[str, ...]) -> Columns:
    plan = plan_columns(headers, options)
    return Columns(plan.known, plan.names_records, closing_name=partial(closing_name, plan))


def _columns(options: MappingOptions, headers: tuple[str, ...]) -> Columns:
    plan = plan_columns(headers, options)
    closing = partial(closing_name, plan)
    if options.xslt:  # Nothing is known of what it makes of each column.
        return Columns(plan.known, plan.names_records, closing_name=closing)
    warnings = tuple(column_warnings(headers, plan))
    doubts = row_doubts(plan)
    return Columns(
        plan.known,
        plan.names_records,
        plan.guarded,
        warnings,
        doubts,
        plan.describing,
        closing_name=closing,
        lists_people=partial(lists_people, plan, headers),
        absent=tuple(plan.absent),
    )


def _roles(options: MappingOptions, headers: tuple[str, ...]) -> Roles:
    plan = plan_columns(headers, options)
    if options.xslt:  # It is written for the rows as they stand.
        return Roles(restricting=plan.restricting)
    return Roles(
        identifying=tuple(plan.positions(("identifier",), (TEXT,))),
        captions=tuple(plan.positions(("title", "description"), (TEXT,))),
        listing=plan.listing,
        restricting=plan.restricting,
    )


def read_file(path: Path, options: MappingOptions) -> Iterator[Record]:
    """The normalised records of a file or folder. One that is rejected raises TransformError."""
    planner = Planner(options)
    pages = planner.begun(file_pages(path, options))
    converter = Converter(planner.options)
    for page in pages:
        for raw in page.records:
            if raw.problem:
                raise TransformError(located(raw.where, raw.problem))
            if not raw.deleted:
                yield from converter.convert(raw.payload, raw.identifier).records.values()
