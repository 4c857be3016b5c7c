import re
from collections.abc import Iterator
from typing import Any

import click

from aggregator.cli.context import pass_home
from aggregator.cli.printing import FORMATS, print_records
from aggregator.cli.search_options import mistakes_named, search_options
from aggregator.home import Home
from aggregator.search.query import SearchQuery
from transforms.profile.model import Record

_YEAR = re.compile("-?[0-9]+")


class _FormatOrYear(click.Choice[str]):
    """`--to` names a format in `convert` and a last year in `search`. Here it can be both."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        return str(value) if _YEAR.fullmatch(value) else super().convert(value, param, ctx)


@click.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@click.option(
    "--to",
    type=_FormatOrYear(FORMATS),
    multiple=True,
    help="The format: json (JSON Lines) unless given. Given a year, the last year to find.",
)
@click.option("--query", "-q", "q", metavar="WORDS", help="Only what this search finds.")
@search_options(without=("q", "to", "sort", "size", "cursor", "lang"))
@pass_home
def export(home: Home, /, names: tuple[str, ...], to: tuple[str, ...], **params: Any) -> None:
    """Print the live public records of the sources named, or of all, that meet the filters."""
    sources = [home.store.sources.get(name).name for name in dict.fromkeys(names)]
    years = list(filter(_YEAR.fullmatch, to))
    form = ["json", *(each for each in to if each not in years)][-1]
    with mistakes_named():
        query = SearchQuery.from_params({**params, "to": years})
        records = _all_of(home, sources) if query == SearchQuery() else _found(home, sources, query)
        print_records(records, form, home.settings)


def _all_of(home: Home, sources: list[str]) -> Iterator[Record]:
    chosen: list[str | None] = [*sources] or [None]
    return (entry.record for name in chosen for entry in home.store.feed.live(name))


def _found(home: Home, sources: list[str], query: SearchQuery) -> Iterator[Record]:
    home.index.catch_up()
    return home.index.all_found(query.changed(source=(*sources, *query.source)))
