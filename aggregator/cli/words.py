"""`lysbord words`: vocabularies that add synonyms and translations to the search."""

import click

from aggregator.cli.context import home_option
from aggregator.cli.loaded import add_file_commands


@click.group()
@home_option
def words() -> None:
    """Add synonyms and translations to the search."""


add_file_commands(
    words,
    lambda home: home.words,
    "concepts",
    "Load a SKOS file, as RDF/XML, Turtle, N-Triples or JSON-LD. The labels of each concept then "
    "find one another.",
)
