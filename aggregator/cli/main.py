"""The entry point. A command's module is imported only when it is run."""

import difflib
import gc
import logging
from importlib import import_module

import click

from aggregator.cli.context import home_option
from aggregator.cli.process import log_nowhere, log_to_stderr, reader_may_leave
from aggregator.cli.terminal import printable
from aggregator.errors import LysbordError
from providers.page import ProviderError
from transforms.errors import TransformError

COMMANDS = {
    "demo": "Harvest sample institutions and serve the result.",
    "source": "Add and manage sources.",
    "harvest": "Harvest sources now.",
    "questions": "List what the runs could not know.",
    "answer": "Answer a question, and apply the answer.",
    "remap": "Normalise the stored originals again.",
    "convert": "Print files as they would be published.",
    "export": "Print the live public records.",
    "check": "Report on an endpoint's or a file's quality.",
    "search": "Search the public records.",
    "record": "Show, withhold or release a record.",
    "pictures": "Check picture links, make previews and find the same motif.",
    "serve": "Run the web server and the scheduler.",
    "scheduler": "Run the scheduler alone.",
    "worker": "Run queued harvests (PostgreSQL).",
    "user": "Manage the console's accounts.",
    "db": "Upgrade, back up, restore or move the database.",
    "index": "Inspect or rebuild the search index.",
    "places": "Add place names to the search, and correct them.",
    "people": "Load authority files of people.",
    "words": "Add synonyms and translations to the search.",
}
_LONG_LIVED = ("serve", "scheduler", "worker")


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in COMMANDS:
            return None
        if cmd_name not in _LONG_LIVED:
            gc.set_threshold(50_000)  # Records make no cycles, and looking for some is costly.
        command: click.Command = getattr(import_module(f"aggregator.cli.{cmd_name}"), cmd_name)
        return command

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if args[0] not in COMMANDS and not ctx.resilient_parsing:
            for near in difflib.get_close_matches(args[0], COMMANDS, n=1):
                ctx.fail(f"No such command {args[0]!r}. Did you mean {near!r}?")
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        with formatter.section("Commands"):
            formatter.write_dl(list(COMMANDS.items()))

    def invoke(self, ctx: click.Context) -> None:
        try:
            with reader_may_leave():
                super().invoke(ctx)
        except (LysbordError, ProviderError, TransformError) as error:
            raise click.ClickException(printable(str(error))) from error
        except OSError as error:
            place = f"{error.filename}: " if error.filename else ""
            raise click.ClickException(f"{place}{error.strerror or error}") from error


@click.group(
    cls=_Commands, name="lysbord", context_settings={"help_option_names": ["-h", "--help"]}
)
@home_option
@click.version_option(package_name="lysbord", prog_name="lysbord")
@click.option("--verbose", "-v", is_flag=True, help="Log in detail to standard error.")
def main(verbose: bool) -> None:
    """Harvest photograph catalogues, and offer them again by OAI-PMH and search."""
    if verbose:
        log_to_stderr(logging.DEBUG)
    else:
        log_nowhere()
