import sys

import click

from aggregator.cli.context import pass_home
from aggregator.cli.forecasts import dry_run_option, forecast_and_exit
from aggregator.cli.runs import chosen_names, run_sources
from aggregator.home import Home


@click.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--full", is_flag=True, help="Ask for every record, and so find silent deletions.")
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each source.")
@dry_run_option
@pass_home
def harvest(home: Home, names: tuple[str, ...], full: bool, as_json: bool, dry_run: bool) -> None:
    """Harvest the sources named, or all that are not paused."""
    from aggregator.ingest.harvest import harvest_source

    chosen = chosen_names(home, names, paused=False)
    if dry_run:
        from aggregator.ingest.dry_run import dry_harvest

        forecast_and_exit(chosen, lambda name, stop: dry_harvest(home, name, full, stop), as_json)
    sound = run_sources(
        home,
        chosen,
        lambda name, stop, progress: harvest_source(home, name, full, stop, progress),
        as_json,
    )
    sys.exit(0 if sound else 1)
