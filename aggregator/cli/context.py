"""What every command needs: the home folder, and a name for the audit log."""

import getpass
import os
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import Any, Concatenate, ParamSpec

import click

from aggregator.cli.absent_home import home_for
from aggregator.cli.terminal import printable, warn
from aggregator.home import DEFAULT_HOME, Home
from aggregator.settings import misspelt_variables

P = ParamSpec("P")


def _remember(context: click.Context, _: click.Parameter, value: str | None) -> None:
    if value:
        context.meta["lysbord.home"] = value


home_option = click.option(
    "--home",
    metavar="FOLDER",
    expose_value=False,
    callback=_remember,
    help=f"Where state is kept. Default: LYSBORD_HOME, else ./{DEFAULT_HOME}.",
)


def chosen_home() -> Path | None:
    chosen = click.get_current_context().meta.get("lysbord.home") or os.environ.get("LYSBORD_HOME")
    # Path's own expanduser raises on a ~name that is no user's.
    return Path(os.path.expanduser(chosen)).absolute() if chosen else None  # noqa: PTH111


def pass_home(command: Callable[Concatenate[Home, P], None]) -> Callable[P, None]:
    """Give the command its Home, and let --home stand after the command's name too."""

    @wraps(command)
    def with_home(*arguments: Any, **options: Any) -> None:
        for variable, meant in misspelt_variables():
            warn(f"{variable} is not a setting. Did you mean {meant}?")
        home = Home(chosen_home() or DEFAULT_HOME)
        context = click.get_current_context()
        context.call_on_close(home.close)
        context.meta["lysbord.home_path"] = home.path
        words = context.command_path.removeprefix(context.find_root().command_path).split()
        with home_for(home, words) as usable:
            command(usable, *arguments, **options)

    return home_option(with_home)


def say_no_sources(home: Home) -> None:
    """It names the home, since the usual cause is a command run from another folder."""
    advice = "Add one with `lysbord source add NAME LOCATION`, or choose another --home."
    path = click.get_current_context().meta.get("lysbord.home_path", home.path)
    click.echo(printable(f"There are no sources in {path}. {advice}"), err=True)


def operator_name() -> str:
    try:
        return f"{getpass.getuser()} (command line)"
    except (KeyError, OSError):
        return "command line"
