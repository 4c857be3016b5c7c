"""The map's page, and what its script asks for. Only /map is public surface."""

from typing import Any

from flask import Blueprint, Response, abort, jsonify, render_template, request, send_from_directory
from flask_babel import format_number, gettext, ngettext

from aggregator.errors import LysbordError
from aggregator.search.boxes import WORLD
from aggregator.search.query import QueryError, SearchQuery
from aggregator.search.querying.clusters import Cluster
from aggregator.web.context import current_home
from aggregator.web.languages import page_language
from aggregator.web.map.outlines import outlines_of
from aggregator.web.map.packages import leaflet_folder, outlines_folder
from aggregator.web.site import errors, filters
from aggregator.web.site.addresses import search_url

blueprint = Blueprint(
    "map", __name__, "static", static_url_path="/static/map", template_folder="templates"
)
blueprint.register_error_handler(QueryError, errors.bad_query)
blueprint.register_error_handler(LysbordError, errors.unavailable)

_A_DAY = 86_400
_CLOSEST_DEGREES = 0.002


@blueprint.get("/map")
def page() -> Response:
    home, query = current_home(), SearchQuery.from_params(request.args).changed()
    everywhere = query.changed(bbox=None, size=0)
    results = home.index.search(everywhere, page_language())
    return _fresh(
        render_template(
            "map/map.html",
            query=query,
            results=results,
            located=home.index.search(everywhere.changed(bbox=WORLD), facets=False).total,
            chips=filters.chips_of(query, results),
            clusters=_clusters(query),
            drawn=leaflet_folder() is not None,
            settings=home.settings,
        )
    )


@blueprint.get("/map/clusters")
def clusters() -> Response:
    query = SearchQuery.from_params(request.args).changed()
    return _fresh(render_template("map/clusters.html", query=query, clusters=_clusters(query)))


def _fresh(content: str) -> Response:
    return Response(content, headers={"Cache-Control": "no-cache"})  # Records may be withdrawn.


def _clusters(query: SearchQuery) -> list[dict[str, Any]]:
    return [_described(cluster, query) for cluster in current_home().index.clusters(query)]


def _described(cluster: Cluster, query: SearchQuery) -> dict[str, Any]:
    inside = query.changed(bbox=cluster.box)
    return {
        "point": cluster.point,
        "box": cluster.box,
        "where": _where(cluster),
        "count": cluster.places,
        "records": ngettext(
            "%(count)s record",
            "%(count)s records",
            cluster.places,
            count=format_number(cluster.places),
        ),
        "by_name": cluster.places - cluster.exact,
        "found": search_url(inside),
        "closer": search_url(inside, "/map") if cluster.box.width > _CLOSEST_DEGREES else None,
    }


def _where(cluster: Cluster) -> str:
    """By the town that most of its records are in or by."""
    gazetteer = current_home().places.locator().gazetteer
    towns = [spot for spot in gazetteer.at(cluster.point) if spot.point]
    towns = towns or gazetteer.towns_near(cluster.point, most=1)
    town = towns[0].name if towns else "{:.2f}, {:.2f}".format(*cluster.point)
    if cluster.spread:
        return str(gettext("%(town)s and elsewhere", town=town))
    return str(gettext("Around %(town)s", town=town)) if towns else town


@blueprint.get("/map/outlines")
def outlines() -> Response:
    folder, view = outlines_folder(), SearchQuery.from_params(request.args).bbox or WORLD
    reply = jsonify(outlines_of(folder, view) if folder else {})
    reply.cache_control.max_age = _A_DAY
    return reply


@blueprint.get("/static/leaflet/<path:name>")
def leaflet(name: str) -> Response:
    if (folder := leaflet_folder()) is None:
        abort(404)
    return send_from_directory(folder, name, max_age=_A_DAY)
