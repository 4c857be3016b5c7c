"""The plan of a sheet that was harvested by release 0.1 or 0.2, which kept none."""

from msgspec.structs import replace

from aggregator.home import Home
from aggregator.ingest.prepare.planning import Samples, filled_columns
from aggregator.packing import unpack
from aggregator.sources.model import Source
from aggregator.store import originals, records
from transforms.formats.sheet.headers import listed_target, understood_target
from transforms.formats.sheet.known_exports import Export, export_of
from transforms.formats.sheet.looks import Sample
from transforms.formats.sheet.mapping import column_names
from transforms.formats.sheet.matcher import STAMPS, match_columns, says_created
from transforms.formats.sheet.tables import IGNORE
from transforms.options import PlannedColumn
from transforms.profile.model import from_json

_BATCH = 500
_RELEASED_EXPORTS = """
    adlib atom collectionbuilder contentdm digitaltmuseum digitaltmuseum_object dpla dspace exiftool
    finna flattened_mods museum_system omeka pastperfect
    """.split()  # noqa: SIM905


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
        plan |= as_released(headers, own, unmapped)
    source.state.columns_planned(plan)


def as_released(
    headers: tuple[str, ...], samples: dict[str, Sample], unmapped: set[str]
) -> dict[str, PlannedColumn]:
    """Those releases went by headers alone. What they left out is asked about, with proposals."""
    planned, export = match_columns(headers, samples), export_of(headers)
    known = export if export.name in _RELEASED_EXPORTS else Export()
    given, joined = known.fields(headers), known.joined(headers)
    for at, (name, header) in enumerate(zip(column_names(headers), headers, strict=True)):
        if name not in planned:
            continue
        field = planned[name].field
        if not header or header in unmapped or (at in joined and given.get(at) == IGNORE):
            field = None
        elif at in given:
            field = given[at]
        elif at not in joined and not (field == STAMPS and says_created(header)):
            target = listed_target(header) or understood_target(header)
            field = target.name if target else None
        # A notice names the header, so it does not tell which of two such columns was left out.
        planned[name] = replace(planned[name], field=field, left_out=name in unmapped)
    return planned


def _samples(home: Home, source: Source) -> Samples:
    samples = Samples()
    for batch in originals.current_batches(home.store.database, source.pk, _BATCH):
        for column in filled_columns(unpack(each.xml) for each in batch):
            samples.add(*column)
    return samples


def _unmapped(home: Home, source: Source) -> set[str]:
    """The headers that the stored records say were left out."""
    rows = (
        row for batch in records.batches(home.store.database, source.pk, _BATCH) for row in batch
    )
    bodies = (body for row in rows if b'"unmapped_field"' in (body := row.json))
    notices = (notice for body in bodies for notice in from_json(body).warnings)
    return {each.field or "" for each in notices if each.code == "unmapped_field"}
