"""The sample institutions' own site: an OAI-PMH endpoint each, their pictures and their pages."""

import time
from collections.abc import Sequence

from flask import Flask, Response, abort

from aggregator.demo.catalogues import INSTITUTIONS, Institution
from aggregator.demo.pictures import SCENES, STYLES, draw
from oai.blueprint import create_blueprint
from oai.datestamps import parse_datestamp
from oai.items import header_of, record_of
from oai.repository import Identity, Item, MetadataFormat, Selection, Served

_STAMP = parse_datestamp("2024-01-01")[0]


class _SampleRepository:
    def __init__(self, institution: Institution, site: str) -> None:
        self._institution = institution
        self._site = site
        self._items = [
            Item(
                position,
                identifier=f"oai:sample.example:{position}",
                datestamp=_STAMP,
                sets=(),
                deleted=False,
                metadata=xml.encode(),
            )
            for position, xml in enumerate(institution.records(site), 1)
        ]

    def base_url(self) -> str:
        return endpoint_of(self._institution, self._site)

    def response_date(self) -> int:
        return int(time.time())

    def identify(self) -> Identity:
        name, sample = self._institution.name, self._items[0].identifier
        return Identity(name, "post@sample.example", "sample.example", sample, _STAMP)

    def formats(self) -> Sequence[MetadataFormat]:
        return [self._institution.format]

    def prefixes_of(self, identifier: str) -> Sequence[str] | None:
        prefix = self._institution.format.prefix
        return [prefix] if self.item(identifier, prefix) else None

    def sets(self) -> Sequence[tuple[str, str]]:
        return []

    def item(self, identifier: str, prefix: str) -> Served | None:
        return next(
            (record_of(item) for item in self._items if item.identifier == identifier), None
        )

    def items(self, selection: Selection, after: int, limit: int, metadata: bool) -> list[Served]:
        page = self._items[after : after + limit] if self.count(selection) else []
        return list(map(record_of if metadata else header_of, page))

    def count(self, selection: Selection) -> int:
        within = (selection.since or 0) <= _STAMP <= (selection.until or _STAMP)
        return len(self._items) if within and not selection.set_spec else 0


def endpoint_of(institution: Institution, site: str) -> str:
    return f"{site}/{institution.source}/oai"


def create_institutions(site: str) -> Flask:
    app = Flask(__name__)
    for institution in INSTITUTIONS:
        endpoint = create_blueprint(_SampleRepository(institution, site), page_size=50)
        app.register_blueprint(
            endpoint, name=institution.source, url_prefix=endpoint_of(institution, "")
        )

    @app.get("/pictures/<style>-<scene>-<int:seed>.svg")
    def picture(style: str, scene: str, seed: int) -> Response:
        if style not in STYLES or scene not in SCENES:
            abort(404)
        return Response(draw(style, scene, seed), mimetype="image/svg+xml")

    @app.get("/photographs/<form>-<scene>-<int:seed>.<any(jpg, tif):ending>")
    def photograph(form: str, scene: str, seed: int, ending: str) -> Response:
        from aggregator.demo import photographs  # It needs Pillow, which is an extra.

        if scene not in SCENES:
            abort(404)
        kind = "image/tiff" if ending == "tif" else "image/jpeg"
        return Response(photographs.photograph(form, scene, seed, ending), mimetype=kind)

    @app.get("/objects/<int:number>")
    def landing_page(number: int) -> Response:
        text = f"Sample object {number}. A real institution would show its own page here.\n"
        return Response(text, mimetype="text/plain")

    return app
