import sys
from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING

import click

from aggregator.cli.context import home_option, operator_name, pass_home
from aggregator.cli.terminal import warn
from aggregator.home import Home
from aggregator.maintenance.backup import back_up
from aggregator.settings import DATABASE_URL
from aggregator.store import clock
from aggregator.store.migrate import stored_revision

if TYPE_CHECKING:
    from aggregator.maintenance.restore import Restored


@click.group()
@home_option
def db() -> None:
    """Upgrade, back up, restore or move the database."""


@db.command()
@pass_home
def upgrade(home: Home) -> None:
    """Bring the database to this release's format. Every command does so when it must."""
    click.echo(f"The database has format {stored_revision(home.store.database)}, which is current.")


@db.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@pass_home
def backup(home: Home, file: Path) -> None:
    """Write the whole database to FILE. Safe while serving and harvesting."""
    back_up(home, file)
    click.echo(f"Backed up to {file} ({file.stat().st_size / 1e6:.1f} MB).")


@db.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.option("--yes", "-y", is_flag=True, help="Do not ask.")
@click.option("--revive", multiple=True, metavar="SOURCE", help="Bring back a removed source too.")
@pass_home
def restore(home: Home, file: Path, yes: bool, revive: tuple[str, ...]) -> None:
    """Put the database back as it was in FILE, but open nothing that was closed since."""
    from aggregator.maintenance import restore as restoring

    if not yes and sys.stdin.isatty() and home.store.sources.all():
        click.confirm(
            f"Replace all sources, records and accounts with {file}?", abort=True, err=True
        )
    restored = restoring.restore(home, file, operator_name(), revive)
    click.echo(f"Restored {file}.")
    for line in _consequences(restored):
        warn(line)


def _consequences(restored: "Restored") -> Iterator[str]:
    if names := ", ".join(restored.sources_left_out):
        yield f"Sources removed since stay removed: {names}. --revive SOURCE brings one back."
    if names := ", ".join(restored.accounts_left_out):
        yield f"Accounts removed since stay removed: {names}."
    if again := restored.public_again:
        yield (
            f"Records deleted since are public again until their sources are harvested: "
            f"{len(again)}, such as {again[0]}."
        )
    if restored.new_home:
        yield (
            f"This home knows nothing of what happened after {clock.moment(restored.backed_up)}. "
            "Records that their sources have restricted or deleted since may be public again: run "
            "`lysbord harvest` before you serve. So may those withheld or erased by hand since, "
            "and removed sources and accounts are back: do those again."
        )
        yield (
            "Every record is dated now, so incremental harvesters fetch all of them again. To be "
            "rid of a record that was both added and withdrawn since, they must harvest in full."
        )


@db.command()
@click.argument("url")
@pass_home
def move(home: Home, url: str) -> None:
    """Copy everything to the empty database at URL, with identifiers and datestamps intact."""
    from aggregator.maintenance import restore as restoring

    if not DATABASE_URL.match(url):
        raise click.BadParameter("Give postgresql://USER@HOST/DATABASE or sqlite:///PATH.")
    restoring.move(home, url)
    click.echo("Copied. To use it, set database_url or LYSBORD_DATABASE_URL, and restart.")


@db.command("reset-clock")
@pass_home
def reset_clock(home: Home) -> None:
    """Date changes by the machine's clock again, after it has been wrongly ahead."""
    count = clock.reset(home.store.database)
    home.store.audit.add(operator_name(), "reset clock", "feed", f"{count} records")
    click.echo(f"Records that were dated in the future, and are dated now: {count}.")
    click.echo("A harvester that asked while the clock was ahead must harvest in full once.")
