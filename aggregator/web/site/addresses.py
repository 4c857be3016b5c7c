"""The addresses that pages link to."""

from typing import Any
from urllib.parse import quote, urlencode

from flask import request

from aggregator.search.analysis.text import written_words
from aggregator.search.query import SearchQuery
from aggregator.settings import is_web_address
from transforms.outputs.registry import Site
from transforms.profile.model import Place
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
    return f"{request.script_root}{path}?{urlencode(query.to_params()) or 'q='}"


def finding(**params: Any) -> str:
    """A new search, by the names of the URL's parameters."""
    return f"{request.script_root}/?{urlencode(params)}"


def finding_place(place: Place) -> str:
    """A place of printing is in no filter, and is found by its words."""
    name = place.name or ""
    return finding(place=name) if pictured((place,)) else finding(q=" ".join(written_words(name)))


def this_page(**changes: str | None) -> str:
    """With these parameters replaced, or with None left out."""
    kept = [pair for pair in request.args.items(multi=True) if pair[0] not in changes]
    given = [(name, value) for name, value in changes.items() if value is not None]
    path = quote(request.path.lstrip("/"), safe=":/")
    return f"{request.script_root}/{path}?{urlencode(kept + given) or 'q='}"
