import os
import platform
import statistics
import tempfile
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import click
import psutil

from benchmarks import answering, operating, searching, serving
from benchmarks.ingest import Harvests
from benchmarks.processes import measure
from benchmarks.table import HEADING, Row


def start_up(harvests: Harvests) -> Iterator[Row]:
    command = ("lysbord", "--home", harvests.home(harvests.records), "source", "list")
    seconds = statistics.median(measure(*command).seconds for _ in range(5))
    yield Row(
        "`lysbord source list`, start to end", f"{seconds:.2f} s", "", "", "< 1 s", seconds < 1
    )


PARTS: dict[str, Callable[[Harvests], Iterator[Row]]] = {
    "dc": Harvests.dublin_core,
    "marc": Harvests.marc,
    "growth": Harvests.growth,
    "walk": serving.walk,
    "search": searching.search,
    "visitors": searching.visitors,
    "deep": serving.deep_pages,
    "start": start_up,
    "load": searching.under_load,
    "remap": operating.remap,
    "answer": answering.answer,
}
# These take long, or need more than the project, so they run only when named.
ON_REQUEST = ("upgrade", "postgres", "huge")


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice([*PARTS, *ON_REQUEST]))
@click.option("--records", default=100_000, show_default=True)
@click.option("--large", default=1_000_000, show_default=True)
@click.option(
    "--folder", type=click.Path(path_type=Path), help="Keeps generated pages for next time."
)
@click.option("--reuse", is_flag=True, help="Keeps the folder's homes from last time too.")
@click.option(
    "--release",
    type=click.Path(exists=True, resolve_path=True, path_type=Path),
    help="For upgrade: a checkout of the release.",
)
@click.option("--server", metavar="URL", help="For postgres: a database from which to create one.")
def main(
    parts: tuple[str, ...],
    records: int,
    large: int,
    folder: Path | None,
    reuse: bool,
    release: Path | None,
    server: str | None,
) -> None:
    """Measure Lysbord beside its peers, and print the table."""
    for name in [name for name in os.environ if name.startswith("LYSBORD_")]:
        del os.environ[name]  # A real installation's database is no place for samples.
    memory = psutil.virtual_memory().total / 2**30
    click.echo(f"{os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}\n")
    click.echo(HEADING)
    known = PARTS | {"huge": operating.huge}
    if release:
        known["upgrade"] = partial(operating.upgrade, release=release)
    if server:
        known["postgres"] = partial(operating.postgresql, server=server)
    if not known.keys() >= set(parts):
        raise click.UsageError("upgrade needs --release, and postgres needs --server.")
    with tempfile.TemporaryDirectory() as scratch:
        harvests = Harvests(folder or Path(scratch), records, large, reuse)
        for name in parts or PARTS:
            for row in known[name](harvests):
                click.echo(row)


main()
