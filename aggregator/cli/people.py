"""`lysbord people`: authority files, which propose who a photographer is."""

import click

from aggregator.cli.context import home_option
from aggregator.cli.loaded import add_file_commands


@click.group()
@home_option
def people() -> None:
    """Load authority files of people."""


add_file_commands(
    people,
    lambda home: home.people,
    "people",
    "Load an authority file, as CSV or SKOS. Its matches are proposed in `lysbord questions`.",
)
