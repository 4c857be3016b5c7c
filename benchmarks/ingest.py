"""The rows about harvesting."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

from aggregator.home import Home
from aggregator.management.sources import add_source
from aggregator.sources.model import SourceConfig
from benchmarks.processes import Measured, measure
from benchmarks.repository import serving_pages, write_pages
from benchmarks.table import Row


def add_sample_source(home: Path, name: str, url: str, prefix: str) -> None:
    opened = Home(home)
    config = SourceConfig(name, url, prefix, sector="museum", schedule="never")
    add_source(opened, config, "benchmark", probe=False)
    opened.close()


def _ours(home: Path, outcome: str, count: int) -> Measured:
    measured = measure("lysbord", "--home", home, "harvest", "--full", "--json")
    indexed = Home(home).index.status()
    if (json.loads(measured.output)[outcome], indexed.records) != (count, count):
        raise SystemExit(f"The harvest is not whole: {measured.output} {indexed}")
    return measured


def _peer(name: str, count: int, *arguments: object) -> float:
    measured = measure(f"benchmarks.peers.{name}", *arguments)
    if int(measured.output) != count:
        raise SystemExit(f"{name} read {measured.output} records")
    return count / measured.seconds


def _rate(work: str, ours: float, peer: str, theirs: float, factor: float) -> Row:
    ratio = ours / theirs
    return Row(
        work,
        f"{ours:,.0f} records/s",
        f"{peer}: {theirs:,.0f}",
        f"{ratio:.2f}×",
        f"≥ {factor:g}×",
        ratio >= factor,
    )


class Harvests:
    def __init__(self, folder: Path, records: int, large: int) -> None:
        self.folder = folder
        self.records = records
        self.large = large
        self._measured: dict[Path, Measured] = {}

    def _first(self, url: str, prefix: str, count: int) -> Path:
        home = self.folder / f"home-{prefix}-{count}"
        shutil.rmtree(home, ignore_errors=True)
        add_sample_source(home, "sample", url, prefix)
        self._measured[home] = _ours(home, "added", count)
        return home

    def home(self, count: int) -> Path:
        """A home that holds so many records, harvested in this run."""
        home = self.folder / f"home-oai_dc-{count}"
        if home not in self._measured:
            with serving_pages(write_pages(self.folder, "oai_dc", count)) as url:
                self._first(url, "oai_dc", count)
        return home

    def _plain(self, url: str, prefix: str) -> float:
        database = self.folder / "plain.db"
        database.unlink(missing_ok=True)
        return _peer("plain_pipeline", self.records, url, prefix, database)

    def dublin_core(self) -> Iterator[Row]:
        count = self.records
        with serving_pages(write_pages(self.folder, "oai_dc", count)) as url:
            bare = _peer("bare_sickle", count, url, "oai_dc")
            home = self._first(url, "oai_dc", count)
            ours = count / self._measured[home].seconds
            work = f"Harvest, normalise, store and index {count:,} oai_dc records"
            yield _rate(work, ours, "bare Sickle", bare, 0.5)
            yield _rate("The same", ours, "plain pipeline", self._plain(url, "oai_dc"), 4)
            again = count / _ours(home, "unchanged", count).seconds
            yield _rate("Full re-harvest with nothing changed", again, "bare Sickle", bare, 1)

    def marc(self) -> Iterator[Row]:
        count = self.records
        with serving_pages(write_pages(self.folder, "marc21", count)) as url:
            ours = count / self._measured[self._first(url, "marc21", count)].seconds
            work = f"Harvest, normalise, store and index {count:,} MARCXML records"
            yield _rate(work, ours, "plain pipeline", self._plain(url, "marc21"), 3)

    def growth(self) -> Iterator[Row]:
        small, large = (self._measured[self.home(count)] for count in (self.records, self.large))
        before, after = 1e6 * small.seconds / self.records, 1e6 * large.seconds / self.large
        yield Row(
            f"Time per record in a harvest of {self.large:,}",
            f"{after:.0f} µs",
            f"at {self.records:,}: {before:.0f} µs",
            f"{after / before:.2f}×",
            "≤ 1.3×",
            after / before <= 1.3,
        )
        memory = f"{large.megabytes:.0f} MB"
        yield Row(
            "Its memory, all processes together", memory, "", "", "< 500 MB", large.megabytes < 500
        )
