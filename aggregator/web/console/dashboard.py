"""The dashboard, and a source's own page."""

from collections.abc import Sequence
from pathlib import Path

from flask import Blueprint, abort

from aggregator.questions.listing import listed
from aggregator.scheduling.jobs import jobs_of
from aggregator.sources.model import SourceConfig
from aggregator.sources.secrets import public_base_url, without_secrets
from aggregator.web.console import questions, trends
from aggregator.web.console.access import source_named, staff_may
from aggregator.web.console.pages import page
from aggregator.web.console.sessions import signed_in
from aggregator.web.console.standing import Standing, standings
from aggregator.web.context import current_home

blueprint = Blueprint("dashboard", __name__)
blueprint.context_processor(questions.helpers)

_RECENT_RUNS = 5
_FIRST_QUESTIONS = 5


@blueprint.get("", strict_slashes=False)
@staff_may
def dashboard() -> str:
    user = signed_in()
    found = standings(current_home(), None if user.operator else user.sources)
    sources = [each.source for each in found]
    questions.refresh(sources)
    return page(
        "dashboard",
        first_questions=listed(current_home(), sources, limit=_FIRST_QUESTIONS),
        totals=questions.totals(sources),
        standings=found,
        trend=trends.total([each.trend for each in found]),
        days=trends.DAYS,
        unstaffed=_unstaffed(found),
    )


@blueprint.get("/sources/<name>")
@staff_may
def source(name: str) -> str:
    home = current_home()
    source_named(name)
    [standing] = standings(home, [name]) or abort(404)
    return page(
        "source",
        source=standing.source,
        standing=standing,
        days=trends.DAYS,
        location=_shown_location(standing.source.config),
        runs=home.store.runs.of(standing.source, _RECENT_RUNS),
        running=standing.state == "running",
        unstaffed=_unstaffed([standing]),
    )


def _unstaffed(found: Sequence[Standing]) -> bool:
    return any(each.state == "queued" for each in found) and not jobs_of(current_home()).staffed()


def _shown_location(config: SourceConfig) -> str | None:
    if config.uploaded:
        return None
    if signed_in().operator:
        return without_secrets(config).location
    return public_base_url(config.location) if config.remote else Path(config.location).name
