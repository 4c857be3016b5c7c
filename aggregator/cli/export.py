import click

from aggregator.cli.context import pass_home
from aggregator.cli.printing import print_records, to_option
from aggregator.home import Home


@click.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@to_option
@pass_home
def export(home: Home, names: tuple[str, ...], to: str) -> None:
    """Print the live public records of the sources named, or of all."""
    chosen: list[str | None] = [home.store.sources.get(name).name for name in dict.fromkeys(names)]
    entries = (entry for name in chosen or [None] for entry in home.store.feed.live(name))
    print_records((entry.record for entry in entries), to, home.settings)
