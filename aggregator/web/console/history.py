"""What has happened: runs, what they rejected, and who changed what."""

from flask import Blueprint, abort, request
from flask_babel import gettext as _
from werkzeug import Response

from aggregator.sources.model import Source
from aggregator.store.runs import MAX_REJECTIONS_KEPT, Run
from aggregator.web.console import originals
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.pages import attachment, page
from aggregator.web.console.standing import DIED
from aggregator.web.context import current_home

blueprint = Blueprint("history", __name__)

PAGE_SIZE = 50

_LARGEST_KEY = 2**63 - 1
_RUN = "/sources/<name>/runs/<int:number>"


@blueprint.get("/sources/<name>/runs")
@staff_may
def runs(name: str) -> str:
    home, source = current_home(), source_named(name)
    running = home.store.sources.is_running(name)
    found = home.store.runs.of(source, home.settings.keep_runs)
    return page("runs", source=source, runs=found, running=running)


@blueprint.get(_RUN)
@staff_may
def run(name: str, number: int) -> str:
    store, source = current_home().store, source_named(name)
    running = store.sources.is_running(name)
    found, skip = _run_of(source, number), _position("skip", MAX_REJECTIONS_KEPT) or 0
    rejected = store.runs.rejected(found, PAGE_SIZE + 1, skip)
    return page(
        "run",
        source=source,
        run=found,
        running=running,
        message=DIED if found.status == "running" and not running else found.message,
        rejected=rejected[:PAGE_SIZE],
        skip=skip,
        next_skip=skip + PAGE_SIZE if len(rejected) > PAGE_SIZE else None,
    )


@blueprint.get(f"{_RUN}/rejected/<int(min=1, max={MAX_REJECTIONS_KEPT}):place>")
@staff_may
def rejection(name: str, number: int, place: int) -> str | Response:
    source = source_named(name)
    found = _run_of(source, number)
    [rejected] = current_home().store.runs.rejected(found, 1, place - 1) or abort(
        404, _("That rejected record is no longer kept.")
    )
    if "download" in request.args:
        return attachment(rejected.xml, f"{name}-rejected-{place}.xml")
    original = originals.shown(rejected.xml, indent=False)  # Reasons name lines and columns.
    return page(
        "rejection", source=source, run=found, place=place, rejected=rejected, original=original
    )


@blueprint.get("/log")
def log() -> str:
    changes = current_home().store.audit.latest(PAGE_SIZE + 1, _position("before", _LARGEST_KEY))
    older = changes[PAGE_SIZE - 1].pk if len(changes) > PAGE_SIZE else None
    return page("log", changes=changes[:PAGE_SIZE], older=older)


def _run_of(source: Source, number: int) -> Run:
    found = current_home().store.runs.get(number) if number <= _LARGEST_KEY else None
    if not found or found.source != source.name:
        abort(404, _("%(name)s has no such run. Old runs are pruned.", name=source.name))
    return found


def _position(argument: str, largest: int) -> int | None:
    if argument not in request.args:
        return None
    value = request.args.get(argument, -1, type=int)
    if not 0 <= value <= largest:
        abort(
            400,
            _("%(name)s must be a whole number from 0 to %(most)s.", name=argument, most=largest),
        )
    return value
