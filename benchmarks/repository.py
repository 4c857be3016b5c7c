"""A repository that sends ready-made pages from disk, and so takes almost no processor time."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path
from urllib.parse import parse_qsl, urlsplit

from benchmarks.samples import Samples

PAGE = 500

_REPLY = (
    '<?xml version="1.0" encoding="UTF-8"?><OAI-PMH xmlns="http://www.openarchives.org/OAI/2.0/">'
    "<responseDate>2026-01-02T00:00:00Z</responseDate><request>http://sample.example/oai</request>"
    "{}</OAI-PMH>"
)
_IDENTIFY = (
    "<Identify><repositoryName>Sample Museum</repositoryName>"
    "<granularity>YYYY-MM-DDThh:mm:ssZ</granularity></Identify>"
)


def write_pages(folder: Path, prefix: str, count: int, samples: Samples | None = None) -> Path:
    pages = folder / f"{prefix}-{count}"
    if (pages / "Identify").exists():
        return pages
    pages.mkdir(parents=True, exist_ok=True)
    metadata = getattr(samples or Samples(), prefix)
    for start in range(0, count, PAGE):
        records = "\n".join(
            f"<record><header><identifier>oai:sample.example:{number}</identifier>"
            "<datestamp>2026-01-01T00:00:00Z</datestamp><setSpec>photographs</setSpec></header>"
            f"<metadata>{metadata(number)}</metadata></record>"
            for number in range(start, min(start + PAGE, count))
        )
        following = start + PAGE if start + PAGE < count else ""
        token = f'<resumptionToken completeListSize="{count}">{following}</resumptionToken>'
        reply = _REPLY.format(f"<ListRecords>{records}{token}</ListRecords>")
        (pages / str(start)).write_text(reply, "utf-8")
    (pages / "Identify").write_text(_REPLY.format(_IDENTIFY), "utf-8")
    return pages


@contextmanager
def serving_pages(pages: Path) -> Iterator[str]:
    class Handler(BaseHTTPRequestHandler):
        protocol_version = "HTTP/1.1"
        disable_nagle_algorithm = True

        def do_GET(self) -> None:
            arguments = dict(parse_qsl(urlsplit(self.path).query))
            listing = arguments.get("verb") == "ListRecords"
            path = pages / (
                str(int(arguments.get("resumptionToken", 0))) if listing else "Identify"
            )
            self.send_response(200)
            self.send_header("Content-Type", "text/xml; charset=utf-8")
            self.send_header("Content-Length", str(path.stat().st_size))
            self.end_headers()
            with path.open("rb") as file:
                self.connection.sendfile(file)

        def log_message(self, *_: object) -> None:
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/oai"
        finally:
            server.shutdown()
