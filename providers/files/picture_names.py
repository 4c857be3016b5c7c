"""Finding the picture file that a catalogue names, in whichever folder it lies."""

import os
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path, PurePosixPath

from providers.files.folder import is_left_out

# In order of preference, where one picture is saved in several ways.
SUFFIXES = (".jpg", ".jpeg", ".png", ".webp", ".tif", ".tiff", ".jp2", ".gif", ".bmp", ".avif")


def is_picture_path(path: str) -> bool:
    return path.lower().endswith(SUFFIXES) and not is_left_out(path)


def pictures_under(folder: Path) -> list[str]:
    """Their paths within it, in order."""
    paths = (Path(at, name) for at, _, names in os.walk(folder) for name in names)
    return sorted(filter(is_picture_path, (each.relative_to(folder).as_posix() for each in paths)))


class PictureNames:
    """Letter case and the file's ending do not count. Folders do, as far as a name gives them."""

    def __init__(self, paths: Iterable[str], is_closing: Callable[[str], bool]) -> None:
        """A file under a folder whose name `is_closing`, such as "Sperret", is never found."""
        paths = list(paths)
        folders = {folder for path in paths for folder in path.split("/")[:-1]}
        closed = set(filter(is_closing, folders))
        self.paths = [path for path in paths if closed.isdisjoint(path.split("/")[:-1])]
        self._by_stem: dict[str, list[tuple[PurePosixPath, str]]] = defaultdict(list)
        for path in self.paths:
            folded = _folded(path)
            self._by_stem[folded.stem].append((folded, path))

    def find(self, name: str) -> str | None:
        """None also if pictures in two folders have that name."""
        wanted = _folded(name)
        alike = self._by_stem.get(stem_of(name), ())
        found = [each for each in alike if each[0].parent == wanted.parent] or [
            each for each in alike if _may_be_same(each[0].parent, wanted.parent)
        ]
        if len({path.parent for path, _ in found}) != 1:
            return None
        found.sort(key=lambda each: (each[0].name != wanted.name, SUFFIXES.index(each[0].suffix)))
        return found[0][1]


def stem_of(name: str) -> str:
    """What all the spellings of one picture's name have in common."""
    folded = _folded(name)
    return folded.stem if folded.suffix in SUFFIXES else folded.name


def _folded(name: str) -> PurePosixPath:
    return PurePosixPath(unicodedata.normalize("NFC", name).strip().replace("\\", "/").lower())


def _may_be_same(folder: PurePosixPath, other: PurePosixPath) -> bool:
    """Either may lack the outer folders of the other."""
    return all(a == b for a, b in zip(reversed(folder.parts), reversed(other.parts), strict=False))
