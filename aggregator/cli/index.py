"""`lysbord index`: the search index looks after itself, but can be inspected and rebuilt."""

import click
import msgspec

from aggregator.cli.context import home_option, pass_home
from aggregator.home import Home

_MEANINGS = {
    "current": "It holds every change.",
    "behind": "The next search, harvest or serve brings it up to date.",
}
_OTHERWISE = "The next search, harvest or serve builds it."


@click.group()
@home_option
def index() -> None:
    """Inspect or rebuild the search index."""


@index.command()
@click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
@pass_home
def status(home: Home, as_json: bool) -> None:
    """Check every file of the index, and show how far it has come."""
    found = home.index.status(thorough=True)
    if as_json:
        click.echo(msgspec.json.encode(found))
        return
    click.echo(f"The index is {found.state}. {_MEANINGS.get(found.state, _OTHERWISE)}")
    if found.state in _MEANINGS:
        click.echo(f"Records:  {found.records}")
        click.echo(f"Changes:  {found.position} of {found.head}")
        click.echo(f"Size:     {found.bytes / 1e6:.1f} MB")


@index.command()
@pass_home
def rebuild(home: Home) -> None:
    """Build the index afresh. Searches use the old one meanwhile."""
    home.index.rebuild()
    click.echo(f"Indexed {home.index.status().records} records.")
