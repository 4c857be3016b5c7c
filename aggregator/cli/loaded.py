"""The commands that `places`, `words` and `people` have in common."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

from aggregator.cli.context import operator_name, pass_home
from aggregator.cli.terminal import print_table, printable
from aggregator.home import Home
from aggregator.loaded import Shelf


def add_file_commands(
    group: click.Group, shelf_of: Callable[[Home], Shelf[Any]], entries: str, loading: str
) -> None:
    """`entries` is what a file holds, such as "places", and `loading` the help for `load`."""

    @group.command(help=f"{loading}\n\nIt replaces an earlier file of the same name.")
    @click.argument("file", type=click.Path(path_type=Path))
    @pass_home
    def load(home: Home, file: Path) -> None:
        loaded = shelf_of(home).load(file, operator_name())
        click.echo(
            f"Loaded {loaded.entries} {entries} from {printable(loaded.name)} ({loaded.kind})."
        )
        home.index.catch_up()

    @group.command("list")
    @pass_home
    def list_files(home: Home) -> None:
        """List the files that have been loaded."""
        if rows := [
            (each.name, each.kind, str(each.entries)) for each in shelf_of(home).files.all()
        ]:
            print_table(("File", "Kind", entries.capitalize()), rows)
        else:
            click.echo(
                f"No file is loaded. Add one with `lysbord {group.name} load FILE`.", err=True
            )

    @group.command()
    @click.argument("name")
    @pass_home
    def remove(home: Home, name: str) -> None:
        """Take a loaded file out again."""
        shelf_of(home).remove(name, operator_name())
        click.echo(f"Removed {printable(name)}.")
        home.index.catch_up()
