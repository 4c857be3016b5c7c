"""A source's quality report."""

from functools import partial

from flask import Blueprint, current_app
from werkzeug import Response

from aggregator.pictures.report import report_basis
from aggregator.reports import Report, json_for_source, report_for_source
from aggregator.reports.as_html import render_html
from aggregator.sources.model import Source
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.pages import attachment, link, page
from aggregator.web.context import current_home

blueprint = Blueprint("quality", __name__, url_prefix="/sources/<name>")

_REPORTS_KEPT = 32


@blueprint.get("/report")
@staff_may
def report(name: str) -> str:
    source = source_named(name)
    record_page = partial(link, "records.record", name=name)
    return page(
        "report",
        source=source,
        report=_report(source),
        motifs_url=link("motifs.motifs", name=name),
        record_url=lambda local_id: record_page(id=local_id),
    )


@blueprint.get("/report.<any(html, json):form>")
@staff_may
def download(name: str, form: str) -> Response:
    source, file = source_named(name), f"{name}-quality.{form}"
    if form == "json":
        return attachment(json_for_source(current_home(), source), file)
    return attachment(render_html(_report(source), current_app.jinja_env).encode(), file)


def _report(source: Source) -> Report:
    """It takes a read of every record, so it is kept until something has changed."""
    home = current_home()
    kept: dict[str, tuple[object, Report]] = current_app.extensions.setdefault("reports", {})
    # The feed's head counts too, since a report names objects that other sources also hold.
    basis = (source, home.store.runs.of(source, 1), home.store.feed.head(), report_basis(home))
    found = kept.pop(source.name, None)
    if not found or found[0] != basis:
        found = (basis, report_for_source(home, source))
    kept[source.name] = found
    for oldest in list(kept)[:-_REPORTS_KEPT]:
        kept.pop(oldest, None)
    return found[1]
