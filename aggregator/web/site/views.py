"""The site's pages."""

from collections.abc import Iterator
from contextlib import suppress
from types import SimpleNamespace

from flask import (
    Blueprint,
    Response,
    abort,
    g,
    redirect,
    render_template,
    request,
    stream_with_context,
)
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import HTTPException

from aggregator.errors import LysbordError
from aggregator.search.analysis.facet_values import photographers_of
from aggregator.search.analysis.short_codes import number_in
from aggregator.search.parameters import PARAMETERS
from aggregator.search.query import DEFAULT_SIZE, QueryError, SearchQuery
from aggregator.search.results import SearchResults
from aggregator.web.context import current_home
from aggregator.web.languages import page_language
from aggregator.web.lookup import requested_entry
from aggregator.web.previews import fetched_by_link
from aggregator.web.site import (
    addresses,
    crawlers,
    download,
    errors,
    filters,
    front,
    institutions,
    photographers,
    wording,
)
from aggregator.web.site.cards import card_of, cards_of
from aggregator.web.site.citation import citation_of, makers_of, schema_org
from aggregator.web.site.contact import letters_about
from aggregator.web.site.hits import hits_of, trail_of
from aggregator.web.site.pictures import files_of, pictures_of
from aggregator.web.site.relatives import relatives_of
from aggregator.web.site.rights import may_be_downloaded, note_beside_licence
from aggregator.web.site.timeline import timeline_of
from aggregator.web.site.whereabouts import areas_of
from transforms.outputs.pictures import pictures_of as iiif_pictures
from transforms.vocabulary.licences import reuse, rights_label

blueprint = Blueprint(
    "site", __name__, "static", static_url_path="/static/site", template_folder="templates"
)
blueprint.register_error_handler(QueryError, errors.bad_query)
blueprint.register_error_handler(LysbordError, errors.unavailable)
blueprint.app_errorhandler(HTTPException)(errors.refused)
blueprint.add_url_rule("/search.csv", view_func=download.search_as_csv)
blueprint.add_url_rule("/institutions", view_func=institutions.institutions)
blueprint.add_url_rule(
    "/institutions/<path:name>", view_func=institutions.institution, merge_slashes=False
)
blueprint.add_url_rule("/photographers", view_func=photographers.photographers)
blueprint.add_url_rule("/photographers/<name>", view_func=photographers.photographer)
blueprint.add_url_rule("/robots.txt", view_func=crawlers.robots)
blueprint.add_url_rule("/sitemap.xml", view_func=crawlers.sitemap)
blueprint.add_url_rule("/sitemap-pages.xml", view_func=crawlers.sitemap_of_pages)
blueprint.add_url_rule("/sitemap-<int:number>.xml", view_func=crawlers.sitemap_of_records)

_TOOLS = {
    "areas_of": areas_of,
    "csv_rows": download.MOST_ROWS,
    "has_manifest": lambda record: iiif_pictures(record, fetched_by_link(record)),
    "link": addresses,
    "say": wording,
    "licences": SimpleNamespace(reuse=reuse, label=rights_label),
    "makers_of": makers_of,
    "photographers_of": photographers_of,
}
blueprint.record_once(lambda setup: setup.app.jinja_env.globals.update(_TOOLS))

_SEARCHING = PARAMETERS.keys() - {"lang"}
_PLACE_OF_FILTERS = "<!-- filters -->"  # No escaped text can look like it.


@blueprint.after_request
def revalidated(response: Response) -> Response:
    response.cache_control.no_cache = True  # A record may be withdrawn at any moment.
    return response


def _asked() -> SearchQuery:
    query = SearchQuery.from_params(request.args)
    return query.changed(size=query.size or DEFAULT_SIZE, cursor=query.cursor)


@blueprint.get("/")
def search() -> ResponseReturnValue:
    if _SEARCHING.isdisjoint(request.args):
        return _front_page()
    query, index = _asked(), current_home().index
    results = index.search_for_page(query, page_language())
    before, place, after = render_template(
        "site/search.html",
        query=query,
        results=results,
        cards=cards_of(results.records),
        hits=hits_of(query, results),
        chips=filters.chips_of(query, results),
        sorts=filters.sorts_of(query),
        timeline=timeline_of(query, results),
    ).partition(_PLACE_OF_FILTERS)

    def rest(counted: SearchResults) -> str:
        groups = filters.groups_of(query, counted) if place else []
        return render_template("site/filters.html", groups=groups) + after

    def hits_first() -> Iterator[str]:
        yield before
        counted = results
        with suppress(LysbordError):  # The page has begun, and ends with the filters that it has.
            counted = index.search(query.changed(size=0), page_language())
        yield rest(counted)

    if results.counted:
        return before + rest(results)
    return stream_with_context(hits_first()), {"X-Accel-Buffering": "no"}  # Asks nginx not to wait.


def _front_page() -> str:
    index, query = current_home().index, SearchQuery()
    everything = index.search(query.changed(size=0), page_language())
    holders = index.institutions()
    return render_template(
        "site/front.html",
        results=everything,
        institution_count=len(holders),
        cards=front.selection(holders),
        themes=front.themes(everything),
        places=filters.choices_of("place", query, everything),
        photographers=filters.choices_of("photographer", query, everything),
        timeline=timeline_of(query, everything),
    )


@blueprint.get("/records/<path:id>", merge_slashes=False)
def record(id: str) -> str:
    entry = requested_entry(id)
    if entry is None or entry.deleted:
        abort(410 if entry else 404)
    record = entry.record
    pictures = pictures_of(record)
    g.asks_image_services = any(picture.service for picture in pictures)
    return render_template(
        "site/record.html",
        record=record,
        holds=card_of(record).holds,
        pictures=pictures,
        downloadable=may_be_downloaded(record.rights),
        rights_note=record.rights and note_beside_licence(record.rights),
        letters=letters_about(record),
        files=files_of(record),
        relatives=relatives_of(record),
        trail=trail_of(record),
        citation=citation_of(record),
        structured=schema_org(record),
    )


@blueprint.get("/r/<code>")
def short_link(code: str) -> ResponseReturnValue:
    if (number := number_in(code)) is None:
        abort(404)
    id, withdrawn = current_home().index.by_short_number(number)
    entry = current_home().store.feed.get(id) if id else None
    if entry is None or entry.deleted:
        abort(410 if entry or withdrawn else 404)
    return redirect(addresses.record_url(id))


@blueprint.get("/collections")
def collections() -> str:
    query = _asked()
    results = current_home().index.collections(query, page_language())
    return render_template(
        "site/collections.html",
        query=query,
        results=results,
        cards=cards_of(results.records),
        chips=filters.chips_of(query, results),
    )
