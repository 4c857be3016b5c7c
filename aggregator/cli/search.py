"""`lysbord search`: the API's search, from the command line."""

from typing import Any

import click

from aggregator.cli.context import pass_home
from aggregator.cli.search_options import mistakes_named, search_options
from aggregator.cli.terminal import print_table, printable, warn
from aggregator.home import Home
from aggregator.search.query import (
    SearchQuery,
    language_from,
)
from aggregator.search.reply import reply_json
from aggregator.search.results import SearchResults
from transforms.profile.model import Record

_WIDEST = 60
# JSON leaves these raw, and a terminal would obey them.
_ESCAPES = {
    code: f"\\u{code:04x}"
    for code in (*range(0x7F, 0xA0), *range(0x202A, 0x202F), *range(0x2066, 0x206A))
}


# An excluded word looks like an option, and -h would take the one in -harbour.
@click.command(context_settings={"ignore_unknown_options": True, "help_option_names": ["--help"]})
@click.argument("words", nargs=-1, metavar="[QUERY]...")
@search_options(without=("q",))
@click.option("--json", "as_json", is_flag=True, help="Print what /api/search would answer.")
@pass_home
def search(home: Home, /, words: tuple[str, ...], as_json: bool, **params: Any) -> None:
    """Search the public records.

    All words of QUERY must match. It may also hold "a phrase", -excluded, prefix* and
    this OR that.
    """
    _refuse_options(words)
    with mistakes_named():
        query = SearchQuery.from_params({**params, "q": " ".join(words)})
        language = language_from(params)
        # A harvest may be writing for an hour. What it has indexed so far is worth having now.
        home.index.catch_up(wait=home.index.status().state != "behind")
        results = home.index.search(query, language)
    if not results.current:
        warn("The index is still catching up, so the newest changes may be missing.")
    if as_json:
        reply = reply_json(query, results, home.settings.base_url or "", language)
        click.echo(reply.decode().translate(_ESCAPES).encode())
    else:
        _print(results)


def _refuse_options(words: tuple[str, ...]) -> None:
    context = click.get_current_context()
    if words == ("-h",):
        click.echo(context.get_help())
        context.exit()
    for word in words:
        if word.startswith("--") and word[2:3].isalpha():
            raise click.NoSuchOption(printable(word))


def _print(results: SearchResults) -> None:
    if results.records:
        print_table(("Title", "Date", "Institution", "Id"), map(_row, results.records))
        last = results.start + len(results.records)
        summary = f"{results.start + 1}-{last} of {results.total}."
    else:
        summary = f"{results.total} found."
    if results.next:
        summary += f" For more, add --cursor {results.next}"
    if results.suggestion:
        summary += f" Did you mean: {printable(results.suggestion)}"
    if results.also:
        summary += f"\nAlso searched for: {printable(', '.join(results.also))}"
    for other in results.other_readings:
        summary += (
            f"\nFor {printable(other.word)} as a {other.kind}, search for: {printable(other.q)}"
        )
    click.echo(summary, err=True)


def _row(record: Record) -> tuple[str, ...]:
    date = record.motif_date
    texts = (
        record.title or record.description or record.identifier,
        date and (date.text or date.edtf),
        record.institution,
    )
    return (*(_cut(text or "") for text in texts), record.id or "")


def _cut(text: str) -> str:
    return text if len(text) <= _WIDEST else f"{text[: _WIDEST - 1]}…"
