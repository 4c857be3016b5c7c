import sys

import click
import msgspec

from aggregator.cli.context import home_option, operator_name, pass_home
from aggregator.cli.terminal import printable, warn
from aggregator.errors import LysbordError
from aggregator.home import Home
from aggregator.ingest.gate.elsewhere import public_elsewhere
from aggregator.inspection.stored_records import inspect_record, locate
from aggregator.management import withholding
from aggregator.store import withholdings
from aggregator.store.clock import clock_warning


@click.group()
@home_option
def record() -> None:
    """Show, withhold, release or erase a record. ID is its OAI identifier, or SOURCE/LOCAL-ID."""


@record.command()
@click.argument("record_id", metavar="ID")
@click.option("--original", is_flag=True, help="Print the XML as it was received.")
@pass_home
def show(home: Home, record_id: str, original: bool) -> None:
    """Print a record as stored, with its private fields and warnings."""
    inspected = inspect_record(home, record_id)
    shown = (
        inspected.original
        if original
        else msgspec.json.format(msgspec.json.encode(inspected.record))
    )
    sys.stdout.buffer.write((shown or b"") + b"\n")


@record.command()
@click.argument("record_id", metavar="ID")
@click.option("--reason", help="Kept for staff, and never published.")
@pass_home
def withhold(home: Home, record_id: str, reason: str | None) -> None:
    """Withdraw a record and its descendants, until it is released."""
    _check_clock(home)
    withholding.withhold(home, record_id, operator_name(), reason)
    click.echo(printable(f"Withheld {record_id}."))
    if warning := public_elsewhere(home, locate(home, record_id)[0]):
        click.echo(printable(f"Warning: {warning}"), err=True)


@record.command()
@click.argument("record_id", metavar="ID")
@pass_home
def release(home: Home, record_id: str) -> None:
    """Undo `withhold`. Restrictions that the source states still hold."""
    _check_clock(home)
    withholding.release(home, record_id, operator_name())
    click.echo(printable(f"Released {record_id}."))


@record.command()
@click.argument("record_id", metavar="ID")
@click.option("--yes", "-y", is_flag=True, help="Do not ask.")
@pass_home
def erase(home: Home, record_id: str, yes: bool) -> None:
    """Remove a record from disk, for good. It leaves a tombstone, and cannot be undone."""
    from aggregator.maintenance import erasure

    erasure.find_erasable(home, record_id)
    if not yes and sys.stdin.isatty():
        click.confirm(printable(f"Erase {record_id} for good?"), abort=True, err=True)
    elif not yes:
        raise LysbordError("An erasure cannot be undone, so a script must give --yes.")
    _check_clock(home)
    done = erasure.erase(home, record_id, operator_name())
    remarks = {
        "Records of that picture that were removed": len(done.erased) > 1
        and ", ".join(done.erased),
        "Other records that may be that picture, and have not been erased": ", ".join(
            done.candidates
        ),
        "Its parts, which are kept and stay withheld": done.parts,
        "Other records that shared its original, and are kept without it": done.sharing,
        "Uploaded files that were deleted": done.uploads,
    }
    if not done.scrubbed:
        raise LysbordError(
            f"{record_id} is withdrawn and deleted, but a long read, such as a backup, keeps old "
            "pages in the database's log. Erase it again when that has ended."
        )
    click.echo(printable(f"Erased {record_id}."))
    for remark, value in remarks.items():
        if value:
            click.echo(printable(f"{remark}: {value}."))
    click.echo("Earlier backups, and the institution's own files, still hold it.")


@record.command()
@pass_home
def withheld(home: Home) -> None:
    """List the records that are withheld by hand."""
    for source in home.store.sources.all():
        with home.store.database.reading() as connection:
            for each in withholdings.of_source(connection, source.name).values():
                click.echo(printable(f"{each.source}/{each.local_id}\t{each.reason or ''}"))


def _check_clock(home: Home) -> None:
    if warning := clock_warning(home.store.database):
        warn(warning)
