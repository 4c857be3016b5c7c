"""The same motif elsewhere: hints for a source's staff, who may reject a match for good."""

from itertools import islice

from flask import Blueprint, abort, flash, request
from flask_babel import gettext
from werkzeug import Response

from aggregator.pictures.report import local_id, matches_in
from aggregator.store import motif_rejections
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.pages import go_to, page
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home
from aggregator.web.previews import seen_of
from aggregator.web.site.addresses import record_url

blueprint = Blueprint("motifs", __name__, url_prefix="/sources/<name>")

PAGE_SIZE = 20


@blueprint.get("/motifs")
@staff_may
def motifs(name: str) -> str:
    source, after = source_named(name), request.args.get("after", "")
    found = list(islice(matches_in(current_home(), source, after), PAGE_SIZE + 1))
    return page(
        "motifs",
        source=source,
        found=found[:PAGE_SIZE],
        after=found[PAGE_SIZE - 1][0].id if len(found) > PAGE_SIZE else None,
        seen_of=seen_of,
        local_id=local_id,
        public_url=record_url,
    )


@blueprint.post("/motifs/reject")
@staff_may
def reject(name: str) -> Response:
    store, source = current_home().store, source_named(name)
    own, other = (store.feed.get(request.form.get(field, "")) for field in ("record", "other"))
    if not (own and other and own.source == source.name and own.id != other.id):
        abort(404, gettext("This source has no such match."))
    motif_rejections.add(store.database, own.id, other.id)
    store.audit.add(signed_in().name, "reject match", own.id, other.id)
    flash(gettext("The two records will no longer be shown as the same motif."))
    return go_to("motifs.motifs", name=name, after=request.form.get("after") or None)
