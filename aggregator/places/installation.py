"""An installation's gazetteer: the built-in one with the files that its operator has loaded."""

import sqlite3
import threading
from collections.abc import Iterable
from pathlib import Path

import msgspec

from aggregator.loaded import Shelf
from aggregator.packing import digest
from aggregator.places.cache import built_in_gazetteer, edition
from aggregator.places.compiled import compile_entries
from aggregator.places.gazetteer import Corrections, Gazetteer
from aggregator.places.loading import OWN_LIST, read_place_file, stored_corrections
from aggregator.places.records import Locator
from aggregator.places.spots import HAMLET, Entry
from aggregator.store.loaded_files import LoadedFile, LoadedFiles


class Places(Shelf[Entry]):
    entry_type = Entry

    def __init__(self, files: LoadedFiles, folder: Path) -> None:
        super().__init__(files, folder)
        self._locator: tuple[str, Locator] | None = None
        self._opening = threading.Lock()

    def version(self) -> str:
        """Changes whenever a name may be resolved otherwise."""
        return _version(self.files.all())

    def locator(self) -> Locator:
        """Without the sources' homes, which only the search index's locator has."""
        loaded = self.files.all()
        with self._opening:
            if self._locator is None or self._locator[0] != _version(loaded):
                self._locator = _version(loaded), Locator(lambda: self._gazetteer(loaded))
            return self._locator[1]

    def read(self, path: Path) -> tuple[LoadedFile, list[bytes]]:
        others = [each for each in self.files.all() if each.name != path.name]
        return read_place_file(path, self._gazetteer(others))

    def compile(self, entries: Iterable[Entry], database: sqlite3.Connection) -> None:
        compile_entries(map(_inhabited, entries), database)

    def _gazetteer(self, loaded: Iterable[LoadedFile]) -> Gazetteer:
        corrections: Corrections = {}
        lists = []
        for file in loaded:
            if file.kind == OWN_LIST:
                for part in self.files.parts(file.name):
                    corrections.update(stored_corrections(part))
            else:
                lists.append(file)
        return Gazetteer([built_in_gazetteer(self.folder), *self.lookups(lists)], corrections)


def _inhabited(entry: Entry) -> Entry:
    """Few villages in a file have a population."""
    if entry.spot.kind == "town" and entry.spot.population < HAMLET:
        return entry._replace(spot=entry.spot._replace(population=HAMLET))
    return entry


def _version(loaded: tuple[LoadedFile, ...]) -> str:
    return f"{edition()} {digest(msgspec.json.encode(loaded))}"
