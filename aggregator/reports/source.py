"""The report on a stored source."""

from collections.abc import Iterator

from sqlalchemy import select

from aggregator.home import Home
from aggregator.inspection.staff_view import Inspected
from aggregator.inspection.stored_records import inspect_page
from aggregator.pictures.report import picture_report
from aggregator.reports.as_json import json_report
from aggregator.reports.gathering import Gathering, TierSink
from aggregator.reports.model import Report
from aggregator.sources.model import Source
from aggregator.store import originals
from aggregator.store.runs import Run
from aggregator.store.schema import rejections
from messages.carrying import restored


def report_for_source(home: Home, source: Source, each_tier: TierSink | None = None) -> Report:
    """Reads every record of the source. `each_tier` is told the metadata tier of each."""
    gathering = Gathering(each_tier, home.index.locator())
    gathering.add(_records(home, source))
    runs = _runs_since_whole_list(home, source)
    for name, reason in _rejected(home, source, runs):
        gathering.reject(name, reason)
    return gathering.report(
        source.name, prefix=source.state.prefix, pictures=picture_report(home, source)
    )


def json_for_source(home: Home, source: Source) -> Iterator[bytes]:
    """The report as JSON, in pieces, with the tier of every record."""
    with json_report() as json:
        yield from json.chunks(report_for_source(home, source, json.add))


def _records(home: Home, source: Source) -> Iterator[Inspected]:
    after = ""
    while page := inspect_page(home, source, after):
        yield from page
        after = page[-1].local_id


def _runs_since_whole_list(home: Home, source: Source) -> list[Run]:
    """Newest first, back to the start of the last full harvest that came to its end."""
    runs, ended = [], False
    for run in home.store.runs.of(source, home.settings.keep_runs):
        runs.append(run)
        if run.kind == "full":
            ended = ended or run.status in ("ok", "held")
            if ended and not run.resumed:
                break
    return runs


def _rejected(home: Home, source: Source, runs: list[Run]) -> Iterator[tuple[str, str | None]]:
    """Each name once. One that an earlier run rejected, and that is stored now, was mended."""
    named: set[str] = set()
    columns = select(rejections.c.name, rejections.c.reason, rejections.c.codes).order_by(
        rejections.c.pk
    )
    for run in runs:
        if not run.rejected:
            continue
        with home.store.database.reading() as connection:
            rows = connection.execute(columns.where(rejections.c.run_pk == run.pk)).all()
            names = {row.name for row in rows}
            mended = {} if run is runs[0] else originals.known(connection, source.pk, names)
        for name, why, codes in rows:
            if name not in named and name not in mended:
                yield restored((name, why), codes)
        if rows and not named:  # A run keeps only so many, but counts them all.
            yield from [(rows[-1].name, None)] * (run.rejected - len(rows))
        named |= names
