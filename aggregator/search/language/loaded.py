"""The vocabularies that an operator has loaded."""

import logging
import re
import sqlite3
from collections import defaultdict
from collections.abc import Collection, Iterable
from contextlib import closing
from pathlib import Path

from aggregator.loaded import Lookup, Shelf, packed
from aggregator.search.analysis.text import stem, words
from aggregator.search.language.skos import read_skos
from aggregator.search.language.things import Label
from aggregator.store.loaded_files import LoadedFile

log = logging.getLogger(__name__)

_MOST_LABELS = 60  # For one typed word, from one vocabulary.
_SCHEMA = """
    CREATE TABLE names (concept INTEGER, language TEXT, text TEXT, name TEXT, stems TEXT);
    CREATE INDEX by_concept ON names (concept);
    CREATE INDEX by_name ON names (name);
    CREATE INDEX by_stems ON names (stems);
"""


def stems_key(text: str, language: str) -> str:
    """The same for "kirke" and "kirker", since a thesaurus has its terms in the plural."""
    return " ".join(stem(word, language) or word for word in words(text))


class LoadedVocabularies(Shelf[list[Label]]):
    """An entry is the labels of one concept."""

    entry_type = list[Label]
    _known: tuple[LoadedFile, ...] | None = None

    def read(self, path: Path) -> tuple[LoadedFile, list[bytes]]:
        name = re.sub(r"[^\w-]+", "-", path.stem).strip("-")[:60] or "words"
        return packed(name, "SKOS", read_skos(path))

    def compile(self, entries: Iterable[list[Label]], database: sqlite3.Connection) -> None:
        rows = (
            (number, *label, " ".join(words(label.text)), stems_key(label.text, label.language))
            for number, labels in enumerate(entries)
            for label in labels
        )
        database.executescript(_SCHEMA)
        database.executemany("INSERT INTO names VALUES (?, ?, ?, ?, ?)", rows)

    def stamp(self) -> tuple[LoadedFile, ...]:
        """Changes when one is loaded or removed. Each search asks, and is then answered by it."""
        self._known = self.files.all()
        return self._known

    def same_thing(self, keys: Collection[str], stems: Collection[str]) -> list[Label]:
        """All labels of the concepts that have one with these words, or else with these stems."""
        files = self.stamp() if self._known is None else self._known
        return [
            label
            for each in (self.lookups(files) if files else ())
            for label in _labels(each, "name", keys) or _labels(each, "stems", stems)
        ]

    def take_over_old_files(self) -> None:
        """Release 0.2 kept each vocabulary in this folder alone, where no backup found it."""
        for path in sorted(self.folder.glob("*.sqlite")):
            concepts: defaultdict[int, list[Label]] = defaultdict(list)
            try:
                with closing(sqlite3.connect(f"{path.as_uri()}?mode=ro", uri=True)) as old:
                    for number, *label in old.execute("SELECT concept, language, text FROM labels"):
                        concepts[number].append(Label(*label))
            except sqlite3.Error as error:
                log.warning("The vocabulary %s is left out: %s. Load it again.", path, error)
                continue
            self.files.put(*packed(path.stem, "SKOS", concepts.values()), who="upgrade")
            path.unlink(missing_ok=True)


def _labels(vocabulary: Lookup, column: str, values: Collection[str]) -> list[Label]:
    concepts = f"SELECT concept FROM names WHERE {column} IN ({', '.join('?' * len(values))})"
    query = f"SELECT DISTINCT language, text FROM names WHERE concept IN ({concepts}) LIMIT ?"
    return [Label(*row) for row in vocabulary.rows(query, *values, _MOST_LABELS)]
