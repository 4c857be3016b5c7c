"""A source's records: finding one, its three forms, and withholding it."""

from typing import cast, get_args
from urllib.parse import unquote

import msgspec
from flask import Blueprint, abort, flash, request
from flask_babel import gettext as _
from werkzeug import Response

from aggregator.errors import LysbordError, StoreError
from aggregator.ingest.gate.questions import questions
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.inspection.stored_records import inspect_record
from aggregator.management import withholding
from aggregator.sources.model import Source
from aggregator.store import withholdings
from aggregator.store.browsing import Selection, browse
from aggregator.store.feed import local_id_of
from aggregator.web.console import originals
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.fields import fields_of
from aggregator.web.console.pages import attachment, go_to, page, refusals_shown
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home
from aggregator.web.site.addresses import record_url
from transforms.profile.model import Record

blueprint = Blueprint("records", __name__, url_prefix="/sources/<name>")

PAGE_SIZE = 50
LONGEST_REASON = 500


class Listed(msgspec.Struct, frozen=True):
    local_id: str
    record: Record
    state: str


@blueprint.get("/records")
@staff_may
def records(name: str) -> str:
    selection = request.args.get("show", "all")
    if selection not in get_args(Selection):
        abort(400, _("show must be one of %(choices)s.", choices=", ".join(get_args(Selection))))
    return _listing("records", source_named(name), cast("Selection", selection))


@blueprint.get("/held")
@staff_may
def held(name: str) -> str:
    source = source_named(name)
    with current_home().store.database.reading() as connection:
        return _listing("held", source, "held", questions=questions(connection, source))


def _listing(template: str, source: Source, selection: Selection, **more: object) -> str:
    home = current_home()
    placement = placement_for(home, source)
    text, after = request.args.get("q", "").strip()[:1000], request.args.get("after", "")
    if text.startswith(placement.id_prefix):
        text = unquote(text.removeprefix(placement.id_prefix)).replace("\0", "")
    with home.store.database.reading() as connection:
        rows = browse(connection, source, selection, text, after, PAGE_SIZE + 1)
        by_hand = withholdings.of_source(connection, source.name)
    entries = home.store.feed.get_many([placement.id_of(row.local_id) for row in rows])

    def state(local_id: str) -> str:
        entry = entries.get(placement.id_of(local_id))
        if entry and not entry.deleted:
            return "public"
        return "withheld" if local_id in by_hand else "unpublished"

    return page(
        template,
        source=source,
        selection=selection,
        listed=[Listed(row.local_id, row.record, state(row.local_id)) for row in rows[:PAGE_SIZE]],
        after=rows[PAGE_SIZE - 1].local_id if len(rows) > PAGE_SIZE else None,
        **more,
    )


# A local id may hold slashes and dots that a path would lose, so it is an argument.
@blueprint.get("/record")
@staff_may
def record(name: str) -> str | Response:
    home, source = current_home(), source_named(name)
    try:
        inspected = inspect_record(home, f"{name}/{request.args.get('id', '')}")
    except StoreError:
        raise
    except LysbordError as error:
        abort(404, str(error))
    if "download" in request.args:
        return attachment(inspected.original or b"", f"{name}-original.xml")
    entry = home.store.feed.get(inspected.record.id or "")
    public = entry.record if entry and not entry.deleted else None
    return page(
        "record",
        source=source,
        inspected=inspected,
        original=originals.shown(inspected.original or b""),
        normalised=fields_of(inspected.record, inspected.public, omit=["warnings"]),
        public=public and fields_of(public),
        parent=local_id_of(inspected.record.parent or ""),
        site_page=record_url(inspected.record.id),
        longest_reason=LONGEST_REASON,
    )


@blueprint.post("/record/withhold")
@staff_may
def withhold(name: str) -> Response:
    local_id = request.form.get("id", "")
    record_id = f"{source_named(name).name}/{local_id}"
    reason = request.form.get("reason", "").strip()
    with refusals_shown():
        if len(reason) > LONGEST_REASON:
            raise LysbordError(
                _("A reason may have up to %(count)s characters.", count=LONGEST_REASON)
            )
        withholding.withhold(current_home(), record_id, signed_in().name, reason or None)
        flash(_("Withheld, with any parts it has. No harvest undoes this."))
    return go_to("records.record", name=name, id=local_id)


@blueprint.post("/record/release")
def release(name: str) -> Response:
    local_id = request.form.get("id", "")
    record_id = f"{source_named(name).name}/{local_id}"
    with refusals_shown():
        withholding.release(current_home(), record_id, signed_in().name)
        flash(_("Released. Restrictions that the source states still hold."))
    return go_to("records.record", name=name, id=local_id)
