"""Dry runs from a terminal."""

import json
import sys
import threading
from collections.abc import Callable, Sequence
from typing import TYPE_CHECKING

import click
import msgspec

from aggregator.cli.process import stop_on_signals
from aggregator.cli.terminal import printable, warn
from messages.carrying import english

if TYPE_CHECKING:
    from aggregator.ingest.dry_run import Forecast

dry_run_option = click.option(
    "--dry-run", is_flag=True, help="Tell what would happen, and change nothing."
)

_REJECTIONS_SHOWN = 5
_EFFECTS = {
    "new": "published for the first time or again",
    "changed": "changed",
    "removed": "removed",
    "withheld": "withheld",
}


def forecast_and_exit(
    names: Sequence[str], dry_run: "Callable[[str, threading.Event], Forecast]", as_json: bool
) -> None:
    """Report on each source, and exit with the status that the real run would have."""
    sound = True
    with stop_on_signals() as stop:
        for name in names:
            forecast = dry_run(name, stop)
            click.echo(_as_json(forecast) if as_json else _as_text(forecast))
            _say_why(forecast)
            sound &= forecast.run.status not in ("failed", "held")
    sys.exit(0 if sound else 1)


def _as_json(forecast: "Forecast") -> str:
    public = {effect: getattr(forecast, effect) for effect in _EFFECTS}
    more = {"dry_run": True, "public": public, "holds": forecast.run.holds}
    return json.dumps(forecast.run.summary() | msgspec.to_builtins(more, enc_hook=english))


def _as_text(forecast: "Forecast") -> str:
    run = forecast.run
    counts = [f"{count} {name}" for name, count in run.summary().items() if isinstance(count, int)]
    lines = [f"{run.source}: {run.status}, {', '.join(counts)} (dry run: nothing was changed)"]
    for effect, words in _EFFECTS.items():
        if (tally := getattr(forecast, effect)).count:
            lines.append(f"  {tally.count} would be {words}, such as {', '.join(tally.examples)}")
    return "\n".join(map(printable, lines))


def _say_why(forecast: "Forecast") -> None:
    run = forecast.run
    if run.message:
        click.echo(printable(f"{run.source}: {run.message}"), err=True)
    for warning in run.warnings:
        warn(f"{run.source}: {warning}")
    for rejection in forecast.rejections[:_REJECTIONS_SHOWN]:
        warn(f"{run.source}: rejected {rejection.name}: {rejection.reason}")
