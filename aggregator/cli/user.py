import json
import sys

import click

from aggregator.accounts import passwords
from aggregator.accounts.users import Role, Users
from aggregator.cli.context import home_option, operator_name, pass_home
from aggregator.cli.terminal import local_time, print_table
from aggregator.errors import LysbordError
from aggregator.home import Home


@click.group()
@home_option
def user() -> None:
    """Manage the console's accounts. A password is asked for, or read from standard input."""


@user.command()
@click.argument("name")
@click.option("--operator", is_flag=True, help="May see and change everything.")
@click.option(
    "--source", "sources", multiple=True, metavar="NAME", help="May read this source. Repeatable."
)
@click.option("--upload", is_flag=True, help="May also upload and publish files for those sources.")
@pass_home
def add(home: Home, name: str, operator: bool, sources: tuple[str, ...], upload: bool) -> None:
    """Add an operator, or a member of an institution's staff."""
    if operator == bool(sources):
        raise click.UsageError("Give either --operator or --source NAME.")
    users = Users(home.store)
    users.check_new(name, sources)
    role: Role = "operator" if operator else "staff"
    added = users.add(name, _new_password(), role, sources, operator_name(), upload)
    click.echo(f"Added {added.name}, who can now sign in at {home.settings.base_url or ''}/admin.")


@user.command("list")
@click.option("--json", "as_json", is_flag=True, help="Print JSON.")
@pass_home
def list_users(home: Home, as_json: bool) -> None:
    """List the accounts."""
    found = Users(home.store).all()
    if as_json:
        for each in found:
            click.echo(json.dumps({"name": each.name, "role": each.role, "sources": each.sources}))
    elif found:
        rows = [
            (
                each.name,
                each.role,
                local_time(each.created),
                "yes" if each.operator or each.uploads else "no",
                ", ".join(each.sources) or "all",
            )
            for each in found
        ]
        print_table(("NAME", "ROLE", "ADDED", "UPLOADS", "SOURCES"), rows)
    else:
        click.echo("There are no accounts yet. Add one: lysbord user add NAME --operator", err=True)


@user.command()
@click.argument("name")
@pass_home
def remove(home: Home, name: str) -> None:
    """Remove an account, and end its sessions."""
    users = Users(home.store)
    account = users.get(name)
    if [each.name for each in users.all() if each.operator] == [account.name]:
        click.echo(
            f"Warning: {account.name} is the last operator. "
            "Add another with: lysbord user add NAME --operator",
            err=True,
        )
        if sys.stdin.isatty():
            click.confirm("Remove the account all the same?", abort=True, err=True)
    users.remove(account, operator_name())
    click.echo(f"Removed {account.name}.")


@user.command()
@click.argument("name")
@pass_home
def password(home: Home, name: str) -> None:
    """Give an account a new password, and end its sessions."""
    users = Users(home.store)
    account = users.get(name)
    users.set_password(account, _new_password(), operator_name())
    click.echo(f"Changed the password of {account.name}.")


def _new_password() -> str:
    if sys.stdin.isatty():
        return str(click.prompt("Password", hide_input=True, confirmation_prompt=True, err=True))
    line = sys.stdin.buffer.readline(8 * passwords.LONGEST)
    if not (given := line.decode("utf-8-sig", "surrogateescape").rstrip("\r\n")):
        raise LysbordError("No password was given. Put it on the first line of standard input.")
    return given
