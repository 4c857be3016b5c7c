"""The console at /admin."""

from flask import Blueprint, Flask

from aggregator.web.console import (
    access,
    accounts,
    actions,
    answering,
    dashboard,
    editing,
    history,
    mapping,
    motifs,
    pages,
    quality,
    questions,
    records,
    scans,
    sessions,
    signing_in,
    uploading,
)

# Every view is nested under this blueprint, and so behind its guard.
blueprint = Blueprint("console", __name__, url_prefix="/admin", template_folder="templates")
blueprint.before_request(access.guard)
pages.equip(blueprint)
for _part in (
    dashboard,
    signing_in,
    editing,
    actions,
    history,
    accounts,
    records,
    questions,
    answering,
    quality,
    motifs,
):
    blueprint.register_blueprint(_part.blueprint)
for _part in (uploading, mapping, scans):
    blueprint.register_blueprint(_part.blueprint)


def install(app: Flask) -> None:
    sessions.install(app)
    app.register_blueprint(blueprint)
