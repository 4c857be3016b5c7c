"""A file on the web, fetched with the harvester's limits and only when it has changed."""

import re
import tempfile
import zlib
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from email.message import Message as Headers
from pathlib import Path, PurePosixPath
from urllib.parse import unquote, urlsplit

import msgspec

from messages import Message
from providers.harvester.client import Client
from providers.harvester.endpoint import with_arguments
from providers.harvester.errors import FaultError, LimitError
from providers.harvester.response import http_date
from providers.harvester.transport import Reply
from providers.harvester.unpacking import PREFIX, gunzipped
from providers.secrets import masked_url

_SUFFIXES = (
    *(".xml", ".rdf", ".mrc", ".marc", ".csv", ".tsv", ".txt", ".json", ".jsonl"),
    *(".xlsx", ".xls", ".ods", ".zip", ".gz"),
)
_START = 1 << 14
_GZIP = b"\x1f\x8b"
_WEB_PAGE = re.compile(
    rb"\s*(?:<\?xml[^>]*>\s*)?(?:<!--.*?-->\s*)*<(?:!doctype )?html", re.I | re.S
)
_ENVELOPE = re.compile(rb"<%sOAI-PMH[\s>]" % PREFIX)
_RECORDS = re.compile(rb"<%s(?:ListRecords|GetRecord)[\s>]" % PREFIX)
# A ZIP, an old workbook, ISO 2709, XML, JSON, or two lines of a table.
_DATA = re.compile(
    rb"PK\x03\x04|\xd0\xcf\x11\xe0|\d{5}[a-z ]|\s*[<\[{]|(?:.*\n){0,20}?.*[,;\t|].*\n.*[,;\t|]"
)


class Download(msgspec.Struct, frozen=True):
    path: Path
    conditions: dict[str, str]  # The headers that ask whether it has changed since.


class WebFile:
    def __init__(self, client: Client) -> None:
        self._client = client
        self._url = client.place.url

    @property
    def is_named_like_one(self) -> bool:
        return urlsplit(self._url).path.lower().endswith(_SUFFIXES)

    def is_one(self) -> bool:
        """Whether the address gives a file, and is not a repository's. Only its start is read."""
        with closing(self._client.transport):
            start = self._start_of(self._url)
            if not start.strip() or _WEB_PAGE.match(start):
                return False
            if _ENVELOPE.search(start) and not _RECORDS.search(start):
                return False
            if not (self.is_named_like_one or _DATA.match(start)):
                return False
            asking = {"verb": "ListRecords", "metadataPrefix": "oai_dc"}
            answer = self._start_of(with_arguments(self._url, asking))
            if not _ENVELOPE.search(answer):
                return True
            # A saved reply is a file, and is the same whatever is asked.
            asking = {"verb": "ListMetadataFormats"}
            return bool(_RECORDS.search(start)) and bool(
                _RECORDS.search(self._start_of(with_arguments(self._url, asking)))
            )

    def _start_of(self, url: str) -> bytes:
        """Empty if the request fails."""
        try:
            reply = self._client.transport.get(url, {}, enough=_START)
        except (FaultError, LimitError):
            return b""  # The next request will say why.
        start = reply.content if reply.status == 200 else b""
        with suppress(zlib.error):
            for _ in range(2):
                if start.startswith(_GZIP):
                    start = zlib.decompressobj(zlib.MAX_WBITS | 16).decompress(start, _START)
        start = start[:_START].lstrip(b"\xef\xbb\xbf\xff\xfe").replace(b"\0", b"")
        return start.replace(b"\r", b"\n").replace(b"\n\n", b"\n")

    @contextmanager
    def downloaded(self, conditions: Mapping[str, str]) -> Iterator[Download | None]:
        """A temporary copy; None if it is unchanged by an earlier download's `conditions`."""
        with tempfile.TemporaryDirectory(prefix="lysbord-") as folder:
            with closing(self._client.transport):
                download = self._client.persist(
                    send=lambda: self._client.transport.get(self._url, conditions),
                    read=lambda reply: self._saved(reply, Path(folder), bool(conditions)),
                    arguments={},
                )
            yield download

    def _saved(self, reply: Reply, folder: Path, conditional: bool) -> Download | None:
        if reply.status == 304 and conditional:
            return None
        if reply.status not in (200, 203):
            raise FaultError(Message("the request failed"))
        content = reply.content
        if reply.headers.get("Content-Encoding") and content.startswith(_GZIP):
            content = gunzipped(content)
        if not content:
            raise FaultError(Message("the reply is empty"))
        if _WEB_PAGE.match(content[:_START]):
            raise FaultError(Message("the reply is a web page (HTML), not the file"))
        path = folder / self._name(reply)
        path.write_bytes(content)
        return Download(path, _conditions(reply))

    def _name(self, reply: Reply) -> str:
        headers = Headers()
        headers["Content-Disposition"] = reply.headers.get("Content-Disposition", "")
        given = headers.get_filename() or unquote(urlsplit(masked_url(self._url)).path)
        name = re.sub(r"[^\w .-]", "", PurePosixPath(given).name)[-60:].strip(". ")
        return name or "download"


def _conditions(reply: Reply) -> dict[str, str]:
    """A file that was saved in the second when it was fetched may change again under that date."""
    date = reply.headers.get("Last-Modified", "")
    saved, sent = http_date(date), http_date(reply.headers.get("Date", ""))
    settled = saved and not (sent and saved >= sent)
    tag = reply.headers.get("ETag", "")
    both = {"If-None-Match": tag, "If-Modified-Since": date if settled else ""}
    return {
        name: text for name, text in both.items() if 0 < len(text) < 1000 and text.isprintable()
    }
