"""The vocabularies that an operator has loaded: one small SQLite file each, read when asked."""

import logging
import re
import sqlite3
import tempfile
from collections.abc import Collection, Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

from aggregator.errors import LysbordError
from aggregator.search.analysis.text import stem, words
from aggregator.search.language.things import Label

log = logging.getLogger(__name__)

_SUFFIX = ".sqlite"
_MOST_LABELS = 60  # For one typed word, from one vocabulary.
_SCHEMA = """
    CREATE TABLE labels (concept INTEGER, language TEXT, text TEXT, key TEXT, stems TEXT);
    CREATE INDEX by_concept ON labels (concept);
    CREATE INDEX by_key ON labels (key);
    CREATE INDEX by_stems ON labels (stems);
"""


def stems_key(text: str, language: str) -> str:
    """The same for "kirke" and "kirker", since a thesaurus has its terms in the plural."""
    return " ".join(stem(word, language) or word for word in words(text))


class LoadedVocabularies:
    def __init__(self, folder: Path) -> None:
        self.folder = folder

    def _paths(self) -> list[Path]:
        return sorted(self.folder.glob(f"*{_SUFFIX}"))

    def _path(self, name: str) -> Path:
        return self.folder / f"{name}{_SUFFIX}"

    def stamp(self) -> tuple[tuple[str, int], ...]:
        """Changes when one is loaded or removed, so that a running server sees it."""
        try:
            return tuple((path.name, path.stat().st_mtime_ns) for path in self._paths())
        except OSError:
            return ()

    def save(self, name: str, concepts: Iterable[Collection[Label]]) -> str:
        """Replace the vocabulary of this name, whole or not at all. Gives the name as kept."""
        name = re.sub(r"[^\w-]+", "-", name).strip("-")[:60] or "words"
        rows = (
            (number, *label, " ".join(words(label.text)), stems_key(label.text, label.language))
            for number, labels in enumerate(concepts)
            for label in labels
        )
        try:
            self.folder.mkdir(parents=True, exist_ok=True)
            with tempfile.TemporaryDirectory(dir=self.folder) as scratch:
                draft = Path(scratch, "draft")
                with closing(sqlite3.connect(draft)) as database, database:
                    database.executescript(_SCHEMA)
                    database.executemany("INSERT INTO labels VALUES (?, ?, ?, ?, ?)", rows)
                draft.replace(self._path(name))
        except (OSError, sqlite3.Error) as error:
            raise LysbordError(f"Cannot write to {self.folder}: {error}.") from error
        return name

    def remove(self, name: str) -> None:
        if name not in (path.stem for path in self._paths()):
            raise LysbordError(f"No vocabulary is named {name!r}. See `lysbord words list`.")
        self._path(name).unlink()

    def sizes(self) -> dict[str, tuple[int, int]]:
        """The numbers of concepts and labels, by name."""
        counting = "SELECT count(DISTINCT concept), count(*) FROM labels"
        return {path.stem: (_rows(path, counting) or [(0, 0)])[0] for path in self._paths()}

    def same_thing(self, keys: Collection[str], stems: Collection[str]) -> list[Label]:
        """All labels of the concepts that have one with these words, or else with these stems."""
        found: list[Label] = []
        for path in self._paths():
            rows = _labels(path, "key", keys) or _labels(path, "stems", stems)
            found += (Label(*row) for row in rows)
        return found


def _labels(path: Path, column: str, values: Collection[str]) -> list[tuple[str, str]]:
    concepts = f"SELECT concept FROM labels WHERE {column} IN ({', '.join('?' * len(values))})"
    query = f"SELECT DISTINCT language, text FROM labels WHERE concept IN ({concepts}) LIMIT ?"
    return _rows(path, query, *values, _MOST_LABELS)


def _rows(path: Path, query: str, *values: str | int) -> list[Any]:
    try:
        with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as database:
            return database.execute(query, values).fetchall()
    except sqlite3.Error as error:
        log.warning("The vocabulary %s is left out: %s. Load it again.", path, error)
        return []
