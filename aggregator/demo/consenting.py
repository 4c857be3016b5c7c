"""Three small sample catalogues whose pictures are looked at. They share one motif."""

import csv
import threading
import time
import tomllib
from pathlib import Path

from aggregator.home import Home
from aggregator.pictures.fetching.verdicts import DAY, FAILURES_UNTIL_DEAD
from aggregator.pictures.rounds import fetch_due
from aggregator.sources.model import SourceConfig

SHOWCASE = "sample-negatives/SKM.N-1"

_HEADER = ("Identifikator", "Tittel", "Fotograf", "Motivdato", "Avbildet sted", "Bilde")


def consenting_sources(folder: Path, site: str) -> list[SourceConfig]:
    """Writes their spreadsheets in `folder`."""
    configs = []
    for name, source in tomllib.loads(
        Path(__file__).with_suffix(".toml").read_text("utf-8")
    ).items():
        path, rows = folder / f"{name}.csv", source.pop("rows")
        with path.open("w", encoding="utf-8", newline="") as file:
            linked = ([*row[:-1], f"{site}/photographs/{row[-1]}"] for row in rows)
            csv.writer(file).writerows([_HEADER, *linked])
        configs.append(
            SourceConfig(
                name,
                str(path),
                language="no",
                pictures=True,
                picture_hosts=("127.0.0.1",),
                **source,
            )
        )
    return configs


def look_at_pictures(home: Home) -> None:
    """Ordinary rounds, dated on the last few days, since a link takes that long to die."""
    sources = [source for source in home.store.sources.all() if source.config.pictures]
    for days in reversed(range(FAILURES_UNTIL_DEAD)):
        back = days * (DAY + 3_600)
        fetch_due(home, sources, threading.Event(), now=lambda back=back: time.time() - back)  # type: ignore[misc]
    home.index.catch_up()
