"""The rows about harvesting."""

import json
import shutil
from collections.abc import Iterator
from pathlib import Path

import msgspec

from aggregator.home import Home
from aggregator.management.sources import add_source
from aggregator.sources.model import SourceConfig
from benchmarks.processes import Measured, measure
from benchmarks.repository import serving_pages, write_pages
from benchmarks.table import Row, rate_row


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


def gigabytes(folder: Path) -> float:
    return sum(path.stat().st_size for path in folder.rglob("*") if path.is_file()) / 1e9


class Harvests:
    """The sample homes. With `reuse`, those of an earlier run stand, with its times."""

    def __init__(self, folder: Path, records: int, large: int, reuse: bool) -> None:
        self.folder = folder
        self.records = records
        self.large = large
        self._kept = folder / "measured.json"
        self._measured: dict[str, Measured] = {}
        if reuse and self._kept.exists():
            self._measured = msgspec.json.decode(self._kept.read_bytes(), type=dict[str, Measured])

    def _first(self, url: str, prefix: str, count: int) -> Path:
        home = self.folder / f"home-{prefix}-{count}"
        shutil.rmtree(home, ignore_errors=True)
        add_sample_source(home, "sample", url, prefix)
        self._measured[home.name] = _ours(home, "added", count)
        self._kept.write_bytes(msgspec.json.encode(self._measured))
        return home

    def home(self, count: int) -> Path:
        """A home that holds so many records."""
        home = self.folder / f"home-oai_dc-{count}"
        if home.name not in self._measured:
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
            ours = count / self._measured[home.name].seconds
            work = f"Harvest, normalise, store and index {count:,} oai_dc records"
            yield rate_row(work, ours, "bare Sickle", bare, 0.45)
            yield rate_row("The same", ours, "plain pipeline", self._plain(url, "oai_dc"))
            again = count / _ours(home, "unchanged", count).seconds
            yield rate_row("Full re-harvest with nothing changed", again, "bare Sickle", bare, 1.5)

    def marc(self) -> Iterator[Row]:
        count = self.records
        with serving_pages(write_pages(self.folder, "marc21", count)) as url:
            ours = count / self._measured[self._first(url, "marc21", count).name].seconds
            work = f"Harvest, normalise, store and index {count:,} MARCXML records"
            yield rate_row(work, ours, "plain pipeline", self._plain(url, "marc21"))

    def growth(self) -> Iterator[Row]:
        small, large = (
            self._measured[self.home(count).name] for count in (self.records, self.large)
        )
        before, after = 1e6 * small.seconds / self.records, 1e6 * large.seconds / self.large
        yield Row(
            f"Time per record in a harvest of {self.large:,}",
            f"{after:.0f} µs",
            f"at {self.records:,}: {before:.0f} µs",
            f"{after / before:.2f}×",
            "≤ 1.3×",
            after / before <= 1.3,
        )
        memory = large.memory
        yield Row(
            "Its memory, all processes together", memory, "", "", "< 500 MB", large.megabytes < 500
        )
        home = self.home(self.large)
        index, database = gigabytes(home / "index"), (home / "lysbord.db").stat().st_size / 1e9
        disk, limit = index + database, 2.6 * self.large / 1e6
        yield Row(
            "Its disk",
            ours=f"{disk:.2f} GB",
            beside=f"database {database:.2f}, index {index:.2f}",
            goal=f"≤ {limit:g} GB",
            met=disk <= limit,
        )
