"""A source's records: finding one, its three forms, and withholding it."""

from urllib.parse import unquote

from flask import Blueprint, abort, flash, request
from flask_babel import gettext as _
from flask_babel import lazy_gettext
from werkzeug import Response

from aggregator.errors import LysbordError, StoreError
from aggregator.ingest.gate.questions import questions
from aggregator.ingest.prepare.source_setup import placement_for
from aggregator.inspection.finding import Wanted, find
from aggregator.inspection.stored_records import inspect_record
from aggregator.management import withholding
from aggregator.sources.model import Source
from aggregator.store.feed import local_id_of
from aggregator.web.console import originals, wording
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.fields import fields_of
from aggregator.web.console.pages import attachment, chosen, go_to, page, refusals_shown
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home
from aggregator.web.site.addresses import record_url

blueprint = Blueprint("records", __name__, url_prefix="/sources/<name>")

PAGE_SIZE = 50
LONGEST_REASON = 500


SELECTIONS: dict[Wanted, object] = {
    "all": lazy_gettext("All records"),
    "public": lazy_gettext("Public"),
    "undescribed": lazy_gettext("Public, with no title or description"),
    "image": lazy_gettext("Public, with the picture withheld"),
    "closed": lazy_gettext("Not public, for any reason"),
    **wording.CLOSURES,
    "held": lazy_gettext("Held changes"),
}


@blueprint.get("/records")
@staff_may
def records(name: str) -> str:
    selection = chosen("show", SELECTIONS)
    return _listing("records", source_named(name), selection, selections=SELECTIONS)


@blueprint.get("/held")
@staff_may
def held(name: str) -> str:
    source = source_named(name)
    with current_home().store.database.reading() as connection:
        return _listing("held", source, "held", questions=questions(connection, source))


def _listing(template: str, source: Source, selection: Wanted, **more: object) -> str:
    home = current_home()
    placement = placement_for(home, source)
    text, after = request.args.get("q", "").strip()[:1000], request.args.get("after", "")
    if text.startswith(placement.id_prefix):
        text = unquote(text.removeprefix(placement.id_prefix)).replace("\0", "")
    found = find(home, source, selection, text, after, PAGE_SIZE)
    return page(template, source=source, selection=selection, found=found, **more)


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
        abort(404, wording.message(str(error)))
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
