"""The records of a draft's sample, as its choices would have them read."""

import msgspec

from aggregator.home import Home
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.inspection.preview import preview
from aggregator.inspection.staff_view import Inspected
from aggregator.store import withholdings
from aggregator.uploads.columns import fields_at, is_public
from aggregator.uploads.drafts import Draft
from aggregator.uploads.survey import cells_of
from providers.page import Page, RawRecord
from transforms.formats.sheet.plan import plan_columns
from transforms.options import MappingOptions


class Sample(msgspec.Struct):
    records: list[Inspected]
    problems: list[str]  # Why originals would be rejected.
    options: MappingOptions
    whole: bool  # It has every record of the file.

    def unpublished_cells(self, number: int) -> list[tuple[str, str]]:
        """The header and value of a row's cells that are private, ignored or not mapped."""
        cells = [] if self.options.xslt else cells_of(self.records[number].original or b"")
        plan = plan_columns(tuple(header for header, _ in cells), self.options)
        public = [any(map(is_public, fields_at(plan, at))) for at in range(len(cells))]
        return [cell for cell, shown in zip(cells, public, strict=True) if cell[1] and not shown]


def sample_of(home: Home, draft: Draft) -> Sample:
    source = draft.as_published
    options, placement = draft.options, placement_for(home, source)
    raws = [RawRecord(identifier, original) for identifier, original in draft.survey.sample]
    problems: list[str] = []

    def rejected(_raw: RawRecord, reason: str) -> None:
        problems.append(reason)

    tried = preview([Page(raws)], options, placement, rejected, lambda _: None, with_originals=True)
    records = list(tried) if raws else []
    with home.store.database.reading() as connection:
        by_hand = withholdings.of_source(connection, source.name)
    for each in records:
        if each.local_id in by_hand:
            each.public, each.withheld_by_hand = None, True
    return Sample(records, problems, options, whole=len(raws) == draft.survey.records)
