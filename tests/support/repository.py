"""An OAI-PMH repository on loopback, with records to edit and faults to act out.

with Repository(page_size=2).fill(5) as repository:
    repository.put("a", dc("Havna"), sets=["foto"])
    repository.spoil(cut(), page=2, times=1)
    add(home, "museum", repository.url)
"""

import gzip
import socket
import struct
import threading
import time
from contextlib import suppress
from dataclasses import dataclass, field
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from urllib.parse import parse_qsl, urlsplit
from xml.sax.saxutils import escape, quoteattr

from oai.datestamps import format_datestamp, parse_datestamp
from oai.syntax import OAI_NAMESPACE, XSI

OAI_DC = "http://www.openarchives.org/OAI/2.0/oai_dc/"
_FILTERS = ("metadataPrefix", "set", "from", "until")
_VERBS = {  # Required and optional arguments.
    "Identify": ((), ()),
    "ListMetadataFormats": ((), ("identifier",)),
    "ListSets": ((), ()),
    "GetRecord": (("identifier", "metadataPrefix"), ()),
    "ListRecords": (_FILTERS[:1], _FILTERS),
    "ListIdentifiers": (_FILTERS[:1], _FILTERS),
}


def dc(title, *elements):
    """The title and elements are written as they are, so they may be faulty."""
    return (
        f'<oai_dc:dc xmlns:oai_dc="{OAI_DC}" xmlns:dc="http://purl.org/dc/elements/1.1/" {XSI} '
        f'xsi:schemaLocation="{OAI_DC} http://www.openarchives.org/OAI/2.0/oai_dc.xsd">'
        f"<dc:title>{title}</dc:title>{''.join(elements)}</oai_dc:dc>"
    )


@dataclass
class Item:
    metadata: str | None  # None: a tombstone.
    stamp: int
    sets: tuple = ()


@dataclass
class Request:
    method: str
    pairs: list
    headers: object
    page: int = 1

    def __getitem__(self, name):
        return dict(self.pairs).get(name)


@dataclass
class Answer:
    body: bytes = b""
    status: int = 200
    headers: dict = field(default_factory=lambda: {"Content-Type": "text/xml; charset=utf-8"})
    delivery: str = "whole"  # Or reset, broken off, drip, drip headers.


class RefusedError(Exception):
    """Its argument is an OAI error code."""


class Repository:
    """Identifiers are used as given. `now` is its clock, which only `tick` moves."""

    def __init__(self, page_size=100, formats=None, name="Sample repository", days=False):
        self.page_size, self.name, self.days = page_size, name, days
        self.formats = formats or {"oai_dc": OAI_DC}
        self.items, self.requests, self.faults = {}, [], []
        self.now = parse_datestamp("2024-03-01T12:00:00Z")[0]
        self.token_mark = "t"  # Tokens start with it. Changing it expires those given out.
        self.ignored = set()  # Arguments that it takes no notice of.
        self.tls = None  # An SSLContext, if it is set before the block begins.
        self.list_size = len  # From the list to its completeListSize, or None.

    def __enter__(self):
        self._server = _Server(("127.0.0.1", 0), _Handler)
        self._server.repository = self
        if self.tls:
            self._server.socket = self.tls.wrap_socket(self._server.socket, server_side=True)
        self.url = f"http{'s' if self.tls else ''}://127.0.0.1:{self._server.server_port}/oai"
        threading.Thread(target=self._server.serve_forever, args=(0.005,), daemon=True).start()
        return self

    def __exit__(self, *_):
        self._server.shutdown()
        self._server.server_close()

    def put(self, identifier, metadata=None, sets=()):
        metadata = dc(f"Bilde {identifier}") if metadata is None else metadata
        self.items[identifier] = Item(metadata, self.now, tuple(sets))
        return self

    def fill(self, count, sets=()):
        """Records named r0, r1 and so on, stamped well before now."""
        for number in range(count):
            self.put(f"r{number}", sets=sets)
        return self.tick()

    def delete(self, identifier):
        self.items[identifier] = Item(None, self.now, self.items[identifier].sets)

    def drop(self, identifier):
        """Without a tombstone."""
        del self.items[identifier]

    def tick(self, seconds=3 * 86_400):
        self.now += seconds
        return self

    def spoil(self, fault, verb="ListRecords", page=None, times=None):
        """`fault(answer, request)` gives the Answer to send. With no verb, it spoils them all.

        A page of ListRecords that always fails is got round, unless `verb` is None.
        """
        self.faults.append([fault, verb, page, float("inf") if times is None else times])

    def heal(self):
        self.faults.clear()

    def asked(self, verb):
        return [request for request in self.requests if request["verb"] == verb]

    def respond(self, request):
        self.requests.append(request)
        answer = Answer(self._reply(request))
        for rule in self.faults:
            fault, verb, page, times = rule
            if verb in (None, request["verb"]) and page in (None, request.page) and times:
                rule[3] -= 1
                answer = fault(answer, request)
        return answer

    def envelope(self, body, arguments=()):
        echo = "".join(f" {name}={quoteattr(value)}" for name, value in arguments)
        return (
            f'<?xml version="1.0" encoding="UTF-8"?>\n<OAI-PMH xmlns="{OAI_NAMESPACE}" {XSI} '
            f'xsi:schemaLocation="{OAI_NAMESPACE} {OAI_NAMESPACE}OAI-PMH.xsd">'
            f"<responseDate>{format_datestamp(self.now)}</responseDate>"
            f"<request{echo}>{self.url}</request>{body}</OAI-PMH>"
        ).encode(errors="surrogateescape")

    def _reply(self, request):
        pairs = [pair for pair in request.pairs if pair[0] not in self.ignored]
        given = dict(pairs)
        try:
            if (verb := given.pop("verb", None)) not in _VERBS or pairs.count(("verb", verb)) > 1:
                raise RefusedError("badVerb")
            required, optional = _VERBS[verb]
            legal = set(required) <= set(given) <= {*required, *optional}
            resuming = set(given) == {"resumptionToken"} and optional == _FILTERS
            if len(pairs) != len(given) + 1 or not (legal or resuming):
                raise RefusedError("badArgument")
            return self.envelope(f"<{verb}>{self._body(verb, given, request)}</{verb}>", pairs)
        except RefusedError as error:
            echo = () if str(error) in ("badVerb", "badArgument") else pairs
            return self.envelope(f'<error code="{error}">Refused</error>', echo)

    def _body(self, verb, given, request):
        if "identifier" in given and given["identifier"] not in self.items:
            raise RefusedError("idDoesNotExist")
        if "metadataPrefix" in given and given["metadataPrefix"] not in self.formats:
            raise RefusedError("cannotDisseminateFormat")
        if verb == "Identify":
            return (
                f"<repositoryName>{self.name}</repositoryName><baseURL>{self.url}</baseURL>"
                "<protocolVersion>2.0</protocolVersion><adminEmail>a@sample.example</adminEmail>"
                f"<earliestDatestamp>{self._stamp(0)}</earliestDatestamp>"
                "<deletedRecord>transient</deletedRecord>"
                f"<granularity>YYYY-MM-DD{'' if self.days else 'Thh:mm:ssZ'}</granularity>"
            )
        if verb == "ListMetadataFormats":
            return "".join(
                f"<metadataFormat><metadataPrefix>{prefix}</metadataPrefix><schema>{self.url}.xsd"
                f"</schema><metadataNamespace>{namespace}</metadataNamespace></metadataFormat>"
                for prefix, namespace in self.formats.items()
            )
        if verb == "ListSets":
            if not (specs := sorted({spec for item in self.items.values() for spec in item.sets})):
                raise RefusedError("noSetHierarchy")
            return "".join(
                f"<set><setSpec>{s}</setSpec><setName>{s}</setName></set>" for s in specs
            )
        if verb == "GetRecord":
            return self.record(given["identifier"])
        return self._list(self.record if verb == "ListRecords" else self.header, given, request)

    def _list(self, render, given, request):
        start = 0
        if "resumptionToken" in given:
            mark, *rest = given["resumptionToken"].split("~")
            if mark != self.token_mark or len(rest) != 5 or not rest[0].isdecimal():
                raise RefusedError("badResumptionToken")
            start, given = int(rest[0]), dict(zip(_FILTERS, rest[1:], strict=True))
        request.page, end = start // self.page_size + 1, start + self.page_size
        if not (names := self._matching(given))[start:]:
            raise RefusedError("noRecordsMatch")
        body = "".join(map(render, names[start:end]))
        if len(names) <= self.page_size:
            return body
        token = "~".join([self.token_mark, str(end), *(given.get(name, "") for name in _FILTERS)])
        size = f' completeListSize="{self.list_size(names)}"' if self.list_size else ""
        text = escape(token) if end < len(names) else ""
        return f'{body}<resumptionToken cursor="{start}"{size}>{text}</resumptionToken>'

    def _matching(self, given):
        bounds = [bound for name in ("from", "until") if (bound := given.get(name))]
        try:
            first = parse_datestamp(given.get("from") or "1970-01-01")[0]
            last = parse_datestamp(given.get("until") or "9999-01-01")[1]
        except ValueError:
            raise RefusedError("badArgument") from None
        lengths = set(map(len, bounds)) | ({10} if self.days else set())
        if len(lengths) > 1 or first > last:
            raise RefusedError("badArgument")
        spec = given.get("set")
        return [
            name
            for name, item in self.items.items()
            if first <= item.stamp <= last
            and (not spec or any(f"{each}:".startswith(f"{spec}:") for each in item.sets))
        ]

    def _stamp(self, seconds):
        return format_datestamp(seconds)[: 10 if self.days else None]

    def header(self, name):
        item = self.items[name]
        status = ' status="deleted"' if item.metadata is None else ""
        return (
            f"<header{status}><identifier>{escape(name)}</identifier>"
            f"<datestamp>{self._stamp(item.stamp)}</datestamp>"
            f"{''.join(f'<setSpec>{spec}</setSpec>' for spec in item.sets)}</header>"
        )

    def record(self, name):
        metadata = self.items[name].metadata
        content = f"<metadata>{metadata}</metadata>" if metadata else ""
        return f"<record>{self.header(name)}{content}</record>\n"


def instead(body=b"", status=200, **headers):
    """`Retry_After="1"` sends Retry-After."""
    named = {name.replace("_", "-"): value for name, value in headers.items()}
    return lambda answer, request: Answer(body, status, named)


def rewritten(change, status=200, **headers):
    """`change` goes from the body to another."""

    def fault(answer, request):
        made = instead(change(answer.body), status, **headers)(answer, request)
        return Answer(made.body, status, answer.headers | made.headers)

    return fault


def replaced(old, new):
    return rewritten(lambda body: body.replace(old, new))


def cut(share=0.6):
    return rewritten(lambda body: body[: int(len(body) * share)])


def gzipped(**headers):
    return rewritten(gzip.compress, **headers)


def delivered(how):
    return lambda answer, request: Answer(answer.body, answer.status, answer.headers, how)


def oai_error(code, status=200):
    def change(body):
        start = body.partition(b"</request>")[0]
        return start + b'</request><error code="%s"/></OAI-PMH>' % code.encode()

    return rewritten(change, status)


class _Server(ThreadingHTTPServer):
    def handle_error(self, request, client_address):
        with suppress(ConnectionError):  # The client gave up, as it often should.
            raise


class _Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def log_message(self, *_):
        pass

    def do_GET(self):
        form = self.rfile.read(int(self.headers.get("Content-Length", 0))).decode()
        pairs = parse_qsl(f"{urlsplit(self.path).query}&{form}", keep_blank_values=True)
        answer = self.server.repository.respond(Request(self.command, pairs, self.headers))
        headers = {"Content-Length": len(answer.body)} | answer.headers
        lines = "".join(f"{name}: {value}\r\n" for name, value in headers.items())
        head = f"HTTP/1.1 {answer.status} Sample\r\n{lines}\r\n".encode()
        self.close_connection = answer.delivery != "whole"
        self._send(head + answer.body, len(head), answer.delivery)

    def do_POST(self):
        self.do_GET()

    def _send(self, whole, head_size, delivery):
        if delivery == "reset":
            self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            self.connection.close()
            return
        at_once = {"broken off": len(whole) - 50, "drip": head_size, "drip headers": 0}
        self.wfile.write(whole[: at_once.get(delivery)])
        if delivery.startswith("drip"):
            for byte in whole[at_once[delivery] :]:
                self.wfile.write(bytes([byte]))
                time.sleep(0.03)
