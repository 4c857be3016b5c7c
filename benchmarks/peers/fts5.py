"""SQLite FTS5 giving ranked hits, a count and facets."""

import sqlite3
from collections.abc import Iterable
from pathlib import Path

from transforms.profile.model import Record

# One value of each for a record: fewer facets, and simpler ones, than we count.
_FACETS = ("level", "work_type", "photographer", "place", "subject", "decade")


class Fts5:
    def __init__(self, database: Path, records: Iterable[Record]) -> None:
        self._connection = connection = sqlite3.connect(database)
        connection.executescript(
            "PRAGMA synchronous = OFF; PRAGMA cache_size = -500000; PRAGMA temp_store = MEMORY;"
            "CREATE VIRTUAL TABLE words USING fts5(title, rest, content='');"
            f"CREATE TABLE facets ({', '.join(_FACETS)});"
        )
        for number, record in enumerate(records, 1):
            names = [agent.name for agent in record.agents]
            places = [place.name or "" for place in record.places]
            subjects = [subject.text for subject in record.subjects]
            rest = " ".join([record.description or "", *names, *places, *subjects])
            decade = record.motif_date and (record.motif_date.earliest or "")[:3]
            connection.execute(
                "INSERT INTO words (rowid, title, rest) VALUES (?, ?, ?)",
                (number, record.title, rest),
            )
            facets = (record.level, record.work_type, names[0], places[0], subjects[0], decade)
            connection.execute("INSERT INTO facets VALUES (?, ?, ?, ?, ?, ?)", facets)
        connection.execute("INSERT INTO words (words) VALUES ('optimize')")
        connection.commit()

    def search(self, query: str) -> int:
        run, hits = self._connection.execute, "facets"
        if query:
            matching = "SELECT rowid FROM words WHERE words MATCH ?"
            run(f"{matching} ORDER BY bm25(words, 3, 1) LIMIT 24", (query,)).fetchall()
            run("DROP TABLE IF EXISTS hits")
            run(
                f"CREATE TEMP TABLE hits AS SELECT * FROM facets WHERE rowid IN ({matching})",
                (query,),
            )
            hits = "hits"
        for facet in _FACETS:
            run(
                f"SELECT {facet}, count(*) FROM {hits} GROUP BY 1 ORDER BY 2 DESC LIMIT 10"
            ).fetchall()
        return int(run(f"SELECT count(*) FROM {hits}").fetchone()[0])
