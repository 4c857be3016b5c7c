"""How each source stands."""

from collections.abc import Sequence
from typing import Literal

import msgspec

from aggregator.home import Home
from aggregator.sources.model import Source
from aggregator.sources.secrets import without_secrets
from aggregator.store.runs import Run

State = Literal["new", "running", "ok", "failed", "held", "deferred", "paused"]


class SourceStatus(msgspec.Struct):
    source: Source
    state: State
    records: int  # Public ones.
    last_run: Run | None

    def summary(self) -> dict[str, object]:
        """As `source list --json` gives it."""
        settings = msgspec.structs.asdict(without_secrets(self.source.config))
        del settings["password"], settings["ca_certificates"]
        settings["prefix"] = settings["prefix"] or self.source.state.prefix
        standing = {"state": self.state, "records": self.records, "held": self.source.state.held}
        return settings | standing


def statuses(home: Home, sources: Sequence[Source] | None = None) -> list[SourceStatus]:
    store = home.store
    latest = store.runs.latest()
    return [
        SourceStatus(
            source,
            _state(home, source, latest.get(source.name)),
            store.feed.count_live(source.name),
            latest.get(source.name),
        )
        for source in (store.sources.all() if sources is None else sources)
    ]


def _state(home: Home, source: Source, run: Run | None) -> State:
    if run and run.status == "running":
        if home.store.sources.is_running(source.name):
            return "running"
        # It may have ended since it was read; otherwise its process died.
        run = home.store.runs.get(run.pk) or run
    if source.state.held:
        return "held"
    if source.config.paused:
        return "paused"
    if run is None:
        return "new"
    return (
        "ok"
        if run.status in ("ok", "held")
        else "deferred"
        if run.status == "deferred"
        else "failed"
    )
