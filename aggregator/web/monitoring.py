"""/healthz and /metrics. Both are read from the database, so every process gives the same."""

from collections.abc import Callable, Iterator
from typing import get_args

from flask import Blueprint, Response, jsonify
from prometheus_client import CollectorRegistry, generate_latest
from prometheus_client.core import GaugeMetricFamily
from prometheus_client.registry import Collector

from aggregator.errors import StoreError
from aggregator.home import Home
from aggregator.management.health import health_of
from aggregator.management.status import SourceStatus, State, statuses
from aggregator.store.runs import Run
from aggregator.web.context import current_home

blueprint = Blueprint("monitoring", __name__)

_OUTCOMES = ("added", "changed", "unchanged", "deleted", "rejected", "repaired")


def _of_ended_run(value: Callable[[Run], float | None]) -> Callable[[SourceStatus], float | None]:
    return lambda status: (
        value(status.last_run) if status.last_run and status.last_run.finished else None
    )


_GAUGES: dict[str, tuple[str, Callable[[SourceStatus], float | None]]] = {
    "records": ("Public records.", lambda status: status.records),
    "held_deletions": ("Deletions that await approval.", lambda status: status.source.state.held),
    "last_success_timestamp_seconds": (
        "When a list was last read to its end.",
        lambda status: status.source.state.last_success,
    ),
    "last_run_timestamp_seconds": (
        "When the last run ended.",
        _of_ended_run(lambda run: run.finished),
    ),
    "last_run_duration_seconds": (
        "How long the last run took.",
        _of_ended_run(lambda run: (run.finished or 0) - run.started),
    ),
}


_HEALTH = {
    "questions": "Open questions.",
    "withheld": "Stored records that are not public.",
    "dead_links": "Links to pictures that did not work when last tried.",
    "undescribed": "Public records with neither title nor description.",
}


@blueprint.get("/healthz")
def health() -> tuple[Response, int]:
    """A failing source or a lagging index is no reason to restart the server."""
    home = current_home()
    try:
        return jsonify(status="ok", index=home.index.status().state), 200
    except StoreError:
        return jsonify(status="database unavailable"), 503


@blueprint.get("/metrics")
def metrics() -> Response:
    registry = CollectorRegistry()
    registry.register(_Gauges(current_home()))
    return Response(
        generate_latest(registry), content_type="text/plain; version=0.0.4; charset=utf-8"
    )


class _Gauges(Collector):
    def __init__(self, home: Home) -> None:
        self._home = home

    def collect(self) -> Iterator[GaugeMetricFamily]:
        sources = statuses(self._home)
        for name, (meaning, read) in _GAUGES.items():
            gauge = GaugeMetricFamily(f"lysbord_source_{name}", meaning, labels=["source"])
            for status in sources:
                if (value := read(status)) is not None:
                    gauge.add_metric([status.source.name], value)
            yield gauge
        yield from _labelled(sources)
        health = health_of(self._home, sources)
        for name, meaning in _HEALTH.items():
            gauge = GaugeMetricFamily(f"lysbord_source_{name}", meaning, labels=["source"])
            for source, each in health.items():
                gauge.add_metric([source], each.summary()[name])
            yield gauge
        index, head = self._home.index.status(), self._home.store.feed.head()
        yield GaugeMetricFamily("lysbord_feed_head", "Changes published in all.", head)
        lag = max(0, head - index.position)
        yield GaugeMetricFamily("lysbord_index_lag", "Changes that search has yet to see.", lag)


def _labelled(sources: list[SourceStatus]) -> tuple[GaugeMetricFamily, GaugeMetricFamily]:
    states = GaugeMetricFamily(
        "lysbord_source_state", "1 for the state that the source is in.", labels=["source", "state"]
    )
    counts = GaugeMetricFamily(
        "lysbord_source_last_run_records", "What the last run did.", labels=["source", "outcome"]
    )
    for status in sources:
        for state in get_args(State):
            states.add_metric([status.source.name, state], state == status.state)
        for outcome in _OUTCOMES if status.last_run else ():
            counts.add_metric([status.source.name, outcome], getattr(status.last_run, outcome))
    return states, counts
