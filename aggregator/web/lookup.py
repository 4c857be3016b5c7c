"""Finding the record that a request's path names."""

from urllib.parse import unquote

from flask import request

from aggregator.store.feed import Entry
from aggregator.web.context import current_home


def requested_entry(id: str) -> Entry | None:
    """An id that holds percent signs is found even if it was put in the URL without encoding."""
    sent = request.environ.get("REQUEST_URI") or request.environ.get("RAW_URI") or ""
    route = request.path.removesuffix(id)
    raw = sent.partition("?")[0].partition(route)[2]
    spellings = [id, raw] if raw != id and unquote(raw) == id else [id]
    found = current_home().store.feed.get_many(spellings)
    return next((found[each] for each in spellings if each in found), None)
