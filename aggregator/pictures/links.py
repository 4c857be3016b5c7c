"""Which links of a public record may be looked at."""

from pathlib import Path
from urllib.parse import urlsplit

from aggregator.packing import digest
from aggregator.pictures import limits
from aggregator.pictures.storage.links import Kind, Link
from aggregator.sources.model import SourceConfig
from transforms.profile.model import Record
from transforms.vocabulary.licences import reuse

# How the reader of captioned picture files names the file that a record came from.
OWN_FILE = "file:"


def may_be_seen(record: Record) -> bool:
    """Not if it is restricted. A copyright note or a licence that limits reuse is not that."""
    rights = record.rights
    if not (rights and rights.scope):
        return True
    explained = rights.comment or (rights.uri and reuse(rights.uri) != "open")
    return rights.scope == "use" and not rights.code and bool(explained)


def links_of(record: Record, own_file: str | None = None) -> list[Link]:
    """Its pictures in the order to show them, then its landing page."""
    if not may_be_seen(record):
        return []
    images = sorted(record.images, key=lambda image: image.kind == "thumbnail")
    urls = list(dict.fromkeys(image.url for image in images))[: limits.LINKS_IN_A_RECORD]
    named: list[tuple[Kind, str]] = [("file", own_file)] if own_file else []
    named += [("picture" if "://" in url else "file", url) for url in urls if not is_own_file(url)]
    if record.landing_page and record.landing_page not in urls:
        named.append(("page", record.landing_page))
    source = record.source or ""
    return [
        Link(digest(f"{source} {kind} {url}".encode()), source, kind, url, _host(kind, url))
        for kind, url in named
    ]


def has_files(config: SourceConfig) -> bool:
    """Whether the source lies here, so that it can have picture files of its own."""
    return config.uploaded or (not config.remote and Path(config.location).is_absolute())


def is_own_file(url: str) -> bool:
    return url.startswith(OWN_FILE)


def still_gives(record: Record, kind: Kind, url: str) -> bool:
    """Whether a record, as it is public now, has a link that was noted earlier."""
    if not may_be_seen(record):
        return False
    if kind == "page":
        return record.landing_page == url
    return is_own_file(url) or any(image.url == url for image in record.images)


def _host(kind: Kind, url: str) -> str:
    try:
        return "" if kind == "file" else (urlsplit(url).hostname or "")[:255]
    except ValueError:
        return ""
