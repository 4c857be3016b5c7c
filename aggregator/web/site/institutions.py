"""The institutions whose records are public, and a page for each."""

from flask import abort, render_template

from aggregator.search.query import SearchQuery
from aggregator.web.context import current_home
from aggregator.web.languages import page_language
from aggregator.web.site.cards import cards_of, newest_of, pictured
from aggregator.web.site.contact import contacts_of
from aggregator.web.site.filters import choices_of
from aggregator.web.site.timeline import timeline_of

_IN_A_COLLAGE = 3
_PICTURES = 12
_COLLECTIONS = 6


def institutions() -> str:
    listed = current_home().index.institutions()
    newest = newest_of([each.name for each in listed], _IN_A_COLLAGE)
    return render_template("site/institutions.html", institutions=listed, newest=newest)


def institution(name: str) -> str:
    index, language = current_home().index, page_language()
    holder = next((each for each in index.institutions() if each.name == name), None)
    if holder is None:
        abort(404)
    query = SearchQuery(institution=(name,))
    results = index.search(query.changed(size=_PICTURES), language)
    collections = index.collections(query.changed(size=_COLLECTIONS), language)
    return render_template(
        "site/institution.html",
        institution=holder,
        query=query,
        contacts=contacts_of(each.value for each in results.facets["source"]),
        cards=pictured(query.changed(sort="newest"), _PICTURES) or cards_of(results.records),
        collections=cards_of(collections.records),
        collection_count=collections.total,
        timeline=timeline_of(query, results),
        choices={f: choices_of(f, query, results) for f in ("subject", "place", "photographer")},
    )
