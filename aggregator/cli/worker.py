import click

from aggregator.cli.context import pass_home
from aggregator.cli.process import log_to_stderr, stop_on_signals
from aggregator.errors import LysbordError
from aggregator.home import Home


@click.command()
@pass_home
def worker(home: Home) -> None:
    """Run the harvests and remaps that the scheduler and the console queue in PostgreSQL."""
    if not home.store.database.postgres:
        raise LysbordError(
            "Workers need PostgreSQL: set LYSBORD_DATABASE_URL. "
            "On SQLite, `lysbord serve` and `lysbord scheduler` run the harvests themselves."
        )
    from aggregator.pictures.service import tending_pictures
    from aggregator.scheduling.worker import Worker

    log_to_stderr()
    with stop_on_signals() as stop, tending_pictures(home, fetching=True):
        Worker(home, stop).run()
