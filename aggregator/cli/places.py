"""`lysbord places`: adding to the gazetteer, and seeing what it makes of a name."""

from pathlib import Path

import click

from aggregator.cli.context import home_option, operator_name, pass_home
from aggregator.cli.terminal import print_table, printable
from aggregator.errors import LysbordError
from aggregator.home import Home
from transforms.profile.model import Record


@click.group()
@home_option
def places() -> None:
    """Add place names to the search, and correct them."""


@places.command()
@click.argument("file", type=click.Path(path_type=Path))
@pass_home
def load(home: Home, file: Path) -> None:
    """Add a GeoNames dump, a GeoNames postal file or a CSV of your own.

    It replaces an earlier file of the same name.
    """
    loaded = home.places.load(file)
    home.store.audit.add(operator_name(), "load places", loaded.name)
    click.echo(f"Loaded {loaded.places} places from {printable(loaded.name)} ({loaded.kind}).")
    home.index.catch_up()


@places.command("list")
@pass_home
def list_files(home: Home) -> None:
    """List the files that have been loaded."""
    rows = [(each.name, each.kind, str(each.places)) for each in home.places.files.all()]
    print_table(("File", "Kind", "Places"), rows)


@places.command()
@click.argument("name")
@pass_home
def remove(home: Home, name: str) -> None:
    """Take a loaded file out again."""
    if not home.places.files.remove(name):
        raise LysbordError(f"No file named {name} is loaded. See `lysbord places list`.")
    home.store.audit.add(operator_name(), "remove places", name)
    home.index.catch_up()


@places.command()
@click.argument("name")
@click.option("--language", metavar="CODE", help="As if a record in this language gave the name.")
@pass_home
def show(home: Home, name: str, language: str | None) -> None:
    """Say where a place name is taken to lie."""
    [found] = home.places.locator().locate(Record(language=language), [(name, None)])
    if found is None:
        click.echo("Unresolved: the name is not known, or could be several places.")
        return
    areas = ", ".join(dict.fromkeys(spot.name for spot in found.spots))
    centre = (
        " (around {:.2f}, {:.2f})".format(*found.centre.point)
        if found.centre and found.centre.point
        else ""
    )
    click.echo(printable(f"{areas}{centre}"))
