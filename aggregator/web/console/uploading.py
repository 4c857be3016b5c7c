"""Delivering a file: uploading it, seeing what publishing would do, and publishing it."""

from flask import Blueprint, abort, flash, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from msgspec.structs import replace
from werkzeug import Response

from aggregator.errors import LysbordError
from aggregator.management.sources import edit_source
from aggregator.pictures import extra
from aggregator.scheduling.jobs import jobs_of
from aggregator.sources.model import Source
from aggregator.store import uploads
from aggregator.uploads import drafts, summaries
from aggregator.uploads.columns import as_file
from aggregator.uploads.survey import MAX_RECORDS
from aggregator.web.console.access import source_named, takes_file, uploaders_may
from aggregator.web.console.pages import attachment, go_to, page, refusals_shown
from aggregator.web.console.sessions import signed_in
from aggregator.web.console.standing import standings
from aggregator.web.context import current_home
from aggregator.web.site.addresses import finding

blueprint = Blueprint("uploading", __name__, url_prefix="/sources/<name>/upload")

_PATIENCE_SECONDS = 10  # For a summary. After that, the page waits for it instead.


def mapped_source(name: str) -> Source:
    """One whose files we have: uploaded, or on disk."""
    source = source_named(name)
    return abort(404, _("This source takes no uploads.")) if source.config.remote else source


def _uploaded_source(name: str) -> Source:
    source = source_named(name)
    return source if source.config.uploaded else abort(404, _("This source takes no uploads."))


@blueprint.get("")
@uploaders_may
def start(name: str) -> str:
    home, source = current_home(), mapped_source(name)
    [standing] = standings(home, [name]) or abort(404)
    published, drafted = drafts.files_of(home, standing.source)
    earlier = drafts.latest(home, source) if source.config.uploaded else None
    return page(
        "upload",
        source=source,
        standing=standing,
        published=published,
        drafted=drafted,
        earlier=earlier and earlier.survey,
        unstaffed=standing.state == "queued" and not jobs_of(home).staffed(),
        site_page=finding(source=name),
        megabytes=drafts.MAX_MEGABYTES,
        max_records=MAX_RECORDS,
    )


@blueprint.post("")
@uploaders_may
@takes_file(megabytes=drafts.MAX_MEGABYTES)
def receive(name: str) -> ResponseReturnValue:
    source, file = _uploaded_source(name), request.files.get("file")
    with refusals_shown():
        if not (file and file.filename):
            raise LysbordError(_("Choose a file to upload."))
        who, adding = signed_in().name, "adding" in request.form
        drafts.receive(current_home(), source, file.stream, file.filename, who, adding)
        return go_to("mapping.columns", name=name)
    return start(name), 422


@blueprint.post("/revise")
@uploaders_may
def revise(name: str) -> Response:
    with refusals_shown():
        drafts.revise(current_home(), mapped_source(name), signed_in().name)
        return go_to("mapping.columns", name=name)
    return go_to("uploading.start", name=name)


@blueprint.post("/discard")
@uploaders_may
def discard(name: str) -> Response:
    drafts.discard(current_home(), mapped_source(name), signed_in().name)
    flash(_("The draft is discarded. Nothing else has changed."))
    return go_to("uploading.start", name=name)


@blueprint.get("/summary")
@uploaders_may
def summary(name: str) -> ResponseReturnValue:
    home = current_home()
    if not (draft := drafts.draft_of(home, mapped_source(name))):
        return go_to("uploading.start", name=name)
    columns = [each for each in draft.columns() if each.matters]
    earlier = drafts.draft_of(home, draft.source, published=True)
    public = {each.column.key for each in earlier.columns() if each.public} if earlier else None
    return page(
        "upload_summary",
        source=draft.source,
        draft=draft,
        summary=summaries.summary_of(home, draft, _PATIENCE_SECONDS),
        columns=columns,
        may_show=extra.is_installed(),
        opened=[
            c
            for c in columns
            if public and c.public and not c.restricts and c.column.key not in public
        ],
    )


@blueprint.post("/publish")
@uploaders_may
def publish(name: str) -> Response:
    source, seen = mapped_source(name), request.form.get("basis", type=int)
    with refusals_shown():
        summaries.publish_as_summarised(current_home(), source, seen, signed_in().name)
        # To send pictures is the institution's own act. Those on disk are the operator's to show.
        if "pictures" in request.form and (source.config.uploaded or signed_in().operator):
            edit_source(current_home(), replace(source.config, pictures=True), signed_in().name)
        return go_to("uploading.start", name=name)
    return go_to("uploading.summary", name=name)


@blueprint.get("/file")
@uploaders_may
def file(name: str) -> Response:
    home = current_home()
    with home.store.database.snapshot() as connection:
        published = drafts.files_of(home, _uploaded_source(name))[0] or abort(404, _no_file())
        return attachment(b"".join(uploads.content(connection, published.pk)), published.name)


@blueprint.get("/columns.toml")
@uploaders_may
def mapping_file(name: str) -> Response:
    home, source = current_home(), mapped_source(name)
    draft = drafts.draft_of(home, source, published="draft" not in request.args)
    if not draft:
        abort(404, _no_file())
    text = as_file(draft.columns(), draft.mapping)
    return attachment(text.encode(), f"{name}-columns.toml")


def _no_file() -> str:
    return str(_("No such file is kept."))
