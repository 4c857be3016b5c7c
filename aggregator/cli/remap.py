import sys
from collections.abc import Sequence
from functools import partial

import click

from aggregator.cli.context import pass_home
from aggregator.cli.forecasts import dry_run_option, forecast_and_exit
from aggregator.cli.runs import chosen_names, run_sources
from aggregator.home import Home


@click.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each source.")
@dry_run_option
@pass_home
def remap(home: Home, names: tuple[str, ...], as_json: bool, dry_run: bool) -> None:
    """Normalise the stored originals again, without asking the sources."""
    chosen = chosen_names(home, names, paused=True)
    if dry_run:
        from aggregator.ingest.dry_run import dry_remap

        forecast_and_exit(chosen, lambda name, stop: dry_remap(home, name, stop), as_json)
    remap_and_exit(home, chosen, as_json, only_outdated=False)


def remap_and_exit(
    home: Home, names: Sequence[str], as_json: bool = False, only_outdated: bool = True
) -> None:
    from aggregator.ingest.remap import remap_source

    runner = partial(remap_source, home, only_outdated=only_outdated)
    sys.exit(0 if run_sources(home, names, runner, as_json) else 1)
