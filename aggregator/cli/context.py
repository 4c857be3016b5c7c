"""What every command needs: the home folder, and a name for the audit log."""

import getpass
import os
from collections.abc import Callable
from functools import wraps
from typing import Any, Concatenate, ParamSpec

import click

from aggregator.home import DEFAULT_HOME, Home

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


def chosen_home() -> str | None:
    return click.get_current_context().meta.get("lysbord.home") or os.environ.get("LYSBORD_HOME")


def pass_home(command: Callable[Concatenate[Home, P], None]) -> Callable[P, None]:
    """Give the command its Home, and let --home stand after the command's name too."""

    @wraps(command)
    def with_home(*arguments: Any, **options: Any) -> None:
        home = Home(chosen_home() or DEFAULT_HOME)
        click.get_current_context().call_on_close(home.close)
        command(home, *arguments, **options)

    return home_option(with_home)


def operator_name() -> str:
    try:
        return f"{getpass.getuser()} (command line)"
    except (KeyError, OSError):
        return "command line"
