import io
import os
import tempfile
from pathlib import Path

import click

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # Before numpy: idle threads count as processor time.

import numpy as np
from PIL import Image, ImageOps

from benchmarks.motifs import accuracy, forms, photographs, scale
from benchmarks.motifs.alterations import ALTERATIONS

_TILE = 240


@click.group()
def main() -> None:
    """Measure the finding of motifs. It needs ../shared and the extra `peers`."""


@main.command()
@click.option("--half", type=click.Choice(["tuning", "reported"]), default="reported")
@click.option("--sheet", type=Path, help="Save the unrelated pairs that were joined, as a picture.")
def copies(half: photographs.Half, sheet: Path | None) -> None:
    """Altered copies, beside pHash and PDQ."""
    samples = accuracy.samples_of(half)
    with tempfile.TemporaryDirectory() as scratch:
        ours = accuracy.lysbord(samples, Path(scratch))
    results, apart = (
        (accuracy.phash(samples), accuracy.pdq(samples), ours),
        accuracy.unrelated(samples),
    )

    def row(name: str, *values: float) -> None:
        click.echo(f"| {name} | {' | '.join(f'{round(value, 1):g}' for value in values)} |")

    click.echo(f"{len(samples)} pictures; copies of {len(photographs.large(half))} photographs\n")
    click.echo("| Found, % | pHash | PDQ | Lysbord |\n|---|--:|--:|--:|")
    for kind in (*ALTERATIONS, None):
        row(kind or "All", *(accuracy.found(samples, each.joined, kind) for each in results))
    row("Unrelated pairs joined", *(((r.joined | r.joined.T) & apart).sum() / 2 for r in results))
    for step in ours.milliseconds:
        row(f"Processor ms to {step}", *(each.milliseconds[step] for each in results))
    row("Bytes of index", *(each.size for each in results))
    joined = [(samples[a], samples[b]) for a, b in np.argwhere(ours.joined & apart)]
    pairs = list({frozenset((a.original, b.original)): (a, b) for a, b in joined}.values())
    for one, other in pairs:
        click.echo(f"Joined: {one.original} ({one.kind}) and {other.original} ({other.kind})")
    if sheet and pairs:
        _save_sheet([each for pair in pairs for each in pair], sheet)


@main.command("forms")
@click.option(
    "--first", default=100, help="The number of the first sitter. Lower ones were tuned on."
)
def on_forms(first: int) -> None:
    """Different sitters on the same printed forms, some of which are scanned twice."""
    samples = [accuracy.Sample(str(n), kind, data) for n, kind, data in forms.scans(first)]
    with tempfile.TemporaryDirectory() as scratch:
        joined = accuracy.lysbord(samples, Path(scratch)).joined
    pairs = np.argwhere(np.triu(joined | joined.T))
    right = sum(samples[a].original == samples[b].original for a, b in pairs)
    twice = sum(each.kind is not None for each in samples)
    click.echo(f"{len(samples)} scans. Of {twice} forms scanned twice, {right} were joined.")
    click.echo(f"Pairs of different sitters joined: {len(pairs) - right}")


def _save_sheet(samples: list[accuracy.Sample], path: Path) -> None:
    sheet = Image.new("RGB", (6 * _TILE, (len(samples) + 5) // 6 * _TILE), "white")
    for number, sample in enumerate(samples):
        tile = ImageOps.contain(Image.open(io.BytesIO(sample.data)), (_TILE - 8, _TILE - 8))
        sheet.paste(tile, (number % 6 * _TILE, number // 6 * _TILE))
    sheet.save(path)


@main.command()
@click.option("--pictures", default=1_000_000, show_default=True)
def million(pictures: int) -> None:
    """Look-ups among simulated entries. They take 2 kB each in a temporary folder."""
    with tempfile.TemporaryDirectory() as scratch:
        for line in scale.among(pictures, Path(scratch)):
            click.echo(line)


main()
