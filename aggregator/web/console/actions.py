"""What an operator does to a source: harvest, pause, decide on held deletions, remove."""

from flask import Blueprint, flash, request
from flask.typing import ResponseReturnValue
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
        flash("Paused. Its records stay published." if config.paused else "Back on its schedule.")
    return go_to("dashboard.source", name=name)


@blueprint.post("/held/<any(approve, refuse):decision>")
def decide(name: str, decision: str) -> Response:
    held = source_named(name).state.held
    with refusals_shown():
        if held and request.form.get("held", type=int) != held:
            raise LysbordError("A harvest has changed the held deletions. Look at them again.")
        approved = "Deleted" if holds.are_deletions(current_home(), name) else "Approved"
        decide, outcome = (
            (holds.approve, approved) if decision == "approve" else (holds.refuse, "Kept")
        )
        count = decide(current_home(), name, signed_in().name)
        flash(f"{outcome} {wording.count(count, 'record')}.")
    return go_to("dashboard.source", name=name)


@blueprint.route("/remove", methods=["GET", "POST"])
def remove(name: str) -> ResponseReturnValue:
    home, source = current_home(), source_named(name)
    if request.method == "POST":
        with refusals_shown():
            if request.form.get("confirmation", "").strip() != name:
                raise LysbordError(f"Nothing was removed. Type {name} to confirm.")
            withdrawn = management.remove_source(home, name, signed_in().name)
            flash(f"Removed {name}, and withdrew {wording.count(withdrawn, 'record')}.")
            return go_to("dashboard.dashboard")
    shown = page("remove", source=source, records=home.store.feed.count_live(name))
    return shown, 422 if request.method == "POST" else 200
