import json
import sys
from pathlib import Path
from typing import Any

import click
import msgspec

from aggregator.cli.context import home_option, operator_name, pass_home, say_no_sources
from aggregator.cli.remap import remap_and_exit
from aggregator.cli.source_options import given_options, source_options
from aggregator.cli.terminal import local_time, print_table, printable, warn
from aggregator.home import Home
from aggregator.management import sources as management
from aggregator.management.health import health_of
from aggregator.management.sources_file import apply_sources, export_sources
from aggregator.management.status import SourceStatus, statuses
from aggregator.sources.secrets import without_secrets
from aggregator.sources.validation import config_from

_json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")


@click.group()
@home_option
def source() -> None:
    """Add and manage sources."""


@source.command()
@click.argument("name")
@click.argument("location")
@source_options
@pass_home
def add(home: Home, /, name: str, location: str, no_check: bool, **options: Any) -> None:
    """Add a source. LOCATION is an OAI-PMH base URL, a file or a folder."""
    config = config_from(given_options(options) | {"name": name, "location": location})
    management.add_source(home, config, operator_name(), probe=not no_check)
    if not (config.institution or config.remote):
        warn(f"Without --institution, a record that names none is shown as held by {name!r}.")
    click.echo(f"Added {config.name}. To harvest it now: lysbord harvest {config.name}")


@source.command()
@click.argument("name")
@click.option("--location", help="A new URL, file or folder.")
@source_options
@pass_home
def edit(home: Home, /, name: str, no_check: bool, **options: Any) -> None:
    """Change a source, and bring its records in line. "" gives an option its default back."""
    stored = msgspec.to_builtins(without_secrets(home.store.sources.get(name).config))
    config = config_from(stored | given_options(options, home.store.sources.get(name).config))
    changed = management.edit_source(home, config, operator_name(), probe=not no_check)
    click.echo(f"Changed {', '.join(changed)}." if changed else "Nothing changed.")
    if changed != ["paused"] and management.needs_remap(home, name):
        remap_and_exit(home, [name])


@source.command("list")
@_json_option
@pass_home
def list_sources(home: Home, as_json: bool) -> None:
    """List the sources, and how each stands."""
    found = statuses(home)
    health = {name: each.summary() for name, each in health_of(home, found).items()}
    if as_json:
        for status in found:
            click.echo(json.dumps(status.summary() | health[status.source.name]))
    elif found:
        headers = ("NAME", "STATE", "RECORDS", "WITHHELD", "QUESTIONS", "LAST RUN", "LOCATION")
        print_table(headers, [_row(status, health[status.source.name]) for status in found])
    else:
        say_no_sources(home)


def _row(status: SourceStatus, health: dict[str, int]) -> tuple[object, ...]:
    last = local_time(status.last_run.started if status.last_run else None)
    location = without_secrets(status.source.config).location
    counts = (status.records, health["withheld"], health["questions"])
    return status.source.name, status.state, *counts, last, location


@source.command()
@click.argument("name")
@_json_option
@pass_home
def show(home: Home, name: str, as_json: bool) -> None:
    """Show a source's settings, runs, rejected records and held changes."""
    [status] = statuses(home, [home.store.sources.get(name)])
    summary = status.summary() | health_of(home, [status])[status.source.name].summary()
    if as_json:
        click.echo(json.dumps(summary))
        return
    for field, value in summary.items():
        if value not in (None, False, (), [], {}) or field == "records":
            click.echo(
                printable(f"{field}: {', '.join(value) if isinstance(value, tuple) else value}")
            )
    _show_runs(home, status)
    if status.source.state.held:
        from aggregator.ingest.gate.questions import questions

        with home.store.database.reading() as connection:
            for each in questions(connection, status.source, examples=20):
                click.echo(f"\nHeld: {each.text}")
                click.echo(printable(f"  For example: {', '.join(each.examples)}"))


def _show_runs(home: Home, status: SourceStatus) -> None:
    if not (runs := home.store.runs.of(status.source, 10)):
        return
    click.echo()
    shown = [name for name in runs[0].summary() if name not in ("source", "opened")]
    headings = ["STARTED", "KIND", *map(str.upper, shown)]
    rows = [(local_time(run.started), run.kind, *map(run.summary().get, shown)) for run in runs]
    print_table(headings, rows)
    for line in (
        *runs[0].warnings,
        *(f"Repaired {n}: {kind}" for kind, n in runs[0].repairs.items()),
    ):
        click.echo(printable(line))
    if rejecting := next((run for run in runs if run.rejected), None):
        click.echo(f"\nRejected {local_time(rejecting.started)}:")
        for rejection in home.store.runs.rejected(rejecting):
            click.echo(printable(f"  {rejection.name}: {rejection.reason}"))


@source.command()
@click.argument("name")
@pass_home
def wordings(home: Home, name: str) -> None:
    """List the restriction wordings that close a source's records, and those that are settled."""
    from aggregator.ingest.run.wordings import wordings_of

    rows = [
        (
            each.text,
            each.field,
            each.reading + " (settled)" * each.settled,
            each.count,
            each.example,
        )
        for each in wordings_of(home, home.store.sources.get(name))
    ]
    if rows:
        print_table(("WORDING", "FIELD", "READING", "RECORDS", "SUCH AS"), rows)
    else:
        click.echo("No wording closes a record of this source.")


@source.command()
@click.argument("name")
@click.option("--yes", "-y", is_flag=True, help="Do not ask.")
@pass_home
def remove(home: Home, name: str, yes: bool) -> None:
    """Remove a source. Its published records become tombstones."""
    home.store.sources.get(name)
    if not yes and sys.stdin.isatty():
        count = home.store.feed.count_live(name)
        click.confirm(f"Remove {name} and withdraw its {count} records?", abort=True, err=True)
    withdrawn = management.remove_source(home, name, operator_name())
    click.echo(f"Removed {name}. Records withdrawn: {withdrawn}.")


@source.command()
@click.argument("name")
@pass_home
def approve(home: Home, name: str) -> None:
    """Carry out a source's held changes, which `source show` describes."""
    from aggregator.ingest import holds

    outcome = "deleted" if holds.are_deletions(home, name) else "approved"
    click.echo(f"{name}: {holds.approve(home, name, operator_name())} {outcome}")
    if home.store.sources.get(name).state.held:
        click.echo(f"That has raised another question. See: lysbord source show {name}", err=True)


@source.command()
@click.argument("name")
@pass_home
def refuse(home: Home, name: str) -> None:
    """Keep the records whose change is held as they are."""
    from aggregator.ingest import holds

    click.echo(f"{name}: {holds.refuse(home, name, operator_name())} kept")


@source.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@pass_home
def export(home: Home, names: tuple[str, ...]) -> None:
    """Print sources and their answers as TOML, without their secrets."""
    click.echo(export_sources(home, names), nl=False)


@source.command()
@click.argument("file", type=click.Path(path_type=Path))
@pass_home
def apply(home: Home, file: Path) -> None:
    """Add or update the sources in a TOML file. Others are left as they are."""
    done = apply_sources(home, file, operator_name())
    for name, outcome in done.items():
        click.echo(f"{name}: {outcome}")
    outdated = [
        each.name
        for each in home.store.sources.all()
        if (management.needs_remap if each.name in done else management.has_new_answers)(
            home, each.name
        )
    ]
    if outdated:
        remap_and_exit(home, outdated)
