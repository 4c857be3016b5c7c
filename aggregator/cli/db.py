import sys
from pathlib import Path

import click

from aggregator.cli.context import home_option, operator_name, pass_home
from aggregator.home import Home
from aggregator.maintenance.backup import back_up
from aggregator.settings import DATABASE_URL
from aggregator.store import clock
from aggregator.store.migrate import stored_revision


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
@pass_home
def restore(home: Home, file: Path, yes: bool) -> None:
    """Put the database back as it was in FILE. Safe while serving."""
    from aggregator.maintenance import restore as restoring

    if not yes and sys.stdin.isatty() and home.store.sources.all():
        click.confirm(
            f"Replace all sources, records and accounts with {file}?", abort=True, err=True
        )
    restoring.restore(home, file, operator_name())
    click.echo(f"Restored {file}.")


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
