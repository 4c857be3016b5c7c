"""The real photographs in ../shared, in a half to tune on and a half to report on."""

import csv
from pathlib import Path
from typing import Literal

FOLDER = Path(__file__).resolve().parents[3] / "shared" / "pictures"
Half = Literal["tuning", "reported"]

_THUMBNAILS = "fsa-colour/"  # At 150 px, too small to make details and postcards of.


def names(half: Half | None = None) -> list[str]:
    every = sorted(path.relative_to(FOLDER).as_posix() for path in FOLDER.glob("*/*.jpg"))
    if not every:
        raise SystemExit(f"There are no photographs in {FOLDER}.")
    return every[half == "reported" :: 2] if half else every


def large(half: Half) -> list[str]:
    return [name for name in names(half) if not name.startswith(_THUMBNAILS)]


def read(name: str) -> bytes:
    return (FOLDER / name).read_bytes()


def same_scenes() -> set[frozenset[str]]:
    """Pairs of exposures of one scene (model-labelled). They count neither way."""
    with (FOLDER / "same-scene.tsv").open(encoding="utf-8") as listing:
        return {frozenset(row.values()) for row in csv.DictReader(listing, delimiter="\t")}
