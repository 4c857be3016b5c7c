"""The search's parameters as options of a command."""

from collections.abc import Callable, Container, Iterator
from contextlib import contextmanager

import click

from aggregator.cli.terminal import printable
from aggregator.search.parameters import PARAMETERS
from aggregator.search.query import CHOICES, FILTERS, LANGUAGES, SORTS, QueryError

Command = Callable[..., None]

_METAVARS = {
    **dict.fromkeys(("from", "to"), "YEAR"),
    **dict.fromkeys(("within", "parent"), "ID"),
    **{name: "|".join(each) for name, each in CHOICES.items()},
    "has_image": "true|false",
    "sort": "|".join(SORTS),
    "lang": "|".join(LANGUAGES),
    "bbox": "W,S,E,N",
    "size": "NUMBER",
}


def _flag(name: str) -> str:
    return "QUERY" if name == "q" else f"--{name.replace('_', '-')}"


def search_options(without: Container[str]) -> Callable[[Command], Command]:
    def decorate(command: Command) -> Command:
        for name, text in reversed(PARAMETERS.items()):
            if name not in without:
                option = click.option(
                    _flag(name),
                    name,
                    multiple=name in FILTERS,
                    metavar=_METAVARS.get(name),
                    help=text,
                )
                command = option(command)
        return command

    return decorate


@contextmanager
def mistakes_named() -> Iterator[None]:
    """Report a search that cannot be run by the option at fault."""
    try:
        yield
    except QueryError as error:
        problem = str(error).removeprefix(error.parameter)
        raise click.UsageError(printable(f"{_flag(error.parameter)}{problem}")) from error
