"""The addresses that pages link to."""

from functools import lru_cache
from typing import Any
from urllib.parse import quote, urlencode

from flask import request

from aggregator.search.analysis.headings import heading_of
from aggregator.search.analysis.people import life_of
from aggregator.search.analysis.short_codes import short_code
from aggregator.search.analysis.text import words, written_words
from aggregator.search.query import SearchQuery
from aggregator.search.querying.syntax import quoted
from aggregator.settings import is_web_address
from aggregator.web.context import site_url
from transforms.outputs.registry import Site
from transforms.profile.model import Agent, Place
from transforms.profile.places import pictured


def web_link(text: str | None) -> str | None:
    """Of what a record gives as an address, only http(s) may become a link."""
    address = (text or "").strip().replace(" ", "%20")
    return address if is_web_address(address) else None


def record_url(id: str | None, prefix: str = "") -> str:
    return Site("", f"{request.script_root}{prefix}").record_page(id or "")


def manifest_url(id: str) -> str:
    return Site("", request.script_root).manifest(id)


def collection_url(id: str) -> str:
    return Site("", request.script_root).collection(id)


def search_url(query: SearchQuery, path: str = "/") -> str:
    # With no parameter at all, it would be the front page.
    return f"{request.script_root}{path}?{_encoded(query.to_params() or [('q', '')])}"


def is_list_view() -> bool:
    return request.args.get("view") == "list"


def _encoded(params: list[tuple[str, str]]) -> str:
    """A search's query string, which keeps the visitor's choice of view."""
    return "&".join(map(_pair, [*params, ("view", "list")] if is_list_view() else params))


@lru_cache(maxsize=2_000)  # A page has a hundred links, which differ in one parameter.
def _pair(param: tuple[str, str]) -> str:
    return urlencode([param])


def found_record_url(id: str | None, query: SearchQuery, place: int | None) -> str:
    """With the search that gave the record at this place, so that its page can lead on."""
    if place is None:
        return record_url(id)
    params = [*query.changed().to_params(), ("at", str(place))]
    return f"{record_url(id)}?{_encoded(params)}"


def short_url(id: str | None) -> str:
    return f"{site_url()}/r/{short_code(id or '')}"


def institution_url(name: str) -> str:
    if name.startswith("/") or {".", ".."} & set(name.split("/")):  # A browser would change it.
        return finding(institution=name)
    return f"{request.script_root}/institutions/{quote(name)}"


def photographer_url(value: str, life: str | None = None, label: str = "") -> str:
    """`value` is a name, or the URI of the one who is called `label`."""
    name, asked = (label, {"uri": value}) if "://" in value else (value, {"life": life})
    if not words(name):
        return finding(photographer=value)
    path = f"{request.script_root}/photographers/{quote('-'.join(words(name)))}"
    return f"{path}?{urlencode(asked, safe=':/')}" if all(asked.values()) else path


def photographer_page(agent: Agent) -> str:
    life, name = life_of(agent), agent.key or agent.name
    value = agent.same_as or agent.uri or name
    return photographer_url(value, str(life) if any(life) else None, name)


def exact_search_url(query: SearchQuery) -> str:
    return search_url(query.changed(q=quoted(query.q)))


def finding(**params: Any) -> str:
    """A new search, by the names of the URL's parameters."""
    return f"{request.script_root}/?{urlencode(params)}"


def finding_place(place: Place) -> str:
    """A place of printing is in no filter, and is found by its words."""
    name = place.name or ""
    return finding(place=name) if pictured((place,)) else finding(q=" ".join(written_words(name)))


def subject_links(heading: str) -> list[tuple[str, str]]:
    """Each part of a heading, in its order, with the search for it."""
    topics, places = heading_of(heading)
    links = [(each, finding(subject=each)) for each in topics]
    links += [(each, finding(place=each)) for each in places]
    return sorted(links, key=lambda link: heading.find(link[0]))


def this_page(**changes: str | None) -> str:
    """With these parameters replaced, or with None left out."""
    kept = [pair for pair in request.args.items(multi=True) if pair[0] not in changes]
    given = [(name, value) for name, value in changes.items() if value is not None]
    path = quote(request.path.lstrip("/"), safe=":/")
    return f"{request.script_root}/{path}?{urlencode(kept + given) or 'q='}"
