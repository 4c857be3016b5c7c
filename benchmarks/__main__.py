import os
import platform
import statistics
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

import click
import psutil

from benchmarks import searching, serving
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
    "deep": serving.deep_pages,
    "start": start_up,
    "load": searching.under_load,
}


@click.command()
@click.argument("parts", nargs=-1, type=click.Choice(list(PARTS)))
@click.option("--records", default=100_000, show_default=True)
@click.option("--large", default=1_000_000, show_default=True)
@click.option(
    "--folder", type=click.Path(path_type=Path), help="Keeps generated pages for next time."
)
def main(parts: tuple[str, ...], records: int, large: int, folder: Path | None) -> None:
    """Measure Lysbord beside its peers, and print the table."""
    for name in [name for name in os.environ if name.startswith("LYSBORD_")]:
        del os.environ[name]  # A real installation's database is no place for samples.
    memory = psutil.virtual_memory().total / 2**30
    click.echo(f"{os.cpu_count()} cores, {memory:.0f} GiB, Python {platform.python_version()}\n")
    click.echo(HEADING)
    with tempfile.TemporaryDirectory() as scratch:
        harvests = Harvests(folder or Path(scratch), records, large)
        for name, part in PARTS.items():
            if name in parts or not parts:
                for row in part(harvests):
                    click.echo(row)


main()
