import click

from aggregator.cli.context import pass_home
from aggregator.cli.process import log_to_stderr, stop_on_signals, wait_for
from aggregator.home import Home
from aggregator.pictures.service import tending_pictures
from aggregator.scheduling.scheduler import Scheduler, log


@click.command()
@pass_home
def scheduler(home: Home) -> None:
    """Harvest each source by its schedule, without serving."""
    log_to_stderr()
    log.info("Scheduling %d sources", len(home.store.sources.all()))
    with (
        stop_on_signals() as stop,
        Scheduler(home).running(),
        tending_pictures(home, fetching=True),
    ):
        wait_for(stop)
