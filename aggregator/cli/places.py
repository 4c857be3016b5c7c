"""`lysbord places`: adding to the gazetteer, and seeing what it makes of a name."""

import click

from aggregator.cli.context import home_option, pass_home
from aggregator.cli.loaded import add_file_commands
from aggregator.cli.terminal import printable
from aggregator.home import Home
from aggregator.places.proposals import place_proposals
from aggregator.places.spots import full_name


@click.group()
@home_option
def places() -> None:
    """Add place names to the search, and correct them."""


add_file_commands(
    places,
    lambda home: home.places,
    "places",
    "Add a GeoNames dump, a GeoNames postal file or a CSV of your own.",
)


@places.command()
@click.argument("name")
@click.option("--language", metavar="CODE", help="As if a record in this language gave the name.")
@click.option("--source", metavar="NAME", help="As if a record of this source gave the name.")
@pass_home
def show(home: Home, name: str, language: str | None, source: str | None) -> None:
    """Say where a place name is taken to lie."""
    locator = home.places.locator()
    if source:
        home.store.sources.get(source)
        home.index.catch_up()
        locator = home.index.locator()
    areas = locator.home_of(source, language)
    if found := locator.alone(name, areas):
        point = found.centre and found.centre.point
        centre = " (around {:.2f}, {:.2f})".format(*point) if point else ""
        click.echo(printable(f"{full_name(found.spots)}{centre}"))
        return
    click.echo("Unresolved: the name is not known, or could be several places.")
    for proposal in place_proposals(name, areas, locator):
        click.echo(printable(f"Perhaps {proposal.value}"), err=True)
