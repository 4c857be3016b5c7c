"""What an operator does to a source: harvest, pause, decide on held changes, remove."""

from flask import Blueprint, flash, request
from flask.typing import ResponseReturnValue
from flask_babel import gettext as _
from msgspec.structs import replace
from werkzeug import Response

from aggregator.errors import LysbordError
from aggregator.ingest import holds
from aggregator.management import sources as management
from aggregator.scheduling.jobs import jobs_of
from aggregator.web.console import wording
from aggregator.web.console.access import source_named
from aggregator.web.console.pages import go_to, page, refusals_shown
from aggregator.web.console.sessions import signed_in
from aggregator.web.context import current_home

blueprint = Blueprint("actions", __name__, url_prefix="/sources/<name>")


def start_harvest(name: str, full: bool = False) -> None:
    home = current_home()
    home.store.audit.add(signed_in().name, "harvest", name, "full" if full else None)
    jobs_of(home).submit(name, "full" if full else "harvest")


@blueprint.post("/harvest")
def harvest(name: str) -> Response:
    start_harvest(source_named(name).name, "full" in request.form)
    return go_to("dashboard.source", name=name)


@blueprint.post("/<any(pause, resume):step>")
def pause(name: str, step: str) -> Response:
    config = replace(source_named(name).config, paused=step == "pause")
    with refusals_shown():
        management.edit_source(current_home(), config, signed_in().name, probe=False)
        flash(
            _("Paused. Its records stay published.")
            if config.paused
            else _("Back on its schedule.")
        )
    return go_to("dashboard.source", name=name)


@blueprint.post("/held/<any(approve, refuse):decision>")
def decide(name: str, decision: str) -> Response:
    held = source_named(name).state.held
    with refusals_shown():
        if held and request.form.get("held", type=int) != held:
            raise LysbordError(_("A harvest has changed what is held. Look at it again."))
        home, who = current_home(), signed_in().name
        if decision == "refuse":
            flash(_("Kept %(records)s.", records=wording.records(holds.refuse(home, name, who))))
        elif holds.are_deletions(home, name):
            flash(
                _("Deleted %(records)s.", records=wording.records(holds.approve(home, name, who)))
            )
        else:
            flash(
                _("Approved %(records)s.", records=wording.records(holds.approve(home, name, who)))
            )
    return go_to("dashboard.source", name=name)


@blueprint.route("/remove", methods=["GET", "POST"])
def remove(name: str) -> ResponseReturnValue:
    home, source = current_home(), source_named(name)
    if request.method == "POST":
        with refusals_shown():
            if request.form.get("confirmation", "").strip() != name:
                raise LysbordError(_("Nothing was removed. Type %(name)s to confirm.", name=name))
            withdrawn = management.remove_source(home, name, signed_in().name)
            flash(
                _(
                    "Removed %(name)s, and withdrew %(records)s.",
                    name=name,
                    records=wording.records(withdrawn),
                )
            )
            return go_to("dashboard.dashboard")
    shown = page("remove", source=source, records=home.store.feed.count_live(name))
    return shown, 422 if request.method == "POST" else 200
