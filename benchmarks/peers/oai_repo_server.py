"""oai-repo on Flask and waitress, serving ready-made oai_dc from SQLite. Arguments: DATABASE PORT.

It uses the library's bulk hooks, pages by key, and gives the same sets and provenance as we do.
"""

import sqlite3
import sys
from contextlib import closing
from pathlib import Path
from typing import Any

import oai_repo
import waitress
from flask import Flask, Response, request
from lxml import etree

from aggregator.home import Home
from aggregator.publication import unpack_provenance
from benchmarks.repository import PAGE
from oai.datestamps import GRANULARITY, format_datestamp
from oai.provenance import render_provenance
from transforms.outputs.oai_dc import OAI_DC_NAMESPACE, OAI_DC_SCHEMA


def fill(database: Path, home: Home) -> None:
    rows = (
        (
            entry.id,
            format_datestamp(entry.datestamp),
            f"source:{entry.source} sector:{entry.sector} level:{entry.level}",
            entry.oai_dc,
            render_provenance(unpack_provenance(entry.provenance or b"")),
        )
        for entry in home.store.feed.live()
    )
    with closing(sqlite3.connect(database)) as connection, connection:
        connection.execute("CREATE TABLE records (id PRIMARY KEY, datestamp, sets, xml, about)")
        connection.executemany("INSERT INTO records VALUES (?, ?, ?, ?, ?)", rows)


class Data(oai_repo.DataInterface):  # type: ignore[misc]
    limit = PAGE

    def __init__(self, database: str) -> None:
        self._connection = sqlite3.connect(database, check_same_thread=False)
        [self._size] = self._connection.execute("SELECT count(*) FROM records").fetchone()
        self._identify = oai_repo.Identify(
            "Sample",
            "http://sample.example/oai",
            ["a@sample.example"],
            "2026-01-01T00:00:00Z",
            "no",
            GRANULARITY,
        )

    def _rows(self, columns: str, identifiers: list[str]) -> list[Any]:
        marks = ",".join("?" * len(identifiers))
        query = f"SELECT {columns} FROM records WHERE id IN ({marks}) ORDER BY rowid"
        return self._connection.execute(query, identifiers).fetchall()

    def get_identify(self) -> Any:
        return self._identify

    def get_metadata_formats(self, identifier: str | None = None) -> list[Any]:
        return [oai_repo.MetadataFormat("oai_dc", OAI_DC_SCHEMA, OAI_DC_NAMESPACE)]

    def list_identifiers(self, *arguments: Any) -> tuple[list[str], int, None]:
        query = "SELECT id FROM records WHERE rowid > ? ORDER BY rowid LIMIT ?"
        rows = self._connection.execute(query, (arguments[-1], self.limit))
        return [identifier for (identifier,) in rows], self._size, None

    def get_records_header(self, identifiers: list[str]) -> list[Any]:
        rows = self._rows("id, datestamp, sets", identifiers)
        return [oai_repo.RecordHeader(id, stamp, sets.split()) for id, stamp, sets in rows]

    def get_records_metadata(self, identifiers: list[str], metadataprefix: str) -> list[Any]:
        return [etree.fromstring(xml) for (xml,) in self._rows("xml", identifiers)]

    def get_records_abouts(self, identifiers: list[str]) -> list[Any]:
        return [[etree.fromstring(about)] for (about,) in self._rows("about", identifiers)]


def serve(database: str, port: str) -> None:
    app, repository = Flask(__name__), oai_repo.OAIRepository(Data(database))

    @app.get("/oai")
    def endpoint() -> Response:
        return Response(bytes(repository.process(request.args.to_dict())), mimetype="text/xml")

    waitress.serve(app, host="127.0.0.1", port=int(port))


if __name__ == "__main__":
    serve(*sys.argv[1:])
