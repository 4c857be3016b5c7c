import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import click
from rich.console import Console

from aggregator.cli.context import pass_home
from aggregator.cli.process import reader_may_leave, tidy_on_termination
from aggregator.cli.terminal import printable
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.places.cache import built_in_gazetteer
from aggregator.places.gazetteer import Gazetteer
from aggregator.places.records import Locator
from aggregator.reports.as_html import render_html
from aggregator.reports.as_json import json_report
from aggregator.reports.as_text import render_text
from aggregator.reports.gathering import TierSink
from aggregator.reports.model import Report
from aggregator.reports.reading import Reading, report_for_path
from aggregator.sources.model import SourceConfig
from aggregator.sources.validation import checked, config_from
from aggregator.text_files import named_text
from transforms.options import MappingOptions

URL_LIMIT = 5000


@click.command()
@click.argument("location")
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with every record's tier.")
@click.option(
    "--html",
    metavar="FILE",
    type=click.Path(dir_okay=False, writable=True, path_type=Path),
    help="Also write the report as one HTML file.",
)
@click.option(
    "--limit",
    type=click.IntRange(0),
    metavar="RECORDS",
    help=f"Read no more; 0 for all. Default: {URL_LIMIT} of a URL, all of a file.",
)
@click.option("--prefix", help="A URL's metadataPrefix. Default: the richest format offered.")
@click.option("--set", "sets", multiple=True, metavar="SETSPEC", help="Only this set of a URL.")
@click.option("--language", metavar="CODE", help="Of the records; it counts towards their tier.")
@click.option("--institution", help="Default: the record's own.")
@click.option("--xslt", metavar="FILE", help="A stylesheet of your own.")
@click.option("--columns", metavar="FILE", help="Maps a spreadsheet's other columns.")
@pass_home
def check(
    home: Home, /, as_json: bool, html: Path | None, limit: int | None, **source: Any
) -> None:
    """Report on an OAI-PMH base URL, a file or a folder. Nothing is stored.

    The exit status is 1 if the endpoint breaks the protocol, or the records cannot be read.
    """
    config = checked(config_from({"name": "check", **source}))
    if html and not html.parent.is_dir():
        raise LysbordError(f"{html.parent}: no such folder")
    if html and html.resolve() == Path(config.location).resolve():
        raise LysbordError(f"--html would overwrite {html}, the file that is checked.")
    with json_report() as json:
        report = _report(home, config, limit, json.add if as_json else None)
        if html:
            html.write_text(render_html(report), "utf-8")
        with reader_may_leave():
            if as_json:
                sys.stdout.buffer.writelines(json.chunks(report))
            else:
                sys.stdout.buffer.write(f"{printable(render_text(report))}\n".encode())
    if report.fault:
        raise LysbordError(report.fault)


def _report(home: Home, config: SourceConfig, limit: int | None, sink: TierSink | None) -> Report:
    xslt, columns = (named_text(Path(p)) if p else None for p in (config.xslt, config.columns))
    options = MappingOptions(config.language, xslt, columns, home.operator_terms())
    if limit is None and config.remote:
        limit = URL_LIMIT
    # Without the operator's files, since opening the database would create it.
    locator = Locator(lambda: Gazetteer([built_in_gazetteer(home.path / "places")]))
    with tidy_on_termination(), _progress() as progress:
        reading = Reading(options, config.institution, limit, sink, progress, locator)
        if not config.remote:
            return report_for_path(Path(config.location), reading)
        from aggregator.reports.endpoint import report_for_endpoint  # Slow to import.

        return report_for_endpoint(config, home.settings, reading)


@contextmanager
def _progress() -> Iterator[Callable[[int], None] | None]:
    if not sys.stderr.isatty():
        yield None
        return
    with Console(stderr=True).status("Checking") as status:
        yield lambda received: status.update(f"Checking: {received:,} records read")
