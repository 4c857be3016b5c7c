"""An installation's gazetteer: the built-in one with the files that its operator has loaded."""

import threading
from pathlib import Path

import msgspec

from aggregator.compiled_files import open_compiled
from aggregator.packing import digest
from aggregator.places.cache import built_in_gazetteer, edition
from aggregator.places.compiled import Compiled, compile_entries
from aggregator.places.gazetteer import Corrections, Gazetteer
from aggregator.places.loading import OWN_LIST, read_place_file, stored_corrections, stored_entries
from aggregator.places.records import Locator
from aggregator.store.place_files import PlaceFile, PlaceFiles


class Places:
    def __init__(self, files: PlaceFiles, folder: Path) -> None:
        """`folder` holds what is compiled. It can be deleted at any time."""
        self.files = files
        self._folder = folder
        self._locator: tuple[str, Locator] | None = None
        self._opening = threading.Lock()

    def version(self) -> str:
        """Changes whenever a name may be resolved otherwise."""
        return _version(self.files.all())

    def locator(self) -> Locator:
        loaded = self.files.all()
        with self._opening:
            if self._locator is None or self._locator[0] != _version(loaded):
                self._locator = _version(loaded), Locator(lambda: self._gazetteer(loaded))
            return self._locator[1]

    def load(self, path: Path) -> PlaceFile:
        """Nothing changes if the file has a mistake."""
        others = tuple(each for each in self.files.all() if each.name != path.name)
        file, parts = read_place_file(path, self._gazetteer(others))
        self.files.put(file, parts)
        return file

    def _gazetteer(self, loaded: tuple[PlaceFile, ...]) -> Gazetteer:
        compiled = [built_in_gazetteer(self._folder)]
        for path in set(self._folder.glob("?" * 16 + ".db")) - {
            self._folder / _name_of(f) for f in loaded
        }:
            path.unlink(missing_ok=True)  # Of a file that has been replaced or removed.
        corrections: Corrections = {}
        for file in loaded:
            if file.kind == OWN_LIST:
                for part in self.files.parts(file.name):
                    corrections.update(stored_corrections(part))
            else:
                compiled.append(self._compiled(file))
        return Gazetteer(compiled, corrections)

    def _compiled(self, file: PlaceFile) -> Compiled:
        def make(path: Path) -> None:
            parts = self.files.parts(file.name)
            compile_entries((entry for part in parts for entry in stored_entries(part)), path)

        return open_compiled(_name_of(file), [self._folder], Compiled, make)


def _name_of(file: PlaceFile) -> str:
    return f"{file.digest % 2**64:016x}.db"


def _version(loaded: tuple[PlaceFile, ...]) -> str:
    return f"{edition()} {digest(msgspec.json.encode(loaded))}"
