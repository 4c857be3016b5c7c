"""Running sources from a terminal: progress, a summary, and a clean stop."""

import json
import sys
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from contextlib import contextmanager

from aggregator.cli.context import say_no_sources
from aggregator.cli.process import reader_may_leave, stop_on_signals
from aggregator.cli.terminal import printable, warn
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.store import records
from aggregator.store.runs import Run

Progress = Callable[[Run], None]
Runner = Callable[[str, threading.Event, Progress], Run]

_REJECTIONS_SHOWN = 5


@contextmanager
def _progress_bars() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield lambda _: None
        return
    from rich import console, progress

    columns = (
        progress.TextColumn("{task.description}", markup=False),
        progress.BarColumn(),
        progress.MofNCompleteColumn(),
        progress.TimeElapsedColumn(),
    )
    tasks: dict[str, progress.TaskID] = {}
    terminal = console.Console(stderr=True)
    with progress.Progress(
        *columns, console=terminal, transient=True, redirect_stdout=sys.stdout.isatty()
    ) as bars:

        def show(run: Run) -> None:
            if run.source not in tasks:
                tasks[run.source] = bars.add_task(run.source, total=None)
            total = run.expected and max(run.expected, run.received)
            bars.update(
                tasks[run.source], completed=run.received, total=total, visible=not run.finished
            )

        yield show


def run_sources(
    home: Home, names: Sequence[str], runner: Runner, as_json: bool = False, brief: bool = False
) -> bool:
    """Side by side, each reported as it ends. Gives False if any failed or is held.

    A `brief` report does not go on to what the source withholds and asks.
    """
    sound = True
    with (
        stop_on_signals() as stop,
        _progress_bars() as progress,
        ThreadPoolExecutor(home.settings.parallel_sources) as threads,
    ):

        def one(name: str) -> Run:
            try:
                if stop.is_set():
                    raise LysbordError("Stopped before it began.")
                progress(Run(0, name, "full", time.time()))
                return runner(name, stop, progress)
            except LysbordError as error:
                return Run(
                    pk=0,
                    source=name,
                    kind="full",
                    started=time.time(),
                    finished=time.time(),
                    status="failed",
                    message=str(error),
                )

        for future in as_completed([threads.submit(one, name) for name in names]):
            run = future.result()
            progress(run)
            with reader_may_leave():
                _report(home, run, as_json)
                for line in () if brief else _standing(home, run):
                    print(f"{run.source}: {line}", file=sys.stderr)
            sound &= run.status not in ("failed", "held")
    return sound


def _report(home: Home, run: Run, as_json: bool) -> None:
    # print, unlike click.echo, goes through the progress bars' redirection.
    print(json.dumps(run.summary()) if as_json else _summary(run), flush=True)
    if run.message:
        print(printable(f"{run.source}: {run.message}"), file=sys.stderr)
    for warning in run.warnings:
        warn(f"{run.source}: {warning}")
    for rejection in home.store.runs.rejected(run, _REJECTIONS_SHOWN) if run.rejected else ():
        warn(f"{run.source}: rejected {rejection.name}: {rejection.reason}")
    if run.rejected > _REJECTIONS_SHOWN:
        warn(f"`lysbord source show {run.source}` lists more of the rejected records.")


def _standing(home: Home, run: Run) -> Iterator[str]:
    if (run.added or run.changed) and (count := _withheld(home, run)):
        withheld = "1 record is" if count == 1 else f"{count:,} records are"
        yield f"{withheld} not public, parts included. See: lysbord source wordings {run.source}"
    if run.questions:
        asking = (
            "1 question touches" if run.questions == 1 else f"{run.questions:,} questions touch"
        )
        touched = "1 record" if run.touched == 1 else f"{run.touched:,} records"
        yield f"{asking} {touched}. See: lysbord questions {run.source}"


def _withheld(home: Home, run: Run) -> int:
    source = home.store.sources.find(run.source)
    if source is None or run.records is None:
        return 0
    with home.store.database.reading() as connection:
        return max(0, records.count(connection, source.pk) - run.records)


def _summary(run: Run) -> str:
    counts = [f"{count} {name}" for name, count in run.summary().items() if isinstance(count, int)]
    seconds = (run.finished or run.started) - run.started
    return f"{run.source}: {run.status}, {', '.join(counts)} ({seconds:.1f} s)"


def chosen_names(home: Home, names: Sequence[str], paused: bool) -> list[str]:
    """The sources named, all of which must exist; else every one, with or without the paused."""
    if names:
        return [home.store.sources.get(name).name for name in dict.fromkeys(names)]
    sources = home.store.sources.all()
    if not sources:
        say_no_sources(home)
    return [source.name for source in sources if paused or not source.config.paused]
