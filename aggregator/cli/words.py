"""`lysbord words`: vocabularies that add synonyms and translations to the search."""

from pathlib import Path

import click

from aggregator.cli.context import home_option, pass_home
from aggregator.cli.terminal import print_table, printable
from aggregator.home import Home
from aggregator.search.language.loaded import LoadedVocabularies
from aggregator.search.language.skos import read_skos


def _loaded(home: Home) -> LoadedVocabularies:
    return home.index.words.loaded


@click.group()
@home_option
def words() -> None:
    """Add synonyms and translations to the search."""


@words.command()
@click.argument("file", type=click.Path(path_type=Path))
@pass_home
def load(home: Home, file: Path) -> None:
    """Load a SKOS file. The labels of each concept then find one another.

    FILE is RDF/XML, Turtle, N-Triples or JSON-LD. It replaces an earlier file of the same name.
    """
    concepts = read_skos(file)
    name = _loaded(home).save(file.stem, concepts)
    labels = sum(map(len, concepts))
    click.echo(f"Loaded {printable(name)}. Concepts: {len(concepts)}. Labels: {labels}.")


@words.command("list")
@pass_home
def list_(home: Home) -> None:
    """List the vocabularies that are loaded."""
    if sizes := _loaded(home).sizes():
        print_table(("Name", "Concepts", "Labels"), [(name, *size) for name, size in sizes.items()])
    else:
        click.echo("No vocabulary is loaded. Add one with `lysbord words load FILE`.", err=True)


@words.command()
@click.argument("name")
@pass_home
def remove(home: Home, name: str) -> None:
    """Remove a vocabulary."""
    _loaded(home).remove(name)
    click.echo(f"Removed {printable(name)}.")
