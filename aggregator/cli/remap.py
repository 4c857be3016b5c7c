import sys
from collections.abc import Sequence

import click

from aggregator.cli.context import pass_home
from aggregator.cli.runs import chosen_names, run_sources
from aggregator.home import Home


@click.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option("--json", "as_json", is_flag=True, help="Print a line of JSON for each source.")
@pass_home
def remap(home: Home, names: tuple[str, ...], as_json: bool) -> None:
    """Normalise the stored originals again, without asking the sources."""
    remap_and_exit(home, chosen_names(home, names, paused=True), as_json)


def remap_and_exit(home: Home, names: Sequence[str], as_json: bool = False) -> None:
    from aggregator.ingest.remap import remap_source

    sound = run_sources(
        home, names, lambda name, stop, progress: remap_source(home, name, stop, progress), as_json
    )
    sys.exit(0 if sound else 1)
