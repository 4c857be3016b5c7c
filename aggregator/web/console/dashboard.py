"""The dashboard, and a source's own page."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from flask import Blueprint, abort, request
from flask_babel import lazy_gettext

from aggregator.questions.listing import listed
from aggregator.scheduling.jobs import jobs_of
from aggregator.sources.model import SourceConfig
from aggregator.sources.secrets import public_base_url, without_secrets
from aggregator.web.console import questions, trends
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.pages import chosen, page
from aggregator.web.console.sessions import signed_in
from aggregator.web.console.standing import GAPS, Standing, standings
from aggregator.web.context import current_home

blueprint = Blueprint("dashboard", __name__)
blueprint.context_processor(questions.helpers)
blueprint.context_processor(lambda: {"gaps": GAPS, "days": trends.DAYS})

_RECENT_RUNS = 5
_FIRST_QUESTIONS = 5

_FILTERS: dict[str, tuple[object, Callable[[Standing], object]]] = {
    "all": (lazy_gettext("All sources"), lambda each: True),
    "attention": (lazy_gettext("Need attention"), lambda each: each.needs_attention),
    "questions": (lazy_gettext("With open questions"), lambda each: each.health.questions),
    "withheld": (lazy_gettext("With withheld records"), lambda each: each.health.withheld.count),
    "dead_links": (lazy_gettext("With dead links"), lambda each: each.health.dead_links.count),
    "undescribed": (
        lazy_gettext("With undescribed records"),
        lambda each: each.health.undescribed.count,
    ),
    "failed": (lazy_gettext("Failed"), lambda each: each.state == "failed"),
    "paused": (lazy_gettext("Paused"), lambda each: each.source.config.paused),
    "ok": (lazy_gettext("OK"), lambda each: each.verdict == "ok"),
}
_ORDERS: dict[str, tuple[object, Callable[[Standing], Any]]] = {
    "urgency": (lazy_gettext("Most urgent"), lambda each: each.urgency),
    "name": (lazy_gettext("Name"), lambda each: each.source.name.casefold()),
    "records": (lazy_gettext("Most records"), lambda each: -each.records),
    "questions": (lazy_gettext("Most questions"), lambda each: -each.health.questions),
    "withheld": (lazy_gettext("Most withheld"), lambda each: -each.health.withheld.fraction),
    "dead_links": (lazy_gettext("Most dead links"), lambda each: -each.health.dead_links.fraction),
    "undescribed": (
        lazy_gettext("Most undescribed"),
        lambda each: -each.health.undescribed.fraction,
    ),
    "last_run": (
        lazy_gettext("Longest since a run"),
        lambda each: each.last_run.started if each.last_run else 0,
    ),
}


@blueprint.get("", strict_slashes=False)
@staff_may
def dashboard() -> str:
    user = signed_in()
    sources = [each for each in current_home().store.sources.all() if user.may_read(each.name)]
    questions.refresh(sources)
    found = standings(current_home(), [each.name for each in sources])
    return page(
        "dashboard",
        first_questions=listed(current_home(), sources, limit=_FIRST_QUESTIONS),
        totals=questions.totals(sources),
        standings=found,
        rows=_as_asked(found),
        filters={name: label for name, (label, _test) in _FILTERS.items()},
        orders={name: label for name, (label, _key) in _ORDERS.items()},
        trend=trends.total([each.trend for each in found]),
        unstaffed=_unstaffed(found),
    )


@blueprint.get("/sources/<name>")
@staff_may
def source(name: str) -> str:
    home = current_home()
    questions.refresh([source_named(name)])
    [standing] = standings(home, [name]) or abort(404)
    return page(
        "source",
        source=standing.source,
        standing=standing,
        location=_shown_location(standing.source.config),
        runs=home.store.runs.of(standing.source, _RECENT_RUNS),
        running=standing.state == "running",
        unstaffed=_unstaffed([standing]),
    )


def _as_asked(found: Sequence[Standing]) -> list[Standing]:
    (_, wanted), (_, order) = _FILTERS[chosen("show", _FILTERS)], _ORDERS[chosen("sort", _ORDERS)]
    words = request.args.get("q", "").casefold().split()

    def named(each: Standing) -> bool:
        return all(word in f"{each.source.name} {each.holder or ''}".casefold() for word in words)

    return sorted(filter(named, filter(wanted, found)), key=order)


def _unstaffed(found: Sequence[Standing]) -> bool:
    return any(each.state == "queued" for each in found) and not jobs_of(current_home()).staffed()


def _shown_location(config: SourceConfig) -> str | None:
    if config.uploaded:
        return None
    if signed_in().operator:
        return without_secrets(config).location
    return public_base_url(config.location) if config.remote else Path(config.location).name
