"""An item as the <header> or <record> of a reply."""

from functools import lru_cache

from oai.datestamps import format_datestamp
from oai.provenance import render_provenance
from oai.repository import Item, Served
from oai.syntax import escape


def header_of(item: Item) -> Served:
    return item.position, f"{_header(item)}\n".encode()


def record_of(item: Item) -> Served:
    if item.deleted:
        return item.position, f"<record>{_header(item)}</record>\n".encode()
    about = f"<about>{render_provenance(item.origin)}</about>" if item.origin else ""
    start, end = f"<record>{_header(item)}<metadata>", f"</metadata>{about}</record>\n"
    return item.position, b"".join((start.encode(), item.metadata, end.encode()))


def _header(item: Item) -> str:
    start = '<header status="deleted">' if item.deleted else "<header>"
    identifier = escape(item.identifier)
    return f"{start}<identifier>{identifier}{_header_end(item.datestamp, item.sets)}"


@lru_cache(maxsize=1024)
def _header_end(datestamp: int, sets: tuple[str, ...]) -> str:
    specs = "".join([f"<setSpec>{spec}</setSpec>" for spec in sets])
    return f"</identifier><datestamp>{format_datestamp(datestamp)}</datestamp>{specs}</header>"
