"""`lysbord pictures`: checking links and making previews now, rather than in the background."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

import click
import msgspec

from aggregator.cli.context import home_option, pass_home
from aggregator.cli.process import stop_on_signals
from aggregator.cli.runs import chosen_names
from aggregator.cli.terminal import warn
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.pictures.extra import require_installed
from aggregator.pictures.report import commonest_problems
from aggregator.pictures.rounds import Progress, Tally, fetch_due

_CONSENT = "With the institution's consent, turn them on: `lysbord source edit {} --pictures`."


@click.group()
@home_option
def pictures() -> None:
    """Check picture links, make previews and find the same motif."""


@pictures.command()
@click.argument("names", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object for each source.")
@pass_home
def fetch(home: Home, names: tuple[str, ...], as_json: bool) -> None:
    """Do what is due for the sources named, or for all that have --pictures and are not paused."""
    require_installed()
    chosen = [home.store.sources.get(name) for name in chosen_names(home, names, paused=False)]
    sources = [source for source in chosen if source.config.pictures]
    if names and (off := [source.name for source in chosen if not source.config.pictures]):
        warn(f"Pictures are off for {', '.join(off)}. {_CONSENT.format(off[0])}")
    elif chosen and not sources:
        warn(f"No source has pictures turned on. {_CONSENT.format('NAME')}")
    if not sources:
        return
    with stop_on_signals() as stop, progress_bars() as progress:
        tallies = fetch_due(home, sources, stop, progress)
    home.index.catch_up()
    for tally in tallies:
        click.echo(msgspec.json.encode(tally) if as_json else summary(tally))
        for problem, count in commonest_problems(home, tally.source):
            warn(f"{tally.source}: {count} of the links: {problem}")
    if stop.is_set():
        raise LysbordError("Stopped. The next fetch goes on from here.")


def summary(tally: Tally) -> str:
    states = list(msgspec.structs.asdict(tally).items())[2:]
    counts = ", ".join(f"{count} {state}" for state, count in states if count or state == "ok")
    return f"{tally.source}: {tally.checked} links checked; now {counts}"


@contextmanager
def progress_bars() -> Iterator[Progress]:
    from rich import console, progress

    tasks: dict[str, progress.TaskID] = {}
    lock = threading.Lock()
    with progress.Progress(
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeRemainingColumn(),
        console=console.Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
    ) as bars:

        def show(name: str, done: int, total: int) -> None:
            with lock:
                if name not in tasks:
                    tasks[name] = bars.add_task(name, total=total)
            bars.advance(tasks[name], done)

        yield show
