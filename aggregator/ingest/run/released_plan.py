"""The plan of a sheet that was harvested by release 0.1 or 0.2, which kept none."""

from aggregator.home import Home
from aggregator.ingest.prepare.planning import Samples, filled_columns
from aggregator.packing import unpack
from aggregator.sources.model import Source
from aggregator.store import originals, records
from transforms.formats.sheet.matcher import match_as_released
from transforms.options import PlannedColumn
from transforms.profile.model import from_json

_BATCH = 500


def keep_released_plan(home: Home, source: Source) -> None:
    """Once for each source, plan its stored columns as they were read: no more and no fewer."""
    if source.state.plan is not None:
        return
    plan: dict[str, PlannedColumn] = {}
    is_repository = source.config.remote and not source.state.web_file
    samples = (
        _samples(home, source) if source.state.list_number and not is_repository else Samples()
    )
    unmapped = _unmapped(home, source) if samples.by_name else set()
    for headers, own in samples.by_headers.items():
        plan |= match_as_released(headers, own, unmapped)
    source.state.columns_planned(plan)


def _samples(home: Home, source: Source) -> Samples:
    samples, name = Samples(), ""
    while True:
        with home.store.database.reading() as connection:
            batch = originals.current_after(connection, source.pk, name, _BATCH)
        if not batch:
            return samples
        name = batch[-1].name
        for column in filled_columns(unpack(each.xml) for each in batch):
            samples.add(*column)


def _unmapped(home: Home, source: Source) -> set[str]:
    """The headers that the stored records say were left out."""
    rows = (
        row for batch in records.batches(home.store.database, source.pk, _BATCH) for row in batch
    )
    bodies = (body for row in rows if b'"unmapped_field"' in (body := row.json))
    notices = (notice for body in bodies for notice in from_json(body).warnings)
    return {each.field or "" for each in notices if each.code == "unmapped_field"}
