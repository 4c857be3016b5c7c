"""How each source stands, and what about it needs attention."""

import re
import time
from collections.abc import Sequence

import msgspec
from flask_babel import gettext as _

from aggregator.home import Home
from aggregator.management.health import Health, Share, health_of
from aggregator.management.status import SourceStatus, statuses
from aggregator.scheduling.jobs import jobs_of
from aggregator.scheduling.scheduler import next_run
from aggregator.sources.model import Source
from aggregator.store.runs import Run
from aggregator.web.console import wording
from aggregator.web.console.trends import Trend, trend_of
from messages import Message

DIED = Message("The process died during this run. The next run goes on from its last page.")

_RUNS_READ = 100
# A long night's queue is no fault; half a day's delay is.
_OVERDUE_SECONDS = 12 * 3600
_BY_URGENCY = ("held", "failed", "overdue", "empty", "rejected", "deferred")
GAPS = ("withheld", "dead_links", "undescribed")


class Concern(msgspec.Struct, frozen=True):
    kind: str
    source: str
    text: str
    run: int | None = None


class Standing(msgspec.Struct, frozen=True):
    source: Source
    state: str  # As `source list` gives it, or "queued".
    records: int
    last_run: Run | None
    next_run: float | None
    trend: Trend
    concern: Concern | None  # About its runs.
    health: Health

    @property
    def gaps(self) -> dict[str, Share]:
        """What a notable share of its records lack. During a run, the counts are halfway."""
        shares = {name: getattr(self.health, name) for name in GAPS}
        return {name: share for name, share in shares.items() if share.notable and not self.busy}

    @property
    def verdict(self) -> str:
        """Its state as pages give it, which is "ok" only if nothing is wanting."""
        return "incomplete" if self.state == "ok" and self.needs_attention else self.state

    @property
    def needs_attention(self) -> bool:
        return bool(self.concern or self.gaps or self.health.questions)

    @property
    def busy(self) -> bool:
        return self.state in ("queued", "running")

    @property
    def due(self) -> bool:
        return self.next_run is not None and self.next_run <= time.time()

    @property
    def holder(self) -> str | None:
        return self.source.config.institution or self.source.state.repository_name

    @property
    def urgency(self) -> int:
        if self.concern:
            return _BY_URGENCY.index(self.concern.kind)
        return len(_BY_URGENCY) + (not self.gaps) + (not self.needs_attention)


def standings(home: Home, names: Sequence[str]) -> list[Standing]:
    """The most urgent first."""
    # Asked first, so that a job which ends meanwhile is seen either as busy or with its results.
    waiting = jobs_of(home).waiting()
    sources = [each for each in home.store.sources.all() if each.name in names]
    states = statuses(home, sources)
    health = health_of(home, states)
    found = [
        _standing(home, each, health[each.source.name], each.source.name in waiting)
        for each in states
    ]
    return sorted(found, key=lambda standing: standing.urgency)


def _standing(home: Home, status: SourceStatus, health: Health, waiting: bool) -> Standing:
    source, now = status.source, time.time()
    limit = min(_RUNS_READ, home.settings.keep_runs)
    runs = home.store.runs.of(source, limit)
    busy = waiting or status.state == "running"
    due = next_run(source)
    return Standing(
        source,
        "queued" if waiting and status.state != "running" else status.state,
        status.records,
        status.last_run,
        next_run=due,
        trend=trend_of(runs, len(runs) == limit, status.records, now),
        health=health,
        concern=None
        if busy
        else _concern(status, due is not None and due < now - _OVERDUE_SECONDS),
    )


def _concern(status: SourceStatus, overdue: bool) -> Concern | None:
    name, run = status.source.name, status.last_run
    if held := status.source.state.held:
        asked = status.last_run.holds if status.last_run else []
        if asked and asked[0].kind != "deleted":
            return Concern("held", name, asked[0].text)
        return Concern(
            "held", name, _("%(records)s would be deleted.", records=wording.records(held))
        )
    if run and status.state == "failed":
        return Concern("failed", name, _cause(run) or DIED, run.pk)
    if overdue:
        return Concern("overdue", name, _("Its harvest is overdue. Is the scheduler running?"))
    if not run or status.state == "paused":
        return None
    if run.rejected:
        text = _("The last run rejected %(records)s.", records=wording.records(run.rejected))
        return Concern("rejected", name, text, run.pk)
    if status.state == "deferred":
        return Concern("deferred", name, _cause(run), run.pk)
    return (
        None if status.records else Concern("empty", name, _("It has no public records."), run.pk)
    )


def _cause(run: Run) -> str:
    """Its message without the request that it starts with, which the run's page gives."""
    return re.sub(r"^https?://\S+: ", "", wording.message(run.message))
