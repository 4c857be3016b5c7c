"""robots.txt and the sitemap. Each file of the sitemap is one stretch of the change feed."""

from collections.abc import Iterable, Iterator
from xml.sax.saxutils import escape

from flask import Response, abort, request

from aggregator.web.context import current_home, current_site, site_url
from aggregator.web.site.addresses import institution_url
from oai.datestamps import format_datestamp

STRETCH = 10_000  # Sequence numbers. The protocol allows 50,000 addresses in a file.
_NAMESPACE = "http://www.sitemaps.org/schemas/sitemap/0.9"
_PAGES = ("/", "/institutions", "/collections", "/photographers")
# Filters combine without end, and every record is in the sitemap.
_CLOSED = (
    "/?",
    "/collections?",
    "/photographers?",
    "/records/*?",
    "/search.csv",
    "/api/",
    "/admin",
    "/check",
)


def robots() -> Response:
    lines = ["User-agent: *", *(f"Disallow: {request.script_root}{path}" for path in _CLOSED)]
    return Response(
        "\n".join([*lines, "", f"Sitemap: {site_url()}/sitemap.xml", ""]), mimetype="text/plain"
    )


def sitemap() -> Response:
    names = ["pages", *map(str, _stretches())]
    entries = (
        f"<sitemap>{_location(f'{site_url()}/sitemap-{name}.xml')}</sitemap>" for name in names
    )
    return _xml("sitemapindex", entries)


def _stretches() -> Iterator[int]:
    """The numbers of those that have a public record, at one look-up each."""
    feed, number = current_home().store.feed, 0
    while seq := feed.next_live(number * STRETCH):
        number = (seq - 1) // STRETCH + 1
        yield number


def sitemap_of_pages() -> Response:
    holders = (institution_url(each.name) for each in current_home().index.institutions())
    paths = [*_PAGES, *(url.removeprefix(request.script_root) for url in holders)]
    return _xml("urlset", (f"<url>{_location(site_url() + path)}</url>" for path in paths))


def sitemap_of_records(number: int) -> Response:
    feed, site = current_home().store.feed, current_site()
    start = (number - 1) * STRETCH
    listed = feed.after(start, STRETCH, bodies=False) if 0 <= start < feed.head() else []
    live = [each for each in listed if each.seq <= start + STRETCH and not each.deleted]
    if not live:
        abort(404)
    entries = (
        f"<url>{_location(site.record_page(each.id))}"
        f"<lastmod>{format_datestamp(each.datestamp)}</lastmod></url>"
        for each in live
    )
    return _xml("urlset", entries)


def _location(url: str) -> str:
    return f"<loc>{escape(url)}</loc>"


def _xml(root: str, entries: Iterable[str]) -> Response:
    lines = ['<?xml version="1.0" encoding="UTF-8"?>', f'<{root} xmlns="{_NAMESPACE}">', *entries]
    return Response("\n".join([*lines, f"</{root}>\n"]), mimetype="application/xml")
