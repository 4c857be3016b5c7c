"""The report on a list of records that is read but not stored."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import msgspec
from msgspec.structs import replace

from aggregator.ingest.fetch.files import file_pages
from aggregator.ingest.prepare.planning import Planner
from aggregator.ingest.prepare.source_values import Placement
from aggregator.inspection.preview import preview
from aggregator.places.records import Locator
from aggregator.reports.gathering import Gathering, TierSink
from aggregator.reports.model import Report, ReportedColumn
from messages import Message
from providers.page import Page, ProviderError, RawRecord
from transforms.formats.sheet.columns import Column
from transforms.formats.sheet.tables import IGNORE
from transforms.options import MappingOptions


class Reading(msgspec.Struct, frozen=True):
    """How a list is read, and who is told on the way."""

    options: MappingOptions
    institution: str | None = None
    limit: int | None = None  # Originals. A finding aid is one, however many records it gives.
    each_tier: TierSink | None = None
    progress: Callable[[int], None] | None = None  # Is told how many have been received.
    locator: Locator | None = None  # Checks coordinates against the places that are named.


class _Cut:
    """A list, up to a limit or a failure. What came before either is still reported on."""

    def __init__(self, reading: Reading) -> None:
        self._reading = reading
        self.received = 0
        self.limit: int | None = None
        self.failure: ProviderError | None = None

    def of(self, pages: Iterable[Page]) -> Iterator[Page]:
        limit = self._reading.limit
        try:
            for page in pages:
                live = [raw for raw in page.records if not raw.deleted]
                taken = live[: limit - self.received] if limit else live
                self.received += len(taken)
                if self._reading.progress:
                    self._reading.progress(self.received)
                yield replace(page, records=taken)
                if len(taken) < len(live):
                    self.limit = limit
                    return
        except ProviderError as error:
            self.failure = error


def report_for_list(
    name: str, pages: Iterable[Page], reading: Reading, holder: str | None = None
) -> Report:
    """`holder` stands in for an institution that the records do not name, as in a harvest."""
    gathering, cut = Gathering(reading.each_tier, reading.locator), _Cut(reading)
    placement = Placement("check", "", reading.institution, holder or name)

    def rejected(raw: RawRecord, reason: str) -> None:
        gathering.reject(raw.identifier or raw.where or Message("(no identifier)"), reason)

    planner = Planner(reading.options)
    planned = planner.begun(cut.of(pages))
    gathering.add(preview(planned, planner.options, placement, rejected, gathering.warn))
    report = gathering.report(name, limit=cut.limit, failure=cut.failure and str(cut.failure))
    return replace(report, columns=tuple(map(_reported, planner.columns())))


def _reported(column: Column) -> ReportedColumn:
    field = None if column.field == IGNORE else column.field
    proposals = (each for each in column.proposals if each != IGNORE)
    return ReportedColumn(column.header, field, tuple(proposals))


def report_for_path(path: Path, reading: Reading) -> Report:
    """Raises ProviderError for a file or folder of which nothing can be read."""

    def pages() -> Iterator[Page]:
        yield from file_pages(path, reading.options)

    name = (path.name or str(path)).encode(errors="replace").decode()
    report = report_for_list(name, pages(), reading)
    if report.failure and not (report.records or report.rejected):
        if not (columns := _unknown_columns(path, reading.options)):
            raise ProviderError(report.failure)
        return replace(report, columns=columns)
    return report


def _unknown_columns(path: Path, options: MappingOptions) -> tuple[ReportedColumn, ...]:
    """A sheet that is refused for its headers still has proposals to map it by."""
    planner = Planner(options)
    with suppress(ProviderError):
        planner.begun(file_pages(path, options, any_columns=True))
    return tuple(map(_reported, planner.columns()))
